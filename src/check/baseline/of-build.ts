// A build finds more than a check does, such as a link to a file that exists and is not published. Those problems have
// codes with a prefix, so that neither command prunes what only the other can see.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { isWithin } from "../../workspace/paths.ts";
import { type Baseline, writeBaseline } from "./file.ts";
import { type Entry, summed } from "./format.ts";
import { entryOf, subtractBaseline } from "./subtract.ts";

const PREFIX = "build:";

export function isOfBuild({ code }: Entry): boolean {
  return code.startsWith(PREFIX);
}

/** The entries as a build meets them. It says of a missing file above its source that the link leaves the site. */
export function seenByBuild(entries: Iterable<Entry>): Pick<Baseline, "entries"> {
  const codesOf = (entry: Entry): string[] => {
    if (isOfBuild(entry)) return [entry.code.slice(PREFIX.length)];
    return entry.code === "missing-file" ? [entry.code, "outside-site"] : [entry.code];
  };
  return { entries: summed([...entries].flatMap((entry) => codesOf(entry).map((code) => ({ ...entry, code })))) };
}

/** Records what a build of `source` has found besides the entries of `check`. */
export function recordBuild(baseline: Baseline, found: readonly Diagnostic[], source: string, cwd: string): void {
  const kept = [...baseline.entries.values()].filter((entry) => !isOfBuild(entry) || !isWithin(source, entry.file));
  const added = subtractBaseline(seenByBuild(kept), found, cwd).diagnostics.flatMap(
    (diagnostic) => entryOf(diagnostic, cwd) ?? [],
  );
  writeBaseline(baseline, kept.concat(added.map((entry) => ({ ...entry, code: PREFIX + entry.code }))));
}
