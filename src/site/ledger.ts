import { isPageOf } from "../links/profile.ts";
import { draftStatusOfText } from "../workspace/drafts.ts";
import { type Files, textIn } from "../workspace/files.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Change } from "../workspace/workspace.ts";
import { IdIndex } from "./id-index.ts";
import { withoutLoneCr } from "./includes.ts";
import { type Evidence, Judge, type Verdict } from "./judge.ts";
import { inspect, type PageFacts } from "./page.ts";
import type { Part } from "./purpose.ts";
import { sourceOf } from "./source.ts";

/** All that the links of other pages depend on. */
function outwardOf({ anchors, generatedIds, unknownIds, includes, readable, isDraft }: PageFacts): string {
  return JSON.stringify([anchors, generatedIds, unknownIds, includes, readable, isDraft]);
}

function addTo(index: Map<string, Set<string>>, key: string, value: string): void {
  index.set(key, (index.get(key) ?? new Set<string>()).add(value));
}

function removeFrom(index: Map<string, Set<string>> | undefined, key: string, value: string): void {
  const values = index?.get(key);
  if (values?.delete(value) && values.size === 0) index?.delete(key);
}

/** What is known of the pages of one part, and what is still to be read and judged. It lasts as long as the survey. */
export class Ledger<Page extends PageFacts> {
  readonly part: Part;
  readonly pages = new Map<string, Page>();
  readonly verdicts = new Map<string, Verdict>();
  readonly unread: Set<string>;
  /** The survey's files, so that an edit to what is read through them ends this ledger. */
  readonly #files: Files;
  readonly #unjudged: Set<string>;
  /** Pages that are only the targets of links. */
  readonly #neighbours = new Map<string, PageFacts>();
  /** The files whose text, and not only their facts, went into a verdict. */
  readonly #quoted = new Set<string>();
  /** For each file, the pages whose verdicts depend on it. A run that judges only once never makes it. */
  #index: Map<string, Set<string>> | undefined;
  /** For each included file, the pages and neighbours that were read from it. */
  readonly #readers = new Map<string, Set<string>>();
  #includers: Map<string, Set<string>> | undefined;
  /** Made for the first link to an id that is missing. */
  #ids: IdIndex | undefined;
  #admitted: number;

  /** Takes over the pages that an `earlier` survey's ledgers have read in the same way. */
  constructor(part: Part, files: Files, earlier: readonly Ledger<Page>[]) {
    this.part = part;
    this.#files = files;
    this.unread = new Set(part.pages);
    this.#admitted = part.pages.length;
    this.#unjudged = new Set([...part.pages, ...(part.navigation?.keys() ?? [])]);
    for (const { pages, unread } of earlier.filter((ledger) => ledger.part.section.key === part.section.key))
      for (const [path, page] of pages) if (!unread.has(path) && this.unread.has(path)) this.record(path, page);
  }

  /** Takes on the pages that the purpose has added to the part since. */
  admitNewPages(): void {
    for (const path of this.part.pages.slice(this.#admitted)) this.unread.add(path);
    this.#admitted = this.part.pages.length;
  }

  /** The facts of a page, or of a file of the generator's navigation. */
  factsOf(path: string): PageFacts | undefined {
    const links = this.part.navigation?.get(path);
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
      for (const [page, { consulted }] of this.verdicts) for (const each of consulted) addTo(this.#index, each, page);
    }
    return this.#index.get(path) ?? new Set();
  }

  notice({ path, isEdit }: Change): void {
    if (!isEdit) {
      for (const [page, { dependsOn }] of this.pages) if (dependsOn || isWithin(path, page)) this.unread.add(page);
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
    this.#unjudged.add(path);
    if (before && outwardOf(before) !== outwardOf(page)) this.#reopen(path);
    for (const key of this.#ids?.replace(path, before?.anchors ?? [], page.anchors) ?? []) this.#reopen(key);
  }

  /** Judges the pages that need it, and gives their paths. An interrupted run reads no further page. */
  async judge(isInterrupted: boolean): Promise<string[]> {
    const judge = new Judge(this.part, this.#evidence(isInterrupted));
    const judged = [...this.#unjudged].filter((path) => !this.unread.has(path));
    for (const path of judged) {
      const page = this.factsOf(path) as PageFacts;
      const isLeftOut = this.part.published !== undefined && page.isDraft;
      const verdict = isLeftOut ? undefined : await judge.verdictOn(path, page);
      for (const each of this.verdicts.get(path)?.consulted ?? []) removeFrom(this.#index, each, path);
      if (verdict) this.verdicts.set(path, verdict);
      else this.verdicts.delete(path);
      if (this.#index) for (const each of verdict?.consulted ?? []) addTo(this.#index, each, path);
      if (!isInterrupted) this.#unjudged.delete(path);
    }
    return judged;
  }

  #reopen(path: string): void {
    for (const page of this.dependentsOf(path)) this.#unjudged.add(page);
  }

  #evidence(isInterrupted: boolean): Evidence {
    const { section, published } = this.part;
    const drafts = new Map<string, boolean>();
    const textOf = (path: string): string => {
      this.#quoted.add(path);
      return textIn(section.project.workspace, path);
    };
    return {
      textOf,
      pageCount: this.pages.size,
      onlyHomeOf: (id) => this.#findIds().onlyHomeOf(id),
      factsOf: async (path) => {
        const known = this.pages.get(path) ?? this.#neighbours.get(path);
        if (known || published || isInterrupted) return known;
        const facts = await inspect(sourceOf(section, path));
        this.#neighbours.set(path, facts);
        for (const file of facts.dependsOn ?? []) addTo(this.#readers, file, path);
        return facts;
      },
      isDraft: (path) => {
        if (section.claim?.isDraft?.(path)) return true;
        const known = this.pages.get(path)?.isDraft ?? drafts.get(path);
        if (known !== undefined) return known;
        const mayBeDraft = /\.(?:mdx?|markdown)\b/i.test(path) && section.parseOptionsOf(path).frontMatter !== false;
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
    const { addresses, pages, section } = this.part;
    const { profile } = addresses;
    const { findIncludes } = section.claim ?? {};
    const includedBy = (page: string, text: string): string[] => [
      ...(profile.includes?.(text) ?? []).flatMap((path) => addresses.included(page, path) ?? []),
      ...(findIncludes?.(withoutLoneCr(text), page, page) ?? []).flatMap(({ candidates, isVerbatim }) =>
        isVerbatim ? [] : candidates,
      ),
    ];
    const includers = new Map<string, Set<string>>();
    // The page that includes a file need not be among those that were asked for.
    const all = profile.includes || findIncludes ? new Set([...pages, ...addresses.allFiles()]) : [];
    for (const page of [...all].filter((path) => isPageOf(profile, path)))
      for (const included of this.#files.learn(page, (text) => includedBy(page, text)))
        addTo(includers, included, page);
    this.#includers = includers;
    return includers;
  }
}
