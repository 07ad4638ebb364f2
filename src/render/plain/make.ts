// A plain tree is what handlers would be given, so it is made by a renderer whose views are the nodes themselves.
import type { Root } from "mdast";
import type { Node } from "unist";
import type { Document } from "../../tree/document.ts";
import type { Renderer } from "../contract.ts";
import { foldRenderer } from "../fold.ts";
import { rawHtml } from "../html/raw.ts";
import { htmlParts } from "../html-parts.ts";
import { renderView } from "../render.ts";
import type { PlainContent } from "./page.ts";

/** Positions would be most of a page's size. A tag keeps its own, where its views report. */
function copy(children: Node[], node: Node, data?: object): Node {
  const fields = Object.entries({
    ...node,
    ...("children" in node && { children }),
    ...(data && { data: { ...node.data, ...data } }),
  });
  const kept = fields.filter(([key, value]) => value !== undefined && (key !== "position" || node.type === "tag"));
  return Object.fromEntries(kept) as unknown as Node;
}

const copier: Renderer<Node> = foldRenderer<Node>(copy, {
  heading: (node, children, context) => copy(children, node, { anchor: context.idOf(node) }),
  html(node, children, context) {
    const filtered = { ...node, value: rawHtml(node, context) };
    return copy(children, filtered, { parts: htmlParts(filtered.value) });
  },
  unknown: (node, children) => copy(children, node),
});

/** The values in it, such as what a tag loaded, are the document's own, and are not yet known to be plain. */
export function plainContent(document: Document): PlainContent {
  const { html, headingIds, tags } = document.settings;
  return {
    tree: renderView(document, copier).view as Root,
    settings: { html, headingIds, tags: tags.map(({ name }) => name), rules: { ...document.policy.rules } },
  };
}
