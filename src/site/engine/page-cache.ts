// What was made of each page, from one run to the next. An entry is known by the content of its page and of what that
// includes, never by a size or a time. It holds nothing about other pages, so links are checked afresh on every run.

import type { Owner } from "../../generators/owner.ts";
import type { Store } from "../../workspace/store.ts";
import { digest, openStore } from "../../workspace/store.ts";
import type { PageInfo } from "../page/page.ts";
import type { Source } from "../page/source.ts";
import { sourceOf } from "../page/source.ts";
import { digestOfSource, settingsKey } from "./cache-keys.ts";

/** Holding the entries of a very large site until the end would nearly double the memory of its first run. */
const MOST_UNWRITTEN = 500;

export class PageCache<Page extends PageInfo> {
  readonly #owner: Owner;
  /** An entry starts with the digest of its settings, so that one of other settings is replaced and does not pile up. */
  readonly #prefix: string;
  readonly #store: Store;
  #added = 0;

  /** `name` tells apart what different commands keep of a page. */
  constructor(owner: Owner, name: string) {
    this.#owner = owner;
    this.#prefix = `${digest(settingsKey(owner))} `;
    const place = [name, owner.project.workspace.cwd, owner.publisher.root].join("\n");
    this.#store = openStore(`pages/${digest(place)}`, "2");
  }

  /** The page as it was stored, if its source is the same. */
  get(path: string, source?: Source): Page | undefined {
    const entry = this.#store.get(path);
    if (!entry?.startsWith(this.#prefix)) return undefined;
    const page: Page = JSON.parse(entry.slice(this.#prefix.length));
    return page.digest === digestOfSource(source ?? sourceOf(this.#owner, path)) ? page : undefined;
  }

  /** Call it only after the last `get`. A page without a digest is not stored. */
  set(path: string, page: Page): void {
    if (!page.digest) return;
    this.#store.set(path, this.#prefix + JSON.stringify(page));
    if (++this.#added % MOST_UNWRITTEN === 0) this.#store.release();
  }

  save(): void {
    this.#store.flush();
  }
}
