import type { Place, Problem, Span } from "../diagnostics/diagnostic.ts";
import type { Cause, Link, LinkUse } from "../links/collect.ts";
import type { Profile } from "../links/profile.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { Document } from "../tree/document.ts";
import type { SlugRule } from "../tree/heading-ids.ts";
import type { Files } from "../workspace/files.ts";
import type { Resolution } from "./addresses.ts";
import type { FileIndex } from "./file-index.ts";
import type { Presentation } from "./presentation.ts";
import type { AddressTable } from "./table.ts";

export type Range = [start: number, end: number];

/** A page is read for `checking` what its generator builds, or for `showing` it with Proofmark's own renderers. */
export type Use = "checking" | "showing";

/** What each generator's folder provides. Whatever it reads through `files` is watched. */
export interface Generator {
  /** At its default settings. A user's profile extends this, and `build` finds the targets of links by its fields. */
  profile: Profile;
  /** What a config declares. `home` is the folder that its paths start from. It throws if the config is not valid. */
  claims(config: { file: string; text: string; home: string }, files: Files): Claim[];
  /** For pages that are said to be this generator's, where no config is found. */
  assume?(root: string, files: Files): Claim;
}

export interface ConfigProblem {
  file: string;
  span: Span;
  problem: Problem;
}

export type SourceSetting = [name: string, path: string | undefined];

/** A folder of pages that a generator builds, as its config has it. */
export interface Claim {
  profile: Profile;
  root: string;
  /** The folder of the pages, where that is not the root. */
  folder?: string;
  /** The settings that name folders of pages, as paths from the config's home. One that is unset has no path. */
  sourceSettings?: SourceSetting[] | undefined;
  /** Set for a generator without a profile: which pages it builds, and the address in its config. */
  outline?: { builds(page: string): boolean; url: string | undefined };
  /** For a page that is not read with the profile's syntax. */
  syntaxOf?(path: string, text: string): readonly SyntaxName[] | undefined;
  /** Whether a page is a draft by what other files say. Its own front matter is read in any case. */
  isDraft?(page: string): boolean;
  assignIds?: SlugRule["assign"];
  findIncludes?: FindIncludes;
  /** Called after parsing, and before any transform. It may set ids in the tree. */
  annotate?(document: Document, path: string, use: Use): Notes;
  /** Set if its config is known to have no math, so that what stands between dollar signs is Markdown. */
  lacksMath?: boolean;
  /** Set if `{#id}` means nothing after anything but a heading. */
  idsOnlyOnHeadings?: boolean;
  /** `base` is the one in Proofmark's config, for a generator whose own is absent or computed. */
  publisher?(index: FileIndex, base: string): Publisher;
  /** A scheme such as `pathname://`, whose addresses go to the publisher like paths. */
  ownScheme?: string;
  /** The links in the generator's own files, by file. They are resolved with that file as their page. */
  navigation?(): Map<string, LinkUse[]>;
  /** The mistakes in the generator's own files that are no broken links. They are reported with its navigation. */
  configProblems?(table: AddressTable): ConfigProblem[];
  /** The name, language and order of a site that is built from a folder in the root. */
  presentation?(folder: string): Presentation;
}

/** What a generator adds to a page. */
export interface Notes {
  anchors?: string[];
  /** What is a mistake only under this generator. */
  problems?: Problem[];
  /** The codes of what is no mistake on this page. */
  accepted?: string[];
  links?: (Link & { at: Place })[];
  /** Set if the ids that follow from headings' texts are only a guess, so that no link passes by one. */
  guessesIds?: boolean;
  /** Headings above this level get no id, so contents cannot link to them. */
  idsFromDepth?: number;
  /** The offsets of the Markdown links that it writes as a plain `a` element, without changing their path. */
  plainLinks?: number[];
  /** A fragment that is missing, and that matches one of the patterns, is unchecked. */
  unknownIds?: { patterns: string[]; cause: Cause }[];
  /** A broken link in one of these parts is unchecked, if that `covers` its address. */
  excused?: { range: Range; covers?(url: string): boolean; cause: Cause }[];
}

/** A link is judged in two steps: what the generator writes for it, and whether that address is in the table. */
export interface Publisher {
  table: AddressTable;
  /** The path that the site is served under, with a slash at both ends. */
  base: string;
  /** Where a browser is while it shows a page: decoded, and without the base. A page that is not published has none. */
  addressOf(page: string): string | undefined;
  /** The `href` in the built page, which has the base if it starts with `/`, or else what is known without the table. */
  write(page: string, link: Link): string | Resolution;
  /** Has the first word on an address that is not in the table. One outside the site starts with `/../`. */
  explain?(page: string, link: Link, address: string): Resolution | undefined;
  /** Why a file that exists is not served, as a hint. */
  whyUnpublished?(file: string): string | undefined;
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
  /** Set if it names no file, and only leaves the text. */
  isRemoved?: boolean;
  /** Set if it is known to be beyond reach, such as a web address. The page's ids are then not known. */
  unknown?: Cause;
}

/** The directives in a text, in order. `page` is the page that it ends up in, and may be `file` itself. */
export type FindIncludes = (text: string, file: string, page: string) => Directive[];
