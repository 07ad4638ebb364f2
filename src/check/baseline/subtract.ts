import { resolve } from "node:path";
import { type Diagnostic, inOrder } from "../../diagnostics/diagnostic.ts";
import type { Identified } from "../../diagnostics/subject.ts";
import type { Baseline } from "./file.ts";
import { type Entry, keyOf } from "./format.ts";

/**
 * These say that a part of the run did not happen. Accepting one would hide every problem behind it, or publish what an
 * unread `.gitignore` or a failed transform was to keep private.
 */
const NEVER_ACCEPTED = new Set([
  "unreadable-file",
  "limit-exceeded",
  "load-failed",
  "transform-failed",
  "render-failed",
  "rule-failed",
  "output-conflict",
  "private-file",
]);

/** Enough of a new problem's accepted twins to find the one that was just written. */
const MOST_TWINS = 3;

/** What a baseline would record for a diagnostic of the engine, if it may record it at all. */
export function entryOf({ file, code, subject = "" }: Identified, cwd: string): Entry | undefined {
  if (file === undefined || NEVER_ACCEPTED.has(code)) return undefined;
  return { file: resolve(cwd, file), code, subject, count: 1 };
}

/** Among problems that are alike, the last ones count as new. Any of them may be, so the others are pointed out. */
function withTwins(diagnostic: Diagnostic, twins: readonly Diagnostic[]): Diagnostic {
  const places = twins.slice(-MOST_TWINS).map(({ line, column, endLine, endColumn }) => {
    return { message: "the baseline allows one like it", line, column, endLine, endColumn };
  });
  return places.length === 0 ? diagnostic : { ...diagnostic, related: [...(diagnostic.related ?? []), ...places] };
}

/**
 * Leaves out the diagnostics that a baseline accepts, and counts them. `found` are the engine's, for any number of
 * files, but all that each of those has. `cwd` is what their names are relative to. The codes in `kept` are never left out.
 */
export function subtractBaseline(
  { entries }: Pick<Baseline, "entries">,
  found: readonly Diagnostic[],
  cwd: string,
  kept: readonly string[] = [],
): { diagnostics: Diagnostic[]; baselined: number } {
  if (entries.size === 0) return { diagnostics: inOrder(found), baselined: 0 };
  const hidden = new Map<string, Diagnostic[]>();
  let baselined = 0;
  const diagnostics = inOrder(found).flatMap((diagnostic) => {
    const entry = kept.includes(diagnostic.code) ? undefined : entryOf(diagnostic, cwd);
    if (!entry) return diagnostic;
    const key = keyOf(entry);
    const twins = hidden.get(key) ?? [];
    if (twins.length >= (entries.get(key)?.count ?? 0)) return withTwins(diagnostic, twins);
    twins.push(diagnostic);
    hidden.set(key, twins);
    baselined++;
    return [];
  });
  return { diagnostics, baselined };
}
