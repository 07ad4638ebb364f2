import { isRendered } from "../../generators/owner.ts";
import { isPageOf } from "../../generators/profile/adapter.ts";
import { draftStatusOfText } from "../../workspace/drafts.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { isWithin } from "../../workspace/paths.ts";
import type { Change } from "../../workspace/workspace.ts";
import { withoutLoneCr } from "../includes/expand.ts";
import { type CheckedLinks, LinkChecker, type PageLookup } from "../links/checker.ts";
import { IdIndex } from "../links/id-index.ts";
import { inspect, type PageInfo } from "../page/page.ts";
import { sourceOf } from "../page/source.ts";
import type { PageGroup } from "./page-provider.ts";

/** All that the links of other pages depend on. */
function outwardOf({ anchors, generatedIds, unknownIds, idSources, readable, isDraft }: PageInfo): string {
  return JSON.stringify([anchors, generatedIds, unknownIds, idSources, readable, isDraft]);
}

function addTo(index: Map<string, Set<string>>, key: string, value: string): void {
  index.set(key, (index.get(key) ?? new Set<string>()).add(value));
}

function removeFrom(index: Map<string, Set<string>> | undefined, key: string, value: string): void {
  const values = index?.get(key);
  if (values?.delete(value) && values.size === 0) index?.delete(key);
}

/** The pages of one group as they were last read, and which of them have to be read or checked again. A new selection gets new indexes. */
export class PageIndex<Page extends PageInfo> {
  readonly group: PageGroup;
  readonly pages = new Map<string, Page>();
  readonly checkedLinks = new Map<string, CheckedLinks>();
  readonly unread: Set<string>;
  /** What is read through these is recorded, so that an edit to it makes a new selection. */
  readonly #files: Files;
  readonly #stale: Set<string>;
  /** Pages that are only the targets of links. */
  readonly #neighbours = new Map<string, PageInfo>();
  /** The files whose text a check has read, as it does for a link to a line. */
  readonly #quoted = new Set<string>();
  /** For each file, the pages whose links depend on it. A run that checks only once never makes it. */
  #index: Map<string, Set<string>> | undefined;
  /** For each included file, the pages and neighbours that were read from it. */
  readonly #readers = new Map<string, Set<string>>();
  #includers: Map<string, Set<string>> | undefined;
  /** Made for the first link to an id that is missing. */
  #ids: IdIndex | undefined;
  #admitted: number;

  /** Takes over the pages that an `earlier` selection's indexes have read in the same way. */
  constructor(group: PageGroup, files: Files, earlier: readonly PageIndex<Page>[]) {
    this.group = group;
    this.#files = files;
    this.unread = new Set(group.pages);
    this.#admitted = group.pages.length;
    this.#stale = new Set([...group.pages, ...(group.navigation?.keys() ?? [])]);
    for (const { pages, unread } of earlier.filter((index) => index.group.owner.key === group.owner.key))
      for (const [path, page] of pages) if (!unread.has(path) && this.unread.has(path)) this.record(path, page);
  }

