import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isWithin } from "../../links/paths.ts";

/** chokidar drops a change that follows another within 50 ms, as when an editor empties a file and then fills it. */
const SETTLE = 80;

function stamp(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return "absent";
  }
}

export type OnChange = (path: string) => void;

async function listening(
  watcher: FSWatcher,
  onChange: OnChange,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const notice = (path: string): void => {
    const seen = stamp(path);
    onChange(path);
    setTimeout(() => stamp(path) !== seen && notice(path), SETTLE).unref();
  };
  watcher.on("all", (_, path) => notice(path)).on("error", onError);
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  return watcher;
}

/** Watches a source folder, apart from what is never published. */
export function watchFolder(folder: string, onChange: OnChange, onError: (error: unknown) => void): Promise<FSWatcher> {
  const ignored = (path: string): boolean =>
    path !== folder && /^(?:node_modules$|\.(?!gitignore$))|~$/.test(basename(path));
  return listening(watch(folder, { ignored, ignoreInitial: true, atomic: false }), onChange, onError);
}

/** Watches single files through their folders, so that they may be created, replaced or removed. */
export function watchFiles(
  files: readonly string[],
  onChange: OnChange,
  onError: (error: unknown) => void,
): Promise<FSWatcher> {
  const folders = [...new Set(files.map((file) => dirname(file)))];
  const ignored = (path: string): boolean => !files.some((file) => isWithin(path, file));
  const changed: OnChange = (path) => files.includes(path) && onChange(path);
  return listening(watch(folders, { ignored, ignoreInitial: true, depth: 0, atomic: false }), changed, onError);
}
