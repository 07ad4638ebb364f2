// A workspace that watches what it was asked about, and nothing else: one watch for each folder. So it notices an
// included file outside the project, and never walks a folder that git ignores.
import { existsSync, type FSWatcher, watch } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { Item } from "../workspace/files.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";
import { FileWatcher } from "./poller.ts";

/** Editors save in several steps, through files that are gone again after this many milliseconds. */
const DEBOUNCE = 30;

/** Editors' swap files, locks and backups. */
const SCRATCH = /^\..*\.sw[a-p]$|^\.#|~$/;

interface Watched {
  /** Absent if the system has no watch to give, and the folder is polled. */
  watcher: FSWatcher | undefined;
  asked: Set<string>;
  /** Set if the folder was listed. */
  items?: readonly Item[];
}

export interface WatchedWorkspace extends Workspace {
  /** `forget`, unless nothing that was asked can depend on the path. */
  notice(path: string): void;
  /** Ends every watch that has begun. */
  close(): void;
}

/** `onEvents` gets the paths at which something happened. The caller passes them to `notice` at a time that suits it. */
export function watchedWorkspace(cwd: string, onEvents: (paths: string[]) => void): WatchedWorkspace {
  const workspace = openWorkspace(cwd);
  const folders = new Map<string, Watched>();
  const pending = new Set<string>();
  let poller: FileWatcher | undefined;

  const flush = (): void => {
    const paths = [...pending];
    pending.clear();
    onEvents(paths);
  };
  const enqueue = (path: string): void => {
    if (pending.size === 0) setTimeout(flush, DEBOUNCE).unref();
    pending.add(path);
  };
  const poll = (path: string): void => {
    poller ??= new FileWatcher((paths) => paths.forEach(enqueue));
    poller.add(path);
  };
  const matters = (path: string): boolean => {
    const { asked, items } = folders.get(dirname(path)) ?? {};
    const name = basename(path);
    return folders.has(path) || asked?.has(name) === true || (items !== undefined && !SCRATCH.test(name));
  };
  const start = (folder: string): FSWatcher | undefined => {
    const onEvent = (event: string, name: string | null): void => {
      const path = name === null ? folder : join(folder, name);
      // Windows reports a change to a folder for each one inside it.
      if (matters(path) && !(event === "change" && name !== null && folders.has(path))) enqueue(path);
    };
    try {
      return watch(folder, { persistent: false }, onEvent).on("error", () => enqueue(folder));
    } catch {
      return undefined;
    }
  };

  /** A watch belongs to a folder, not to its name. So the folder above has to tell when it comes, goes or is replaced. */
  const watchFolder = (folder: string): Watched | undefined => {
    let watched = folders.get(folder);
    if (watched) return watched;
    track(folder);
    if (workspace.kindOf(folder) !== "folder") return undefined;
    watched = { watcher: start(folder), asked: new Set() };
    folders.set(folder, watched);
    return watched;
  };
  const track = (path: string): void => {
    const watched = path === dirname(path) ? undefined : watchFolder(dirname(path));
    watched?.asked.add(basename(path));
    if (watched && !watched.watcher && workspace.kindOf(path) !== "folder") poll(path);
  };
  const tracking =
    <Rest extends unknown[], T>(ask: (path: string, ...rest: Rest) => T) =>
    (path: string, ...rest: Rest): T => {
      track(path);
      return ask(path, ...rest);
    };

  return {
    ...workspace,
    read: tracking(workspace.read),
    kindOf: tracking(workspace.kindOf),
    learn: tracking(workspace.learn),
    list(folder) {
      const watched = watchFolder(folder);
      const listing = workspace.list(folder);
      if (!watched || watched.items === listing.items) return listing;
      watched.items = listing.items;
      if (!watched.watcher) poll(folder);
      for (const { path, isLink } of listing.items) if (isLink) track(workspace.realPath(path));
      return listing;
    },
    notice(path) {
      if (!matters(path)) return;
      const { asked, items } = folders.get(dirname(path)) ?? {};
      const wasKnown = folders.has(path) || asked?.has(basename(path)) || items?.some((item) => item.path === path);
      if (!wasKnown && !existsSync(path)) return;
      for (const [folder, { watcher }] of folders.has(path) ? folders : []) {
        if (folder !== path && !folder.startsWith(path + sep)) continue;
        watcher?.close();
        folders.delete(folder);
      }
      workspace.forget(path);
    },
    close() {
      for (const { watcher } of folders.values()) watcher?.close();
      folders.clear();
      poller?.reset([]);
    },
  };
}
