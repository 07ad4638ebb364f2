import type { Profile } from "../../links/profile.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Document } from "../../tree/document.ts";
import type { Files } from "../../workspace/files.ts";
import type { Dialect, Generator, PageNotes, Publisher } from "../contract.ts";
import { numberMarks } from "../kit/footnote-marks.ts";
import { forgetMath, mayReadMath } from "../kit/math.ts";
import { plainOf, readValue } from "../kit/values.ts";
import { summaryOf } from "./chapters.ts";
import { withoutHiddenLines } from "./hidden-lines.ts";
import { currentIds, formerIds, idsIn } from "./ids.ts";
import { findIncludes } from "./includes.ts";
import { rewriterOf } from "./preprocessors.ts";
import { mdbook } from "./profile.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { urlSchemeOf } from "./urls.ts";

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

function notesOn(document: Document, path: string, settings: Settings): PageNotes {
  const { tree, source } = document;
  numberMarks(document, "footnoteReference");
  const cause = rewriterOf(settings.preprocessors, source);
  // In the summary, a link without a URL is a draft chapter. A preprocessor may define references.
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

function publisherOf(settings: Settings, files: Files, hasMath = settings.preprocessors.some(mayReadMath)): Publisher {
  const { root, version, smartPunctuation } = settings;
  const assign: Dialect["assign"] = (headings) =>
    version === "0.4" ? formerIds(headings, smartPunctuation ?? false) : currentIds(headings, smartPunctuation ?? true);
  return {
    kind: "generator",
    root,
    dialect: { ...profileOf(settings), skipsHtml: true, assign },
    sourceSettings: [["book.src", settings.src]],
    findIncludes,
    annotate(document, path, use) {
      if (!hasMath) forgetMath(document, use);
      return notesOn(document, path, settings);
    },
    display: (node) => (node.type === "code" && node.lang ? withoutHiddenLines(node) : undefined),
    urls: (index, base) => ({ ...urlSchemeOf(settings, files, index, settings.base ?? base), computed: mdbook.ignore }),
    // The order is that of `SUMMARY.md`, which any site may have.
    navigation: () => ({ title: settings.title, lang: settings.language }),
  };
}

export const generator: Generator = {
  open: ({ file, home }, files) => [publisherOf(settingsOf(plainOf(readValue(files, file)), home), files)],
  assume: (root, files) => publisherOf({ ...settingsOf({}, root), root, buildFolder: root }, files, true),
};
