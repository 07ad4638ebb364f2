import stringWidth from "string-width";
import type { Span } from "../diagnostic.ts";
import { COMPLEX, printable } from "../wording.ts";

/** Columns of context that are kept around the marked part of a long line. */
const BEFORE = 40;
const MARKED = 70;
const WHOLE = 110;

export interface Excerpt {
  text: string;
  /** Terminal columns before the carets, and under them. */
  indent: number;
  width: number;
}

/** Terminals set their tab stops as they like, so a tab is rendered as four spaces. */
function shown(text: string): string {
  return printable(text).replaceAll("\t", "    ");
}

function widthOf(text: string): number {
  // Kana, common ideographs and full-width forms take two columns each. That spares a report in Japanese or Chinese the tables too.
  const spread = text.replace(/[\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uff01-\uff60]/g, "  ");
  return COMPLEX.test(spread) ? stringWidth(text) : spread.length;
}

/** Moves a cut off the middle of a surrogate pair. */
function boundary(line: string, index: number): number {
  return (line.charCodeAt(index) & 0xfc00) === 0xdc00 ? index + 1 : index;
}

/** The first line of a span, trimmed when it is long, and where its carets go. */
export function excerpt(line: string, span: Span): Excerpt {
  const start = Math.min(span.column - 1, line.length);
  let end = Math.max(start, span.endLine === span.line ? Math.min(span.endColumn - 1, line.length) : line.length);
  let from = 0;
  let to = line.length;
  if (line.length > WHOLE) {
    end = boundary(line, Math.min(end, start + MARKED));
    from = boundary(line, Math.max(0, Math.min(start - BEFORE, line.length - WHOLE)));
    to = boundary(line, Math.min(line.length, Math.max(end, from + WHOLE)));
  }
  const before = (from > 0 ? "…" : "") + shown(line.slice(from, start));
  const marked = shown(line.slice(start, end));
  const after = shown(line.slice(end, to)) + (to < line.length ? "…" : "");
  return { text: before + marked + after, indent: widthOf(before), width: Math.max(1, widthOf(marked)) };
}
