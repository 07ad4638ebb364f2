import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Owner } from "../../generators/owner.ts";
import type { Resolver } from "../../generators/urls/resolve.ts";
import type { LinkUse } from "../../links/collect.ts";
import type { Files } from "../../workspace/files.ts";
import type { OutputChecker } from "../built/checker.ts";
import type { Owners } from "../ownership.ts";
import type { PageInfo } from "../page/page.ts";

/** The selected pages of one owner. */
export interface PageGroup {
  owner: Owner;
  owners: Owners;
  urls: Resolver;
  /** A provider may add to their end, and the next refresh reads those too. */
  pages: string[];
  /** The links in the publisher's own files, by file. */
  navigation?: ReadonlyMap<string, LinkUse[]> | undefined;
  /** Set if the output of its generator is at hand. */
  built?: OutputChecker | undefined;
  /** Set if the pages are about to be published, so that drafts do not count. */
  omitsDrafts?: boolean;
}

/** The pages that a command is about. */
export interface Selection {
  owners: Owners;
  groups: PageGroup[];
  /** The problems that were met on the way. */
  diagnostics: Diagnostic[];
  /** The files that look like pages, in a format that is not read. */
  skipped: string[];
}

/** Chooses and reads the pages of a `Site`: to check them, to build them, or for an app that imports them. */
export interface PageProvider<Page extends PageInfo, Found extends Selection> {
  /** What reading is called in reports of progress. */
  stage: string;
  /** It is asked again once a file is added or removed, or one that it read through `files` is edited. */
  select(files: Files): Promise<Found>;
  /** Gives the pages in any order. */
  read(selection: Found, group: PageGroup, paths: readonly string[]): AsyncIterable<[path: string, page: Page]>;
  /** Whether a page has to be read again although its file is the same. */
  isStale?(page: Page, selection: Found, path: string): boolean;
}
