import { type Code, defaultLevels, type Levels } from "../../diagnostics/codes.ts";
import type { Cause } from "../../links/collect.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import type { Files } from "../../workspace/files.ts";
import type { Dialect, Generator, PageNotes, Publisher } from "../contract.ts";
import { github } from "../github/profile.ts";
import { ASK_THE_OUTPUT } from "../urls/resolution.ts";
import type { SiteDescription } from "./description.ts";
import type { UnmappedName } from "./recognisers.ts";
import { RECOGNISERS } from "./recognisers.ts";
import { sourceLinks } from "./urls.ts";

/** The errors that do not depend on how a generator reads a page. */
const ALWAYS_ERRORS: readonly Code[] = [
  "missing-file",
  "missing-anchor",
  "outside-site",
  "draft-link",
  "dead-url",
  "unreadable-file",
  "limit-exceeded",
  "stale-toc",
  "missing-toc-marker",
  "load-failed",
  "transform-failed",
  "render-failed",
  "rule-failed",
  "unknown-node",
];

const LENIENT: Levels = {
  ...Object.fromEntries(
    Object.entries(defaultLevels)
      .filter(([code, level]) => level === "error" && !ALWAYS_ERRORS.includes(code as Code))
      .map(([code]) => [code, "warning"]),
  ),
  // A template or a component may write the other half.
  "unpaired-html": "off",
};

/** Whether more than Markdown makes the page. */
function hasComponents({ tree }: Document): boolean {
  let hasAny = false;
  walk(tree, (node) => {
    hasAny ||= node.type.startsWith("mdx");
  });
  return hasAny;
}

function publishersOf(description: SiteDescription, files: Files): Publisher[] {
  const cause: Cause = {
    reason: `the site is built by ${description.name}, whose URLs and ids are not known`,
    remedy: description.remedy ?? ASK_THE_OUTPUT,
  };
  const dialect: Dialect = {
    ...github,
    skipsHtml: true,
    name: description.name.toLowerCase(),
    html: "raw",
    syntax: description.syntax,
    rules: { ...LENIENT, ...description.rules },
  };
  const annotate = (document: Document): PageNotes => {
    const areAllKnown = description.knownIds === "whole" && !hasComponents(document);
    return { unknownIds: [{ patterns: areAllKnown ? (description.themeIds ?? []) : ["*"], cause }] };
  };
  return description.roots.map((root) => ({
    kind: "unmapped",
    root,
    dialect,
    sourceSettings: description.sourceSettings,
    ...(description.builds && { owns: description.builds }),
    annotate,
    urls: (index) => sourceLinks(description, root, cause, files, index),
  }));
}

/** A generator that is recognised by its config, and whose URL table is not known. */
export function unmappedGenerator(name: UnmappedName): Generator {
  return {
    async open(config, files) {
      const description = await RECOGNISERS[name](config, files);
      return description ? publishersOf(description, files) : [];
    },
  };
}
