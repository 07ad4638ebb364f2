// Running text is a string with escapes in it, as tags' views expect. To be wrapped, it is taken apart into plain
// text and escapes, and put together again line by line, so that every line opens and closes its own styles.
import { printable } from "../../diagnostics/wording.ts";

/** These stand around a URL, which is never split, until its line is made. A document cannot write them. */
const KEEP = "\x01";
const RELEASE = "\x02";
const ESCAPE = /\x1b\[[\d;:]*m|\x1b\]8;[^\0-\x1f\x7f-\x9f]*(?:\x1b\\|\x07)|[\x01\x02]/g;
export const END_LINK = "\x1b]8;;\x1b\\";

export type Range = [start: number, end: number];

export interface Styled {
  text: string;
  escapes: { at: number; code: string }[];
  /** The URLs, in order. */
  whole: Range[];
}

export function keepWhole(url: string): string {
  return KEEP + url + RELEASE;
}

export function withoutMarkers(text: string): string {
  return text.replace(/[\x01\x02]/g, "");
}

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, "");
}

/** Text from outside the renderer: styles and links stay if they are wanted, and any other control is made visible. */
export function tamed(text: string, keep: { styles: boolean; links: boolean }): string {
  const safe = (part: string): string => printable(part.replace(/\r\n?/g, "\n")).replaceAll("\t", "    ");
  let result = "";
  let done = 0;
  for (const { 0: code, index } of text.matchAll(ESCAPE)) {
    const kept = code.length === 1 || (code[1] === "[" ? keep.styles : keep.links);
    result += safe(text.slice(done, index)) + (kept ? code : "");
    done = index + code.length;
  }
  return result + safe(text.slice(done));
}

export function takeApart(source: string): Styled {
  const styled: Styled = { text: "", escapes: [], whole: [] };
  let done = 0;
  let kept = -1;
  ESCAPE.lastIndex = 0;
  for (let match = ESCAPE.exec(source); match; match = ESCAPE.exec(source)) {
    const code = match[0];
    styled.text += source.slice(done, match.index);
    done = match.index + code.length;
    const at = styled.text.length;
    if (code === KEEP) kept = at;
    else if (code !== RELEASE) styled.escapes.push({ at, code });
    else if (kept >= 0 && kept < at) {
      styled.whole.push([kept, at]);
      kept = -1;
    }
  }
  styled.text += source.slice(done);
  return styled;
}

/** The parameter that ends what a parameter starts. */
function endOf(parameter: number): number {
  if (parameter <= 2) return 22;
  if (parameter <= 9) return parameter === 6 ? 25 : parameter + 20;
  if ((parameter >= 30 && parameter <= 38) || (parameter >= 90 && parameter <= 97)) return 39;
  if ((parameter >= 40 && parameter <= 48) || (parameter >= 100 && parameter <= 107)) return 49;
  return parameter === 53 ? 55 : parameter === 58 ? 59 : parameter;
}

/** `open` has the parameters in force, each under the parameter that ends it. */
function apply(open: Map<number, string>, code: string): void {
  const parameters = code.slice(2, -1).split(";");
  for (let index = 0; index < parameters.length; index++) {
    let written = parameters[index] as string;
    const parameter = Number.parseInt(written, 10) || 0;
    if (written === "38" || written === "48" || written === "58") {
      const count = parameters[index + 1] === "2" ? 4 : 2;
      written = parameters.slice(index, index + count + 1).join(";");
      index += count;
    }
    if (parameter === 0) open.clear();
    else if (endOf(parameter) === parameter) open.delete(parameter);
    else open.set(endOf(parameter), written);
  }
}

/** The text of each range, with the styles and the link that are in force there, all closed at its end. */
export function putTogether({ text, escapes }: Styled, ranges: readonly Range[]): string[] {
  if (escapes.length === 0) return ranges.map(([start, end]) => text.slice(start, end));
  const open = new Map<number, string>();
  let link = "";
  let next = 0;
  return ranges.map(([start, end]) => {
    let line = "";
    let shownStyle = "";
    let shownLink = "";
    for (let at = start; at < end; ) {
      for (let due = escapes[next]; due && due.at <= at; due = escapes[++next]) {
        if (due.code[1] === "[") apply(open, due.code);
        else link = due.code === END_LINK || due.code === "\x1b]8;;\x07" ? "" : due.code;
      }
      const style = open.size === 0 ? "" : [...open.values()].join(";");
      if (link !== shownLink) line += (shownLink && END_LINK) + link;
      if (style !== shownStyle) line += (shownStyle && "\x1b[0m") + (style && `\x1b[${style}m`);
      shownStyle = style;
      shownLink = link;
      const stop = Math.min(end, escapes[next]?.at ?? end);
      line += text.slice(at, stop);
      at = stop;
    }
    return line + (shownStyle && "\x1b[0m") + (shownLink && END_LINK);
  });
}
