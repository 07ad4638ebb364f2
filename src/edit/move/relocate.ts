// A move as a transaction. Files are rewritten first, each after its line in a journal, and one rename commits them
// all. A failure before that is undone at once, and a kill by the next run.

import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { counted } from "../../diagnostics/wording.ts";
import type { Edit } from "../../workspace/edits.ts";
import type { DecodedText } from "../../workspace/encoding.ts";
import { codeOf, ProofmarkError, reasonOf } from "../../workspace/errors.ts";
import type { Files } from "../../workspace/files.ts";
import type { Move } from "../../workspace/moved.ts";
import { isWithin, upwards } from "../../workspace/paths.ts";
import { assertWritable, type PreparedRewrite, prepareRewrite, writePrepared } from "../../workspace/rewrite.ts";
import { renameRetrying } from "../../workspace/write.ts";
import {
  type Intent,
  JOURNAL_NAME,
  type JournalWriter,
  narrowJournal,
  type Rewritten,
  readJournal,
  startJournal,
} from "./journal.ts";

/** Edits to the text that was `read` from a file, by the path that it has before any move. */
export interface FileEdits {
  path: string;
  read: DecodedText;
  edits: Edit[];
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** Where the disk ignores letter case, a file's new name seems to exist already, but its folder does not list it. */
function isTaken({ from, to }: Move): boolean {
  if (!exists(to)) return false;
  return from.toLowerCase() !== to.toLowerCase() || readdirSync(dirname(to)).includes(basename(to));
}

/** What a file holds when a kill falls between overwriting it and cutting it to length. */
const overlaid = (top: Buffer, under: Buffer): Buffer => Buffer.concat([top, under.subarray(top.length)]);

/** Gives the reason if a file has to stay as it is. It writes in place, since a full disk has no room for a copy. */
function restore({ path, before, after }: Rewritten): string | undefined {
  try {
    const now = readFileSync(path);
    if (now.equals(before)) return undefined;
    const isOurs = [after, overlaid(after, before), overlaid(before, after)].some((bytes) => now.equals(bytes));
    if (!isOurs) return "it has changed since";
    writeFileSync(path, before, { flag: "r+" });
    truncateSync(path, before.length);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Ends the journal and gives nothing, or else says which files are left. The journal then stays, with only those. */
function undo(
  { nameOf }: Files,
  journal: string,
  intent: Intent,
  files: readonly Rewritten[],
  restoreFile = restore,
): string | undefined {
  const left = files.flatMap((file) => {
    const reason = restoreFile(file);
    return reason ? [{ file, reason }] : [];
  });
  for (const folder of intent.folders.toReversed()) {
    // One that was never made, or that someone has put a file in, stays as it is.
    try {
      rmdirSync(folder);
    } catch {}
  }
  if (left.length === 0) return void rmSync(journal, { force: true });
  const kept = left.map(({ file }) => file);
  narrowJournal(journal, intent, kept);
  const names = left.map(({ file, reason }) => `${nameOf(file.path)} (${reason})`).join(", ");
  return (
    `nothing was moved, but ${counted(left.length, "file")} may still have links for ${nameOf(intent.to)}: ${names}; ` +
    `change those links back, and then delete ${nameOf(journal)}`
  );
}

/** Finds every file and folder that would refuse its write. */
function preflight({ nameOf }: Files, move: Move, folders: string[], edited: readonly FileEdits[]): PreparedRewrite[] {
  const refusals: string[] = [];
  const hints = new Set<string>();
  const attempt = <T>(path: string, action: () => T): T[] => {
    try {
      return [action()];
    } catch (error) {
      refusals.push(codeOf(error) ? `cannot write ${nameOf(path)}: ${reasonOf(error)}` : reasonOf(error));
      if (error instanceof ProofmarkError) hints.add(/: .*/.exec(error.hint ?? "")?.[0] ?? "");
      return [];
    }
  };
  for (const folder of new Set(folders)) attempt(folder, () => assertWritable(folder, nameOf(folder)));
  const prepared = edited.flatMap(({ path, read, edits }) =>
    attempt(path, () => prepareRewrite(path, read, edits, nameOf(path))),
  );
  if (refusals.length === 0) return prepared;
  const advice = [...hints].join("");
  throw new ProofmarkError(`cannot move ${nameOf(move.from)}: ${refusals.join("; ")}`, `nothing was changed${advice}`);
}

/**
 * Rewrites files and moves one. If it throws, everything is as it was, or the error says what is not. The journal is
 * kept in the folder `top`, with the `notes` that the next run has to show if this one cannot.
 */
export function relocate(files: Files, top: string, move: Move, edited: readonly FileEdits[], notes: string[]): void {
  const { nameOf } = files;
  const journal = join(top, JOURNAL_NAME);
  const folders = [...upwards(dirname(move.to))].filter((each) => !exists(each)).reverse();
  const prepared = preflight(files, move, [top, dirname(move.from), dirname(folders[0] ?? move.to)], edited);
  const intent = { ...move, folders, notes };
  const done: Rewritten[] = [];
  let writer: JournalWriter | undefined;
  try {
    writer = startJournal(journal, intent);
    try {
      for (const folder of folders) mkdirSync(folder);
      for (const file of prepared) {
        writer.logFile(file);
        writePrepared(file);
        done.push(file);
      }
      if (isTaken(move)) throw new ProofmarkError(`${nameOf(move.to)} already exists`);
      writer.logRename();
      renameRetrying(move.from, move.to);
    } finally {
      writer.close();
    }
  } catch (error) {
    const reason = !writer && codeOf(error) === "EEXIST" ? "another move has just begun" : reasonOf(error);
    const outcome = (writer && undo(files, journal, intent, done)) ?? "nothing was changed";
    const advice =
      error instanceof ProofmarkError && error.hint?.startsWith("its old content") ? `; ${error.hint}` : "";
    throw new ProofmarkError(`cannot move ${nameOf(move.from)}: ${reason}`, outcome + advice);
  }
  // The move is made. A journal that cannot be removed says so to the next run.
  try {
    rmSync(journal);
  } catch {}
}

/** Removes the copies of a file that a killed process was writing. */
function removeTemporaries(path: string, pid: number): void {
  for (const name of readdirSync(dirname(path)))
    if (name.startsWith(`.${basename(path)}.${pid}-`) && name.endsWith(".tmp")) rmSync(join(dirname(path), name));
}

/**
 * Ends the move that a killed run left in the folder `top`, if there is one: it was either complete, or is now undone.
 * It throws if that run is still alive, or if a file cannot be put back.
 */
export function recoverMove(files: Files, top: string): (Intent & { isComplete: boolean }) | undefined {
  const { nameOf, realPath } = files;
  const path = join(top, JOURNAL_NAME);
  if (!exists(path)) return undefined;
  const journal = readJournal(path, nameOf(path));
  if (!journal) return void rmSync(path);
  const move = `move of ${nameOf(journal.from)} to ${nameOf(journal.to)}`;
  if (journal.isRunning)
    throw new ProofmarkError(`the ${move} is still running, as process ${journal.pid}`, "wait for it to end");
  if (journal.isRenaming && isTaken(journal)) {
    rmSync(path);
    return { ...journal, isComplete: true };
  }
  // A journal may come with a clone, from anyone.
  const isInProject = (each: string): boolean =>
    isWithin(realPath(top), realPath(each)) && !relative(realPath(top), realPath(each)).split(sep).includes(".git");
  const intent = { ...journal, folders: journal.folders.filter(isInProject) };
  const left = undo(files, path, intent, journal.files, (file) => {
    const reason = isInProject(file.path) ? restore(file) : "it is not a file of the project";
    if (!reason && file === journal.files.at(-1)) removeTemporaries(file.path, journal.pid);
    return reason;
  });
  if (left) throw new ProofmarkError(`an earlier ${move} did not finish`, left);
  return { ...journal, isComplete: false };
}
