import type { Code } from "mdast";
import { escapeHtml } from "../../tags/html/escape.ts";
import { type CodeToken, codeLines } from "../../tree/code.ts";
import { blockStyle, tokenStyle } from "../code-style.ts";
import { element } from "./element.ts";

function token(each: CodeToken): string {
  const style = tokenStyle(each);
  return style ? `<span style="${escapeHtml(style)}">${escapeHtml(each.text)}</span>` : escapeHtml(each.text);
}

function content({ value, data }: Code): string {
  if (!value) return "";
  if (!data?.highlighted && !data?.markedLines) return `${escapeHtml(value)}\n`;
  const marked = new Set(data.markedLines);
  const lines = data.highlighted?.lines.map((line) => line.map(token).join("")) ?? codeLines(escapeHtml(value));
  return lines
    .map((line, index) => (marked.has(index + 1) ? `<mark class="marked">${line}</mark>\n` : `${line}\n`))
    .join("");
}

/** A block that `highlight` has not touched comes out exactly as in the GFM spec. */
export function codeBlock(node: Code): string {
  const { highlighted, title } = node.data ?? {};
  const name = highlighted?.language ?? node.lang;
  const code = element(node, "code", name ? ` class="language-${escapeHtml(name)}"` : "", content(node));
  // The tab stop lets a keyboard scroll long lines.
  const attributes = highlighted
    ? ` class="highlight" style="${escapeHtml(blockStyle(highlighted))}" tabindex="0"`
    : "";
  const block = `<pre${attributes}>${code}</pre>\n`;
  return title
    ? `<figure class="code-block">\n<figcaption>${escapeHtml(title)}</figcaption>\n${block}</figure>\n`
    : block;
}
