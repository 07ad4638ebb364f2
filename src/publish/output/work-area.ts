// A build keeps its unfinished work in entries named `.dist.proofmark-<role>-<pid>-<id>`. The process id tells what a
// killed build left behind from what a running one still needs.

import { accessSync, constants, existsSync, mkdirSync, readdirSync, rmdirSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { codeOf } from "../../workspace/errors.ts";
import { renameRetrying } from "../../workspace/write.ts";
import { clearAway } from "./folders.ts";

/** A site being written, the previous site during a swap, something being deleted, or a claim on the output. */
type Role = "new" | "old" | "gone" | "lock";

/** A lock is held only to move files. One this old was left by a process whose id has been given to another. */
const STALE_LOCK = 60_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** A mount point, or a folder in one that is not ours to change, cannot be exchanged for another. */
function isFixed(out: string): boolean {
  const own = statSync(out, { throwIfNoEntry: false });
  if (!own?.isDirectory()) return false;
  try {
    accessSync(dirname(out), constants.W_OK);
    return own.dev !== statSync(dirname(out)).dev;
  } catch {
    return true;
  }
}

/** Where the builds of one output folder work: beside it, or inside it if it cannot be moved. */
export class WorkArea {
  readonly folder: string;
  readonly #out: string;
  readonly #prefix: string;

  constructor(out: string) {
    this.#out = out;
    this.#prefix = `.${basename(out)}.proofmark-`;
    this.folder = isFixed(out) ? out : dirname(out);
  }

  owns(name: string): boolean {
    return name.startsWith(this.#prefix);
  }

  /** A path that no other build uses. */
  fresh(role: Role, folder = this.folder): string {
    return join(folder, `${this.#prefix}${role}-${process.pid}-${Math.random().toString(36).slice(2)}`);
  }

  /** Runs some work while no other build touches the output, after clearing up behind those that were killed. */
  alone<T>(work: () => T): T {
    const lock = this.fresh("lock");
    // Each build says that it wants the folder and then looks for others, so of two, at least one sees the other.
    for (mkdirSync(lock); this.#isTaken(lock); mkdirSync(lock)) {
      rmdirSync(lock);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 40);
    }
    try {
      this.#recover();
      return work();
    } finally {
      clearAway(lock);
    }
  }

  #entries(folder: string): { path: string; role: string; pid: number }[] {
    return readdirSync(folder).flatMap((name) => {
      const [, role, pid] = (this.owns(name) && /^([a-z]+)-(\d+)-\w+$/.exec(name.slice(this.#prefix.length))) || [];
      return role ? [{ path: join(folder, name), role, pid: Number(pid) }] : [];
    });
  }

  #isTaken(own: string): boolean {
    return this.#entries(this.folder).some(({ path, role, pid }) => {
      if (role !== "lock" || path === own || !isRunning(pid)) return false;
      return Math.abs(Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) < STALE_LOCK;
    });
  }

  #recover(): void {
    const hasOutput = statSync(this.#out, { throwIfNoEntry: false })?.isDirectory();
    for (const folder of new Set(hasOutput ? [this.folder, this.#out] : [this.folder])) {
      for (const { path, role, pid } of this.#entries(folder)) {
        // A build that died between its two renames left the only site there is.
        if (role === "old" && !existsSync(this.#out)) renameRetrying(path, this.#out);
        else if (!isRunning(pid)) clearAway(path);
      }
    }
  }
}
