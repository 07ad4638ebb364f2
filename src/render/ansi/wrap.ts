import { COMPLEX } from "../../diagnostics/wording.ts";
import type { Ruler } from "./measure.ts";
import { putTogether, type Range, type Styled, takeApart } from "./styled.ts";

/** Scripts that are written without spaces, their punctuation, emoji, and the zero-width space. */
const UNSPACED = /[\u200b\u2e80-\ua4cf\uac00-\udfff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef]/;
const SEAM = /[ /\\_.,:;&|=)>—–-]/;

/** A run of text that a line may start with. The spaces after it run from `end` to the next piece. */
interface Piece {
  start: number;
  end: number;
  width: number;
  /** It holds a URL. */
  whole: boolean;
  endsLine: boolean;
}

/** Where lines may start. Words with spaces around them stay whole, so `--flag` and `a/b` can be copied. */
function opportunities(text: string, ruler: Ruler): Iterable<number> {
  if (UNSPACED.test(text)) {
    return ruler
      .breaks(text)
      .filter(
        (at) => at === text.length || /[ \n]/.test(text.charAt(at - 1)) || UNSPACED.test(text.slice(at - 1, at + 1)),
      );
  }
  return afterSpaces(text);
}

/** One at a time, since a paragraph may have tens of millions. */
function* afterSpaces(text: string): Generator<number> {
  for (let at = 1; at < text.length; at++) {
    const before = text.charCodeAt(at - 1);
    const here = text.charCodeAt(at);
    if (before === 10 || (before === 32 && here !== 32 && here !== 10)) yield at;
  }
  yield text.length;
}

function eachPiece({ text, whole }: Styled, ruler: Ruler, visit: (piece: Piece) => void): void {
  let offsets = opportunities(text, ruler);
  // The line-breaking rules allow no break in `a (b)` after a quote or before some marks. A URL may always
  // start a line after a space, so that nothing overflows along with it.
  if (whole.length > 0 && UNSPACED.test(text)) {
    const around = whole.flatMap(([from, to]) => [from, to + 1]).filter((at) => text[at - 1] === " ");
    offsets = [...new Set([...offsets, ...around])].sort((a, b) => a - b);
  }
  const isSimple = !COMPLEX.test(text);
  let start = 0;
  let url = 0;
  for (const offset of offsets) {
    let holdsUrl = false;
    let last = url;
    for (; (whole[last]?.[1] ?? Infinity) <= offset; last++) holdsUrl = true;
    if ((whole[last]?.[0] ?? Infinity) < offset) continue;
    url = last;
    const endsLine = text.charCodeAt(offset - 1) === 10;
    let end = endsLine ? offset - 1 : offset;
    while (end > start && text.charCodeAt(end - 1) === 32) end--;
    const width = isSimple ? end - start : ruler.width(text.slice(start, end));
    visit({ start, end, width, whole: holdsUrl, endsLine });
    start = offset;
  }
}

/** Cuts a piece that is too long for a line: after punctuation if there is some near the end, else at a grapheme. */
function cut(text: string, [start, end]: Range, first: number, rest: number, ruler: Ruler): Range[] {
  const ranges: Range[] = [];
  let room = first;
  let from = start;
  let at = start;
  let used = 0;
  let seam = { at: 0, used: 0 };
  for (const grapheme of ruler.graphemes(text.slice(start, end))) {
    const width = ruler.width(grapheme);
    while (used + width > room && at > from) {
      const stop = seam.at > from && seam.used * 2 >= room ? seam : { at, used };
      ranges.push([from, stop.at]);
      from = stop.at;
      used -= stop.used;
      room = rest;
    }
    at += grapheme.length;
    used += width;
    if (SEAM.test(grapheme)) seam = { at, used };
  }
  ranges.push([from, end]);
  return ranges;
}

/** A piece too long for a line, in parts: its URLs whole, and whatever is joined to them cut as it must be. */
function cutAround({ text, whole }: Styled, piece: Piece, first: number, room: number, ruler: Ruler): Range[] {
  const ranges: Range[] = [];
  let done = piece.start;
  const add = (from: number, to: number): void => {
    if (from < to) for (const range of cut(text, [from, to], room, room, ruler)) ranges.push(range);
  };
  for (let index = first; (whole[index]?.[0] ?? Infinity) < piece.end; index++) {
    const [from, to] = whole[index] as Range;
    // A bracket or a full stop stays with the URL, rather than stand on a line alone.
    const glues = ruler.width(text.slice(from, to)) > room;
    const start = glues && from - done <= 2 ? done : from;
    const end = glues && piece.end - to <= 3 && (whole[index + 1]?.[0] ?? Infinity) >= piece.end ? piece.end : to;
    add(done, start);
    ranges.push([start, end]);
    done = end;
  }
  add(done, piece.end);
  return ranges;
}

