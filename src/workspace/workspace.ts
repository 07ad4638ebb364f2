import { lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { reasonOf } from "./errors.ts";
import type { Files, Item, Kind, Listing } from "./files.ts";
import { foldersAbove, type GeneratedFile } from "./generated.ts";
import { gitIgnoreTest } from "./ignore-rules.ts";
import { isWithin, slashed } from "./paths.ts";
import { type Reading, readText } from "./read.ts";

/** After an edit, a file has other content and every folder holds what it did. Anything else may have moved. */
export interface Change {
  path: string;
  isEdit: boolean;
}

/** The files that a run sees: those on the disk, with unsaved text laid over them. Listings are kept until forgotten. */
export interface Workspace extends Files {
  /** Reads a path as this from now on, or again from the disk if it is `undefined`. */
  overlay(path: string, reading: Reading | undefined): void;
  hasOverlays(): boolean;
  /** Replaces the files that the config makes. A selection does that before it lists any, so no change is announced. */
  setGenerated(files: ReadonlyMap<string, GeneratedFile>): void;
  generated(): ReadonlyMap<string, GeneratedFile>;
  /** Set for one that shows a plan, and keeps the generated files of the workspace that it was made from. */
  isSnapshot?: true;
  /** Says that a file, or anything in a folder, may have changed on the disk. */
  forget(path: string): void;
  /** Gives the function that stops listening. */
  onChange(listener: (change: Change) => void): () => void;
}

function kindIn(stats: Pick<Stats, "isFile" | "isDirectory"> | undefined): Kind | undefined {
  return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : undefined;
}

function kindOnDisk(path: string, stat: typeof statSync = statSync): Kind | undefined {
  try {
    return kindIn(stat(path, { throwIfNoEntry: false }));
  } catch {
    return undefined;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
  }
}

function listOnDisk(folder: string): Listing {
  try {
    const items = readdirSync(folder, { withFileTypes: true }).map((entry): Item => {
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      return { name: entry.name, path, kind: isLink ? kindOnDisk(path) : kindIn(entry), isLink };
    });
    return { items };
  } catch (error) {
    return { items: [], failure: reasonOf(error) };
  }
}

/** Such a file decides which others are seen. */
function isIgnoreRule(path: string): boolean {
  return basename(path) === ".gitignore" || path.includes(`${sep}.git${sep}`);
}

export function openWorkspace(cwd: string = process.cwd()): Workspace {
  const listings = new Map<string, Listing>();
  const links = new Set<string>();
  const overlays = new Map<string, Reading>();
  const listeners = new Set<(change: Change) => void>();
  let generated: ReadonlyMap<string, GeneratedFile> = new Map();
  let generatedIn = foldersAbove([]);
  let isGitIgnored = gitIgnoreTest(cwd);

  const list = (folder: string): Listing => {
    const known = listings.get(folder);
    if (known) return known;
    const { items, failure } = listOnDisk(folder);
    const unsaved = [...overlays.keys()]
      .filter((path) => dirname(path) === folder && !items.some((item) => item.path === path))
      .map((path): Item => ({ name: basename(path), path, kind: "file", isLink: false }));
    for (const { path, isLink } of items) if (isLink) links.add(path);
    const made = [...(generatedIn.get(folder)?.values() ?? [])].filter(({ path }) => !kindOnDisk(path));
    const isMadeUp = made.length > 0 && !kindOnDisk(folder);
    const listing = { items: items.concat(unsaved, made), failure: isMadeUp ? undefined : failure };
    listings.set(folder, listing);
    return listing;
  };

  const isEdit = (path: string): boolean => {
    const { items, failure } = listings.get(dirname(path)) ?? {};
    // Saving a file into a folder that was not there changes the folders above it too.
    const before = failure ? undefined : items?.find((item) => item.path === path);
    const wasPlainFile = before?.kind === "file" && !before.isLink;
    return wasPlainFile && !isIgnoreRule(path) && (overlays.has(path) || kindOnDisk(path, lstatSync) === "file");
  };

  /** The other names that symbolic links give to a path, or to things in it. */
  const aliasesOf = (path: string): string[] => {
    const real = realPath(path);
    const aliases = [...links].flatMap((link) => {
      const target = realPath(link);
      if (isWithin(target, real)) return [join(link, relative(target, real))];
      return isWithin(real, target) || kindOnDisk(link) === undefined ? [link] : [];
    });
    return [real, ...aliases];
  };

  const forget = (path: string): void => {
    const changes = [...new Set([path, ...aliasesOf(path)])].map((name) => ({ path: name, isEdit: isEdit(path) }));
    if (!changes[0]?.isEdit) {
      listings.clear();
      isGitIgnored = gitIgnoreTest(cwd);
    }
    for (const change of changes) for (const listener of listeners) listener(change);
  };

  const read = (path: string): Reading => overlays.get(path) ?? generated.get(path)?.reading ?? readText(path);
  return {
    cwd,
    nameOf: (path) => slashed(path.startsWith(cwd + sep) ? path.slice(cwd.length + 1) : relative(cwd, path)) || ".",
    list,
    kindOf: (path) =>
      overlays.has(path) ? "file" : (kindOnDisk(path) ?? generatedIn.get(dirname(path))?.get(path)?.kind),
    realPath,
    isGitIgnored: (path) => isGitIgnored(path),
    read,
    learn: (path, from) => from(read(path).decoded?.text ?? ""),
    overlay(path, reading) {
      if (reading) overlays.set(path, reading);
      else overlays.delete(path);
      forget(path);
    },
    hasOverlays: () => overlays.size + generated.size > 0,
    setGenerated(files) {
      const folders = foldersAbove(files.keys());
      for (const folder of [...generatedIn.keys(), ...folders.keys()]) listings.delete(folder);
      [generated, generatedIn] = [files, folders];
    },
    generated: () => generated,
    forget,
    onChange(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
