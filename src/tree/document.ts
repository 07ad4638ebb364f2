import type { Root } from "mdast";
import type { Diagnostic, Report } from "../diagnostics/diagnostic.ts";
import type { Policy } from "../diagnostics/policy.ts";
import type { TagDefinition } from "../tags/definition.ts";
import type { HtmlMode } from "../tags/html/elements.ts";
import type { SlugRule } from "./heading-ids.ts";

/** What later stages need to know about how a document was parsed. Its shape is not a public contract. */
export interface Settings {
  tags: readonly TagDefinition[];
  html: HtmlMode;
  headingIds: boolean;
  alerts: boolean;
  slugs: SlugRule | undefined;
  /** The names of the constructs that were read besides GFM. */
  syntax?: readonly string[] | undefined;
  /**
   * The front matter before any schema, where it ends, and the URLs that `v.link()` found in it.
   * `writtenText(head, key)` gives any scalar as it was written.
   */
  head: { data: Record<string, unknown>; end: number; links: { url: string; range: [number, number] }[] };
}

/** A parsed file. */
export interface Document<FrontMatter = unknown> {
  /** Standard mdast, plus `tag` nodes. */
  tree: Root;
  /** Decoded by the schema if there is one. `undefined` when it is invalid, or absent and without a schema. */
  frontMatter: FrontMatter | undefined;
  diagnostics: Diagnostic[];
  /** The text that positions refer to, without a byte order mark. */
  source: string;
  /** Internal. */
  policy: Policy;
  /** Internal. */
  settings: Settings;
}

/** Changes a tree, by returning a new one or in place. It may be async. */
export type Transform = (
  tree: Root,
  context: { document: Document; file: string | undefined; report: Report },
  // biome-ignore lint/suspicious/noConfusingVoidType: a transform that works in place has no return statement
) => Root | void | Promise<Root | void>;