  /** Takes on the pages that the provider has added to the group since. */
  admitNewPages(): void {
    for (const path of this.group.pages.slice(this.#admitted)) this.unread.add(path);
    this.#admitted = this.group.pages.length;
  }

  /** What is known of a page, or of a file of the generator's navigation. */
  infoOf(path: string): PageInfo | undefined {
    const links = this.group.navigation?.get(path);
    const navigation = links && {
      links,
      anchors: [],
      diagnostics: [],
      silences: undefined,
      readable: true,
      isDraft: false,
    };
    return this.pages.get(path) ?? navigation;
  }

  /** The pages that include a file, directly or not. */
  includersOf(path: string): Set<string> {
    const direct = this.#findIncluders();
    const includers = new Set(direct.get(path));
    for (const includer of includers) for (const next of direct.get(includer) ?? []) includers.add(next);
    includers.delete(path);
    return includers;
  }

  /** The pages that link to a file, or depend on it through an include. */
  dependentsOf(path: string): ReadonlySet<string> {
    if (!this.#index) {
      this.#index = new Map();
      for (const [page, { consulted }] of this.checkedLinks)
        for (const each of consulted) addTo(this.#index, each, page);
    }
    return this.#index.get(path) ?? new Set();
  }

  notice({ path, isEdit }: Change): void {
    if (!isEdit) {
      for (const [page, { dependsOn, idSources }] of this.pages)
        if (dependsOn || idSources || isWithin(path, page)) this.unread.add(page);
      return;
    }
    for (const stale of [path, ...(this.#readers.get(path) ?? [])]) {
      this.#neighbours.delete(stale);
      if (this.pages.has(stale)) this.unread.add(stale);
      if (!this.pages.has(stale) || this.#quoted.has(stale)) this.#reopen(stale);
    }
  }

  record(path: string, page: Page): void {
    const before = this.pages.get(path);
    this.pages.set(path, page);
    for (const file of page.dependsOn ?? []) addTo(this.#readers, file, path);
    this.unread.delete(path);
    this.#stale.add(path);
    if (before && outwardOf(before) !== outwardOf(page)) this.#reopen(path);
    for (const key of this.#ids?.replace(path, before?.anchors ?? [], page.anchors) ?? []) this.#reopen(key);
  }

  /** Checks the pages that need it, and gives their paths. An interrupted run reads no further page. */
  async check(isInterrupted: boolean): Promise<string[]> {
    const checker = new LinkChecker(this.group, this.#lookup(isInterrupted));
    const checkedPages = [...this.#stale].filter((path) => !this.unread.has(path));
    for (const path of checkedPages) {
      const page = this.infoOf(path) as PageInfo;
      const isLeftOut = this.group.omitsDrafts && page.isDraft;
      const checked = isLeftOut ? undefined : await checker.checkPage(path, page);
      for (const each of this.checkedLinks.get(path)?.consulted ?? []) removeFrom(this.#index, each, path);
      if (checked) this.checkedLinks.set(path, checked);
      else this.checkedLinks.delete(path);
      if (this.#index) for (const each of checked?.consulted ?? []) addTo(this.#index, each, path);
      if (!isInterrupted) this.#stale.delete(path);
    }
    return checkedPages;
  }

  #reopen(path: string): void {
    for (const page of this.dependentsOf(path)) this.#stale.add(page);
  }

  #lookup(isInterrupted: boolean): PageLookup {
    const { owner, owners } = this.group;
    const drafts = new Map<string, boolean>();
    const textOf = (path: string): string => {
      this.#quoted.add(path);
      return textIn(owner.project.workspace, path);
    };
    return {
      textOf,
      pageCount: this.pages.size,
      onlyPageWith: (id) => this.#findIds().onlyPageWith(id),
      infoOf: async (path) => {
        const known = this.pages.get(path) ?? this.#neighbours.get(path);
        if (known || isInterrupted) return known;
        // A repository shows every page by its own rules, whichever generator also builds it.
        const info = await inspect(sourceOf(isRendered(owner) ? await owners.ownerOf(path) : owner, path));
        this.#neighbours.set(path, info);
        for (const file of info.dependsOn ?? []) addTo(this.#readers, file, path);
        return info;
      },
      isDraft: (path) => {
        if (owner.publisher.isDraft?.(path)) return true;
        const known = this.pages.get(path)?.isDraft ?? drafts.get(path);
        if (known !== undefined) return known;
        const mayBeDraft = /\.(?:mdx?|markdown)\b/i.test(path) && owner.parseOptionsOf(path).frontMatter !== false;
        drafts.set(path, mayBeDraft && draftStatusOfText(textOf(path)).isDraft);
        return drafts.get(path) === true;
      },
      includersOf: (path) => (isInterrupted ? [] : this.includersOf(path)),
    };
  }

  #findIds(): IdIndex {
    if (this.#ids) return this.#ids;
    this.#ids = new IdIndex();
    for (const [path, { anchors }] of this.pages) this.#ids.replace(path, [], anchors);
    return this.#ids;
  }

  #findIncluders(): Map<string, Set<string>> {
    if (this.#includers) return this.#includers;
    const { urls, pages, owner } = this.group;
    const { findIncludes, idSources } = owner.publisher;
    const includedBy = (page: string, text: string): string[] => [
      ...(idSources?.(page, text) ?? []).flatMap((path) => path ?? []),
      ...(findIncludes?.(withoutLoneCr(text), page, page) ?? []).flatMap(({ candidates, isVerbatim }) =>
        isVerbatim ? [] : candidates,
      ),
    ];
    const includers = new Map<string, Set<string>>();
    // The page that includes a file need not be among those that were asked for.
    const all = idSources || findIncludes ? new Set([...pages, ...urls.allFiles()]) : [];
    for (const page of [...all].filter((path) => isPageOf(owner.project.config, path)))
      for (const included of this.#files.learn(page, (text) => includedBy(page, text)))
        addTo(includers, included, page);
    this.#includers = includers;
    return includers;
  }
}
