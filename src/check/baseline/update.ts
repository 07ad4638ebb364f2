// A run speaks only for what it looked at. An entry that it could not have met is neither fixed nor pruned.
import { resolve } from "node:path";
import { type Diagnostic, inOrder } from "../../diagnostics/diagnostic.ts";
import type { Site } from "../../site/engine/site.ts";
import { ignoreTest } from "../../workspace/ignore-rules.ts";
import { isWithin } from "../../workspace/paths.ts";
import type { Baseline } from "./file.ts";
import { type Entry, summed } from "./format.ts";
import { isOfBuild } from "./of-build.ts";
import { entryOf } from "./subtract.ts";

const OF_WEB_URLS = new Set(["dead-url", "unverified-url", "moved-url"]);
const OF_FRAGMENTS = new Set(["missing-anchor", "anchor-case"]);

/** A URL under `siteUrl` is checked as an internal one. */
function needsNetwork({ code, subject }: Entry, siteUrl: string | undefined): boolean {
  const isWebUrl = /^(?:https?:)?\/\//i.test(subject) && !(siteUrl && subject.startsWith(siteUrl));
  return OF_WEB_URLS.has(code) || (OF_FRAGMENTS.has(code) && isWebUrl);
}

/** A test of whether a finished run over the `given` paths would have met an entry's problems. */
export function coverageOf(site: Site, given: readonly string[], isExternal: boolean): (entry: Entry) => boolean {
  const { workspace, discovery, config } = site.project;
  const paths = given.map((path) => resolve(workspace.cwd, path));
  const isIgnored = ignoreTest(discovery);
  const read = new Set(site.selection.groups.flatMap(({ navigation }) => [...(navigation?.keys() ?? [])]));
  const included = new Set<string>();
  for (const [path, { readable, dependsOn = [] }] of site.pages()) {
    if (readable) read.add(path);
    for (const file of dependsOn) included.add(file);
  }
  const unchecked = new Set(site.uncheckedLinks().map(({ file, url }) => `${file}\n${url}`));
  return (entry) => {
    const { file, code, subject } = entry;
    if (!read.has(file)) {
      if (!paths.some((path) => isWithin(path, file))) return false;
      if (workspace.kindOf(file) !== "file") return true;
      if (!included.has(file)) return isIgnored(file, false);
    }
    if (isOfBuild(entry)) return false;
    // Only a run with the generator's output may be able to tell.
    if (code !== "unchecked-link" && unchecked.has(`${file}\n${subject}`)) return false;
    return isExternal || !needsNetwork(entry, config.site?.url);
  };
}

/** The entries that the baseline should hold after a run, and how many of its problems are gone. */
export function updated(
  { entries: before }: Baseline,
  found: readonly Diagnostic[],
  cwd: string,
  isCovered: (entry: Entry) => boolean,
): { entries: Entry[]; mended: number } {
  const after = summed(inOrder(found).flatMap((diagnostic) => entryOf(diagnostic, cwd) ?? []));
  let mended = 0;
  for (const [key, entry] of before) {
    const unmet = entry.count - (after.get(key)?.count ?? 0);
    if (unmet > 0 && isCovered(entry)) mended += unmet;
    else if (unmet > 0) after.set(key, entry);
  }
  return { entries: [...after.values()], mended };
}
