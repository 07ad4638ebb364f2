import type { PagefindIndex } from "pagefind";
import type { Project } from "../../config/project.ts";
import { messageOf } from "../../diagnostics/policy.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import type { Contents } from "../contents.ts";
import { type IndexFiles, indexCache } from "./cache.ts";
import { documentOf, type Searchable, searchableIn } from "./pages.ts";

/** An index that Pagefind, in a process of its own, may still be working on. */
export interface Indexing {
  files: Promise<IndexFiles>;
}

interface Options {
  /** The folder of the last build, whose index may still hold. */
  out?: string;
  onProgress?(done: number, total: number): void;
}

/** So many pages are sent before the first answer is awaited, so that Pagefind never waits for the next. */
const PAGES_AHEAD = 32;

/** Builds in one process share one Pagefind, and the last one to finish closes it. */
let users = 0;

function succeeded<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(response.errors.join("; "));
  return response;
}

async function filesOf(index: PagefindIndex, searchable: Searchable, { onProgress }: Options): Promise<IndexFiles> {
  const { pages, hasDefaultTheme } = searchable;
  // The senders share one iterator, so the pages go out in their order, which the index's bytes depend on.
  const queue = pages.entries();
  const send = async (): Promise<void> => {
    for (const [done, page] of queue) {
      onProgress?.(done, pages.length);
      succeeded(await index.addHTMLFile({ url: page.url, content: documentOf(searchable, page) }));
    }
  };
  await Promise.all(Array.from({ length: PAGES_AHEAD }, send));
  const { files } = succeeded(await index.getFiles());
  await index.deleteIndex();
  // The default theme has a search dialog of its own, and a layout may want one of Pagefind's.
  const wanted = files.filter(({ path }) => !hasDefaultTheme || !/^pagefind-(?:[\w-]*ui|highlight)\./.test(path));
  return new Map(wanted.map(({ path, content }) => [`pagefind/${path.replaceAll("\\", "/")}`, content]));
}

async function startPagefind(searchable: Searchable, options: Options): Promise<Indexing> {
  const pagefind = await import("pagefind");
  users++;
  const release = async (): Promise<unknown> => --users === 0 && pagefind.close();
  try {
    const { index } = succeeded(await pagefind.createIndex({ keepIndexUrl: true }));
    if (!index) throw new Error("it made no index");
    return { files: filesOf(index, searchable, options).finally(release) };
  } catch (error) {
    await release();
    throw error;
  }
}

function isAbsence(error: unknown): boolean {
  return /Cannot find (?:package|module)|Failed to install/.test(messageOf(error));
}

function fail(error: unknown): never {
  throw new ProofmarkError(
    `the search index could not be made: ${messageOf(error).split("\n")[0]}`,
    `${isAbsence(error) ? "install pagefind, or " : ""}set site.search to false in the config`,
  );
}

/** The default theme has search, and a layout has it on request. */
export function wantsSearch({ config }: Project): boolean {
  return config.site?.search ?? !config.layout;
}

/** Starts on a site's Pagefind index. Unless the config insists, there may be none. */
export async function startIndexing(
  project: Project,
  site: Contents,
  options: Options = {},
): Promise<Indexing | undefined> {
  if (!wantsSearch(project) || site.pages.length === 0) return undefined;
  const { cache, site: settings } = project.config;
  const searchable = searchableIn(site);
  const kept = options.out === undefined || cache === false ? undefined : indexCache(options.out, searchable);
  const found = kept?.find();
  if (found) return { files: Promise.resolve(found) };
  const keep = (files: IndexFiles): IndexFiles => {
    kept?.keep(files);
    return files;
  };
  try {
    return { files: (await startPagefind(searchable, options)).files.then(keep, fail) };
  } catch (error) {
    return isAbsence(error) && !settings?.search ? undefined : fail(error);
  }
}
