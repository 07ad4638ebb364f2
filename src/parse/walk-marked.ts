import type { Nodes, Parents, Root } from "mdast";
import { walk } from "../tree/walk.ts";

/** Like `walk` on a tree that was just read, but passes over each node whose source has no `<` and no `[`. */
export function walkMarked(
  tree: Root,
  source: string,
  visit: (node: Nodes, ancestors: readonly Parents[]) => void,
): void {
  const find = (mark: string, from: number): number => {
    const index = source.indexOf(mark, from);
    return index < 0 ? source.length : index;
  };
  let from = 0;
  let angle = find("<", 0);
  let bracket = find("[", 0);
  walk(tree, (node, ancestors) => {
    const { position } = node;
    const start = position?.start.offset ?? -1;
    // A node without a position, or out of order, is visited.
    if (start >= from) {
      from = start;
      if (angle < start) angle = find("<", start);
      if (bracket < start) bracket = find("[", start);
      if (Math.min(angle, bracket) >= (position?.end.offset ?? Infinity)) return "skip";
    }
    return visit(node, ancestors);
  });
}
