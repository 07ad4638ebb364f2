// The output is shared with its owner, whose folders may be private, read-only, someone else's, or links to elsewhere.
import {
  accessSync,
  chmodSync,
  constants,
  lchownSync,
  lstatSync,
  readdirSync,
  rmdirSync,
  rmSync,
  type Stats,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import { codeOf, ProofmarkError } from "../../workspace/errors.ts";
import { isWithin } from "../../workspace/paths.ts";

const PERMISSIONS = 0o7777;
const OWNER_MAY_ALL = 0o700;

/** What is at a path itself, and not behind it. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}

/** The folders that some relative paths lie in, each after those above it. */
export function foldersAbove(files: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const file of files)
    for (let end = file.indexOf("/"); end > 0; end = file.indexOf("/", end + 1)) folders.add(file.slice(0, end));
  return folders;
}

/** Throws if a link or a file of the user's stands where the site needs a folder. */
export function refuseObstacles(out: string, folders: Iterable<string>, before: ReadonlySet<string>): void {
  const real = new Set(["."]);
  for (const folder of folders) {
    const entry = real.has(posix.dirname(folder)) ? entryAt(join(out, folder)) : undefined;
    if (entry?.isDirectory()) real.add(folder);
    else if (entry && !before.has(folder)) {
      throw new ProofmarkError(
        `${join(out, folder)} is a ${entry.isSymbolicLink() ? "symbolic link" : "file"}, and the site needs a folder there`,
        "move it away, or rename the folder in the source; the previous site is unchanged",
      );
    }
  }
}

/** Gives a stand-in the owner and the mode of the original. Throws if that is not ours to do. */
export function imitate(original: Stats, path: string): void {
  const { uid, gid, mode } = lstatSync(path);
  const changesOwner = uid !== original.uid || gid !== original.gid;
  if (changesOwner) lchownSync(path, original.uid, original.gid);
  if (!original.isSymbolicLink() && (changesOwner || mode !== original.mode))
    chmodSync(path, original.mode & PERMISSIONS);
}

/** Throws unless `changingIn` can work in a folder. */
export function assertChangeable(folder: string): void {
  const entry = entryAt(folder);
  if (entry?.isDirectory() && entry.uid !== process.getuid?.()) accessSync(folder, constants.W_OK | constants.X_OK);
}

/** Changes what a folder holds. A read-only folder of our own is opened for that moment. */
export function changingIn(folder: string, change: () => void): void {
  try {
    change();
  } catch (error) {
    const { mode, uid } = lstatSync(folder);
    if (codeOf(error) !== "EACCES" || uid !== process.getuid?.()) throw error;
    chmodSync(folder, (mode & PERMISSIONS) | OWNER_MAY_ALL);
    try {
      change();
    } finally {
      chmodSync(folder, mode & PERMISSIONS);
    }
  }
}

/** Removes a file of an earlier build, and the folders that this leaves empty and unneeded. Says whether it is gone. */
export function removeStale(out: string, file: string, needed: ReadonlySet<string>): boolean {
  const path = join(out, file);
  const folders = [...foldersAbove([file])];
  try {
    const isOurs = isWithin(out, path) && folders.every((folder) => entryAt(join(out, folder))?.isDirectory());
    if (!isOurs || entryAt(path)?.isDirectory() !== false) return true;
    changingIn(dirname(path), () => rmSync(path));
  } catch {
    return false;
  }
  try {
    for (const folder of folders.reverse()) if (!needed.has(folder)) rmdirSync(join(out, folder));
  } catch {
    // The folder holds something else, or is not ours to remove.
  }
  return true;
}

/** Only folders are opened: a file may be a hard link to one that the user keeps. */
function openFolders(top: string): void {
  const pending = lstatSync(top).isDirectory() ? [top] : [];
  for (const folder of pending) {
    try {
      chmodSync(folder, OWNER_MAY_ALL);
      for (const entry of readdirSync(folder, { withFileTypes: true }))
        if (entry.isDirectory()) pending.push(join(folder, entry.name));
    } catch {
      // It is someone else's.
    }
  }
}

/** Removes a build's own work as far as it can. What stays is in nobody's way, and the next build tries again. */
export function clearAway(path: string): void {
  for (const isRetry of [false, true]) {
    try {
      if (isRetry) openFolders(path);
      rmSync(path, { recursive: true, force: true });
      return;
    } catch {
      // A read-only folder stops the first try.
    }
  }
}
