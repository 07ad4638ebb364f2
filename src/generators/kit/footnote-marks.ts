// Most generators make a heading's id from its built text, which has the mark of any footnote in it.
import type { FootnoteReference, Nodes } from "mdast";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";

const numbers = new WeakMap<Nodes, number>();

/** Numbers a page's footnotes in the order of their uses or of their definitions. Says whether a heading has one. */
export function numberMarks({ tree, source }: Document, by: "footnoteReference" | "footnoteDefinition"): boolean {
  if (!source.includes("[^")) return false;
  const order = new Map<string, number>();
  const marks: FootnoteReference[] = [];
  let isInHeading = false;
  walk(tree, (node, ancestors) => {
    if (node.type !== "footnoteReference" && node.type !== "footnoteDefinition") return;
    if (node.type === by && !order.has(node.identifier)) order.set(node.identifier, order.size + 1);
    if (node.type !== "footnoteReference") return;
    marks.push(node);
    isInHeading ||= ancestors.some(({ type }) => type === "heading");
  });
  for (const mark of marks) numbers.set(mark, order.get(mark.identifier) ?? 0);
  return isInHeading;
}

/** What a mark shows once its page is numbered. Any other node gives nothing. */
export function numberOf(node: Nodes): string {
  return String(numbers.get(node) ?? "");
}

/** What a mark shows where there are no footnotes. */
export function markAsText({ label, identifier }: FootnoteReference): string {
  return `[^${label ?? identifier}]`;
}
