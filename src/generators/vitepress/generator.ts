import type { Profile } from "../../links/profile.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Files } from "../../workspace/files.ts";
import type { Dialect, Generator, Publisher } from "../contract.ts";
import { forgetMath } from "../kit/math.ts";
import { readConfig } from "../kit/script/read.ts";
import { ABSENT, get, stringOf } from "../kit/script/value.ts";
import { asCallout } from "./alerts.ts";
import { idsOf } from "./ids.ts";
import { includeFinder } from "./includes.ts";
import { navigationOf } from "./navigation.ts";
import { notesOf } from "./notes.ts";
import { vitepress } from "./profile.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { urlSchemeOf } from "./urls.ts";

function profileOf({ base = "/", rewrite, delimiters, hasMath }: Settings, hasRewrites: boolean): Profile {
  const explicitIds = delimiters?.join("") === "{}";
  const syntax: SyntaxName[] = (vitepress.syntax ?? []).filter((name) => name !== "attributes" || explicitIds);
  const profile = { ...vitepress, base, explicitIds, syntax: hasMath ? syntax.concat("math") : syntax };
  return rewrite && hasRewrites
    ? { ...profile, address: (path) => `/${rewrite(`${path}.md`).replace(/\.md$/, "")}` }
    : profile;
}

function publisherOf(settings: Settings, files: Files): Publisher {
  const profile = profileOf(settings, get(settings.config, "rewrites").kind !== "absent");
  const dialect: Dialect = { ...profile, skipsHtml: true, assign: (headings) => idsOf(headings, settings) };
  return {
    kind: "generator",
    root: settings.root,
    dialect,
    sourceSettings: [["srcDir", stringOf(get(settings.config, "srcDir"))]],
    findIncludes: includeFinder(settings, files, dialect),
    annotate(document, _, use) {
      if (!settings.hasMath) forgetMath(document, use);
      return notesOf(document, settings);
    },
    display: (node, _, document) =>
      node.type === "blockquote" && document?.settings.alerts ? asCallout(node) : undefined,
    urls: (index, base) => ({ ...urlSchemeOf(settings, files, index, base), computed: profile.ignore }),
    navigation: (folder) => navigationOf(settings, folder, files),
  };
}

export const generator: Generator = {
  open: ({ file, home }, files) => [publisherOf(settingsOf(readConfig(file, files), home, files), files)],
  assume: (root, files) =>
    publisherOf(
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
