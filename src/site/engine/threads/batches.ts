import type { Config } from "../../../config/config.ts";
import type { PageInfo } from "../../page/page.ts";

/** What a thread is given. All threads get the same pages, and share them out through `next`. */
export interface Assignment {
  config: Config;
  cwd: string;
  /** Of the pages' generator. */
  root: string;
  paths: readonly string[];
  /** Whether the pages are to be cached. */
  withDigests: boolean;
  /** One shared number: the index of the first page that nobody has taken. */
  next: Int32Array;
}

/** What a thread sends back: the info on the pages from `first` on. */
export interface Batch {
  first: number;
  info: PageInfo[];
}

/** Large enough that messages cost little, and small enough that no thread waits long for the last one. */
const SIZE = 50;

/** The index and the paths of each batch that this thread gets to first. */
export function* claimBatches({ paths, next }: Assignment): Generator<[first: number, paths: string[]]> {
  for (let first = Atomics.add(next, 0, SIZE); first < paths.length; first = Atomics.add(next, 0, SIZE)) {
    yield [first, paths.slice(first, first + SIZE)];
  }
}
