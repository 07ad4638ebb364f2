// The write-ahead log of a move: a line of JSON for the move, one before each file is rewritten, and one before the
// rename. A line without its line feed was cut off by a kill, so the step that it announces was never begun.
import { closeSync, fsyncSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { dirname, relative, resolve } from "node:path";
import { codeOf, ProofmarkError, reasonOf } from "../../workspace/errors.ts";
import type { Move } from "../../workspace/moved.ts";
import { slashed } from "../../workspace/paths.ts";
import { writeAtomically } from "../../workspace/write.ts";

/** It lies in the project, where no cache setting can lose it. As a dotfile it is never published. */
export const JOURNAL_NAME = ".proofmark-move.jsonl";
const VERSION = 1;

/** One file's content before and after its links are rewritten. */
export interface Rewritten {
  path: string;
  before: Buffer;
  after: Buffer;
}

/** What is known of a move before its first write. Paths are absolute in memory, and relative in the file. */
export interface Intent extends Move {
  /** The folders that it makes, from the top down. */
  folders: string[];
  /** The lines that tell the user what is left to do by hand. */
  notes: string[];
}

export interface Journal extends Intent {
  pid: number;
  isRunning: boolean;
  /** All but the last are known to have been written. */
  files: Rewritten[];
  /** Set once every file is rewritten, and only the rename is left. */
  isRenaming: boolean;
}

const RENAMING = '{"renaming":true}\n';
const nameIn = (journal: string, path: string): string => slashed(relative(dirname(journal), path));

function intentLine(journal: string, { from, to, folders, notes }: Intent, pid: number): string {
  const name = (path: string): string => nameIn(journal, path);
  const paths = { from: name(from), to: name(to), folders: folders.map(name) };
  return `${JSON.stringify({ version: VERSION, pid, host: hostname(), ...paths, notes })}\n`;
}

function fileLine(journal: string, { path, before, after }: Rewritten): string {
  const contents = { before: before.toString("base64"), after: after.toString("base64") };
  return `${JSON.stringify({ path: nameIn(journal, path), ...contents })}\n`;
}

export interface JournalWriter {
  logFile(file: Rewritten): void;
  logRename(): void;
  close(): void;
}

/** It fails if there is a journal already, so two moves never write at once. */
export function startJournal(path: string, intent: Intent): JournalWriter {
  const file = openSync(path, "ax", 0o600);
  const log = (line: string): void => {
    writeFileSync(file, line);
    fsyncSync(file);
  };
  try {
    log(intentLine(path, intent, process.pid));
  } catch (error) {
    closeSync(file);
    rmSync(path);
    throw error;
  }
  return { logFile: (each) => log(fileLine(path, each)), logRename: () => log(RENAMING), close: () => closeSync(file) };
}

/** Leaves only some files in a journal. If that fails, the longer one is still true. */
export function narrowJournal(path: string, intent: Intent, files: readonly Rewritten[]): void {
  try {
    writeAtomically(path, intentLine(path, intent, 0) + files.map((each) => fileLine(path, each)).join(""), 0o600);
  } catch {}
}

/** After a restart, or on another computer, the same number is another process. */
function isRunning(pid: number, host: unknown, lastWrite: number): boolean {
  if (pid <= 0 || pid === process.pid || host !== hostname() || lastWrite < Date.now() - uptime() * 1000) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** It is `undefined` if not even the first line is whole. `name` is what an error calls the file. */
export function readJournal(path: string, name: string): Journal | undefined {
  const text = (value: unknown): string => {
    if (typeof value !== "string") throw new TypeError("a field is missing");
    return value;
  };
  const pathOf = (value: unknown): string => resolve(dirname(path), text(value));
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [undefined]);
  try {
    const lines: unknown[] = readFileSync(path, "utf8")
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
    const [first, ...steps] = lines.map((line): Record<string, unknown> => Object(line));
    if (!first) return undefined;
    if (typeof first.version === "number" && first.version > VERSION)
      throw new ProofmarkError(`${name} records an unfinished move by a newer Proofmark`, "update Proofmark");
    if (first.version !== VERSION) throw new TypeError(`it has no "version": ${VERSION}`);
    return {
      from: pathOf(first.from),
      to: pathOf(first.to),
      folders: listOf(first.folders).map(pathOf),
      notes: listOf(first.notes).map(text),
      pid: Number(first.pid),
      isRunning: isRunning(Number(first.pid), first.host, statSync(path).mtimeMs),
      files: steps
        .filter((step) => !step.renaming)
        .map((step) => ({
          path: pathOf(step.path),
          before: Buffer.from(text(step.before), "base64"),
          after: Buffer.from(text(step.after), "base64"),
        })),
      isRenaming: steps.some((step) => step.renaming),
    };
  } catch (error) {
    if (error instanceof ProofmarkError) throw error;
    throw new ProofmarkError(
      `${name} records an unfinished move, but cannot be read: ${reasonOf(error)}`,
      "run proofmark check to find the links that the move left, and then delete this file",
    );
  }
}
