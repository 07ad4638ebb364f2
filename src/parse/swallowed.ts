import type { Problem } from "../diagnostics/diagnostic.ts";
import { lastAtMost, startOf } from "../diagnostics/locate.ts";

/**
 * A problem that may be only a consequence. An unclosed fence or comment swallows the text after it, with any
 * closing tags and definitions there, and their absence is then no second mistake.
 */
export interface Finding extends Problem {
  /** What was looked for in vain: `<name`, `</name` or `[label]`, in lower case. */
  needs?: string;
  /** The text that this mistake swallowed. */
  swallowed?: string | undefined;
  /** The offsets between which this mistake makes the text be misread. Other findings there are left out. */
  garbles?: readonly [number, number] | undefined;
}

function offsetOf({ at }: Finding): number {
  if (!at) return -1;
  return "length" in at ? at[0] : "type" in at ? startOf(at) : (at.start.offset ?? -1);
}

function outsideGarbled(findings: readonly Finding[]): readonly Finding[] {
  // A cause that the config has made a warning must not hide errors.
  const ranges = findings.flatMap(({ garbles, severity }) => (garbles && severity !== "warning" ? [garbles] : []));
  ranges.sort((a, b) => a[0] - b[0]);
  if (ranges.length === 0) return findings;
  const starts = ranges.map(([start]) => start);
  const reach: number[] = [];
  for (const [, end] of ranges) reach.push(Math.max(end, reach.at(-1) ?? 0));
  return findings.filter((finding) => {
    if (finding.garbles) return true;
    const offset = offsetOf(finding);
    const index = lastAtMost(starts, offset);
    return offset < (starts[index] as number) || offset >= (reach[index] as number);
  });
}

export function withoutConsequences(findings: readonly Finding[]): Finding[] {
  const hidden = new Set<string>();
  for (const { swallowed } of findings) {
    for (const [found] of swallowed?.matchAll(/<\/?[a-z][a-z\d-]*|\[[^[\]\n]+\](?=:)/gi) ?? []) {
      hidden.add(found.toLowerCase());
    }
  }
  return outsideGarbled(findings).filter(({ needs }) => needs === undefined || !hidden.has(needs));
}
