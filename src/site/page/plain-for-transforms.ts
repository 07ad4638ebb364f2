// A config's transforms expect GFM, where `:logo:` is text and a `math` fence is code. So unless the config asks for
// those constructs, its transforms get them in that form, and what they leave of them is restored afterwards.
import type { Nodes, PhrasingContent, Root, RootContent, Text } from "mdast";
import type { Transform } from "../../tree/document.ts";
import type { BlockMath } from "../../tree/inline-syntax.ts";
import { mapTree } from "../../tree/map.ts";

function withEmojiAsText(children: readonly Nodes[], seen: Set<string>): Nodes[] {
  const merged: Nodes[] = [];
  for (const child of children) {
    if (child.type === "emoji") seen.add(child.value);
    const node: Nodes = child.type === "emoji" ? { type: "text", value: child.value, position: child.position } : child;
    const last = merged.at(-1);
    if (node.type !== "text" || last?.type !== "text") merged.push(node);
    else {
      const position = last.position && node.position && { start: last.position.start, end: node.position.end };
      merged[merged.length - 1] = { ...last, value: last.value + node.value, position };
    }
  }
  return merged;
}

function withEmojiNodes(node: Text, seen: ReadonlySet<string>): PhrasingContent[] | undefined {
  const parts = node.value.split(/(?<![A-Za-z\d])(:[a-z\d_+-]{1,80}:)/);
  if (node.data || !parts.some((part) => seen.has(part))) return undefined;
  return parts
    .filter(Boolean)
    .map((value) =>
      seen.has(value) ? { ...node, type: "emoji", name: value.slice(1, -1), value } : { ...node, value },
    );
}

/** The transforms, between the two steps. Make the list anew for each page. */
export function withPlainSyntax(transforms: readonly Transform[]): readonly Transform[] {
  if (transforms.length === 0) return transforms;
  const shortcodes = new Set<string>();
  const fences = new Map<string, BlockMath>();
  const hide = (tree: Root): Root =>
    mapTree(tree, (node) => {
      if ("children" in node && node.children.some(({ type }) => type === "emoji"))
        return { ...node, children: withEmojiAsText(node.children, shortcodes) } as RootContent;
      if (node.type !== "math" || !/^[`~]/.test(node.data?.delimiters?.[0] ?? "")) return node;
      fences.set(node.value, node);
      return { type: "code", lang: "math", meta: node.meta, value: node.value, position: node.position };
    });
  const restore = (tree: Root): Root =>
    shortcodes.size + fences.size === 0
      ? tree
      : mapTree(tree, (node) => {
          if (node.type === "text") return withEmojiNodes(node, shortcodes);
          const fence = node.type === "code" && node.lang === "math" && !node.data && fences.get(node.value);
          return fence ? { ...fence, position: node.position } : node;
        });
  return [hide, ...transforms, restore];
}
