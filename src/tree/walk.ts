import type { Nodes, Parents } from "mdast";

/**
 * Visits every node in document order, without recursion. Return `"skip"` to pass over a node's children.
 * `ancestors` runs from the root to the parent, and is reused between calls.
 */
export function walk(root: Nodes, visit: (node: Nodes, ancestors: readonly Parents[]) => unknown): void {
  const ancestors: Parents[] = [];
  const nextChild: number[] = [];
  let node: Nodes | undefined = root;
  while (node) {
    if (visit(node, ancestors) !== "skip" && (node as Parents).children) {
      ancestors.push(node as Parents);
      nextChild.push(0);
    }
    node = undefined;
    while (!node && ancestors.length > 0) {
      const top = ancestors.length - 1;
      node = (ancestors[top] as Parents).children[(nextChild[top] as number)++];
      if (!node) {
        ancestors.pop();
        nextChild.pop();
      }
    }
  }
}

/** Like `walk`, but stays out of running text, where most nodes are. */
export function walkBlocks(root: Nodes, visit: (node: Nodes, ancestors: readonly Parents[]) => void): void {
  walk(root, (node, ancestors) => {
    visit(node, ancestors);
    const { type } = node;
    return type === "paragraph" || type === "heading" || type === "table" ? "skip" : undefined;
  });
}

/** Folds every node into one value, in document order. */
export function foldTree<T>(
  root: Nodes,
  initial: T,
  step: (value: T, node: Nodes, ancestors: readonly Parents[]) => T,
): T {
  let value = initial;
  walk(root, (node, ancestors) => {
    value = step(value, node, ancestors);
  });
  return value;
}
