import type { Root } from "mdast";
import type { Levels } from "../../diagnostics/codes.ts";
import type { HtmlMode } from "../../tags/html/elements.ts";
import type { TocEntry } from "../../tree/toc.ts";
import type { HtmlPart } from "../html-parts.ts";

/** What is left of a document once nothing in it needs parsing, filtering or looking up. */
export interface PlainContent {
  /** References are resolved, HTML is filtered, and the footnotes in use come last, in order. */
  tree: Root;
  /** Internal. */
  settings: { html: HtmlMode; headingIds: boolean; tags: string[]; rules: Levels };
}

/** A checked page as data that can be cloned, stored or sent, and that `proofmark/runtime` renders. */
export interface PlainPage<FrontMatter = unknown> extends PlainContent {
  version: 1;
  /** Relative to the folder of the pages, with `/`. */
  path: string;
  url: string;
  title: string;
  frontMatter: FrontMatter;
  toc: TocEntry[];
}

declare module "mdast" {
  interface HeadingData {
    /** In a plain page, the id that contents and links use. */
    anchor?: string;
  }
  interface HtmlData {
    /** In a plain page, the tags and text of `value`. */
    parts?: HtmlPart[];
  }
}
