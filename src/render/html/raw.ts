import type { Html } from "mdast";
import { voidElements } from "../../tags/html/elements.ts";
import { escapeHtml } from "../../tags/html/escape.ts";
import type { HtmlToken } from "../../tags/html/tokens.ts";
import type { RenderContext } from "../contract.ts";
import { tokensOf } from "../questions.ts";

/** GFM's tag filter: these elements change how the HTML after them is read. */
const FILTERED = /<(?=\/?(?:iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)(?:[\s/>]|$))/gi;

/** Tags are written again from their parts, so that nothing the tokenizer misread can reach a browser. */
function serialize(token: HtmlToken, text: string): string {
  if (token.kind === "close") return `</${token.name}>`;
  if (token.kind !== "open") return text.slice(token.start, token.end).replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const attributes = token.attributes.map(({ name, value }) =>
    value === true ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`,
  );
  return `<${token.name}${attributes.join("")}${token.selfClosing && voidElements.has(token.name) ? " /" : ""}>`;
}

export function rawHtml(node: Html, context: RenderContext): string {
  const mode = context.document.settings.html;
  if (mode === "raw") return node.value;
  if (mode === "gfm") return node.value.replace(FILTERED, "&lt;");
  return tokensOf(node, context)
    .map((token) => serialize(token, node.value))
    .join("");
}
