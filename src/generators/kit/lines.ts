// The parts of a file that an include can name. Lines count from 0, and a part ends before its second number.

import type { Range } from "../contract.ts";

export type Lines = [from: number, to: number];

/** `#region name` or `#endregion name`, after the sign of a comment in one of the common languages. */
const MARKER = /^(?:"?\/\/+|\/\*|\(\*|<!--|--|::|@?rem|#(?:pragma)?)\s*#?(end ?)?region\b\s*"?([\w.*-]*)/i;

export function regionsIn(lines: string[], name: string): Lines[] {
  const regions: Lines[] = [];
  const open: { name: string; from: number }[] = [];
  for (const [index, line] of lines.entries()) {
    const [, isEnd, written] = MARKER.exec(line.trim()) ?? [];
    if (written === undefined) continue;
    // A comment may end right after the name.
    const own = written.replace(/(?:--|\*)$/, "");
    if (!isEnd) open.push({ name: own, from: index + 1 });
    // An end without a name closes the innermost region.
    const depth = isEnd ? open.findLastIndex((each) => own === "" || each.name === own) : -1;
    const [closed] = depth < 0 ? [] : open.splice(depth);
    if (closed?.name === name && !open.some((each) => each.name === name)) regions.push([closed.from, index]);
  }
  return regions;
}

/** A text's lines, each with its ending. */
export function linesOf(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

/** The numbers of the lines in some parts. */
export function numbersIn(...parts: Lines[]): number[] {
  return parts.flatMap(([from, to]) => Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index));
}

/**
 * The places of some lines in their text, each without its first `margin` characters. Neighbours make one range, and
 * the last line loses its ending unless it `keepsEnd`.
 */
export function rangesOf(
  lines: readonly string[],
  numbers: readonly number[],
  { keepsEnd = false, margin = 0 } = {},
): Range[] {
  const starts = [0];
  for (const line of lines) starts.push((starts.at(-1) as number) + line.length);
  const ranges: Range[] = [];
  for (const [index, number] of numbers.entries()) {
    const [start, line] = [starts[number] as number, lines[number]];
    if (line === undefined) continue;
    const { length } = line.replace(/\r?\n$/, "");
    const from = start + Math.min(margin, length);
    const to = start + (keepsEnd || index < numbers.length - 1 ? line.length : length);
    const last = ranges.at(-1);
    if (last?.[1] === from) last[1] = to;
    else ranges.push([from, to]);
  }
  return ranges;
}

/** What keeps later lines in the lists and quotes that an offset is in. */
export function marginAt(text: string, offset: number): string {
  return text.slice(text.lastIndexOf("\n", offset) + 1, offset).replace(/[^>\t]/g, " ");
}

/** A fence that is longer than any run of its sign in some code. */
export function fenceFor(code: string, sign: "`" | "~"): string {
  const runs = code.match(sign === "`" ? /`+/g : /~+/g) ?? [];
  return sign.repeat(runs.reduce((most, run) => Math.max(most, run.length), 2) + 1);
}
