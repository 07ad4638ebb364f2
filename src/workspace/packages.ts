// A repository may hold many packages, and copies of other people's, each with files of the same names.
import { basename, dirname } from "node:path";
import type { Files } from "./files.ts";
import { isWithin, upwards } from "./paths.ts";

const MANIFEST =
  /^(?:\.git|package\.json|(?:deno|jsr|composer)\.jsonc?|Cargo\.toml|go\.mod|pyproject\.toml|setup\.(?:py|cfg)|pom\.xml|build\.gradle(?:\.kts)?|Package\.swift|pubspec\.yaml|mix\.exs|Chart\.yaml|Dockerfile|.+\.(?:gemspec|cabal|csproj|fsproj)|(?:LICEN[CS]E|COPYING)(?:[.-].*)?)$/;
const VENDORED = /^_?(?:vendor(?:ed)?|third[-_]?party|3rd[-_]?party|extern(?:als?)?|deps|bower_components|Pods)$/i;
/** Such a folder holds its own copies of pages: as samples, or in a language such as `fr` or `pt-BR`. */
const SEPARATE = /^(?:_*(?:tests?|fixtures?|testdata|snapshots|examples?|templates?)_*|[a-z]{2}(?:[-_][a-z]{2,4})?)$/i;
/** A file of such a name is about the folder that it lies in. */
const ABOUT_ITS_FOLDER = /^(?:readme|changelog|changes|history|notice|authors|contributing|security)(?:\.\w+)?$/i;

/**
 * Whether a file belongs to another package than the `place` that a link points at, or is vendored where that is not.
 * A package whose folder the `written` path names is the one that was meant.
 */
export function crossesPackages(files: Files, place: string, file: string, written: string): boolean {
  const isPackage = (folder: string): boolean =>
    VENDORED.test(basename(folder)) ||
    SEPARATE.test(basename(folder)) ||
    VENDORED.test(basename(dirname(folder))) ||
    files.list(folder).items.some(({ name }) => MANIFEST.test(name));
  const foldersOnlyAbove = (path: string, other: string): string[] =>
    [...upwards(dirname(path))].filter((folder) => !isWithin(folder, other));
  const named = written.split(/[\\/]/);
  const entered = foldersOnlyAbove(file, place).filter((folder) => !named.includes(basename(folder)));
  const isAboutOtherFolder = ABOUT_ITS_FOLDER.test(basename(file)) && entered.includes(dirname(file));
  return isAboutOtherFolder || entered.some(isPackage) || foldersOnlyAbove(place, file).some(isPackage);
}