function fill(styled: Styled, first: number, rest: number, ruler: Ruler): Range[] {
  const ranges: Range[] = [];
  let line: Range | undefined;
  let used = 0;
  let url = 0;
  eachPiece(styled, ruler, (piece) => {
    const gap = line ? piece.start - line[1] : 0;
    if (line && used + gap + piece.width <= (ranges.length > 1 ? rest : first)) {
      line[1] = piece.end;
      used += gap + piece.width;
    } else if (piece.width <= (ranges.length > 0 ? rest : first)) {
      line = [piece.start, piece.end];
      ranges.push(line);
      used = piece.width;
    } else {
      while ((styled.whole[url]?.[0] ?? Infinity) < piece.start) url++;
      // A word that has to be cut anyway starts on the current line if that holds only indentation.
      const start = line && line[0] === line[1] ? (ranges.pop() as Range)[0] : piece.start;
      const parts = piece.whole
        ? cutAround(styled, piece, url, rest, ruler)
        : cut(styled.text, [start, piece.end], ranges.length > 0 ? rest : first, rest, ruler);
      for (const part of parts) ranges.push(part);
      line = parts.at(-1) as Range;
      used = ruler.width(styled.text.slice(line[0], line[1]));
    }
    if (piece.endsLine) line = undefined;
  });
  return ranges;
}

/** What `fill` gives for most paragraphs, found by looking only at the ends of lines. Nothing if it is not that easy. */
function fillSimple({ text, whole }: Styled, room: number): Range[] | undefined {
  if (COMPLEX.test(text) || text.includes("\n") || text.includes("  ") || text[0] === " " || text.at(-1) === " ")
    return undefined;
  if (whole.some(([from, to]) => text.slice(from, to).includes(" "))) return undefined;
  const ranges: Range[] = [];
  let start = 0;
  while (text.length - start > room) {
    const end = text.lastIndexOf(" ", start + room);
    if (end < start) return undefined;
    ranges.push([start, end]);
    start = end + 1;
  }
  ranges.push([start, text.length]);
  return ranges;
}

function linesOf(styled: Styled, ruler: Ruler, first: number, rest: number): Range[] {
  const { text } = styled;
  if (text.length <= first && !text.includes("\n") && ruler.width(text) <= first) return [[0, text.length]];
  return (first === rest && fillSimple(styled, first)) || fill(styled, first, rest, ruler);
}

/** Lines of at most `first`, then `rest` columns. Only a URL can be longer. Leading spaces stay. */
export function wrap(source: string, ruler: Ruler, first: number, rest = first): string[] {
  const styled = takeApart(source);
  return putTogether(styled, linesOf(styled, ruler, first, rest));
}

/** `wrap` without the spaces around lines and the empty lines at either end, which HTML leaves behind. */
export function wrapTrimmed(source: string, ruler: Ruler, room: number): string[] {
  const styled = takeApart(source);
  const ranges = linesOf(styled, ruler, room, room);
  for (const range of ranges) {
    while (range[0] < range[1] && styled.text[range[0]] === " ") range[0]++;
    while (range[0] < range[1] && styled.text[range[1] - 1] === " ") range[1]--;
  }
  const hasText = ([start, end]: Range): boolean => start < end;
  return putTogether(styled, ranges.slice(Math.max(0, ranges.findIndex(hasText)), ranges.findLastIndex(hasText) + 1));
}

/** The columns that text takes unwrapped, and those of its longest word and its longest URL. */
export function extent(source: string, ruler: Ruler): { natural: number; word: number; url: number } {
  const result = { natural: 0, word: 0, url: 0 };
  const styled = takeApart(source);
  for (const line of styled.text.split("\n")) result.natural = Math.max(result.natural, ruler.width(line));
  eachPiece(styled, ruler, ({ width, whole }) => {
    const kind = whole ? "url" : "word";
    result[kind] = Math.max(result[kind], width);
  });
  return result;
}
