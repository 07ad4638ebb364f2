// The components of Docusaurus's theme, as the nodes that say the same. Nothing is run, so only plain values count.
import type { Nodes, PhrasingContent, RootContent } from "mdast";
import type { Tag } from "../../tags/node.ts";
import { isElement, type MdxElement, plainValue, stringIn } from "../../tree/mdx.ts";
import { textOf } from "../../tree/text.ts";

type Attribute = Extract<MdxElement["attributes"][number], { type: "mdxJsxAttribute" }>;

function attributeOf({ attributes }: MdxElement, name: string): Attribute | undefined {
  return attributes.find((each): each is Attribute => each.type === "mdxJsxAttribute" && each.name === name);
}

function textIn(element: MdxElement, name: string): string | undefined {
  const attribute = attributeOf(element, name);
  return attribute && plainValue(attribute);
}

function isSet(element: MdxElement, name: string): true | undefined {
  const attribute = attributeOf(element, name);
  const isFalse = typeof attribute?.value === "object" && attribute.value?.value.trim() === "false";
  return attribute && !isFalse ? true : undefined;
}

function asTag(element: MdxElement, name: string, attributes: Tag["attributes"], children = blocksIn(element)): Tag {
  const data = { placement: "block", content: "block", written: {}, spelling: { syntax: "mdx", open: "" } } as const;
  return { type: "tag", name, attributes, children, data, position: element.position };
}

function blocksIn(element: MdxElement): Tag["children"] {
  const { type, children, position } = element;
  if (type === "mdxJsxFlowElement" || children.length === 0) return children;
  return [{ type: "paragraph", children, position }];
}

function isBlank(node: Nodes): boolean {
  return node.type === "text" && node.value.trim() === "";
}

/** The labels in `values={[{ label: "A", value: "a" }]}`, by value. */
function labelsIn(tabs: MdxElement): Map<string | undefined, string | undefined> {
  const { value } = attributeOf(tabs, "values") ?? {};
  const objects = (typeof value === "object" && value?.value.match(/\{[^{}]*\}/g)) || [];
  const field = (object: string, name: string): string | undefined =>
    stringIn(new RegExp(`\\b${name}["']?\\s*:\\s*("[^"]*"|'[^']*')`).exec(object)?.[1] ?? "");
  return new Map(objects.map((object) => [field(object, "value"), field(object, "label")]));
}

function asTabs(element: MdxElement): Tag {
  const labels = labelsIn(element);
  const chosen = textIn(element, "defaultValue");
  const children = element.children.map((child) => {
    if (child.type !== "tag" || child.name !== "tab") return child;
    const { label, value, selected } = child.attributes as { label?: string; value?: string; selected?: true };
    const title = label ?? labels.get(value) ?? value;
    return { ...child, attributes: { title, selected: chosen === undefined ? selected : chosen === value } };
  });
  return asTag(element, "tabs", {}, children);
}

function asDetails(element: MdxElement): Tag {
  const [first, ...rest] = blocksIn(element);
  const [opening, ...after] = first?.type === "paragraph" ? first.children : [first];
  const attributes = { kind: "details", foldable: true, open: isSet(element, "open"), id: textIn(element, "id") };
  if (!opening || !isElement(opening) || opening.name !== "summary")
    return asTag(element, "callout", { ...attributes, title: textIn(element, "summary") });
  const remainder = after.every((each) => !each || isBlank(each)) ? [] : [after as PhrasingContent[]];
  const paragraphs = remainder.map((children) => ({ type: "paragraph" as const, children }));
  return asTag(element, "callout", { ...attributes, title: textOf(opening).trim() }, [...paragraphs, ...rest]);
}

/** Gives nothing if only running the page would tell what the code is. */
function asCode(element: MdxElement): RootContent | undefined {
  const pieces = (element.children as RootContent[]).flatMap((child): RootContent[] =>
    child.type === "paragraph" ? child.children : [child],
  );
  const texts = pieces.map((piece) =>
    piece.type === "mdxFlowExpression" || piece.type === "mdxTextExpression" ? literalIn(piece.value) : textOf(piece),
  );
  if (texts.includes(undefined)) return undefined;
  const title = textIn(element, "title");
  const value = texts.join("").replace(/^\n|\n$/g, "");
  const lang = textIn(element, "language");
  return { type: "code", lang, value, position: element.position, ...(title && { data: { title } }) };
}

/** Code is mostly a template literal, which may hold `$` and escapes but no `${…}`. */
function literalIn(script: string): string | undefined {
  const text = script.trim();
  const isTemplate = text.length > 1 && text.startsWith("`") && text.endsWith("`");
  if (!isTemplate) return stringIn(text);
  const inner = text.slice(1, -1);
  if (/`|\$\{/.test(inner.replace(/\\./gs, ""))) return undefined;
  return inner.replace(/\\(.)/gs, (_, escaped: string) => ({ n: "\n", t: "\t" })[escaped] ?? escaped);
}

function asLink(element: MdxElement): RootContent | undefined {
  const url = textIn(element, "to") ?? textIn(element, "href");
  if (url === undefined) return undefined;
  const { position } = element;
  const children = (element.children as RootContent[]).flatMap((child): RootContent[] =>
    child.type === "paragraph" ? child.children : [child],
  ) as PhrasingContent[];
  const link = { type: "link", url, children, position } as const;
  return element.type === "mdxJsxTextElement" ? link : { type: "paragraph", children: [link], position };
}

const BLOCKS = new Map<string | null, (element: MdxElement) => RootContent | undefined>([
  ["Tabs", asTabs],
  [
    "TabItem",
    (element) => {
      const [label, value] = [textIn(element, "label"), textIn(element, "value")];
      return asTag(element, "tab", { title: label ?? value, label, value, selected: isSet(element, "default") });
    },
  ],
  [
    "Admonition",
    (element) =>
      asTag(element, "callout", { kind: textIn(element, "type") ?? "note", title: textIn(element, "title") }),
  ],
  ["Details", asDetails],
  ["CodeBlock", asCode],
  ["TOCInline", (element) => asTag(element, "toc", {})],
]);

/** What stands for a node, if it is such a component, or a paragraph of nothing else. Its children have had their turn. */
export function fromDocusaurus(node: RootContent): RootContent[] | undefined {
  if (node.type === "paragraph") {
    const shown = node.children.filter((child) => !isBlank(child));
    const isOnlyComponents = shown.length > 0 && shown.every((child) => isElement(child) && BLOCKS.has(child.name));
    const blocks = isOnlyComponents ? (shown as MdxElement[]).map((child) => BLOCKS.get(child.name)?.(child)) : [];
    return blocks.length > 0 && blocks.every((block) => block !== undefined) ? blocks : undefined;
  }
  if (!isElement(node)) return undefined;
  const block = node.type === "mdxJsxFlowElement" ? BLOCKS.get(node.name) : undefined;
  const rendered = node.name === "Link" ? asLink(node) : block?.(node);
  return rendered && [rendered];
}
