import { availableParallelism } from "node:os";
import { setImmediate as pause } from "node:timers/promises";
import type { Config } from "../../../config/config.ts";
import type { Owner } from "../../../generators/owner.ts";
import type { PageInfo } from "../../page/page.ts";
import { inspector } from "../cache-keys.ts";
import { type Assignment, type Batch, claimBatches } from "./batches.ts";
import { startThread } from "./start.ts";

/** Links are resolved on the main thread, which cannot keep up with more. */
const MOST_THREADS = 3;

/** Settings that may hold code, and play no part in reading a page. */
const UNNEEDED = new Set(["links", "layout", "onProgress", "signal"]);

function isData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  return (
    (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) && Object.values(value).every(isData)
  );
}

/** The config for a thread, unless pages are read with the user's code, which cannot be sent to one. */
function portable(config: Config): Config | undefined {
  if (config.tags?.length || config.plugins?.length) return undefined;
  const needed = Object.fromEntries(Object.entries(config).filter(([key]) => !UNNEEDED.has(key)));
  return isData(needed) ? needed : undefined;
}

interface Sharing {
  threads: number;
  withDigests?: boolean;
  cores?: number;
}

/** `inspect` for each page, in no fixed order, with the help of up to so many further threads. One that fails leaves its pages to this one. */
export async function* inspectTogether(
  owner: Owner,
  paths: readonly string[],
  { threads: wanted, withDigests = false, cores = availableParallelism() }: Sharing,
): AsyncGenerator<[path: string, info: PageInfo]> {
  const { workspace } = owner.project;
  const config = workspace.hasOverlays() ? undefined : portable(owner.project.config);
  const count = config ? Math.min(wanted, cores - 1, MOST_THREADS) : 0;
  const assignment: Assignment = {
    config: config ?? {},
    cwd: workspace.cwd,
    root: owner.publisher.root,
    paths,
    withDigests,
    next: new Int32Array(new SharedArrayBuffer(4)),
  };
  const read = inspector(owner, withDigests);
  const received: Batch[] = [];
  const threads = Array.from({ length: count }, () =>
    startThread("worker", assignment, (batch: Batch) => received.push(batch)),
  );
  const unread = new Set(paths);
  function* arrivals(): Generator<[string, PageInfo]> {
    for (const { first, info } of received.splice(0)) {
      for (const [index, each] of info.entries()) {
        const path = paths[first + index] as string;
        unread.delete(path);
        yield [path, each];
      }
    }
  }
  try {
    for (const [, batch] of claimBatches(assignment)) {
      for (const path of batch) {
        unread.delete(path);
        yield [path, await read(path)];
      }
      await pause();
      yield* arrivals();
    }
    await Promise.all(threads.map(({ ended }) => ended));
    yield* arrivals();
    for (const path of unread) yield [path, await read(path)];
  } finally {
    await Promise.all(threads.map(({ stop }) => stop()));
  }
}
