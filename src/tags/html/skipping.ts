import type { Html, Nodes, Parents } from "mdast";
import type { Skipping } from "./sanitize.ts";
import { htmlTokens } from "./tokens.ts";

/** Where the `template` tags start that are never closed, by their node. */
type Unclosed = Map<Nodes, Set<number>>;

function unclosedTemplates(siblings: readonly Nodes[]): Unclosed {
  const open: [node: Nodes, start: number][] = [];
  for (const node of siblings) {
    for (const token of node.type === "html" ? htmlTokens(node.value) : []) {
      if (!("name" in token) || token.name !== "template") continue;
      if (token.kind === "close") open.pop();
      else if (!token.selfClosing) open.push([node, token.start]);
    }
  }
  const unclosed: Unclosed = new Map();
  for (const [node, start] of open) unclosed.set(node, (unclosed.get(node) ?? new Set()).add(start));
  return unclosed;
}

/** Gives the state that each node is checked in, when asked in the document's order. It carries over between siblings. */
export function skippingTracker(): (node: Html, parent: Parents | undefined) => Skipping {
  const known = new Map<Nodes, Unclosed>();
  let skipping: Skipping = {};
  let lastParent: Parents | undefined;
  return (node, parent) => {
    if (parent !== lastParent) skipping = {};
    lastParent = parent;
    skipping.isClosed = ({ start }) => {
      const unclosed = known.get(parent ?? node) ?? unclosedTemplates(parent?.children ?? [node]);
      known.set(parent ?? node, unclosed);
      return !unclosed.get(node)?.has(start);
    };
    return skipping;
  };
}
