// Tags are read one by one, as in micromark, and paired among their siblings once the tree is whole.
import type { Nodes, Root, RootContent } from "mdast";
import { limits, tooDeep } from "../../../diagnostics/limits.ts";
import { startOf } from "../../../diagnostics/locate.ts";
import { voidElements } from "../../../tags/html/elements.ts";
import { htmlNameOf, isElement, type MdxElement } from "../../../tree/mdx.ts";
import { walk } from "../../../tree/walk.ts";
import { OpenTags } from "../../tag-scanner.ts";
import { isBlockTag } from "../block/html-block.ts";
import { positionOf } from "../block/state.ts";
import type { JsxTag } from "./jsx-tag.ts";

/** The tags that wait for their other half, by the nodes that stand for them. */
const halves = new WeakMap<Nodes, JsxTag>();

export function elementOf<Type extends MdxElement["type"]>(type: Type, tag: JsxTag): MdxElement & { type: Type } {
  const { name, attributes, ending, kind } = tag;
  const node: MdxElement = { type, name, attributes, children: [], data: { ending }, position: undefined };
  if (kind !== "self-closed") halves.set(node, tag);
  return node as MdxElement & { type: Type };
}

/** MDX refuses a tag without its other half. Here it is what GFM makes of it, and `<br>` needs none. */
function unpaired(node: RootContent): RootContent {
  const tag = halves.get(node);
  if (!tag || (tag.kind === "open" && voidElements.has(tag.name ?? ""))) return node;
  const isText = node.type === "mdxJsxTextElement" && tag.name === null;
  return { type: isText ? "text" : "html", value: tag.written, position: node.position };
}

function paired(children: readonly RootContent[]): RootContent[] {
  const done: RootContent[] = [];
  const stack: { name: string; index: number }[] = [];
  const names = new OpenTags();
  for (const child of children) {
    const tag = halves.get(child);
    const name = tag?.name ?? "";
    if (tag?.kind !== "close" || !names.has(name)) {
      done.push(child);
      if (tag?.kind !== "open") continue;
      stack.push({ name, index: done.length });
      names.open(name);
      continue;
    }
    let open = stack.pop();
    for (; open && open.name !== name; open = stack.pop()) names.close(open.name);
    names.close(name);
    const content = done.splice(open?.index ?? 0).map(unpaired);
    const element = done.at(-1) as MdxElement;
    halves.delete(element);
    Object.assign(element, { children: content, data: { ...element.data, isClosed: true } });
    positionOf(element).end = positionOf(child).end;
  }
  return done.map(unpaired);
}

function isBlockElement(node: Nodes): boolean {
  const name = isElement(node) ? htmlNameOf(node) : undefined;
  return name !== undefined && isBlockTag(`<${name}>`);
}

export function pairElements(tree: Root): void {
  walk(tree, (node, ancestors) => {
    if (ancestors.length > limits.depth) throw tooDeep(startOf(node));
    if (!("children" in node) || !node.children.some(isElement)) return;
    if (!isElement(node)) (node as Root).children = paired(node.children);
    // A `<summary>` or a `<td>` on one line is a paragraph to MDX, and must not be rendered inside one.
    if (node.type === "paragraph" && node.children.some(isBlockElement)) node.data = { ...node.data, bare: true };
  });
}
