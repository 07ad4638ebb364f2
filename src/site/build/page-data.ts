import type { TocEntry } from "../../tree/toc.ts";
import type { PageSummary } from "../layout.ts";
import type { Site } from "./site.ts";

/** A checked page as plain data, for a framework of your own. */
export interface Page<FrontMatter = unknown> extends PageSummary<FrontMatter> {
  /** The content without any layout, highlighted, with its links pointing at built pages. */
  html: string;
  text: string;
  toc: TocEntry[];
  /** Each address as it is written, and as it stands in `frontMatter` or `html`. */
  links: { url: string; href: string }[];
}

export function pageData({ pages }: Site): Page[] {
  return pages.map(({ summary, html, text = "", toc, links, frontMatterLinks }) => ({
    ...summary,
    html,
    text,
    toc,
    links: [...frontMatterLinks, ...links].map(({ url, href }) => ({ url, href })),
  }));
}
