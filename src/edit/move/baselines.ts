// Keeps baselines true through a move: the project's, and those of the packages in it that are checked by themselves.
import { dirname, join, relative } from "node:path";
import { baselinePath, readBaseline, renamedInBaseline } from "../../check/baseline/file.ts";
import { keyOf } from "../../check/baseline/format.ts";
import { CONFIG_NAMES } from "../../config/load.ts";
import { BASELINE_NAME, type Project } from "../../config/project.ts";
import type { Identified } from "../../diagnostics/subject.ts";
import { type Move, movedPath, reversed } from "../../workspace/moved.ts";
import { isWithin, upwards } from "../../workspace/paths.ts";
import type { Leftover, PlannedEdits } from "./changes.ts";

/** A problem that is there before the move and after it. `path` is its file before. */
export interface Survivor {
  path: string;
  before: Identified;
  after: Identified;
}

/** The folders above some paths that lie in the `scope`. */
function foldersAbove(paths: readonly string[], scope: readonly string[]): string[] {
  const folders = new Set([...new Set(paths.map(dirname))].flatMap((folder) => [...upwards(folder)]));
  return [...folders].filter((folder) => scope.some((each) => isWithin(each, folder)));
}

/** The edits to each baseline that records a file which moves, or a URL which is rewritten. */
export function baselineEdits(
  project: Project,
  scope: readonly string[],
  moves: readonly Move[],
  edited: readonly PlannedEdits[],
  survivors: readonly Survivor[],
): PlannedEdits[] {
  const { realPath } = project.workspace;
  const moved = (path: string): string => movedPath(moves, path);
  const subjects = new Map(
    survivors.map(({ path, before: { code, subject = "" }, after }) => [
      keyOf({ file: path, code, subject }),
      after.subject,
    ]),
  );
  // A package's own config may find problems that this one does not.
  const urls = new Map(edited.map((file) => [file.path, file.urls]));
  const touched = [...moves.map(({ from }) => from), ...urls.keys(), ...survivors.map(({ path }) => path)];
  const paths = [...foldersAbove(touched, scope).map((folder) => join(folder, BASELINE_NAME)), baselinePath(project)];
  return [...new Map(paths.map((path) => [realPath(path), path])).values()].flatMap((path) => {
    const renamed = renamedInBaseline(readBaseline(project, path), (entry) => ({
      // The baseline may move too, and its paths start from where it lies.
      file: join(dirname(path), relative(dirname(moved(path)), moved(entry.file))),
      subject: subjects.get(keyOf(entry)) ?? urls.get(realPath(entry.file))?.get(entry.subject) ?? entry.subject,
    }));
    return renamed ? { ...renamed, urls: new Map() } : [];
  });
}

/** The problems that a file brings into a package, where they are new to that package's own check. */
export function broughtIntoPackages(
  { workspace }: Project,
  scope: readonly string[],
  moves: readonly Move[],
  survivors: readonly Survivor[],
): Leftover[] {
  const isPackage = (folder: string): boolean =>
    [BASELINE_NAME, ...CONFIG_NAMES].some((name) => workspace.kindOf(join(folder, name)));
  const back = reversed(moves);
  return survivors.flatMap(({ path, after: { line, column, message } }) => {
    const destination = movedPath(moves, path);
    if (destination === path) return [];
    const entered = foldersAbove([destination], scope).find(
      (folder) => !isWithin(movedPath(back, folder), path) && isPackage(folder),
    );
    if (entered === undefined) return [];
    return { path, line, column, message: `new to the check of ${workspace.nameOf(entered)}: ${message}` };
  });
}
