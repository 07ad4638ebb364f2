import type { Code } from "mdast";
import { escapeHtml } from "../../tags/html/escape.ts";
import { element } from "./element.ts";

export function codeBlock(node: Code): string {
  const language = node.lang ? ` class="language-${escapeHtml(node.lang)}"` : "";
  return `<pre>${element(node, "code", language, node.value ? `${escapeHtml(node.value)}\n` : "")}</pre>\n`;
}
