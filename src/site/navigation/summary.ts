import type { List, Nodes, PhrasingContent } from "mdast";
import { parse } from "../../api/parse.ts";
import type { NavItem } from "../../generators/kit/navigation.ts";
import { textOf } from "../../tree/text.ts";
import { walk } from "../../tree/walk.ts";

/** The entries of a `SUMMARY.md`, as in mdBook and GitBook. `from` is its path. */
export function summaryItems(source: string, from: string): NavItem[] {
  const { tree } = parse(source, { strict: false });
  const defined = new Map<string, string>();
  walk(tree, (node) => {
    if (node.type === "definition" && !defined.has(node.identifier)) defined.set(node.identifier, node.url);
  });
  const linksIn = (node: PhrasingContent): NavItem[] => {
    if (node.type !== "link" && node.type !== "linkReference")
      return "children" in node ? (node.children as PhrasingContent[]).flatMap(linksIn) : [];
    // A link without a URL is a chapter that is yet to be written.
    const url = node.type === "link" ? node.url : defined.get(node.identifier);
    return [{ title: textOf(node) || undefined, link: url ? { url, from, origin: "markdown" } : undefined }];
  };
  const linked = (node: Nodes | undefined): NavItem[] =>
    node?.type === "paragraph" ? node.children.flatMap(linksIn) : [];
  const listed = (list: List): NavItem[] =>
    list.children.map(({ children }) => {
      const [first] = children;
      const [own = { title: first?.type === "paragraph" ? textOf(first) : "" }, ...more] = linked(first);
      return { ...own, children: [...more, ...children.flatMap((node) => (node.type === "list" ? listed(node) : []))] };
    });
  const parts: { title?: string; children: NavItem[] }[] = [{ children: [] }];
  const blocks = tree.children.filter(({ type }) => !["yaml", "toml", "html", "definition"].includes(type));
  for (const [index, node] of blocks.entries()) {
    // A heading at the very top names the file. Any other starts a part, which a rule ends.
    if (node.type === "heading" && index > 0) parts.push({ title: textOf(node), children: [] });
    if (node.type === "thematicBreak" && parts.at(-1)?.children.length) parts.push({ children: [] });
    for (const item of node.type === "list" ? listed(node) : linked(node)) parts.at(-1)?.children.push(item);
  }
  return parts;
}
