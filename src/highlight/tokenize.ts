import type { StateStack } from "shiki/textmate";
import type { Grammar } from "./grammars.ts";
import { FONT, type Packed, type Style } from "./packed.ts";
import type { Palette } from "./themes.ts";

/** Grammars take time that grows faster than the line. Longer ones are minified code or data, and stay plain. */
const LONGEST_LINE = 1000;
/** Brackets that never close make every token's list of scopes longer. Past this, the rest of the block stays plain. */
const DEEPEST = 200;
/** The last resort. It leaves room for compiling a large grammar on a busy machine. */
const MILLISECONDS = 5000;

/** The tokens of a block, or nothing if time ran out. */
export function tokenize(lines: readonly string[], { language, rules }: Grammar, palette: Palette): Packed | undefined {
  const deadline = Date.now() + MILLISECONDS;
  const styles: Style[] = [palette.styleOf([])];
  const packed: number[][] = [];
  let state: StateStack | null = null;
  for (const line of lines) {
    if (line.length > LONGEST_LINE || (state?.depth ?? 0) > DEEPEST) {
      packed.push(line ? [line.length, 0] : []);
      continue;
    }
    const result = rules.tokenizeLine(line, state, Math.max(1, deadline - Date.now()));
    if (result.stoppedEarly || Date.now() > deadline) return undefined;
    state = result.ruleStack;
    const runs: number[] = [];
    let last: Style | undefined;
    let done = 0;
    for (const { endIndex, scopes } of result.tokens) {
      const end = Math.min(endIndex, line.length);
      if (end <= done) continue;
      const style = palette.styleOf(scopes);
      // Spaces show no colour, so they join the token before them, which halves the number of tokens.
      const joins =
        last &&
        (style === last ||
          (!((style[2] | last[2]) & (FONT.underline | FONT.strikethrough)) && !line.slice(done, end).trim()));
      if (joins) runs[runs.length - 2] = (runs[runs.length - 2] as number) + end - done;
      else {
        const index = styles.indexOf(style);
        runs.push(end - done, index < 0 ? styles.push(style) - 1 : index);
        last = style;
      }
      done = end;
    }
    if (done < line.length) runs.push(line.length - done, 0);
    packed.push(runs);
  }
  return { language, background: palette.background, styles, lines: packed };
}
