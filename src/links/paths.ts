import { isAbsolute, relative, sep } from "node:path";

/** A path with `/` between its parts, on any system. */
export function slashed(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** Whether an absolute path is a folder, or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  if (path.startsWith(folder + sep)) return true;
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
