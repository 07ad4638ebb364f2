import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import { compareText } from "../../diagnostics/diagnostic.ts";
import { isMarkdown } from "../../links/address.ts";
import { kindOf } from "../../links/file-index.ts";
import { isWithin, slashed } from "../../links/resolve.ts";
import { reasonOf } from "../errors.ts";

export interface Discovery {
  /** Patterns as in `.gitignore`, and the folder that they are relative to. */
  ignore?: { patterns: readonly string[]; folder: string } | undefined;
  gitignore: boolean;
  /** Leaves out dotfiles, and symbolic links that lead out of the folder. */
  forPublishing?: boolean;
  skip?: (path: string) => boolean;
  unreadable?: (path: string, reason: string) => void;
}

interface Filter {
  folder: string;
  rules: Ignore;
}

/** The file that marks a folder as the output of a build. */
export const OUTPUT_MARKER = ".proofmark";

export function* upwards(start: string): Generator<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder;
    if (folder === dirname(folder)) return;
  }
}

export function repositoryTop(start: string): string | undefined {
  return [...upwards(start)].find((folder) => existsSync(join(folder, ".git")));
}

function filterOf(folder: string, patterns: string | readonly string[]): Filter {
  return { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns) };
}

function gitignoreIn(folder: string): Filter[] {
  try {
    return [filterOf(folder, readFileSync(join(folder, ".gitignore"), "utf8"))];
  } catch {
    return [];
  }
}

/** As in git, the deepest file that has an opinion decides. */
function isIgnored(filters: readonly Filter[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of filters.toReversed()) {
    if (path === folder || !isWithin(folder, path)) continue;
    const { ignored, unignored } = rules.test(slashed(relative(folder, path)) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function ignoreTest({ ignore }: Pick<Discovery, "ignore">): (path: string, isFolder: boolean) => boolean {
  const filters = ignore ? [filterOf(ignore.folder, ignore.patterns)] : [];
  return (path, isFolder) => filters.length > 0 && isIgnored(filters, path, isFolder);
}

/** The `.gitignore` files above a folder. A folder that was asked for by name is read even if they ignore it. */
function inheritedFilters(start: string): Filter[] {
  const top = repositoryTop(start) ?? (isWithin(process.cwd(), start) ? process.cwd() : start);
  const above = [...upwards(start)].slice(1).filter((folder) => isWithin(top, folder));
  return above
    .reverse()
    .flatMap(gitignoreIn)
    .filter((filter) => !isIgnored([filter], start, true));
}

/** Every file under a folder, in a fixed order. */
export function discover(start: string, options: Discovery): string[] {
  const files: string[] = [];
  const excluded = ignoreTest(options);
  const realStart = realpathSync(start);
  const pending = [{ folder: start, chain: [realStart], filters: options.gitignore ? inheritedFilters(start) : [] }];
  const entered = new Set<string>();
  for (const { folder, chain, filters: inherited } of pending) {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      if (folder !== start && entries.some(({ name }) => name === OUTPUT_MARKER)) continue;
      const hasOwn = options.gitignore && entries.some(({ name }) => name === ".gitignore");
      const filters = hasOwn ? [...inherited, ...gitignoreIn(folder)] : inherited;
      for (const entry of entries) {
        const { name } = entry;
        const path = join(folder, name);
        const kind = kindOf(entry, path);
        const isFolder = kind === "folder";
        // `.github` holds pages that people read. Other dot folders hold tools and their caches.
        const hidden =
          name.startsWith(".") &&
          (options.forPublishing || name.startsWith("._") || name.startsWith(".#") || (isFolder && name !== ".github"));
        if (
          hidden ||
          name === "node_modules" ||
          options.skip?.(path) ||
          excluded(path, isFolder) ||
          isIgnored(filters, path, isFolder)
        )
          continue;
        if (!kind) {
          if (isMarkdown(name))
            options.unreadable?.(
              path,
              entry.isSymbolicLink() ? "it is a symbolic link to nothing" : "it is not a regular file",
            );
          continue;
        }
        const linked = entry.isSymbolicLink() ? realpathSync(path) : undefined;
        if (
          linked &&
          options.forPublishing &&
          (!isWithin(realStart, linked) || /(?:^|[\\/])\./.test(relative(realStart, linked)))
        )
          continue;
        if (!isFolder) files.push(path);
        else if (!linked)
          pending.push({ folder: path, chain: [...chain, join(chain.at(-1) as string, name)], filters });
        else if (!entered.has(linked) && !chain.some((real) => isWithin(linked, real))) {
          // A link to a folder is followed once, and never to a folder that it stands in.
          entered.add(linked);
          pending.push({ folder: path, chain: [...chain, linked], filters });
        }
      }
    } catch (error) {
      options.unreadable?.(folder, reasonOf(error));
    }
  }
  return files.sort(compareText);
}
