import type { Root } from "mdast";
import type { Report } from "../diagnostics/diagnostic.ts";
import { type HtmlMode, isKeptAttribute, isUnsafeAttribute } from "../tags/html/elements.ts";
import { type Skipping, verdictOn } from "../tags/html/sanitize.ts";
import { htmlTokens } from "../tags/html/tokens.ts";
import type { Document } from "../tree/document.ts";
import { walk } from "../tree/walk.ts";

const CODES = { unknown: "unknown-tag", unsafe: "unsafe-html", dropped: "dropped-html" };

/** The first thing in some markup that a mode keeps from the output. */
function firstLoss(markup: string, mode: HtmlMode): { code: string; what: string } | undefined {
  const skipping: Skipping = {};
  for (const token of htmlTokens(markup)) {
    const verdict = verdictOn(token, mode, skipping);
    if (token.kind !== "open" || verdict === "hidden") continue;
    if (verdict !== "keep") return { code: CODES[verdict], what: `<${token.name}>` };
    for (const { name, value } of token.attributes) {
      const what = `the "${name}" attribute of <${token.name}>`;
      if (isUnsafeAttribute(name, value)) return { code: CODES.unsafe, what };
      if (!isKeptAttribute(token.name, name)) return { code: CODES.dropped, what };
    }
  }
  return undefined;
}

/** Renderers filter the HTML that a transform adds as they do the author's, but `parse` could not report on it. */
export function checkAddedHtml(tree: Root, { source, settings: { html: mode } }: Document, report: Report): void {
  if (mode === "raw" || mode === "gfm") return;
  walk(tree, (node, ancestors) => {
    if (node.type !== "html") return;
    const { start, end } = node.position ?? {};
    if (start && /^[ \t]*</.test(source.slice(start.offset, end?.offset))) return;
    const loss = firstLoss(node.value, mode);
    if (!loss) return;
    const at = [...ancestors, node].findLast(({ position }) => position);
    report({
      code: loss.code,
      message: `a transform or plugin added ${loss.what}, which html: "${mode}" does not let through`,
      hint: 'give the node data.hName and data.hProperties instead, or set html: "raw" if you trust every page',
      at,
    });
  });
}
