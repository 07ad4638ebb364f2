import type { Root } from "mdast";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { endOf, lastAtMost, startOf } from "../../diagnostics/locate.ts";
import type { Cause } from "../../links/collect.ts";
import { walk } from "../../tree/walk.ts";
import type { Expansion } from "./expand.ts";

/** The offsets, out of some, that lie in a code span. */
function inCodeSpans(offsets: readonly number[], tree: Root): Set<number> {
  if (offsets.length === 0) return new Set();
  const edges = [-1];
  walk(tree, (node) => {
    if (node.type === "inlineCode") edges.push(startOf(node), endOf(node));
  });
  return new Set(offsets.filter((offset) => lastAtMost(edges, offset) % 2 === 1));
}

/**
 * What a page's failed includes come to. One in a code span that stays as text is most likely shown as an example, so
 * it is a warning, and the page lacks nothing.
 */
export function includeFaults(
  { problems, gaps, leftAsText }: Expansion,
  tree: Root,
): { problems: Problem[]; gap: Cause | undefined } {
  const quoted = inCodeSpans(leftAsText, tree);
  const softened = (problem: Problem): Problem => {
    const isQuoted = Array.isArray(problem.at) && quoted.has(problem.at[0]);
    if (!isQuoted || problem.code === "limit-exceeded") return problem;
    return { ...problem, code: "unread-include", hint: "the page shows the directive as it is written" };
  };
  return { problems: problems.map(softened), gap: gaps.find(({ offset }) => !quoted.has(offset))?.cause };
}
