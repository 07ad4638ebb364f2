import { lstatSync, readlinkSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { Files, Item, Kind, Listing } from "./files.ts";
import { isWithin, LONGEST_PATH } from "./paths.ts";
import type { Reading } from "./read.ts";
import type { Workspace } from "./workspace.ts";

/** A file or a folder, and the path that it gets. Both are absolute. */
export interface Move {
  from: string;
  to: string;
}

const isAt = (place: string, path: string): boolean => path === place || path.startsWith(place + sep);

/** Where a path is once the moves are done. */
export function movedPath(moves: readonly Move[], path: string): string {
  const move = moves.find(({ from }) => isAt(from, path));
  return move ? move.to + path.slice(move.from.length) : path;
}

export const reversed = (moves: readonly Move[]): Move[] => moves.map(({ from, to }) => ({ from: to, to: from }));

/** A path without symbolic links in its folders. It may itself be one. */
export function entryPath(files: Files, path: string): string {
  return join(files.realPath(dirname(path)), basename(path));
}

/** The moves, followed by the same ones under each name that they have through the symbolic `links` to folders. */
export function withAliases(files: Files, moves: readonly Move[], links: readonly string[]): Move[] {
  const real = moves.map(({ from, to }) => ({ from: entryPath(files, from), to: entryPath(files, to) }));
  const aliases = links.flatMap((link) => {
    const target = files.realPath(link);
    const through = (path: string): string =>
      isAt(target, path) ? movedPath(moves, link) + path.slice(target.length) : path;
    const inside = real.filter(({ from }) => from.startsWith(target + sep));
    return inside.map(({ from, to }) => ({ from: link + from.slice(target.length), to: through(to) }));
  });
  return [...moves, ...aliases, ...real].filter(
    ({ from }, index, all) => all.findIndex((other) => other.from === from) === index,
  );
}

function linkTextOf(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A workspace as it would be after some moves, with new `texts` by the real paths that their files have now. Symbolic
 * links lead where their text would then. It is a snapshot for planning: it cannot be changed, and reports no change.
 */
export function afterMoves(
  workspace: Workspace,
  given: readonly Move[],
  texts: ReadonlyMap<string, Reading> = new Map(),
): Workspace {
  const moves = given.map(({ from, to }) => ({ from: entryPath(workspace, from), to: entryPath(workspace, to) }));
  const back = reversed(given);
  /** The present place of what will be at a path that has no links in its folders. */
  const originOf = (entry: string): string | undefined => {
    const move = moves.find(({ to }) => isAt(to, entry));
    if (move) return move.from + entry.slice(move.to.length);
    return moves.some(({ from }) => isAt(from, entry)) ? undefined : entry;
  };
  const realPaths = new Map<string, string>();
  const realPath = (path: string): string => {
    const known = path === dirname(path) || path.length > LONGEST_PATH ? path : realPaths.get(path);
    if (known) return known;
    const entry = join(realPath(dirname(path)), basename(path));
    // Set first, so that a loop of links ends.
    realPaths.set(path, entry);
    const origin = originOf(entry);
    const text = origin && linkTextOf(origin);
    if (text) realPaths.set(path, realPath(resolve(dirname(entry), text)));
    return realPaths.get(path) as string;
  };
  /** Unsaved and generated texts are known by one name only, so a name through a link is kept while it holds. */
  const sourceOf = (path: string): string | undefined => {
    const [origin, name] = [originOf(realPath(path)), movedPath(back, path)];
    return origin !== undefined && origin !== name && workspace.realPath(name) === origin ? name : origin;
  };
  const kindOf = (path: string): Kind | undefined => {
    if (moves.some(({ to }) => to.startsWith(realPath(path) + sep))) return "folder";
    const source = sourceOf(path);
    return source === undefined ? undefined : workspace.kindOf(source);
  };
  const listAnew = (folder: string): Listing => {
    const [real, source] = [realPath(folder), sourceOf(folder)];
    const { items, failure } = source === undefined ? { items: [], failure: undefined } : workspace.list(source);
    const byName = new Map<string, Item>();
    for (const { name, kind, isLink } of items) {
      const path = join(folder, name);
      if (originOf(join(real, name))) byName.set(name, { name, path, kind: isLink ? kindOf(path) : kind, isLink });
    }
    const arrivals = moves.filter(({ to }) => to !== real && isWithin(real, to));
    for (const { from, to } of arrivals) {
      const [name = ""] = relative(real, to).split(sep);
      const path = join(folder, name);
      const isLink = dirname(to) === real && linkTextOf(from) !== undefined;
      if (!byName.has(name)) byName.set(name, { name, path, kind: kindOf(path), isLink });
    }
    return { items: [...byName.values()], failure: arrivals.length > 0 ? undefined : failure };
  };
  const listings = new Map<string, Listing>();
  const list = (folder: string): Listing => {
    if (!listings.has(folder)) listings.set(folder, listAnew(folder));
    return listings.get(folder) as Listing;
  };
  const read = (path: string): Reading => {
    const source = sourceOf(path);
    if (source === undefined) return { problem: { code: "unreadable-file", message: "this file has moved" } };
    return (texts.size > 0 && texts.get(workspace.realPath(source))) || workspace.read(source);
  };
  const refuse = (): never => {
    throw new Error("a planned workspace cannot be changed");
  };
  return {
    ...workspace,
    kindOf,
    list,
    read,
    learn: (path, from) => from(read(path).decoded?.text ?? ""),
    realPath,
    hasOverlays: () => true,
    isSnapshot: true,
    setGenerated: refuse,
    overlay: refuse,
    forget: refuse,
    onChange: () => () => undefined,
  };
}
