import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Files } from "./files.ts";
import { type OnUnreadable, textAt } from "./git/files.ts";
import { type Repository, repositoryAt } from "./git/repository.ts";
import { isWithin, LONGEST_PATH, slashed, upwards } from "./paths.ts";

/** Patterns as in `.gitignore`, and the folder that they are relative to. */
export interface Patterns {
  patterns: readonly string[];
  folder: string;
}

interface Filter extends Patterns {
  ignorecase: boolean;
  rules: Ignore;
}

/** What git ignores in one folder. Each list has its weakest filter first. */
export interface GitRules {
  all: readonly Filter[];
  /** The `.gitignore` files alone, in their exact case: what every checkout leaves out, tracked or not. */
  shared: readonly Filter[];
  repository?: Repository | undefined;
  /** Set in an ignored folder, which is entered only for the tracked files in it. */
  onlyTracked?: boolean;
}

export function repositoryTop(start: string): string | undefined {
  return [...upwards(start)].find((folder) => existsSync(join(folder, ".git")));
}

function filterOf({ folder, patterns }: Patterns, ignorecase = false): Filter {
  return { folder, patterns, ignorecase, rules: ignore({ ignorecase, allowRelativePaths: true }).add(patterns) };
}

/** As in git, the deepest file that has an opinion decides. */
function matches(filters: readonly Filter[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of filters.toReversed()) {
    if (path === folder || !isWithin(folder, path)) continue;
    const { ignored, unignored } = rules.test(slashed(relative(folder, path)) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The test for the config's `ignore`. */
export function ignoreTest(options: { ignore?: Patterns | undefined }): (path: string, isFolder: boolean) => boolean {
  const filters = options.ignore ? [filterOf(options.ignore)] : [];
  return (path, isFolder) => filters.length > 0 && matches(filters, path, isFolder);
}

export function gitIgnores(rules: GitRules, path: string, isFolder: boolean): boolean {
  if (!rules.onlyTracked && !matches(rules.all, path, isFolder)) return false;
  return matches(rules.shared, path, isFolder) || !rules.repository?.tracks(path);
}

/** A filter holds a folder's verdict against all that is in it, even where a stronger filter let the folder in. */
function admitting(folder: string, filter: Filter): Filter {
  if (!matches([filter], folder, true)) return filter;
  const literal = slashed(relative(filter.folder, folder)).replace(/[\\*?[\]]/g, "\\$&");
  return filterOf({ ...filter, patterns: [...filter.patterns, `!/${literal}/`] }, filter.ignorecase);
}

/** The rules inside a folder, from those around it. `has` says whether the folder holds a name. */
export function rulesInside(
  outer: GitRules,
  folder: string,
  has: (name: string) => boolean,
  unreadable?: OnUnreadable,
  files?: Pick<Files, "read">,
): GitRules {
  const read = (file: string): Patterns[] => {
    // A workspace may show a `.gitignore` in the place that a planned move gives it.
    const planned = existsSync(file) ? undefined : files?.read(file).decoded?.text;
    const text = planned ?? textAt(file, unreadable);
    return text ? [{ folder, patterns: text.split(/\r?\n/) }] : [];
  };
  const own = has(".git") ? repositoryAt(folder) : undefined;
  const repository = own ?? outer.repository;
  const gitignore = has(".gitignore") ? read(join(folder, ".gitignore")) : [];
  const added = [...(own?.excludeFiles.flatMap(read) ?? []), ...gitignore];
  const inherited = (filters: readonly Filter[]): Filter[] => filters.map((filter) => admitting(folder, filter));
  return {
    all: [...inherited(outer.all), ...added.map((each) => filterOf(each, repository?.ignoresCase))],
    shared: [...inherited(outer.shared), ...gitignore.map((each) => filterOf(each))],
    repository,
    onlyTracked: outer.onlyTracked || matches(outer.all, folder, true),
  };
}

/** Some patterns without those that ignore a folder. */
export function sparing(folder: string, given: Patterns, ignorecase = false): Filter {
  const only = (patterns: readonly string[]): Filter => filterOf({ ...given, patterns }, ignorecase);
  const all = only(given.patterns);
  if (!matches([all], folder, true)) return all;
  return only(given.patterns.filter((pattern) => !matches([only([pattern])], folder, true)));
}

/** The rules around a folder that was asked for by name. The patterns that ignore the folder itself do not count. */
export function rulesAround(start: string, cwd: string, unreadable?: OnUnreadable): GitRules {
  const top = repositoryTop(start) ?? (isWithin(cwd, start) ? cwd : start);
  const spared = (filter: Filter): Filter => sparing(start, filter, filter.ignorecase);
  let rules: GitRules = { all: [], shared: [] };
  for (const folder of [...upwards(start)].slice(1).reverse()) {
    if (!isWithin(top, folder)) continue;
    const { all, shared, repository } = rulesInside(
      rules,
      folder,
      (name) => existsSync(join(folder, name)),
      unreadable,
    );
    rules = { all: all.map(spared), shared: shared.map(spared), repository };
  }
  return rules;
}

/** Gives a test of whether git would ignore a file, which need not exist. Outside a repository, the top is `cwd`. */
export function gitIgnoreTest(cwd: string): (file: string) => boolean {
  const known = new Map<string, GitRules | "ignored" | undefined>();
  const rulesIn = (folder: string): GitRules | "ignored" | undefined => {
    if (known.has(folder)) return known.get(folder);
    const has = (name: string): boolean => existsSync(join(folder, name));
    const isTop = has(".git") || (folder === cwd && !repositoryTop(cwd));
    const outer = isTop ? { all: [], shared: [] } : folder === dirname(folder) ? undefined : rulesIn(dirname(folder));
    const isIgnored = outer === "ignored" || (outer !== undefined && !isTop && gitIgnores(outer, folder, true));
    const rules = isIgnored ? "ignored" : outer && rulesInside(outer, folder, has);
    known.set(folder, rules);
    return rules;
  };
  return (file) => {
    const rules = file.length > LONGEST_PATH ? undefined : rulesIn(dirname(file));
    return rules === "ignored" || (rules !== undefined && gitIgnores(rules, file, false));
  };
}
