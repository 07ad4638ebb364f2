import { basename, dirname, relative } from "node:path";
import type { Files } from "./files.ts";
import { type GitRules, gitIgnores, ignoreTest, type Patterns, rulesAround, rulesInside } from "./ignore-rules.ts";
import { slashed } from "./paths.ts";

/** Which paths a search of a folder leaves out. */
export interface Discovery {
  ignore?: Patterns | undefined;
  gitignore: boolean;
  /** Leaves out every dotfile but those in `dotPaths`, which are relative to the folder and have `/`. */
  forPublishing?: { dotPaths: readonly string[] };
  skip?: (path: string) => boolean;
  unreadable?: ((path: string, reason: string) => void) | undefined;
}

/** Why a path is left out. `skipped` is a build's output, or what the caller asked to skip. */
export type Exclusion = "hidden" | "git-ignored" | "config-ignored" | "skipped";

export type ExclusionTest = (path: string, isFolder: boolean) => Exclusion | undefined;

/** The file that marks a folder as the output of a build. */
export const OUTPUT_MARKER = ".proofmark";

/** Gives a test for the paths under `start`. A path is excluded if a folder between the two is. */
export function exclusionTest(files: Files, start: string, options: Discovery): ExclusionTest {
  const { forPublishing } = options;
  const isIgnored = ignoreTest(options);
  // Patterns that cannot be read may be all that keeps a file private.
  const unreadable = forPublishing && options.unreadable;
  const folders = new Map<string, GitRules | Exclusion | undefined>();

  const isHidden = (path: string, isFolder: boolean): boolean => {
    const name = basename(path);
    if (!name.startsWith(".")) return name === "node_modules";
    if (forPublishing) return !forPublishing.dotPaths.includes(slashed(relative(start, path)));
    // `.github` holds pages that people read. Other dot folders hold tools and their caches.
    return name.startsWith("._") || name.startsWith(".#") || (isFolder && name !== ".github");
  };

  /** Git's rules in a folder, or why the whole of it is excluded. */
  const enter = (folder: string): GitRules | Exclusion | undefined => {
    const has = (wanted: string): boolean => files.list(folder).items.some(({ name }) => name === wanted);
    const isStart = folder === start || folder === dirname(folder);
    const exclusion = isStart ? undefined : (test(folder, true) ?? (has(OUTPUT_MARKER) ? "skipped" : undefined));
    if (exclusion || !options.gitignore) return exclusion;
    const outer = isStart ? rulesAround(folder, files.cwd, unreadable) : (folders.get(dirname(folder)) as GitRules);
    return rulesInside(outer, folder, has, unreadable, files);
  };

  const test: ExclusionTest = (path, isFolder) => {
    const folder = dirname(path);
    if (!folders.has(folder)) folders.set(folder, enter(folder));
    const rules = folders.get(folder);
    if (typeof rules === "string") return rules;
    if (isHidden(path, isFolder)) return "hidden";
    if (options.skip?.(path)) return "skipped";
    if (isIgnored(path, isFolder)) return "config-ignored";
    return rules && gitIgnores(rules, path, isFolder) ? "git-ignored" : undefined;
  };
  return test;
}
