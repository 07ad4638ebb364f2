import { setImmediate as pause } from "node:timers/promises";
import { ignoredIn } from "../../config/ignored.ts";
import type { Project } from "../../config/project.ts";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import type { LinkUse } from "../../links/collect.ts";
import { type Recording, recording } from "../../workspace/files.ts";
import type { Change } from "../../workspace/workspace.ts";
import { markGenerated } from "../generated/diagnostics.ts";
import { diagnoseLink } from "../links/checker.ts";
import { LinkEditor } from "../links/link-editor.ts";
import { Owners } from "../ownership.ts";
import { type OpenPage, openPage, type PageInfo } from "../page/page.ts";
import { type Source, sourceOf } from "../page/source.ts";
import { ByFile } from "./by-file.ts";
import { PageIndex } from "./page-index.ts";
import type { PageGroup, PageProvider, Selection } from "./page-provider.ts";
import { type Counts, countsOf, diagnosticsOf, ofPage } from "./totals.ts";

/** A web URL, with the means to report on one use of it. */
export interface WebLink {
  url: string;
  /** With an `instead`, the diagnostic has the fix that writes that URL. */
  diagnose(problem: Problem, instead?: { url: string; safe: boolean }): Diagnostic | undefined;
}

/** What one refresh had to do. */
export interface Work {
  read: string[];
  /** The pages whose diagnostics may have changed. */
  checkedPages: string[];
}

/** Reading never waits, so a signal is noticed only in a pause. This many milliseconds lie between two. */
const LONGEST_STRETCH = 100;

/** A project's pages, read and checked. It listens to its workspace, and `refresh` redoes what the changes affect. */
export class Site<Page extends PageInfo = PageInfo, Found extends Selection = Selection> {
  readonly project: Project;
  /** Stops listening to the workspace. */
  readonly close: () => void;
  readonly #provider: PageProvider<Page, Found>;
  readonly #changes: Change[] = [];
  #current: { selection: Found; files: Recording } | undefined;
  #indexes: PageIndex<Page>[] = [];
  #byFile: ByFile | undefined;
  #lastRefresh: Promise<unknown> = Promise.resolve();

