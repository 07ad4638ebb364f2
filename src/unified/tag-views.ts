import type { Root, RootContent } from "mdast";
import type { Report } from "../diagnostics/diagnostic.ts";
import { messageOf, skippingView } from "../diagnostics/policy.ts";
import type { HastBuilder } from "../render/hast.ts";
import { htmlParts } from "../render/html-parts.ts";
import { HtmlPiece, nestHtml } from "../render/html-tree.ts";
import { VIEW_PART } from "../render/markdown/tag.ts";
import { safeDocument } from "../render/safe-document.ts";
import { labelOf } from "../render/titles.ts";
import { isTag, type TagContext, type TagDefinition, type TagLookup } from "../tags/definition.ts";
import { type Html, html, markupOf } from "../tags/html/template.ts";
import type { Tag } from "../tags/node.ts";
import { isStandard } from "../tags/standard/mark.ts";
import type { Document } from "../tree/document.ts";
import { walk } from "../tree/walk.ts";

/** A piece of a tag's `html` view, in the form that remark-rehype turns into an element or a text. */
interface Part {
  type: typeof VIEW_PART;
  value?: string;
  data?: { hName: string; hProperties: Record<string, string | true> };
  children?: (Part | RootContent)[];
}

/** Where a tag stands among the others. */
interface Place {
  parent: Tag | undefined;
  index: number;
  children: Tag[];
}

const SLOT = /<!--proofmark slot (\d+)-->/;

const parts: HastBuilder<Part | RootContent> = {
  element: (hName, hProperties, children) => ({ type: VIEW_PART, data: { hName, hProperties }, children }),
  text: (value) => ({ type: VIEW_PART, value }),
};

function viewOf(
  node: Tag,
  definition: TagDefinition,
  place: Place,
  originals: ReadonlyMap<Tag, Tag>,
  report: Report,
): (Part | RootContent)[] | undefined {
  const { body, loaded, invalid } = node.data;
  if (!definition.html || invalid) return undefined;
  const original = (tag: Tag): Tag => originals.get(tag) ?? tag;
  const slots: (Part | RootContent)[][] = [];
  const slot = (nodes: (Part | RootContent)[]): Html => html.raw(`<!--proofmark slot ${slots.push(nodes) - 1}-->`);
  const title = isStandard(definition) ? labelOf(node) : undefined;
  const context: TagContext<unknown, Html> = {
    node,
    loaded: loaded?.value,
    body: body ?? "",
    report,
    parent: place.parent,
    index: place.index,
    title: title?.type === "text" ? html`${title.value}` : undefined,
    childTags: <Attributes>(wanted: TagDefinition<Attributes>) =>
      place.children.flatMap((child) =>
        isTag(child, wanted) ? [{ node: child, attributes: child.attributes, view: slot([original(child)]) }] : [],
      ),
  };
  const content = slot(body === undefined ? original(node).children : [parts.text(body)]);
  const pieces = markupOf(definition.html(node.attributes, content, context))
    .split(SLOT)
    .flatMap((text, index): (Part | RootContent | HtmlPiece)[] =>
      index % 2 === 1 ? (slots[Number(text)] ?? []) : [new HtmlPiece(htmlParts(text))],
    );
  return nestHtml<Part | RootContent>(pieces, parts);
}

function placesOfTags(tree: Root): Map<Tag, Place> {
  const places = new Map<Tag, Place>();
  const top: Tag[] = [];
  walk(tree, (node, ancestors) => {
    if (node.type !== "tag") return;
    const parent = ancestors.findLast((each) => each.type === "tag");
    const siblings = (parent && places.get(parent)?.children) ?? top;
    places.set(node, { parent, index: siblings.push(node) - 1, children: [] });
  });
  return places;
}

/**
 * remark-rehype knows nothing of tags, so each gets its `html` view as `data.hName` and `data.hProperties`, with the
 * view's inner elements as nodes around the tag's own children. Those stay in the tree for later plugins.
 */
export function applyViews(document: Document, lookup: TagLookup, report: Report): void {
  // Views get the tags with safe URLs. The tree keeps the nodes as they were written, as remark-stringify needs them.
  const tags = placesOfTags(safeDocument(document).tree);
  const written = [...placesOfTags(document.tree).keys()];
  const originals = new Map([...tags.keys()].map((node, index) => [node, written[index] as Tag]));
  // Every view runs before any tag changes, so that each sees the tags in it as they were parsed.
  const views = [...tags].map(([node, place]) => {
    const definition = lookup(node.name);
    try {
      return definition && viewOf(node, definition, place, originals, (problem) => report({ at: node, ...problem }));
    } catch (error) {
      const message = `the view of <${node.name}> failed: ${messageOf(error)}`;
      report(skippingView({ code: "render-failed", message, at: node }));
      return undefined;
    }
  });
  for (const [index, node] of written.entries()) {
    const { body, placement } = node.data;
    const view = views[index] ?? (body === undefined ? node.children : [parts.text(body)]);
    const shown = view.filter((part) => part.type !== VIEW_PART || part.value?.trim() !== "");
    const only = shown.length === 1 && shown[0]?.type === VIEW_PART && shown[0].data ? shown[0] : undefined;
    Object.assign(node.data, only?.data ?? { hName: placement === "block" ? "div" : "span" });
    // A view may leave the children out, and Markdown that is written from the tree still needs them.
    Object.defineProperty(node.data, "parsedChildren", { value: node.children });
    node.children = (only?.children ?? view) as Tag["children"];
  }
}
