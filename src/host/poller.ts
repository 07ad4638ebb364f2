import { type Stats, statSync } from "node:fs";

/** How often single paths are looked at. Unlike a watch, that goes on working when a folder above them is replaced. */
const POLL = 100;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Differs once a file is written, or a folder's entries change. */
function stamp(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : "absent";
}

/** Watches a few paths, which need not exist. */
export class FileWatcher {
  readonly #stamps = new Map<string, string>();

  constructor(onChange: (paths: string[]) => void) {
    setInterval(() => {
      const changed = [...this.#stamps].filter(([path, known]) => stamp(path) !== known);
      for (const [path] of changed) this.#stamps.set(path, stamp(path));
      if (changed.length > 0) onChange(changed.map(([path]) => path));
    }, POLL).unref();
  }

  has(path: string): boolean {
    return this.#stamps.has(path);
  }

  /** A file that was written after the time `since` counts as changed already. */
  add(path: string, since = Infinity): void {
    if (this.has(path)) return;
    const written = statsOf(path)?.ctimeMs ?? 0;
    this.#stamps.set(path, written > since && written <= Date.now() ? "changed" : stamp(path));
  }

  /** Watches these paths, and no others. */
  reset(paths: readonly string[]): void {
    this.#stamps.clear();
    for (const path of paths) this.add(path);
  }
}
