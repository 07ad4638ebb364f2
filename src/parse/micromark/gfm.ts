import type { Link, Nodes, Parents, Root, Text } from "mdast";
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { limits, tooDeep } from "../../diagnostics/limits.ts";
import { Locator, startOf } from "../../diagnostics/locate.ts";
import { walk } from "../../tree/walk.ts";
import { splitFtpUrls } from "../fast/inline/late-url.ts";
import { placePieces } from "../place-text.ts";

/** Runs remark's search for literal URLs on one text node at a time, so that the pieces can get positions. */
function withPositions(transform: (tree: Root) => unknown, source: () => string): (tree: Root) => void {
  return (tree) => {
    const locator = new Locator(source());
    walk(tree, (node, ancestors) => {
      if (ancestors.length > limits.depth) throw tooDeep(startOf(node));
      if (!("children" in node) || [node, ...ancestors].some(isLink)) return;
      (node as Parents).children = (node.children as Nodes[]).flatMap((child) => {
        if (child.type !== "text" || !child.position) return child;
        const holder: Root = { type: "root", children: [child] };
        transform(holder);
        const pieces = splitFtpUrls(holder.children as (Text | Link)[]);
        if (pieces[0] !== child) placePieces(pieces, child.position, source(), locator);
        return pieces;
      }) as Parents["children"];
    });
  };
}

function isLink(node: Nodes): boolean {
  return node.type === "link" || node.type === "linkReference";
}

/** remark-gfm's tree extensions, with a position on every node. */
export function gfmWithPositions(source: () => string): TreeExtension[] {
  return gfmFromMarkdown().map((extension) => ({
    ...extension,
    transforms: extension.transforms?.map((transform) => withPositions(transform, source)) ?? [],
  }));
}
