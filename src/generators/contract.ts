// What a generator gives to the engine. Whatever it reads through `files` is watched, and read again when it changes.

import type { Nodes, Parents, Root } from "mdast";
import type { Place, Problem, Span } from "../diagnostics/diagnostic.ts";
import type { Cause, Link, Linkage, LinkUse } from "../links/collect.ts";
import type { Profile } from "../links/profile.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { Document } from "../tree/document.ts";
import type { SlugRule } from "../tree/heading-ids.ts";
import type { Files } from "../workspace/files.ts";
import type { Navigation } from "./kit/navigation.ts";
import type { FileIndex } from "./urls/file-index.ts";
import type { Resolution } from "./urls/resolution.ts";
import type { UrlTable } from "./urls/table.ts";

export type Range = [start: number, end: number];

/** A page is read for `checking` what its generator builds, or for `showing` it with Proofmark's own renderers. */
export type Use = "checking" | "showing";

/** A site generator, such as one that `registry.ts` names. */
export interface Generator {
  /** The sites that a config describes. Its paths start from `home`. It throws if the config is not valid. */
  open(config: { file: string; home: string }, files: Files): Publisher[] | Promise<Publisher[]>;
  /** The site of pages that are said to be this generator's, where no config is found. */
  assume?(root: string, files: Files): Publisher;
}

/** How a publisher reads Markdown, and makes ids for headings. */
export type Dialect = SlugRule & Pick<Profile, "name" | "syntax" | "html" | "rules" | "explicitIds">;

/** Whatever publishes one folder of pages. */
export interface Publisher {
  /**
   * A `repository` shows its files as they lie. A `generator` has a table of all its URLs. Of an `unmapped` one only
   * some URLs are known, so `--built` checks even the links that pass.
   */
  kind: "repository" | "generator" | "unmapped";
  root: string;
  dialect: Dialect;
  /** The settings that name folders of pages, as paths from the config's home. One that is unset has no path. */
  sourceSettings?: SourceSetting[] | undefined;
  /** Whether a page under the root is this publisher's. By default all are. */
  owns?(page: string): boolean;
  /** Whether a page is a draft by what other files say. Its own front matter is read in any case. */
  isDraft?(page: string): boolean;
  /** For a page that is not read with the dialect's syntax. */
  syntaxOf?(path: string, text: string): readonly SyntaxName[] | undefined;
  findIncludes?: FindIncludes | undefined;
  /** The files whose ids count as a page's own, without being put into it. One that is not found has no path. */
  idSources?(page: string, text: string): (string | undefined)[];
  /** Takes the place of a single call of `parse`, for text that has to be rewritten or read twice. */
  parse?(text: string, parse: (text: string) => ParsedPage, use: Use): ParsedPage;
  /** Called after parsing, and before any transform. It may change the tree. */
  annotate?(document: Document, path: string, use: Use): PageNotes;
  /** What Proofmark's own renderers show in place of a node. */
  display?(node: Nodes, parent?: Parents, document?: Document): Nodes | undefined;
  /** `base` is the one in Proofmark's config, for a generator whose own is absent or computed. */
  urls(index: FileIndex, base: string): UrlScheme;
  /** The navigation, for a site that is built from the root or from a folder in it. */
  navigation?(folder: string): Navigation;
  /** The relative paths in a file that a check does not read, and that a move has to keep true. */
  pathsIn?(file: string): { links: LinkUse[]; allows(path: string): boolean } | undefined;
}

export type SourceSetting = [name: string, path: string | undefined];

/** A tree, and how the publisher's reading of the text differs from it. */
export interface ParsedPage {
  document: Document;
  /** The ids that attribute lists left as text give to other elements than headings. */
  elementIds: string[];
  /** Links and ids that the tree does not show. */
  hidden?: Linkage;
  /** The links of the tree that are none to the publisher, each as `line:column url`. */
  spurious?: Set<string>;
  /** Patterns for ids that the publisher adds. */
  generatedIds?: string[] | undefined;
}

