import type { Heading, Root } from "mdast";
import { walk } from "../tree/walk.ts";

/** `{#id}`, `{: #id .class }` and MDX's comment form, at the end of some text. */
const TRAILING = /\{(?::|\/\*)?\s*((?:[#.][^\s{}]+|[\w-]+=(?:"[^"]*"|'[^']*'|[^\s{}"']+))(?:\s[^{}]*)?)\}$/;

function idIn(attributes: string): string | undefined {
  return /(?:^|[\s:])#([^\s{}]{1,999}?)(?:\*\/|\s|$)|(?:^|\s)id=["']?([^\s"']+)/
    .exec(attributes)
    ?.slice(1)
    .find(Boolean);
}

/** Takes the attributes off the end of a heading, and gives the id among them. */
function takeId({ children }: Heading, source: string): string | undefined {
  const last = children.at(-1);
  if (last?.type === "html") return /^<!--\s*#(\S+)\s*-->$/.exec(last.value)?.[1];
  if (last?.type !== "text") return undefined;
  // An id such as `{#__init__}` has been read as emphasis, so the attributes are taken from the source.
  const opening = children.findLastIndex((child) => child.type === "text" && child.value.includes("{"));
  const first = children[opening];
  const written = source.slice(first?.position?.start.offset, last.position?.end.offset);
  const attributes = first?.type === "text" ? TRAILING.exec(written)?.[1] : undefined;
  if (first?.type !== "text" || attributes === undefined) return undefined;
  first.value = first.value.slice(0, first.value.lastIndexOf("{")).trimEnd();
  children.length = first.value ? opening + 1 : opening;
  return idIn(attributes.replace(/\\(?=\W|_|$)/g, ""));
}

/** Moves each heading's `{#id}` out of its text, to where ids are looked for. Gives the ids of other elements. */
export function applyExplicitIds(tree: Root, source: string): string[] {
  const others: string[] = [];
  if (!/\{|<!--\s*#/.test(source)) return others;
  walk(tree, (node) => {
    if (node.type === "heading") {
      const id = takeId(node, source);
      const data = node.data as { hProperties?: object } | undefined;
      if (id) node.data = { ...data, hProperties: { ...data?.hProperties, id } } as Heading["data"];
    } else if (node.type === "text" && node.value.includes("{")) {
      for (const [, attributes = ""] of node.value.matchAll(/\{([^{}]+)\}/g)) {
        const id = idIn(attributes);
        if (id) others.push(id);
      }
    }
  });
  return others;
}
