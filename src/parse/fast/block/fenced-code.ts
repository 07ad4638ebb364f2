import type { Code } from "mdast";
import { BACKTICK, skipRun, skipSpaces } from "../characters.ts";
import { describeFence } from "../constructs/attributes.ts";
import { resolveMathFence } from "../constructs/math.ts";
import { unescaped } from "../escapes.ts";
import { closeUnmatched } from "./closing.ts";
import type { Cursor } from "./cursor.ts";
import { type BlockState, type Leaf, positionOf } from "./state.ts";
import { Verbatim } from "./verbatim.ts";

const END_OF_RAW = /\{%-?[ \t]*endraw[ \t]*-?%\}/y;

/** Liquid takes `{% endraw %}` away, so a closing fence may follow it on its line. */
function skipEndOfRaw(source: string, start: number): number {
  END_OF_RAW.lastIndex = start;
  return END_OF_RAW.test(source) ? END_OF_RAW.lastIndex : start;
}

class FencedCode implements Leaf {
  readonly isFencedCode = true;
  private readonly node: Code;
  private readonly marker: number;
  private readonly length: number;
  private readonly indent: number;
  private readonly lines = new Verbatim();
  /** Where the next three fence characters are. */
  private next = 0;
  /** The last line so far. A point is made of it only once, at the end. */
  private line: number;
  private lineStart: number;
  private lineEnd: number;

  constructor(node: Code, length: number, { cursor }: BlockState) {
    this.node = node;
    this.marker = cursor.firstCode;
    this.length = length;
    this.indent = cursor.indent;
    this.line = cursor.line;
    this.lineStart = cursor.lineStart;
    this.lineEnd = cursor.lineEnd;
  }

  take(state: BlockState): boolean {
    const { cursor } = state;
    const { source, lineEnd } = cursor;
    const first = state.syntax.has("templates") ? skipEndOfRaw(source, cursor.first) : cursor.first;
    this.reach(cursor);
    if (source.charCodeAt(first) === this.marker && !state.isIndented()) {
      const end = skipRun(source, first, this.marker);
      if (end - first >= this.length && skipSpaces(source, end) === lineEnd) {
        this.close(state);
        if (state.syntax.has("math")) resolveMathFence(this.node, source.slice(first, first + this.length));
        state.leaf = undefined;
        return true;
      }
    }
    if (this.indent === 0 && state.containers.length === 0 && this.takePlainLines(cursor)) return true;
    if (this.indent > 0) cursor.skipColumns(this.indent);
    if (cursor.offset < source.length || cursor.spare > 0) this.lines.add(cursor);
    else if (this.indent === 0 || state.containers.length > 0) this.overrun(state);
    return true;
  }

  /** Outside containers, every line before the next fence character is content as it stands. */
  private takePlainLines(cursor: Cursor): boolean {
    const { source, lineEnd } = cursor;
    if (this.next <= lineEnd) this.next = source.indexOf(this.marker === BACKTICK ? "```" : "~~~", lineEnd);
    if (this.next < 0) this.next = source.length;
    if (cursor.hasCarriageReturn || this.next === source.length) return false;
    this.lines.add(cursor);
    cursor.skipLinesBefore(this.next);
    this.lines.add(cursor);
    this.reach(cursor);
    return true;
  }

  private reach({ line, lineStart, lineEnd }: Cursor): void {
    this.line = line;
    this.lineStart = lineStart;
    this.lineEnd = lineEnd;
  }

  overrun({ cursor }: BlockState): boolean {
    this.line = cursor.line;
    this.lineStart = cursor.lineStart;
    this.lineEnd = cursor.lineStart;
    return true;
  }

  close({ cursor }: BlockState): void {
    this.node.value = this.lines.value(cursor.source);
    positionOf(this.node).end = {
      line: this.line,
      column: this.lineEnd - this.lineStart + 1,
      offset: this.lineEnd,
    };
  }
}

export function openFencedCode(state: BlockState): boolean {
  const { source, first, firstCode, lineEnd } = state.cursor;
  const end = skipRun(source, first, firstCode);
  if (end - first < 3) return false;
  const info = source.slice(skipSpaces(source, end), lineEnd);
  if (firstCode === BACKTICK && info.includes("`")) return false;
  closeUnmatched(state);
  const gap = info.search(/[ \t]/);
  const lang = unescaped(gap < 0 ? info : info.slice(0, gap)) || null;
  const meta = gap < 0 ? null : unescaped(info.slice(skipSpaces(info, gap))) || null;
  const node: Code = { type: "code", lang, meta, value: "", position: state.restOfLine(first) };
  if (state.syntax.has("attributes")) describeFence(node, info);
  state.add(node);
  state.leaf = new FencedCode(node, end - first, state);
  return true;
}
