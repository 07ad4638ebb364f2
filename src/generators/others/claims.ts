import { join } from "node:path";
import { type Code, defaultLevels, type Levels } from "../../diagnostics/codes.ts";
import type { Cause } from "../../links/collect.ts";
import type { Profile } from "../../links/profile.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import type { Files } from "../../workspace/files.ts";
import { ASK_THE_OUTPUT } from "../addresses.ts";
import type { Detected, OnConfig } from "../detect.ts";
import type { Claim, Notes } from "../generator.ts";
import { github } from "../github/profile.ts";
import type { Outline } from "./outline.ts";
import { RECOGNISERS } from "./recognisers.ts";
import { type OtherName, SIGNS } from "./signs.ts";
import { sourceLinks } from "./source-links.ts";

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

function claimsOf(outline: Outline, files: Files): Claim[] {
  const cause: Cause = {
    reason: `the site is built by ${outline.name}, whose addresses and ids are not known`,
    remedy: outline.remedy ?? ASK_THE_OUTPUT,
  };
  const profile: Profile = {
    ...github,
    name: outline.name.toLowerCase(),
    repository: false,
    html: "raw",
    syntax: outline.syntax,
    rules: { ...LENIENT, ...outline.rules },
  };
  const annotate = (document: Document): Notes => {
    const areAllKnown = outline.knownIds === "whole" && !hasComponents(document);
    return { unknownIds: [{ patterns: areAllKnown ? (outline.themeIds ?? []) : ["*"], cause }] };
  };
  return outline.roots.map((root) => ({
    profile,
    root,
    annotate,
    sourceSettings: outline.sourceSettings,
    outline: { builds: outline.builds ?? (() => true), url: outline.url },
    publisher: (index) => sourceLinks(outline, root, cause, files, index),
  }));
}

/** The claims of the generators without a profile whose signs are among the `names` in a folder. */
export async function otherClaims(
  files: Files,
  home: string,
  names: readonly string[],
  onConfig?: OnConfig,
): Promise<Detected[]> {
  const claims: Detected[] = [];
  for (const [name, signs] of Object.entries(SIGNS)) {
    for (const file of signs.filter((sign) => names.includes(sign)).map((sign) => join(home, sign))) {
      const outline = await RECOGNISERS[name as OtherName]({ file, home }, files);
      if (!outline) continue;
      const [own, config] = [claimsOf(outline, files), JSON.stringify(outline)];
      onConfig?.({ file, home, claims: own });
      claims.push(...own.map((claim) => ({ ...claim, config })));
      break;
    }
  }
  return claims;
}
