// Handlers get a copy of the tree in which no URL can run a script. The whole tree is cleaned before the first handler
// runs, because a handler can reach any node through `children`, `ancestors` or `document`. Diagnostics play no part,
// so nothing that silences them lets a URL through. This runs in browsers too, and needs no tokenizer.

import type { Html, Nodes, Root, RootContent } from "mdast";
import { BLOCKED_URL, isUnsafeUrl, isUnsafeUrlAttribute } from "../tags/html/elements.ts";
import type { Tag } from "../tags/node.ts";
import type { Decode } from "../tags/safe-urls.ts";
import { withSafeAttributes } from "../tags/safe-urls.ts";
import { mapTree } from "../tree/map.ts";
import { isElement, plainValue } from "../tree/mdx.ts";
import { walk } from "../tree/walk.ts";
import type { HastData, HastNode } from "./hast.ts";

/** What a full document has and a plain page has not. */
interface Helpers {
  decoderFor(node: Tag): Decode | undefined;
  cleanHtml(node: Html): Html;
}

/** `name` may be spelt as in hast or JSX, such as `xLinkHref`. Link components take their URL as `to`. */
function isUnsafeProp(name: string, value: unknown): boolean {
  const attribute = name.toLowerCase().replace(/^(?:xlinkhref|to)$/, "href");
  return Boolean(value) && isUnsafeUrlAttribute(attribute, String(value));
}

/** This and the next two give the very same object where nothing changes, so that a safe tree is never copied. */
function changed<T extends object>(object: T, key: string, value: unknown): T {
  return object[key as keyof T] === value ? object : { ...object, [key]: value };
}

function mapped<T>(items: T[], change: (item: T) => T): T[] {
  const result = items.map(change);
  return result.every((item, index) => item === items[index]) ? items : result;
}

function safeProps<T extends object | undefined>(props: T): T {
  const unsafe = Object.entries(props ?? {}).filter(([name, value]) => isUnsafeProp(name, value));
  return unsafe.length === 0 ? props : { ...props, ...Object.fromEntries(unsafe.map(([name]) => [name, BLOCKED_URL])) };
}

function safeHast(node: HastNode): HastNode {
  const own = changed(node, "properties", safeProps(node.properties));
  return changed(own, "children", node.children && mapped(node.children, safeHast));
}

function safeData(data: HastData): HastData {
  const own = changed(data, "hProperties", safeProps(data.hProperties));
  return changed(own, "hChildren", data.hChildren && mapped(data.hChildren, safeHast));
}

function safeFields(node: Nodes, helpers: Helpers | undefined): Nodes {
  if (node.type === "html") return helpers ? helpers.cleanHtml(node) : node;
  if (node.type === "tag") return withSafeAttributes(node, helpers?.decoderFor(node));
  if (isElement(node)) {
    const attributes = mapped(node.attributes, (each) =>
      each.type === "mdxJsxAttribute" && isUnsafeProp(each.name, plainValue(each))
        ? { ...each, value: BLOCKED_URL, data: undefined }
        : each,
    );
    return changed(node, "attributes", attributes);
  }
  // A plugin's nodes may have these fields too, as a directive has `attributes`.
  const { url, attributes } = node as { url?: unknown; attributes?: object };
  const own = typeof url === "string" && isUnsafeUrl(url) ? changed(node, "url", BLOCKED_URL) : node;
  return attributes ? changed(own, "attributes", safeProps(attributes)) : own;
}

/** The tree with `BLOCKED_URL` in place of each URL that could run a script. */
export function withSafeUrls(tree: Root, helpers?: Helpers): Root {
  const safeNode = (node: Nodes): Nodes => {
    const own = safeFields(node, helpers);
    return own.data ? changed(own, "data", safeData(own.data as HastData)) : own;
  };
  // Few pages have such a URL, and a walk is quicker than a map.
  let isSafe = true;
  walk(tree, (node) => {
    isSafe &&= (node.type === "text" && !node.data) || safeNode(node) === node;
  });
  return isSafe ? tree : mapTree(tree, (node) => safeNode(node) as RootContent);
}
