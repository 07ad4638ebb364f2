import type { Problem } from "../diagnostics/diagnostic.ts";

/**
 * A problem that may be only a consequence. An unclosed fence or comment swallows the text after it, with any
 * closing tags and definitions there, and their absence is then no second mistake.
 */
export interface Finding extends Problem {
  /** What was looked for in vain: `<name`, `</name` or `[label]`, in lower case. */
  needs?: string;
  /** The text that this mistake swallowed. */
  swallowed?: string;
}

export function withoutConsequences(findings: readonly Finding[]): Finding[] {
  const hidden = new Set<string>();
  for (const { swallowed } of findings) {
    for (const [found] of swallowed?.matchAll(/<\/?[a-z][a-z\d-]*|\[[^[\]\n]+\](?=:)/gi) ?? []) {
      hidden.add(found.toLowerCase());
    }
  }
  return findings.filter(({ needs }) => needs === undefined || !hidden.has(needs));
}
