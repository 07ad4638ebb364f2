import type { Files } from "../../workspace/files.ts";

/**
 * The files under a generator's folder by their paths in it, whatever git ignores. `admits` gets such a path, which
 * for a folder ends in `/`. The files further down come first.
 */
export function listFiles(files: Files, root: string, admits: (path: string) => boolean): Map<string, string> {
  const found = new Map<string, string>();
  const enter = (folder: string, prefix: string, around: readonly string[]): void => {
    const real = files.realPath(folder);
    // A symbolic link may lead to a folder that it stands in.
    if (around.includes(real)) return;
    const items = files.list(folder).items.map((item) => ({ ...item, name: prefix + item.name.normalize() }));
    for (const { name, path, kind } of items)
      if (kind === "folder" && admits(`${name}/`)) enter(path, `${name}/`, [...around, real]);
    for (const { name, path, kind } of items) if (kind === "file" && admits(name)) found.set(name, path);
  };
  enter(root, "", []);
  return found;
}
