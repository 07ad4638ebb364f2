// Further threads tokenize the code of pages that are still to be compiled, and their entries go into the store. The
// highlighter then finds them there. What they miss or fail at, it tokenizes itself, so a page is the same either way.
import { availableParallelism } from "node:os";
import type { Themes } from "../../../highlight/bundled.ts";
import type { Block } from "../../../highlight/entries.ts";
import { startThread } from "./start.ts";

/** What a thread is given: its blocks, page by page. */
export interface Share {
  themes: Themes | undefined;
  pages: Block[][];
}

/** What a thread sends back for each of its pages: the entry of each block. */
export type Delivery = (string | undefined)[];

export interface TokensAhead {
  /** Waits until no thread has anything left to give for a page, which is known by its index. */
  ready(page: number): Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Compiling a grammar takes about as long as tokenizing this many characters. */
const GRAMMAR_COST = 30_000;
/** Less work than this, in characters, does not pay for a thread's start. */
const WORK_PER_THREAD = 150_000;
/** The main thread cannot keep up with more. */
const MOST_THREADS = 4;

/** Every thread compiles the grammars that it needs, so each language goes to one thread, the costliest first. */
function languagesByThread(blocks: readonly Block[], cores: number): Set<string>[] {
  const costs = new Map<string, number>();
  for (const { language, code } of blocks) costs.set(language, (costs.get(language) ?? GRAMMAR_COST) + code.length);
  const work = [...costs.values()].reduce((sum, cost) => sum + cost, 0);
  const count = Math.min(Math.floor(work / WORK_PER_THREAD), costs.size, cores - 1, MOST_THREADS);
  const threads = Array.from({ length: count }, () => ({ load: 0, languages: new Set<string>() }));
  for (const [language, cost] of [...costs].sort(([, a], [, b]) => b - a)) {
    const [idlest] = threads.sort((a, b) => a.load - b.load);
    if (!idlest) break;
    idlest.load += cost;
    idlest.languages.add(language);
  }
  return threads.map(({ languages }) => languages);
}

/** `pages` holds the blocks of each page that the store lacks, and `keep` is given the entry of each. */
export function tokenizeAhead(
  { themes, pages }: Share,
  keep: (block: Block, entry: string) => void,
  cores = availableParallelism(),
): TokensAhead {
  const awaited = pages.map((): Promise<unknown>[] => []);
  const threads = languagesByThread(pages.flat(), cores).map((languages) => {
    const orders = pages.flatMap((all, page) => {
      const blocks = all.filter(({ language }) => languages.has(language));
      if (blocks.length === 0) return [];
      const order = { blocks, resolve: (): void => undefined };
      awaited[page]?.push(new Promise<void>((resolve) => Object.assign(order, { resolve })));
      return [order];
    });
    let delivered = 0;
    const share: Share = { themes, pages: orders.map(({ blocks }) => blocks) };
    const thread = startThread("tokenizer", share, (entries: Delivery) => {
      const order = orders[delivered++];
      for (const [index, entry] of entries.entries()) if (order && entry) keep(order.blocks[index] as Block, entry);
      order?.resolve();
    });
    void thread.ended.then(() => {
      for (const { resolve } of orders) resolve();
    });
    return thread;
  });
  return {
    ready: (page) => Promise.all(awaited[page] ?? []),
    stop: () => Promise.all(threads.map(({ stop }) => stop())),
  };
}
