import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Edit, fitted } from "../workspace/edits.ts";
import type { DecodedText } from "../workspace/encoding.ts";
import { applyFixes } from "./apply-fixes.ts";

/** A range of the text as it was read, and by how much what now stands for it is longer. */
interface Changed {
  start: number;
  end: number;
  growth: number;
}

/** A file's text through several rounds of fixes, which add up to one list of edits to the text that was read. */
export class FixedFile {
  /** As its diagnostics name it. */
  readonly name: string;
  readonly read: DecodedText;
  text: string;
  /** The code of each problem that was fixed. */
  readonly fixed: string[] = [];
  #changed: Changed[] = [];

  constructor(name: string, read: DecodedText) {
    this.name = name;
    this.read = read;
    this.text = read.text;
  }

  /** Whether the text changed. The diagnostics are those of the present text. */
  fix(diagnostics: readonly Diagnostic[], unsafe: boolean): boolean {
    const { text, edits, fixed } = applyFixes(this.text, diagnostics, unsafe);
    if (text === this.text) return false;
    this.#add(fitted(this.text, edits));
    this.text = text;
    for (const { code } of fixed) this.fixed.push(code);
    return true;
  }

  edits(): Edit[] {
    let shift = 0;
    return this.#changed.map(({ start, end, growth }) => {
      const text = this.text.slice(start + shift, end + shift + growth).replace(/\r\n?/g, "\n");
      shift += growth;
      return { start, end, text };
    });
  }

  /** Joins the ranges that changed before with new edits, wherever they meet in the present text. */
  #add(edits: readonly Edit[]): void {
    let shift = 0;
    const earlier = this.#changed.map(({ start, end, growth }) => {
      shift += growth;
      return { start: start + shift - growth, end: end + shift, before: growth, now: 0 };
    });
    const later = edits.map(({ start, end, text }) => ({ start, end, before: 0, now: text.length - (end - start) }));
    const joined: typeof earlier = [];
    for (const range of [...earlier, ...later].sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (!last || last.end < range.start) joined.push(range);
      else
        Object.assign(last, {
          end: Math.max(last.end, range.end),
          before: last.before + range.before,
          now: last.now + range.now,
        });
    }
    shift = 0;
    this.#changed = joined.map(({ start, end, before, now }) => {
      shift += before;
      return { start: start - shift + before, end: end - shift, growth: before + now };
    });
  }
}
