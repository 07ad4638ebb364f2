import type { Heading } from "mdast";
import type { Transform } from "./document.ts";
import { mapTree } from "./map.ts";

/** Moves every heading down by some levels, or up by a negative number, within 1 and 6. */
export function shiftHeadings(by: number): Transform {
  return (tree) =>
    mapTree(tree, (node) => {
      if (node.type !== "heading") return node;
      return { ...node, depth: Math.min(6, Math.max(1, Math.round(node.depth + by))) as Heading["depth"] };
    });
}
