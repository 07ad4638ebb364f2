import { renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { codeOf } from "./errors.ts";

/** A hidden name in the same folder, and so on the same disk, that no other run uses. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** The pauses in milliseconds between tries, about two seconds in all. */
const PAUSES = [10, 20, 50, 100, 200, 400, 600, 600];

/** Renames a file or a folder. On Windows that fails while a virus scanner or an indexer has it open, so it is retried. */
export function renameRetrying(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? PAUSES : []) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!/^E(?:PERM|ACCES|BUSY)$/.test(codeOf(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

/** Replaces a file of a cache in one step. A file of the user's goes through `rewrite` instead. */
export function writeAtomically(path: string, content: Buffer | string, mode = 0o666): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, content, { flag: "wx", mode });
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