  constructor(project: Project, provider: PageProvider<Page, Found>) {
    this.project = project;
    this.#provider = provider;
    this.close = project.workspace.onChange((change) => this.#changes.push(change));
  }

  /** Any file with its tree, read as its publisher reads it. It needs no refresh, and nothing is kept. */
  async open(path: string): Promise<OpenPage> {
    return openPage(await this.sourceOf(path));
  }

  async sourceOf(path: string): Promise<Source> {
    const known = this.#changes.length === 0 ? this.#current?.selection.owners : undefined;
    return sourceOf(await (known ?? new Owners(this.project)).ownerOf(path), path);
  }

  /** Brings the site up to date, after any refresh that is under way. If it is stopped, it checks what it has read. */
  refresh(signal?: AbortSignal): Promise<Work> {
    const work = this.#lastRefresh.then(() => this.#refresh(signal));
    this.#lastRefresh = work.catch(() => undefined);
    return work;
  }

  /** Makes the next refresh ask its provider for the pages again. None may be under way. */
  reselect(): void {
    this.#current = undefined;
  }

  /** The group that a page, or a file of a generator's navigation, is in. */
  groupOf(path: string): PageGroup | undefined {
    return this.#indexes.find((index) => index.infoOf(path))?.group;
  }

  infoOf(path: string): PageInfo | undefined {
    return this.#indexes.find((index) => index.infoOf(path))?.infoOf(path);
  }

  get selection(): Found {
    if (!this.#current) throw new Error("the site has not been read");
    return this.#current.selection;
  }

  /** Every page that has been read, drafts too, in the selection's order. */
  *pages(): Generator<[path: string, page: Page]> {
    for (const { group, pages } of this.#indexes) {
      for (const path of group.pages) {
        const page = pages.get(path);
        if (page) yield [path, page];
      }
    }
  }

  /** Those of the selection, and of each page that counts and its links. */
  diagnostics(): Diagnostic[] {
    const found = this.selection.diagnostics.concat(ignoredIn(this.project), diagnosticsOf(this.#indexes));
    return markGenerated(this.project.workspace, found);
  }

  /** One page that has been read, with all its diagnostics, and the files that the result for its links depends on. */
  stateOf(path: string): { page: Page; diagnostics: Diagnostic[]; consulted: string[] } {
    const index = this.#indexes.find(({ pages }) => pages.has(path));
    const page = index?.pages.get(path);
    if (!index || !page) throw new Error(`${path} has not been read`);
    return { page, diagnostics: ofPage(index, path), consulted: index.checkedLinks.get(path)?.consulted ?? [] };
  }

  /** `diagnostics` by absolute path, for the files where they may have changed since the last call. */
  changedDiagnostics(): Map<string, Diagnostic[]> {
    this.#byFile ??= new ByFile(this.project.workspace);
    return this.#byFile.changes(this.#indexes, () => this.selection.diagnostics.concat(ignoredIn(this.project)));
  }

  counts(): Counts {
    return { ...countsOf(this.#indexes), skipped: this.selection.skipped.length };
  }

  webLinks(): WebLink[] {
    const editor = new LinkEditor(this.project.workspace);
    return this.#indexes.flatMap((index) =>
      [...index.checkedLinks].flatMap(([path, { webLinks }]) =>
        webLinks.map(
          (link): WebLink => ({
            url: link.url,
            diagnose: (problem, instead) => {
              const fixes = instead && editor.fixes(path, link, instead.url, instead.safe);
              return diagnoseLink(index.group, path, index.infoOf(path) as PageInfo, link, { ...problem, fixes });
            },
          }),
        ),
      ),
    );
  }

  /** The links that are neither fine nor broken, each with the file that it is written in. */
  uncheckedLinks(): { file: string; url: string }[] {
    return this.#indexes.flatMap(({ checkedLinks }) =>
      [...checkedLinks].flatMap(([page, { unchecked }]) =>
        unchecked.map(({ link: { file = page, url } }) => ({ file, url })),
      ),
    );
  }

  /** The pages that have a part of a file in them. */
  includersOf(path: string): string[] {
    return this.#indexes.flatMap((index) => [...index.includersOf(path)].filter((page) => index.pages.has(page)));
  }

  /** Each link that leads to a file, with the page that holds it. */
  linksTo(target: string): { page: string; link: LinkUse }[] {
    return this.#indexes.flatMap((index) =>
      [...index.dependentsOf(target)].sort().flatMap((page) =>
        (index.infoOf(page)?.links ?? []).flatMap((link) => {
          const resolution = index.group.urls.resolve(page, link);
          return resolution.kind === "found" && resolution.target.path === target ? [{ page, link }] : [];
        }),
      ),
    );
  }

  async #refresh(signal: AbortSignal | undefined): Promise<Work> {
    for (const change of this.#changes.splice(0)) {
      if (!change.isEdit || this.#current?.files.isOutdatedBy(change.path)) this.#current = undefined;
      for (const index of this.#indexes) index.notice(change);
    }
    if (!this.#current) {
      const files = recording(this.project.workspace);
      const selection = await this.#provider.select(files);
      this.#indexes = selection.groups.map((group) => new PageIndex(group, files, this.#indexes));
      this.#current = { selection, files };
    }
    const read = await this.#read(signal);
    const checkedPages: string[][] = [];
    for (const index of this.#indexes) checkedPages.push(await index.check(signal?.aborted === true));
    this.#byFile?.notice(checkedPages.flat());
    return { read, checkedPages: checkedPages.flat() };
  }

  async #read(signal: AbortSignal | undefined): Promise<string[]> {
    const { selection } = this;
    const { stage, isStale } = this.#provider;
    for (const { pages, unread } of isStale ? this.#indexes : [])
      for (const [path, page] of pages) if (isStale?.(page, selection, path)) unread.add(path);
    for (const index of this.#indexes) index.admitNewPages();
    const total = this.#indexes.reduce((sum, { unread }) => sum + unread.size, 0);
    const read: string[] = [];
    let nextPause = Date.now() + LONGEST_STRETCH;
    for (const index of this.#indexes) {
      for await (const [path, page] of this.#provider.read(selection, index.group, [...index.unread])) {
        if (signal && Date.now() > nextPause) nextPause = await pause().then(() => Date.now() + LONGEST_STRETCH);
        if (signal?.aborted) return read;
        index.record(path, page);
        read.push(path);
        this.project.config.onProgress?.({ stage, done: read.length, total });
      }
    }
    return read;
  }
}
