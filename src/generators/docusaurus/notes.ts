import { endOf, startOf } from "../../diagnostics/locate.ts";
import { hasScheme, isMarkdown, splitUrl } from "../../links/url.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Document } from "../../tree/document.ts";
import { htmlNameOf, isElement, type MdxElement, plainValue } from "../../tree/mdx.ts";
import { walk } from "../../tree/walk.ts";
import type { PageNotes, Use } from "../contract.ts";
import { because } from "../urls/resolution.ts";
import type { Kind } from "./content-plugin.ts";
import { noteHeading } from "./headings.ts";
import type { Markdown } from "./markdown.ts";
import { PART_END, PART_START } from "./partials.ts";

/** The components of Docusaurus and its theme that make no id of their own. */
const PLAIN_COMPONENTS = new Set([
  ...["Admonition", "CodeBlock", "Details", "DocCard", "DocCardList", "Head", "Heading", "Image", "Link", "Mermaid"],
  ...["Redirect", "TabItem", "Tabs", "ThemedImage", "TOCInline", "Translate"],
]);

/** The ids in the theme's frame around every page. */
const FRAME_IDS = ["__docusaurus", "__docusaurus_skipToContent_fallback"];

const RENDERED = because("a component in the target may add ids");
const COMPUTED_ID = because("an id in the target is computed");
const HANDED_ON = because("a component decides what the URL means");
const BY_IMPORTER = { reason: "it depends on the page that imports this one", remedy: "check that page too" };

function isRelativeUrl(url: string): boolean {
  const { path } = splitUrl(url);
  return !hasScheme(url) && !/^[/@]/.test(path) && !isMarkdown(path) && !/\.\w+$/.test(path);
}

/** The ids by which a doc chooses its previous and its next page. They resolve as those of a sidebar do. */
function paginationLinks(source: string): NonNullable<PageNotes["links"]> {
  const head = source.includes("pagination_") ? readFrontMatter(source, () => undefined) : undefined;
  return ["pagination_prev", "pagination_next"].flatMap((key) => {
    const url = head?.data?.[key];
    return head && typeof url === "string"
      ? [{ url, origin: "navigation" as const, at: head.rangeOf([key], "value") }]
      : [];
  });
}

/** What a page is to its plugin. */
interface Role {
  kind: Kind;
  isPartial: boolean;
}

export function notesOn(
  { tree, source }: Document,
  markdown: Markdown,
  { kind, isPartial }: Role,
  use: Use,
): PageNotes {
  const excused: NonNullable<PageNotes["excused"]> = [];
  const parts = [0];
  let partCount = 0;
  let mayBeTitle = kind === "blog";
  let unknownIds = markdown.addsIds;
  const readElement = (element: MdxElement): void => {
    const { name, attributes } = element;
    const isComponent = name !== null && !htmlNameOf(element);
    if (isComponent && !PLAIN_COMPONENTS.has(name)) unknownIds ??= RENDERED;
    for (const attribute of attributes) {
      if (attribute.type !== "mdxJsxAttribute") continue;
      if (attribute.name === "id" && plainValue(attribute) === undefined) unknownIds ??= COMPUTED_ID;
      if (isComponent && name !== "Link")
        excused.push({ range: [startOf(attribute), endOf(attribute)], cause: HANDED_ON });
    }
  };
  walk(tree, (node) => {
    if (isElement(node)) readElement(node);
    else if (node.type === "html" && node.value.trim() === PART_START) parts.push(++partCount);
    else if (node.type === "html" && node.value.trim() === PART_END) parts.pop();
    else if (node.type === "heading") {
      const part = parts.at(-1) ?? 0;
      // The theme gives a heading of the first level no id. Proofmark's own pages do.
      const lacksId = use === "checking" && node.depth === 1;
      noteHeading(
        node,
        source,
        { part, lacksId, isRemoved: lacksId && mayBeTitle && part === 0 },
        markdown.dropsComments,
      );
    }
    if (parts.length === 1 && (node.type === "heading" || node.type === "thematicBreak")) mayBeTitle = false;
  });
  if (isPartial) excused.push({ range: [0, source.length], covers: isRelativeUrl, cause: BY_IMPORTER });
  return {
    anchors: FRAME_IDS,
    idsFromDepth: 2,
    excused,
    links: kind === "docs" && use === "checking" ? paginationLinks(source) : [],
    ...(unknownIds && { unknownIds: [{ patterns: ["*"], cause: unknownIds }] }),
  };
}
