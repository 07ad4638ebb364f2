import type { Profile } from "../../links/profile.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Document } from "../../tree/document.ts";
import type { Files } from "../../workspace/files.ts";
import { numberMarks } from "../footnote-marks.ts";
import type { Claim, Generator, Notes } from "../generator.ts";
import { mayReadMath } from "../no-math.ts";
import { summaryOf } from "./chapters.ts";
import { currentIds, formerIds, idsIn } from "./ids.ts";
import { findIncludes } from "./includes.ts";
import { rewriterOf } from "./preprocessors.ts";
import { mdbook } from "./profile.ts";
import { publisherOf } from "./publisher.ts";
import { type Settings, settingsOf } from "./settings.ts";

function profileOf({ base = "/", redirects, preprocessors, definitionLists }: Settings): Profile {
  const constructs: [SyntaxName, boolean][] = [
    ["includes", preprocessors.includes("links")],
    ["definition-lists", definitionLists],
    ["math", preprocessors.includes("katex")],
  ];
  const moved = [...redirects.keys()].flatMap((path) => [`/${path}`, `/${path.replace(/\.html$/, ".md")}`]);
  return {
    ...mdbook,
    base,
    // The notes of a page have the ids of both versions.
    formerSlug: undefined,
    routes: [...mdbook.routes, ...moved],
    syntax: constructs.flatMap(([name, isOn]) => (isOn ? [name] : [])),
  };
}

function notesOn(document: Document, path: string, settings: Settings): Notes {
  const { tree, source } = document;
  numberMarks(document, "footnoteReference");
  const cause = rewriterOf(settings.preprocessors, source);
  // In the summary, a link without an address is a draft chapter. A preprocessor may define references.
  const accepted = [
    ...(path === summaryOf(settings) ? ["empty-link"] : []),
    ...(cause ? ["undefined-reference", "unused-definition"] : []),
  ];
  return {
    anchors: idsIn(tree, source, settings),
    accepted,
    ...(cause && { unknownIds: [{ patterns: ["*"], cause }] }),
  };
}

function claimOf(settings: Settings, files: Files): Claim {
  const { root, version, smartPunctuation } = settings;
  return {
    profile: profileOf(settings),
    root,
    sourceSettings: [["book.src", settings.src]],
    findIncludes,
    lacksMath: !settings.preprocessors.some(mayReadMath),
    idsOnlyOnHeadings: true,
    assignIds: (headings) =>
      version === "0.4"
        ? formerIds(headings, smartPunctuation ?? false)
        : currentIds(headings, smartPunctuation ?? true),
    annotate: (document, path) => notesOn(document, path, settings),
    // The order is that of `SUMMARY.md`, which any site may have.
    presentation: () => ({ title: settings.title, lang: settings.language }),
    publisher: (index, base) => publisherOf(settings, files, index, settings.base ?? base),
  };
}

export const generator: Generator = {
  profile: mdbook,
  claims: ({ text, home }, files) => [claimOf(settingsOf(text, home), files)],
  assume: (root, files) => ({
    ...claimOf({ ...settingsOf("", root), root, buildFolder: root }, files),
    lacksMath: false,
  }),
};
