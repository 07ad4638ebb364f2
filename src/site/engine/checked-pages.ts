import type { Project } from "../../config/project.ts";
import type { Owner } from "../../generators/owner.ts";
import type { PageInfo } from "../page/page.ts";
import { selectPages } from "../selection.ts";
import { inspector } from "./cache-keys.ts";
import { PageCache } from "./page-cache.ts";
import type { PageProvider, Selection } from "./page-provider.ts";

type Readings = AsyncGenerator<[path: string, info: PageInfo]>;

/** The sources of this many pages fit into memory with ease. */
const FEW_PAGES = 1000;

/** A further thread has to start and to warm up by itself, which pays only over this many pages. */
const PAGES_PER_THREAD = 10_000;

/** Opening the cache takes as long as reading about this many pages. */
const TOO_FEW_TO_CACHE = 10;

interface Options {
  withGenerated?: boolean;
  /** Caches pages for the next run, unless the config forbids caches. */
  withCache?: boolean;
}

async function* inspectAll(owner: Owner, paths: readonly string[], withDigests: boolean): Readings {
  const threads = Math.floor(paths.length / PAGES_PER_THREAD);
  if (threads > 0) yield* (await import("./threads/share.ts")).inspectTogether(owner, paths, { threads, withDigests });
  else {
    const read = inspector(owner, withDigests);
    for (const path of paths) yield [path, await read(path)];
  }
}

/** The pages in some files and folders, each as its own publisher reads it. */
export function checkProvider(
  project: Project,
  given: readonly string[],
  { withGenerated = false, withCache = false }: Options = {},
): PageProvider<PageInfo, Selection> {
  return {
    stage: "reading pages",
    select: (files) => selectPages(project, files, given, withGenerated),
    async *read({ groups }, { owner }, paths) {
      const count = groups.reduce((sum, { pages }) => sum + pages.length, 0);
      const usesCache = withCache && project.config.cache !== false && count > TOO_FEW_TO_CACHE;
      const cache = usesCache ? new PageCache(owner, "check") : undefined;
      const changed: string[] = [];
      for (const path of paths) {
        const info = cache?.get(path);
        if (info) yield [path, info];
        else changed.push(path);
      }
      for await (const [path, info] of inspectAll(owner, changed, usesCache)) {
        cache?.set(path, info);
        // A slice of a string keeps the whole source alive, and a clone lets it go.
        yield [path, count > FEW_PAGES ? structuredClone(info) : info];
      }
      cache?.save();
    },
  };
}
