// A plugin's syntax needs micromark, and a generator's needs the fast reader, so a page may be read with both.

import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { ParsedPage } from "../../generators/contract.ts";
import type { Linkage } from "../../links/collect.ts";
import { collectLinks, linkKey } from "../../links/collect.ts";

/** The links and ids of a page, as its publisher sees them. */
export function linkageOf({ document, hidden, spurious }: Omit<ParsedPage, "elementIds">, hasSlugs = true): Linkage {
  const { links, anchors } = collectLinks(document, hasSlugs);
  if (!hidden) return { links, anchors };
  return {
    links: links.filter((link) => !spurious?.size || !spurious.has(linkKey(link))).concat(hidden.links),
    anchors: [...new Set(anchors.concat(hidden.anchors))],
  };
}

/** The tree is the first one's. Links and ids are those that either finds, and problems those that both do. */
export function mergeReadings(own: ParsedPage, other: ParsedPage): ParsedPage {
  const [first, second] = [linkageOf(own), linkageOf(other)];
  const known = new Set(first.links.map(linkKey));
  const placeOf = ({ line, column, code }: Diagnostic): string => `${line}:${column} ${code}`;
  const confirmed = new Set(other.document.diagnostics.map(placeOf));
  const diagnostics = own.document.diagnostics.filter(
    (each) => each.code === "limit-exceeded" || confirmed.has(placeOf(each)),
  );
  const links = [...(own.hidden?.links ?? []), ...second.links.filter((link) => !known.has(linkKey(link)))];
  const hidden = { links, anchors: first.anchors.concat(second.anchors) };
  return { ...own, document: { ...own.document, diagnostics }, hidden };
}
