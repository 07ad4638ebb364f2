import { type Stats, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isWithin } from "../links/paths.ts";
import { isPageOf } from "../links/profile.ts";
import { ProofmarkError, reasonOf } from "./errors.ts";
import { discover, ignoreTest, upwards } from "./files/discover.ts";
import { type Generator, generatorFinder } from "./generators/detect.ts";
import { type Project, projectFor } from "./project.ts";

/** Pages that follow the same rules. A repository's README and its docs site often do not. */
export interface PageGroup {
  project: Project;
  /** The folder that was given, or that stands in for it where a file was. */
  start: string;
  pages: string[];
}

/** What is at a path that the user gave. Throws if nothing is. */
export function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw new ProofmarkError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

/** The likely top of the docs that a file belongs to. */
function folderAround(file: string): string {
  const cwd = process.cwd();
  if (!isWithin(cwd, file)) return dirname(file);
  return (
    [...upwards(dirname(file))].find((folder) => folder === cwd || /^(?:docs?|src)$/.test(basename(folder))) ?? cwd
  );
}

/** Finds the pages in some files and folders, and sorts them by the generator that builds each. */
export async function groupPages(
  given: readonly string[],
  fallback: Project,
  report: (path: string, reason: string) => void,
): Promise<PageGroup[]> {
  const { config, discovery } = fallback;
  const generatorOf = generatorFinder(config.profile);
  const isIgnored = ignoreTest(discovery);
  const groups = new Map<Generator | string, PageGroup>();
  const seen = new Set<string>();
  const folders = given.filter((name) => statOf(name).isDirectory()).map((name) => resolve(name));
  for (const name of given) {
    const path = resolve(name);
    const isFolder = folders.includes(path);
    const around = isFolder ? path : fallback.profile.repository ? dirname(path) : folderAround(path);
    const start = folders.find((folder) => isWithin(folder, path)) ?? around;
    let isEmpty = true;
    const unreadable = (file: string, reason: string): void => {
      isEmpty = false;
      report(file, reason);
    };
    for (const file of isFolder ? discover(path, { ...discovery, unreadable }) : [path]) {
      if (!isPageOf(fallback.profile, file) && !file.endsWith(".mdx")) continue;
      const generator = await generatorOf(dirname(file));
      const key = generator ?? (fallback.profile.repository ? "" : start);
      const group = groups.get(key) ?? {
        project: generator ? await projectFor(config, generator) : fallback,
        start,
        pages: [],
      };
      groups.set(key, group);
      if (!isPageOf(group.project.profile, file)) continue;
      isEmpty = false;
      // A pre-commit hook passes every changed file, also those that the config ignores.
      if (!seen.has(file) && (isFolder || !isIgnored(file, false))) group.pages.push(file);
      seen.add(file);
    }
    if (isEmpty) {
      const hint = `Proofmark reads .md and .markdown files${isFolder ? ", and skips node_modules and what is ignored" : ""}`;
      throw new ProofmarkError(isFolder ? `there is no Markdown in ${name}` : `${name} is not a Markdown file`, hint);
    }
  }
  return [...groups.values()].filter(({ pages }) => pages.length > 0);
}
