import type { Root, RootContent } from "mdast";
import { mapTree } from "../../tree/map.ts";
import { fromDocusaurus } from "./docusaurus.ts";
import { fromVue } from "./vue.ts";

/** The tree with the generators' own components as nodes that every renderer renders. */
export function withComponentsRendered(tree: Root, syntax: readonly string[] = []): Root {
  const [hasMdx, hasVue] = [syntax.includes("mdx"), syntax.includes("vue")];
  if (!hasMdx && !hasVue) return tree;
  return mapTree(tree, (node): RootContent[] | undefined => {
    if (node.type !== "html") return hasMdx ? fromDocusaurus(node) : undefined;
    const value = hasVue && !node.data?.inMath ? fromVue(node.value).markup : node.value;
    return value === node.value ? undefined : [{ ...node, value }];
  });
}
