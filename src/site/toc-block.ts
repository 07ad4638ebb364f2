import type { Problem } from "../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import type { Document } from "../tree/document.ts";
import type { TocEntry } from "../tree/toc.ts";
import { walkBlocks } from "../tree/walk.ts";

type Range = [number, number];

interface Markers {
  open?: Range;
  close?: Range;
  /** Whether the first comment opens again before it closes. What lies between the two is the author's. */
  reopened?: boolean;
}

function escapeText(text: string): string {
  // An underscore inside a word, as in `read_all`, is no emphasis.
  return text.replace(/[\\[\]*`<~$]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&");
}

/** A table of contents as the lines of a nested Markdown list. */
export function tocLines(entries: readonly TocEntry[], indent = ""): string[] {
  return entries.flatMap(({ id, text, children }) => {
    const address = id.replace(/[\s()<>\\%]/g, (character) =>
      /[()]/.test(character) ? `\\${character}` : encodeURIComponent(character),
    );
    const line = text ? [`${indent}- [${escapeText(text)}](#${address})`] : [];
    return [...line, ...tocLines(children, text ? `${indent}  ` : indent)];
  });
}

/** The two comments are found in the tree, so that an example of them in code is left alone. */
function findMarkers({ tree, source }: Document): Markers {
  const found: Markers = {};
  walkBlocks(tree, (node) => {
    if (node.type !== "html") return;
    for (const match of source.slice(startOf(node), endOf(node)).matchAll(/<!--\s*(\/?)toc\s*-->/gi)) {
      const range: Range = [startOf(node) + match.index, startOf(node) + match.index + match[0].length];
      if (!match[1] && found.open && !found.close) found.reopened = true;
      else if (!match[1]) found.open ??= range;
      else if (found.open) found.close ??= range;
    }
  });
  return found;
}

/** A document's source with fresh contents between `<!-- toc -->` and `<!-- /toc -->`, or why there is no such place. */
export function withToc(
  document: Document,
  entries: readonly TocEntry[],
): { text: string; at: Range; stale: boolean } | { problem: Problem } {
  const { source } = document;
  const { open, close, reopened } = findMarkers(document);
  if (!open || !close || reopened) {
    const message = open ? "<!-- toc --> has no <!-- /toc --> of its own" : "this file has no <!-- toc --> comment";
    const hint = "put <!-- toc --> and <!-- /toc --> on lines of their own, where the contents belong";
    return { problem: { code: "missing-toc-marker", message, hint, at: open } };
  }
  const ending = /\r\n?|\n/.exec(source.slice(open[1]))?.[0] ?? /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const lineStart = Math.max(source.lastIndexOf("\n", open[0]), source.lastIndexOf("\r", open[0])) + 1;
  // In a quote or a list item, every new line needs that container's prefix.
  const before = source.slice(lineStart, open[0]);
  const prefix = before.includes("<") ? "" : before.replace(/[^>\s]/g, " ");
  const lines = tocLines(entries);
  const block = [
    "",
    ...(lines.length > 0 ? ["", ...lines, ""] : []).map((line) => (prefix + line).trimEnd()),
    prefix,
  ].join(ending);
  const content = (text: string): string =>
    text
      .split(/[\r\n]+/)
      .map((line) => line.trimEnd())
      .filter((line) => /[^>\s]/.test(line))
      .join("\n");
  const stale = content(source.slice(open[1], close[0])) !== content(block);
  return { text: source.slice(0, open[1]) + block + source.slice(close[0]), at: open, stale };
}
