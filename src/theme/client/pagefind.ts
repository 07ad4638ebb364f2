// The search engine, which a site serves from `pagefind/`. The types are the part of its interface that we use.
import { spaced } from "./words.ts";

export interface Owner {
  url: string;
  /** HTML, with the words that were found in `<mark>`. */
  excerpt: string;
  title?: string;
  anchor?: unknown;
}

export interface FoundPage extends Owner {
  meta: { title: string };
  sub_results: (Owner & { locations: number[] })[];
}

interface Result {
  data(): Promise<FoundPage>;
}

interface Engine {
  options(options: { baseUrl: string; excerptLength: number }): Promise<void>;
  search(query: string): Promise<{ results: Result[] }>;
}

/** This script is one folder below the top of the site. `currentScript` is set only while it first runs. */
const siteTop = new URL("..", (document.currentScript as HTMLScriptElement).src);
let engine: Promise<Engine> | undefined;

async function load(): Promise<Engine> {
  const pagefind: Engine = await import(new URL("pagefind/pagefind.js", siteTop).href);
  await pagefind.options({ baseUrl: siteTop.pathname, excerptLength: 22 });
  return pagefind;
}

/** The best pages for a query, and how many there are in all. After a failure, the next call loads the engine again. */
export async function findPages(query: string, limit: number): Promise<{ pages: FoundPage[]; total: number }> {
  if (!query) return { pages: [], total: 0 };
  try {
    engine ??= load();
    const { results } = await (await engine).search(spaced(query).trim());
    const pages = await Promise.all(results.slice(0, limit).map((result) => result.data()));
    return { pages, total: results.length };
  } catch (error) {
    engine = undefined;
    throw error;
  }
}
