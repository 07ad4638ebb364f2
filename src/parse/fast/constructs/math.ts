// Math by GitHub's rules. A single dollar sign opens only at the start of a word and closes only at the end of one,
// so "$5 or $10" and "$HOME/$USER" stay prose. A formula holds no other dollar sign, which keeps the search linear.
import type { Code } from "mdast";
import type { BlockMath, InlineMath } from "../../../tree/inline-syntax.ts";
import { closeUnmatched } from "../block/closing.ts";
import type { BlockConstruct } from "../block/construct.ts";
import { Lookahead } from "../block/lookahead.ts";
import type { BlockState } from "../block/state.ts";
import { BACKSLASH, BACKTICK, codeAt, isDigit, isLetter, isWhitespace, skipRun } from "../characters.ts";
import type { InlineConstruct } from "../inline/construct.ts";
import type { InlineState } from "../inline/state.ts";
import { lineOf } from "./tag.ts";

const DOLLAR = 36;

function isInWord(code: number): boolean {
  return isLetter(code) || isDigit(code);
}

/** The next dollar sign that is not escaped, or -1. Code is read first, so a backtick ends the search. */
function nextDollar(text: string, from: number): number {
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === DOLLAR) return index;
    if (code === BACKTICK) break;
    if (code === BACKSLASH) index++;
  }
  return -1;
}

/** Links and HTML are read first too, as in `[$](a) [$](b)` and `<b>$</b><b>$</b>`. */
function crossesMarkup({ brackets }: InlineState, tex: string): boolean {
  return /<\/[A-Za-z]+>/.test(tex) || (brackets.length > 0 && /^[^[\]]*\][([]/.test(tex));
}

export function addMath(state: InlineState, start: number, end: number, size: number): number {
  const { text } = state;
  const isPadded = text[start + size] === " " && text[end - size - 1] === " " && end - start > 2 * size + 2;
  const [from, to] = isPadded ? [start + size + 1, end - size - 1] : [start + size, end - size];
  const node: InlineMath = {
    type: "inlineMath",
    value: text.slice(from, to),
    data: { delimiters: [text.slice(start, from), text.slice(to, end)] },
    position: undefined,
  };
  return state.leaf(node, start, end);
}

/** GitHub's form with backticks inside the dollar signs, which may stand anywhere and hold any other character. */
function scanQuoted(state: InlineState, start: number): number {
  const close = state.text.indexOf("`", start + 2);
  return close > start + 2 && codeAt(state.text, close + 1) === DOLLAR ? addMath(state, start, close + 2, 2) : -1;
}

export const inlineMath: InlineConstruct = {
  syntax: "math",
  starts: "$",
  scan(state, start) {
    const { text } = state;
    if (codeAt(text, start + 1) === BACKTICK) return scanQuoted(state, start);
    const from = skipRun(text, start, DOLLAR);
    const size = from - start;
    const close = size > 2 || isInWord(codeAt(text, start - 1)) ? -1 : nextDollar(text, from);
    const end = close + size;
    if (close < 0 || skipRun(text, close, DOLLAR) !== end || isInWord(codeAt(text, end))) return from;
    const tex = text.slice(from, close);
    const isLoose = isWhitespace(codeAt(text, from)) || isWhitespace(codeAt(text, close - 1));
    // In `${A}/${B}` the second sign starts another variable.
    if (size === 1 && (isLoose || text[end] === "{")) return from;
    return tex.trim() === "" || crossesMarkup(state, tex) ? from : addMath(state, start, end, size);
  },
};

/** Takes the lines up to the next `$$`, and says whether that ends its line. A lone `$$` may go on past blank lines. */
function reachesCloser(ahead: Lookahead, opening: string): boolean {
  let line = opening;
  while (!line.includes("$$")) {
    if (!ahead.next() || (opening !== "" && ahead.last.blank)) return false;
    line = lineOf(ahead.last);
    if (/^(?:```|~~~)/.test(line)) return false;
  }
  return line.indexOf("$$") === line.length - 2;
}

/** Adds the formula whose lines have been looked at. */
export function addBlockMath(state: BlockState, ahead: Lookahead, opener: string, closer: string): "leaf" {
  const { cursor } = state;
  for (const each of ahead.lines.slice(1)) each.skipColumns(cursor.indent);
  const written = ahead.content().text.trimEnd();
  const inner = written.slice(opener.length, written.length - closer.length);
  const open = /^[ \t]*(?:\r\n?|\n)?/.exec(inner)?.[0] ?? "";
  const rest = inner.slice(open.length);
  const tail = /^[ \t]*(?:\n\r?|\r)?/.exec([...rest.slice(-200)].reverse().join(""))?.[0] ?? "";
  const value = rest.slice(0, rest.length - tail.length);
  closeUnmatched(state);
  const node: BlockMath = {
    type: "math",
    meta: null,
    value,
    data: { delimiters: [opener + open, rest.slice(value.length) + closer] },
    position: { start: cursor.point(cursor.first), end: ahead.last.point(ahead.last.lineEnd) },
  };
  state.add(node);
  state.cursor = ahead.last;
  return "leaf";
}

export const blockMath: BlockConstruct = {
  syntax: "math",
  starts: "$",
  open(state) {
    const { cursor } = state;
    const line = lineOf(cursor);
    // In a paragraph, only a lone `$$` starts a block. Other formulas are found in its text.
    if (!/^\$\$(?!\$)/.test(line) || (state.rows && line !== "$$")) return undefined;
    if (state.table && line !== "$$") return undefined;
    const ahead = new Lookahead(state);
    if (!reachesCloser(ahead, line.slice(2))) return undefined;
    return addBlockMath(state, ahead, "$$", "$$");
  },
};

/** Makes a formula of a closed `math` fence. One that holds a fence stays code, for the rule that finds a missing end. */
export function resolveMathFence(node: Code, fence: string): void {
  if (node.lang !== "math" || node.value.includes(fence)) return;
  const delimiters = [`${fence}math${node.meta ? ` ${node.meta}` : ""}\n`, `\n${fence}`];
  delete node.lang;
  Object.assign(node, { type: "math", data: { ...node.data, delimiters } });
}
