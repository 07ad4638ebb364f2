// What is known about a code block besides its text. Renderers and the highlighter share it, so it imports neither.
import type { Code } from "mdast";

/** A colour for each theme, as `#rrggbb` or `#rrggbbaa`. */
export interface ThemeColors {
  light: string;
  dark: string;
}

/** A run of code in one style. */
export interface CodeToken {
  text: string;
  /** Absent where the text has the block's own colour. */
  color?: ThemeColors;
  bold?: true;
  italic?: true;
  underline?: true;
  strikethrough?: true;
}

/** A code block as Shiki's grammars and themes see it. */
export interface Highlighted {
  /** The grammar's name, with aliases resolved. */
  language: string;
  foreground: ThemeColors;
  background: ThemeColors;
  /** The tokens of a line join to exactly that line. */
  lines: CodeToken[][];
}

declare module "mdast" {
  interface CodeData {
    /** Set by `highlight` on a block in a known language. */
    highlighted?: Highlighted;
    /** Set by `highlight`, from `title="…"` or `[…]` after the language. */
    title?: string;
    /** Set by `highlight`, from `{1,3-5}` or `hl_lines="1 3-5"`. Lines count from 1. */
    markedLines?: number[];
  }
}

/** Anything longer is not an info string that someone wrote, and searching it could be quadratic. */
const LONGEST_INFO = 1000;
const TITLE = /(?:^|[\s,:{}])title=(?:"([^"]*)"|'([^']*)'|([^\s,}]+))|(?:^|\s)\[([^\]]{1,999})\]/;
const MARKS = /\{([\d\s,-]+)\}|\bhl_lines=["']([\d\s,-]+)["']/;

export function codeLines(code: string): string[] {
  return code.split(/\r\n?|\n/);
}

function infoOf({ lang, meta }: Code): string {
  return `${lang ?? ""} ${meta ?? ""}`.slice(0, LONGEST_INFO);
}

/** The language in lower case, from forms such as `Rust`, `rust,ignore`, `js{1,3}`, `ts:line-numbers` and `{.py}`. */
export function languageOf(node: Code): string | undefined {
  const match = /^(?:\{\s*)?\.?(?:language-)?([\p{L}\d][\p{L}\d_+#.-]*)(=["'\w])?/u.exec(infoOf(node));
  // `title="a"` and `{1,3}` are options of a fence that has no language.
  return match && !match[2] && !/^[\d-]+$/.test(match[1] as string) ? match[1]?.toLowerCase() : undefined;
}

function linesIn(ranges: string, count: number): number[] {
  const spans = Array.from(ranges.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g), ([, from, to = from]) => ({
    from: Math.max(1, Number(from)),
    to: Math.min(count, Number(to)),
  }));
  const lines: number[] = [];
  for (const { from, to } of spans.sort((a, b) => a.from - b.from))
    for (let line = Math.max(from, (lines.at(-1) ?? 0) + 1); line <= to; line++) lines.push(line);
  return lines;
}

/** The title and the marked lines that a fence asks for. */
export function fenceOptions(node: Code): { title?: string; markedLines?: number[] } {
  const info = infoOf(node);
  const title = TITLE.exec(info)?.slice(1).find(Boolean);
  const ranges = MARKS.exec(info.replace(TITLE, " "))?.slice(1).find(Boolean);
  const markedLines = ranges ? linesIn(ranges, codeLines(node.value).length) : [];
  return { ...(title && { title }), ...(markedLines.length > 0 && { markedLines }) };
}
