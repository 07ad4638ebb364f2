// The one way in which a file of the user's is changed. A whole new file is written first, and takes the place of the
// old one in a single rename. Where that would part hard links or change the owner, the old one is overwritten instead.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isAscii } from "../diagnostics/ascii.ts";
import { type Edit, editedBytes } from "./edits.ts";
import { type DecodedText, decodeText, mayBeMultiByte } from "./encoding.ts";
import { codeOf, ProofmarkError, reasonOf } from "./errors.ts";
import { renameRetrying, temporaryBeside } from "./write.ts";

const UNCHANGED = "the file is unchanged";

/** How it fails to make a file in another's folder, to give one away, or to rename over a mounted one. */
const CANNOT_REPLACE = ["EACCES", "EPERM", "EROFS", "EINVAL", "EBUSY", "EXDEV", "ENAMETOOLONG"];

/** A change that is ready to be written. */
export interface PreparedRewrite {
  /** As the user gave it. */
  name: string;
  /** Where symbolic links lead. */
  path: string;
  stats: Stats;
  before: Buffer;
  after: Buffer;
}

function changedMeanwhile(name: string): ProofmarkError {
  return new ProofmarkError(`${name} changed after it was read`, "nothing was written: run the command again");
}

function assertCurrent({ name, path, before }: PreparedRewrite): void {
  if (!readFileSync(path).equals(before)) throw changedMeanwhile(name);
}

/** Writes a new file through to the disk. Until it is given a `like`'s owner and mode, nobody else can read it. */
function create(path: string, content: Buffer, like?: Stats): void {
  const file = openSync(path, "wx", 0o600);
  try {
    writeFileSync(file, content);
    const { uid, gid } = fstatSync(file);
    if (like && (uid !== like.uid || gid !== like.gid)) fchownSync(file, like.uid, like.gid);
    if (like) fchmodSync(file, like.mode);
    fsyncSync(file);
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(file);
  }
}

/** Whether the file could be exchanged for a new one that differs in nothing but its content. */
function replace(change: PreparedRewrite): boolean {
  if (change.stats.nlink > 1) return false;
  const temporary = temporaryBeside(change.path);
  let exists = false;
  try {
    create(temporary, change.after, change.stats);
    exists = true;
    assertCurrent(change);
    renameRetrying(temporary, change.path);
    return true;
  } catch (error) {
    if (exists) rmSync(temporary, { force: true });
    if (CANNOT_REPLACE.includes(codeOf(error) ?? "")) return false;
    throw error;
  }
}

function fill(file: number, content: Buffer): void {
  for (let done = 0; done < content.length; ) done += writeSync(file, content, done, content.length - done, done);
  ftruncateSync(file, content.length);
  fsyncSync(file);
}

/** A copy of the old content, for the case that the process dies while it overwrites the file. */
function backUp({ path, before }: PreparedRewrite): string {
  let copy = temporaryBeside(path);
  try {
    create(copy, before);
  } catch {
    copy = temporaryBeside(join(tmpdir(), basename(path).slice(-40)));
    create(copy, before);
  }
  return copy;
}

function overwrite(change: PreparedRewrite): void {
  const file = openSync(change.path, "r+");
  let copy: string | undefined;
  try {
    copy = backUp(change);
    assertCurrent(change);
    try {
      fill(file, change.after);
    } catch (error) {
      const kept = copy;
      try {
        fill(file, change.before);
      } catch {
        copy = undefined;
        throw new ProofmarkError(`cannot write ${change.name}: ${reasonOf(error)}`, `its old content is in ${kept}`);
      }
      throw error;
    }
  } finally {
    closeSync(file);
    if (copy) rmSync(copy, { force: true });
  }
}

/** Throws for a file or a folder that may not be written. */
export function assertWritable(path: string, name: string): void {
  const stats = statSync(path);
  // Root may write anything, but should not pass over what the owner has said. Windows marks writable folders so too.
  const isMarked = (stats.mode & 0o222) === 0 && (stats.isFile() || process.platform !== "win32");
  if (isMarked) throw new ProofmarkError(`${name} is read-only`, UNCHANGED);
  accessSync(path, constants.W_OK);
}

/** Does all of `rewrite` but the writing, and throws what that is known to throw. `name` is for messages. */
export function prepareRewrite(file: string, read: DecodedText, edits: readonly Edit[], name = file): PreparedRewrite {
  const path = realpathSync(file);
  const stats = statSync(path);
  if (!stats.isFile()) throw new ProofmarkError(`${name} is not a regular file`, UNCHANGED);
  assertWritable(path, name);
  const before = readFileSync(path);
  if (!isDeepStrictEqual(decodeText(before), read)) throw changedMeanwhile(name);
  const addsOnlyAscii = edits.every(({ text }) => isAscii(text));
  if (read.encoding === "windows-1252" && !addsOnlyAscii && mayBeMultiByte(before)) {
    throw new ProofmarkError(
      `${name} is not UTF-8, and its encoding is not certain enough to write to it`,
      `${UNCHANGED}: save it as UTF-8, and run the command again`,
    );
  }
  return { name, path, stats, before, after: editedBytes(before, read, edits) };
}

function explained<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw codeOf(error) ? new ProofmarkError(`cannot write ${name}: ${reasonOf(error)}`, UNCHANGED) : error;
  }
}

export function writePrepared(change: PreparedRewrite): void {
  if (!change.after.equals(change.before)) explained(change.name, () => replace(change) || overwrite(change));
}

/**
 * Applies edits to the text that was `read` from a file. Every other byte stays, and so do the file's encoding, mode,
 * owner and links. If that cannot be done, or the file no longer holds that text, it throws and changes nothing.
 */
export function rewrite(name: string, read: DecodedText, edits: readonly Edit[]): void {
  writePrepared(explained(name, () => prepareRewrite(name, read, edits)));
}
