import type { Html } from "../tags/html/template.ts";
import type { TocEntry } from "../tree/toc.ts";

/** What every page knows about every other. */
export interface PageSummary<FrontMatter = unknown> {
  /** The source, relative to the source folder, such as `guide/a.md`. */
  path: string;
  /** The URL, with the base path, such as `/guide/a.html`. */
  url: string;
  /** From the front matter, the page's heading, its label in the navigation or the file's name. */
  title: string;
  frontMatter: FrontMatter;
}

/** What a layout gets for one page. */
export interface LayoutInput<FrontMatter = unknown> {
  page: PageSummary<FrontMatter> & { html: Html };
  toc: TocEntry[];
  /** Every published page, in reading order. Those that the navigation leaves out come last. */
  pages: readonly PageSummary<FrontMatter>[];
  site: { title: string; base: string; url: string | undefined; lang: string };
}

/** Gives the whole HTML file for a page. A plain string is written as it is. */
export type Layout<FrontMatter = unknown> = {
  // Declared as a method, so that a layout typed for its own front matter fits the config.
  layout(input: LayoutInput<FrontMatter>): Html | string | Promise<Html | string>;
}["layout"];
