// For publishers under which a link names a source file, and not a URL.

import { basename, posix } from "node:path";
import type { Entry, FileIndex } from "./file-index.ts";

/** The spellings, besides its exact path, by which a link may name a page. */
export interface Spellings {
  /** The pages that stand for their folder, without extension, in order of preference. */
  indexFiles: readonly string[];
  /** Whether `a` finds `a.md`. */
  extensionless?: boolean;
  /** Whether `a.html` finds `a.md`. */
  htmlLinks?: boolean;
  /** Whether `a/` finds `a.md`. */
  directoryUrls?: boolean;
  /** Whether `index.md` finds the page that stands for the folder, whatever its name. */
  indexAlias?: boolean;
  /** Whether a folder without an index page is a target too. */
  repository?: boolean;
  /** Those of pages, besides Markdown's. */
  extensions?: readonly string[];
}

/** What Proofmark accepts where it rewrites links itself. */
export const ANY_SPELLING: Spellings = {
  indexFiles: ["index", "README", "Readme"],
  extensionless: true,
  htmlLinks: true,
};

export class SourceFiles {
  readonly #index: FileIndex;
  readonly #spellings: Spellings;

  constructor(index: FileIndex, spellings: Spellings) {
    this.#index = index;
    this.#spellings = spellings;
  }

  /** What a path means, from a folder. */
  find(folder: string, path: string): Entry | undefined {
    const { repository, directoryUrls, extensionless, htmlLinks, indexAlias } = this.#spellings;
    const exact = this.#index.find(folder, path);
    if (exact && !exact.isFolder) return path.endsWith("/") && !repository ? undefined : exact;
    // By way of the parent, since `./` and `../` may themselves be the URL of a page.
    const stem = directoryUrls ? posix.join("..", basename(folder), path) : path;
    const mayBeBare = extensionless && (directoryUrls || !path.endsWith("/"));
    const bare = mayBeBare ? this.pageNamed(folder, stem.replace(/\/$/, "")) : undefined;
    if (bare) return bare;
    if (exact) return this.indexOf(exact.path) ?? (repository ? exact : undefined);
    const [, parent, extension] = /^(.*\/|)index(\.html|\.md|)$/.exec(path) ?? [];
    const namesIndex = extension === ".md" ? indexAlias : extension ? htmlLinks || directoryUrls : extensionless;
    if (parent !== undefined && namesIndex) {
      if (directoryUrls) return this.find(folder, parent);
      const indexed = this.#index.find(folder, parent);
      if (indexed?.isFolder) return this.indexOf(indexed.path);
    }
    return htmlLinks && path.endsWith(".html") ? this.pageNamed(folder, path.slice(0, -".html".length)) : undefined;
  }

  /** The page that stands for a folder. */
  indexOf(folder: string): Entry | undefined {
    for (const name of this.#spellings.indexFiles) {
      const page = this.pageNamed(folder, name) ?? this.pageNamed(folder, name.toLowerCase());
      if (page) return page;
    }
    return this.#spellings.repository ? undefined : this.#index.findFile(folder, "index.html");
  }

  pageNamed(folder: string, stem: string): Entry | undefined {
    for (const extension of [".md", ".markdown", ".MD", ".mdx", ...(this.#spellings.extensions ?? [])]) {
      const entry = this.#index.findFile(folder, stem + extension);
      if (entry) return entry;
    }
    return undefined;
  }
}

/** A path from `/` without each of some bases that it starts with, and last as it is. */
export function withoutBases(path: string, ...bases: string[]): string[] {
  const used = bases.filter((base) => base !== "/" && `${path}/`.startsWith(base));
  return [...used.map((base) => path.slice(base.length - 1) || "/"), path];
}

/** A URL from `/` with the base in front, unless it has that already. */
export function underBase(base: string, url: string): string {
  return url.startsWith("/") && !`${url}/`.startsWith(base) ? base + url.slice(1) : url;
}
