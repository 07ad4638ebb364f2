import type { Profile } from "../../links/profile.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Files } from "../../workspace/files.ts";
import type { Claim, Generator } from "../generator.ts";
import { readConfig } from "../script/read.ts";
import { ABSENT, get, stringOf } from "../script/value.ts";
import { idsOf } from "./ids.ts";
import { includeFinder } from "./includes.ts";
import { navigationOf } from "./navigation.ts";
import { notesOf } from "./notes.ts";
import { presentationOf } from "./presentation.ts";
import { vitepress } from "./profile.ts";
import { publisherOf } from "./publisher.ts";
import { type Settings, settingsOf } from "./settings.ts";

function profileOf({ base = "/", rewrite, delimiters, hasMath }: Settings, hasRewrites: boolean): Profile {
  const explicitIds = delimiters?.join("") === "{}";
  const syntax: SyntaxName[] = (vitepress.syntax ?? []).filter((name) => name !== "attributes" || explicitIds);
  const profile = { ...vitepress, base, explicitIds, syntax: hasMath ? syntax.concat("math") : syntax };
  return rewrite && hasRewrites
    ? { ...profile, address: (path) => `/${rewrite(`${path}.md`).replace(/\.md$/, "")}` }
    : profile;
}

function claimOf(settings: Settings, files: Files): Claim {
  const profile = profileOf(settings, get(settings.config, "rewrites").kind !== "absent");
  const assignIds: Claim["assignIds"] = (headings) => idsOf(headings, settings);
  return {
    profile,
    root: settings.root,
    sourceSettings: [["srcDir", stringOf(get(settings.config, "srcDir"))]],
    assignIds,
    findIncludes: includeFinder(settings, files, { ...profile, assign: assignIds }),
    lacksMath: !settings.hasMath,
    annotate: (document) => notesOf(document, settings),
    publisher: (index, base) => publisherOf(settings, files, index, base),
    navigation: () => navigationOf(settings, files),
    presentation: (folder) => presentationOf(settings, folder, files),
  };
}

export const generator: Generator = {
  profile: vitepress,
  claims: ({ file, text, home }, files) => [claimOf(settingsOf(readConfig(file, files, text), home, files), files)],
  assume: (root, files) =>
    claimOf(
      {
        ...settingsOf(ABSENT, root, files),
        cleanUrls: undefined,
        hasMath: true,
        hasFootnotes: true,
        writesFiles: true,
      },
      files,
    ),
};
