import type { PageSummary } from "../../config/layout.ts";
import type { TocEntry } from "../../tree/toc.ts";
import type { Contents } from "../contents.ts";

/** A checked page as plain data, for a framework of your own. */
export interface Page<FrontMatter = unknown> extends PageSummary<FrontMatter> {
  /** The content without any layout, highlighted, with its links pointing at built pages. */
  html: string;
  text: string;
  toc: TocEntry[];
  /** Each URL as it is written, and as it stands in `frontMatter` or `html`. */
  links: { url: string; href: string }[];
}

export function pageData({ pages }: Contents): Page[] {
  return pages.map(({ summary, html, text = "", toc, rewritten, frontMatterLinks }) => ({
    ...summary,
    html,
    text,
    toc,
    links: [...frontMatterLinks, ...rewritten].map(({ url, href }) => ({ url, href })),
  }));
}