/** What a publisher adds to a page. */
export interface PageNotes {
  anchors?: string[];
  links?: (Link & { at: Place })[];
  /** What is a mistake only under this publisher. */
  problems?: Problem[];
  /** The codes of what is no mistake on this page. */
  accepted?: string[];
  /** What only the generator can render, by the name that a build's warning gives it. */
  unrendered?: { name: string; at: Place }[];
  /** Set if the ids that follow from headings' texts are only a guess, so that no link passes by one. */
  guessesIds?: boolean;
  /** Headings above this level get no id, so contents cannot link to them. */
  idsFromDepth?: number;
  /** The offsets of the Markdown links that it writes as a plain `a` element, without changing their path. */
  plainLinks?: number[];
  /** A fragment that is missing, and that matches one of the patterns, is unchecked. */
  unknownIds?: { patterns: string[]; cause: Cause }[];
  /** A broken link in one of these ranges is unchecked, if that `covers` its URL. */
  excused?: { range: Range; covers?(url: string): boolean; cause: Cause }[];
  /** The tree with an element for each of `anchors` that has none, for a page that Proofmark builds. */
  withAnchors?(document: Document): Root;
}

/** A link is resolved in two steps: which `href` the publisher writes for it, and whether that is in the table. */
export interface UrlScheme {
  table: UrlTable;
  /** The path that the site is served under, with a slash at both ends. */
  base: string;
  /** The URL or the base in the config of a generator whose table is not known. */
  siteUrl?: string | undefined;
  /** Where a browser is while it shows a page: decoded, and without the base. A page that is not published has none. */
  urlOf(page: string): string | undefined;
  /** The `href` in the built page, which has the base if it starts with `/`, or else what is known without the table. */
  href(page: string, link: Link): string | Resolution;
  /** Has the first word on a URL that is not in the table. One outside the site starts with `/../`. */
  explain?(page: string, link: Link, url: string): Resolution | undefined;
  /** Has the last word on every internal link. */
  review?(page: string, link: Link, resolution: Resolution): Resolution;
  /** Why a file that exists is not served, as a hint. */
  whyUnpublished?(file: string): string | undefined;
  /** What its navigation calls a file, if that is no path. */
  idOf?(file: string): string | undefined;
  /** The files that a broken link may have meant. By default those under the root. */
  files?(): readonly string[];
  /** Patterns for URLs that are served although they are not in the table. */
  routes?: readonly string[] | undefined;
  /** Patterns for URLs, as they are written, that only the generator can work out. */
  computed?: readonly string[] | undefined;
  /** A scheme such as `pathname://`, whose URLs are internal. */
  ownScheme?: string | undefined;
  /** The mistakes in the generator's own files that are no broken links. */
  problems?: { file: string; span: Span; problem: Problem }[];
}

/** A place in a text where a generator puts another file. */
export interface Directive {
  /** What is replaced. */
  range: Range;
  /** The path, for messages. */
  written: string;
  /** Absolute paths, of which the first that exists is taken. */
  candidates: string[];
  /** The wanted parts of the file, or why there are none. By default all of it is wanted. */
  select?(text: string): Range[] | Pick<Problem, "message" | "hint">;
  /** Put before each line but the first. */
  indent?: string;
  /** Text to put around it, such as a fence. It is given what stands between. */
  wrap?(text: string): [before: string, after: string];
  /** Set if it names no file and is only taken out, as the line that opens a list of includes is. */
  isDropped?: boolean;
  /** Set if the generator leaves it in the page when it fails, and does not stop. */
  staysAsText?: boolean;
  /** Set if directives in the file are not expanded. */
  isVerbatim?: boolean;
  /** Set if it is known to be beyond reach, such as a web URL. The page's ids are then not known. */
  unknown?: Cause;
}

/** The directives in a text, in order. `page` is the page that it ends up in, and may be `file` itself. */
export type FindIncludes = (text: string, file: string, page: string) => Directive[];
