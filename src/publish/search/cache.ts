// The last build's search index lies in the output folder. The cache says what it was made from, and what each of its
// files held, so it is used again only if it is whole.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildId } from "../../workspace/package.ts";
import { digest, openStore } from "../../workspace/store.ts";
import type { Searchable } from "./pages.ts";

/** By path in the site. */
export type IndexFiles = Map<string, Uint8Array>;

export interface IndexCache {
  find(): IndexFiles | undefined;
  keep(files: IndexFiles): void;
}

interface Entry {
  origin: string;
  files: [path: string, digest: string][];
}

export function indexCache(out: string, { pages, ...settings }: Searchable): IndexCache {
  const store = openStore("search", buildId());
  const parts = pages.flatMap(({ url, title, html }) => [JSON.stringify([url, title, html.length]), html]);
  const origin = digest([JSON.stringify(settings), ...parts]);
  return {
    find() {
      const entry: Entry | null = JSON.parse(store.get(out) ?? "null");
      if (entry?.origin !== origin) return undefined;
      try {
        const files = new Map(entry.files.map(([path]) => [path, readFileSync(join(out, path))]));
        return entry.files.every(([path, sum]) => digest([files.get(path) as Buffer]) === sum) ? files : undefined;
      } catch {
        return undefined;
      }
    },
    keep(files) {
      const entry: Entry = { origin, files: [...files].map(([path, content]) => [path, digest([content])]) };
      store.set(out, JSON.stringify(entry));
      store.flush();
    },
  };
}
