import type { Cause } from "../../links/collect.ts";
import type { FileIndex } from "./file-index.ts";
import type { Resolution } from "./resolution.ts";

/** What stands at a URL: a source file, a redirect, or something that the generator makes, whose ids are not known. */
export type Served = { file: string } | { redirect(): Resolution } | { idsUnknown: Cause };

interface Mount {
  prefix: string;
  folder: string;
  admits(file: string): boolean;
}

/**
 * What a generator writes, by its path in the output: `/guide/index.html`. Paths are decoded, and have no base.
 * It is looked up as a static host would.
 */
export class UrlTable {
  readonly #index: FileIndex;
  readonly #hasCleanUrls: boolean;
  readonly #served = new Map<string, Served>();
  readonly #mounts: Mount[] = [];

  /** With `cleanUrls`, the host serves `a.html` at `a` too. */
  constructor(index: FileIndex, { cleanUrls }: { cleanUrls: boolean }) {
    this.#index = index;
    this.#hasCleanUrls = cleanUrls;
  }

  /** A path that ends in `/` stands for the `index.html` in it. The first entry for a path wins. */
  add(path: string, served: Served): void {
    const key = (path.endsWith("/") ? `${path}index.html` : path).normalize();
    if (!this.#served.has(key)) this.#served.set(key, served);
  }

  /** Serves the files of a folder as they are, under a prefix with a slash at both ends. They are listed on demand. */
  mount(prefix: string, folder: string, admits: (file: string) => boolean = () => true): void {
    this.#mounts.push({ prefix, folder, admits });
  }

  find(url: string): Served | undefined {
    const endings = url.endsWith("/") ? ["index.html"] : ["", ...(this.#hasCleanUrls ? [".html"] : []), "/index.html"];
    for (const path of endings.map((ending) => url.normalize() + ending)) {
      const served = this.#served.get(path) ?? this.#mounted(path);
      if (served) return served;
    }
    return undefined;
  }

  /** The files that would be served at a URL if they were in a mounted folder. */
  placesOf(url: string): string[] {
    return this.#mounts.flatMap(({ prefix, folder }) =>
      url.startsWith(prefix) ? [`${folder}/${url.slice(prefix.length)}`] : [],
    );
  }

  mountedFolders(): string[] {
    return this.#mounts.map(({ folder }) => folder);
  }

  /** Each path that was added for a file, with that file. */
  *files(): Generator<[path: string, file: string]> {
    for (const [path, served] of this.#served) if ("file" in served) yield [path, served.file];
  }

  #mounted(path: string): Served | undefined {
    for (const { prefix, folder, admits } of path.startsWith("/../") ? [] : this.#mounts) {
      const entry = path.startsWith(prefix) ? this.#index.findFile(folder, path.slice(prefix.length)) : undefined;
      if (entry && admits(entry.path)) return { file: entry.path };
    }
    return undefined;
  }
}
