// The diagnostics of one file come from itself and from the pages that include it. Only those pages are gone through again.
import { resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Files } from "../../workspace/files.ts";
import type { PageInfo } from "../page/page.ts";
import type { PageIndex } from "./page-index.ts";
import { checkedPagesOf, diagnosticsOf } from "./totals.ts";

type Indexes = readonly PageIndex<PageInfo>[];

/** Follows a site's diagnostics from one refresh to the next, at a cost that depends only on what was checked. */
export class ByFile {
  readonly #files: Files;
  readonly #checkedPages = new Set<string>();
  /** For each page, the other files in which it can cause a diagnostic. */
  readonly #reach = new Map<string, string[]>();
  /** For each file, the other pages that found something in it. */
  readonly #finders = new Map<string, Set<string>>();
  readonly #withProblems = new Set<string>();
  #indexes: Indexes | undefined;
  #ofSelection = new Map<string, Diagnostic[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  notice(checkedPages: readonly string[]): void {
    for (const page of checkedPages) this.#checkedPages.add(page);
  }

  /** `ofSelection` gives the diagnostics that belong to no page, and last as long as the indexes. */
  changes(indexes: Indexes, ofSelection: () => Diagnostic[]): Map<string, Diagnostic[]> {
    const changes = indexes === this.#indexes ? this.#ofChecked(indexes) : this.#ofAll(indexes, ofSelection());
    this.#indexes = indexes;
    this.#checkedPages.clear();
    for (const [path, found] of changes) {
      if (found.length > 0) this.#withProblems.add(path);
      else this.#withProblems.delete(path);
    }
    return changes;
  }

  #ofAll(indexes: Indexes, ofSelection: Diagnostic[]): Map<string, Diagnostic[]> {
    this.#reach.clear();
    this.#finders.clear();
    this.#ofSelection = this.#grouped(ofSelection);
    for (const page of indexes.flatMap(checkedPagesOf)) this.#index(indexes, page);
    const changes = this.#grouped(ofSelection.concat(diagnosticsOf(indexes)));
    for (const path of this.#withProblems) if (!changes.has(path)) changes.set(path, []);
    return changes;
  }

  #ofChecked(indexes: Indexes): Map<string, Diagnostic[]> {
    const touched = new Set(this.#checkedPages);
    for (const page of this.#checkedPages)
      for (const file of (this.#reach.get(page) ?? []).concat(this.#index(indexes, page))) touched.add(file);
    const pages = [...new Set([...touched].flatMap((file) => [file, ...(this.#finders.get(file) ?? [])]))].sort();
    const found = this.#grouped(
      diagnosticsOf(indexes, ({ checkedLinks }) => pages.filter((page) => checkedLinks.has(page))),
    );
    return new Map(
      [...touched].map((file) => [file, (this.#ofSelection.get(file) ?? []).concat(found.get(file) ?? [])]),
    );
  }

  /** Notes where a page has found something, and gives the other files that it affects. */
  #index(indexes: Indexes, page: string): string[] {
    for (const file of this.#reach.get(page) ?? []) this.#finders.get(file)?.delete(page);
    const name = this.#files.nameOf(page);
    const reach = new Set<string>();
    for (const index of indexes) {
      const [info, checked] = [index.infoOf(page), index.checkedLinks.get(page)];
      if (!info || !checked) continue;
      for (const file of info.dependsOn ?? []) reach.add(file);
      for (const diagnostic of info.diagnostics.concat(checked.diagnostics)) {
        if (diagnostic.file === name) continue;
        const file = this.#pathOf(diagnostic);
        reach.add(file);
        this.#finders.set(file, (this.#finders.get(file) ?? new Set<string>()).add(page));
      }
    }
    if (reach.size > 0) this.#reach.set(page, [...reach]);
    else this.#reach.delete(page);
    return [...reach];
  }

  #grouped(diagnostics: readonly Diagnostic[]): Map<string, Diagnostic[]> {
    const groups = new Map<string, Diagnostic[]>();
    for (const diagnostic of diagnostics) {
      const path = this.#pathOf(diagnostic);
      if (!groups.get(path)?.push(diagnostic)) groups.set(path, [diagnostic]);
    }
    return groups;
  }

  #pathOf({ file = "" }: Diagnostic): string {
    return resolve(this.#files.cwd, file);
  }
}
