import { basename, dirname } from "node:path";
import type { Heading, Nodes } from "mdast";
import { MARKDOWN_EXTENSION } from "../../links/url.ts";
import { writtenText } from "../../parse/as-written.ts";
import type { Document } from "../../tree/document.ts";
import { gatherHeadings, headingText } from "../../tree/heading-ids.ts";
import { walkBlocks } from "../../tree/walk.ts";

/** What a page calls itself. */
export interface Titles {
  /** From the front matter. */
  given?: string | undefined;
  /** The text of the heading that is its title. */
  heading?: string | undefined;
  /** For the sidebar. */
  label?: string | undefined;
}

/** Badges, logos, comments and imports may stand above a title. */
function isProse(node: Nodes): boolean {
  if (node.type === "text") return node.value.trim() !== "";
  return node.type === "code" || node.type === "inlineCode" || ("children" in node && node.children.some(isProse));
}

/** A heading is the title if it opens the page, or is the only one of level 1. Any other is a section, such as "Summary". */
function titleHeading({ tree }: Document): Heading | undefined {
  const all: Heading[] = [];
  walkBlocks(tree, gatherHeadings(all));
  const headings = all.filter((heading) => headingText(heading) !== "");
  const opening: Heading[] = [];
  const firstProse = tree.children.findIndex(isProse);
  const start = firstProse < 0 ? tree.children : tree.children.slice(0, firstProse + 1);
  const children = start.filter((node) => !isProse(node) || node.type === "heading" || node.type === "paragraph");
  walkBlocks({ ...tree, children }, gatherHeadings(opening));
  const opens = opening.find((heading) => headingText(heading) !== "");
  const tops = headings.filter(({ depth }) => depth === 1);
  return tops.length === 1 ? tops[0] : (opens?.depth === 1 || tops.length === 0) && opens ? opens : undefined;
}

export function titlesOf(document: Document): Titles {
  const { head } = document.settings;
  const written = (...keys: string[]): string | undefined => {
    const text = writtenText(head, ...keys);
    return text?.trim() ? text : undefined;
  };
  const heading = titleHeading(document);
  return {
    given: written("title") ?? (head.data.layout === "home" ? written("hero", "name") : undefined),
    heading: heading && headingText(heading),
    label: written("sidebar_label"),
  };
}

/** The last resort. */
export function titleFromName(file: string): string {
  const stem = basename(file).replace(MARKDOWN_EXTENSION, "");
  return (/^(?:readme|index)$/i.test(stem) ? basename(dirname(file)) : stem).replace(/[-_]+/g, " ");
}
