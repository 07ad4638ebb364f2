import { splitUrl } from "../../links/url.ts";
import type { Document } from "../../tree/document.ts";
import type { PageNotes, Use } from "../contract.ts";
import { because } from "../urls/resolution.ts";
import { idsWithMarks, scriptedAnchors, withScriptedAnchors } from "./anchors.ts";

const OF_UNKNOWN_SITE = because("the page is MDX, and its site's generator is not known");

/** Only a relative path to a page's source means the same on every site. */
function mayBeRoute(url: string): boolean {
  const { path } = splitUrl(url);
  return path.startsWith("/") || !/\.(?!html?$)\w+$/.test(path);
}

/** For the pages that no generator publishes. */
export function annotate(document: Document, path: string, use: Use): PageNotes {
  const anchors = scriptedAnchors(document)
    .map(({ id }) => id)
    .concat(use === "checking" ? idsWithMarks(document) : []);
  if (!/\.mdx$/i.test(path)) return { anchors, withAnchors: withScriptedAnchors };
  return {
    anchors,
    withAnchors: withScriptedAnchors,
    excused: [{ range: [0, document.source.length], covers: mayBeRoute, cause: OF_UNKNOWN_SITE }],
  };
}
