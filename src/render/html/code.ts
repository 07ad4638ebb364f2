import type { Code } from "mdast";
import { escapeHtml } from "../../tags/html/escape.ts";
import { type CodeToken, codeLines, type ThemeColors } from "../../tree/code.ts";
import { element } from "./element.ts";

function color({ light, dark }: ThemeColors): string {
  return escapeHtml(light === dark ? light : `light-dark(${light},${dark})`);
}

function token(each: CodeToken): string {
  let style = each.color ? `;color:${color(each.color)}` : "";
  if (each.bold) style += ";font-weight:bold";
  if (each.italic) style += ";font-style:italic";
  if (each.underline || each.strikethrough)
    style += `;text-decoration:${each.underline ? "underline" : "line-through"}`;
  return style ? `<span style="${style.slice(1)}">${escapeHtml(each.text)}</span>` : escapeHtml(each.text);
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
    ? ` class="highlight" style="color:${color(highlighted.foreground)};background:${color(highlighted.background)}" tabindex="0"`
    : "";
  const block = `<pre${attributes}>${code}</pre>\n`;
  return title
    ? `<figure class="code-block">\n<figcaption>${escapeHtml(title)}</figcaption>\n${block}</figure>\n`
    : block;
}
