import type { Root } from "mdast";
import { startOf } from "../diagnostics/locate.ts";
import { walk, walkBlocks } from "../tree/walk.ts";

function unescaped(text: string): string {
  return text.replace(/\\[\\|]/g, (escaped) => (escaped === "\\|" ? "|" : escaped));
}

/** In a cell, `\|` is a pipe everywhere. The readers see to text and code, and this to HTML and `<URLs>`. */
export function unescapeCellPipes(tree: Root, source: string): void {
  if (!source.includes("\\|")) return;
  walkBlocks(tree, (block) => {
    if (block.type !== "table") return;
    walk(block, (node) => {
      if (node.type === "html") node.value = unescaped(node.value);
      if (node.type !== "link" || source[startOf(node)] === "[") return;
      node.url = unescaped(node.url);
      for (const child of node.children) if (child.type === "text") child.value = unescaped(child.value);
    });
  });
}
