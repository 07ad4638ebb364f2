import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Site } from "../../site/engine/site.ts";
import type { Summary } from "../outcome.ts";
import { type Baseline, writeBaseline } from "./file.ts";
import { summed } from "./format.ts";
import { subtractBaseline } from "./subtract.ts";
import { coverageOf, updated } from "./update.ts";

/** What a check was asked for, and whether it got to its end. */
export interface Run {
  given: readonly string[];
  isExternal: boolean;
  updates: boolean;
  isInterrupted: boolean;
}

/** Holds what a check found against the baseline, which is first brought up to date if the run asks for that. */
export function underBaseline(
  baseline: Baseline,
  site: Site,
  found: Diagnostic[],
  { given, isExternal, updates, isInterrupted }: Run,
): { diagnostics: Diagnostic[] } & Pick<Summary, "baselined" | "mended"> {
  const { cwd } = site.project.workspace;
  if (!baseline.read && (!updates || isInterrupted)) return { diagnostics: found };
  if (isInterrupted) return subtractBaseline(baseline, found, cwd);
  const { entries, mended } = updated(baseline, found, cwd, coverageOf(site, given, isExternal));
  if (updates) writeBaseline(baseline, entries);
  return {
    ...subtractBaseline(updates ? { entries: summed(entries) } : baseline, found, cwd),
    ...(mended > 0 && { mended }),
  };
}
