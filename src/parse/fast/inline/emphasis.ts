import { codeAt, isPunctuation, isWhitespace, STAR, skipRun, TILDE, UNDERSCORE } from "../characters.ts";
import type { InlineState, Token } from "./state.ts";

/** Below this length, looking for the last closer would cost more than the tokens that it saves. */
const LONG_TEXT = 2000;

/** No run of a marker closes after this index: a closer follows something other than whitespace. */
function lastCloser(state: InlineState, marker: number): number {
  const { text } = state;
  if (text.length < LONG_TEXT) return text.length;
  state.lastClosers ??= new Map();
  let index = state.lastClosers.get(marker);
  if (index !== undefined) return index;
  index = text.length - 1;
  while (index > 0 && (text.charCodeAt(index) !== marker || isWhitespace(text.charCodeAt(index - 1)))) index--;
  state.lastClosers.set(marker, index);
  return index;
}

export function scanRun(state: InlineState, start: number, marker: number): number {
  const { text } = state;
  const end = skipRun(text, start, marker);
  if (marker === TILDE && end - start > 2) return end;
  state.firstMarker ||= marker;
  const before = start > state.start ? text.charCodeAt(start - 1) : -1;
  const after = codeAt(text, end);
  const spaceBefore = isWhitespace(before);
  const spaceAfter = isWhitespace(after);
  const edgeBefore = spaceBefore || isPunctuation(before);
  const edgeAfter = spaceAfter || isPunctuation(after);
  // A tilde does not count as punctuation here, so that `a*~b~*` is emphasis.
  const leftFlanking = !edgeAfter || (!spaceAfter && edgeBefore) || (after === TILDE && marker !== TILDE);
  const rightFlanking = !edgeBefore || (!spaceBefore && edgeAfter) || (before === TILDE && marker !== TILDE);
  const canOpen = leftFlanking && (marker !== UNDERSCORE || edgeBefore || !rightFlanking);
  const canClose = rightFlanking && (marker !== UNDERSCORE || edgeAfter || !leftFlanking);
  // A run that nothing can pair with stays plain text, and costs no token.
  const bit = marker === STAR ? 1 : marker === TILDE ? 2 : 4;
  const mayClose = canClose && (state.opened & bit) !== 0;
  if (!mayClose && !(canOpen && end <= lastCloser(state, marker))) return end;
  if (canOpen) state.opened |= bit;
  const run = state.add("run", start, end);
  run.marker = marker;
  run.size = end - start;
  run.canOpen = canOpen;
  run.canClose = canClose;
  state.runs.push(run);
  return end;
}

function pairs(opener: Token, closer: Token): boolean {
  if (opener.marker !== closer.marker || !opener.canOpen) return false;
  const opening = opener.end - opener.start;
  const closing = closer.end - closer.start;
  if (closer.marker === TILDE) return opening === closing;
  // CommonMark's rule of three, which keeps `*a**b*` from closing at `**`.
  return !(opener.canClose || closer.canOpen) || closing % 3 === 0 || (opening + closing) % 3 !== 0;
}

/** Closers of one class fail on the same openers, so the search need never go below an earlier failure. */
function classOf({ marker, canOpen, start, end }: Token): number {
  return (marker === STAR ? 0 : 6) + (canOpen ? 3 : 0) + ((end - start) % 3);
}

/** Pairs the runs of tildes, or the other runs, and gives back those that stay outside every span. */
function pairKind(runs: readonly Token[], tildes: boolean): Token[] {
  const stack: Token[] = [];
  let floors: number[] | undefined;
  for (const closer of runs) {
    let index = stack.length - 1;
    const eligible = closer.canClose && (closer.marker === TILDE) === tildes;
    while (eligible && closer.size > 0) {
      const floor = floors ? (floors[classOf(closer)] as number) : 0;
      while (index >= floor && !pairs(stack[index] as Token, closer)) index--;
      if (index < floor) {
        if (stack.length > 4) floors ??= new Array<number>(12).fill(0);
        if (floors) floors[classOf(closer)] = stack.length;
        break;
      }
      const opener = stack[index] as Token;
      const used = Math.min(2, opener.size, closer.size);
      opener.size -= used;
      closer.size -= used;
      if (opener.opens) opener.opens.push(used);
      else opener.opens = [used];
      if (closer.closes) closer.closes.push(used);
      else closer.closes = [used];
      if (stack.length > index + 1) {
        const inside = stack.splice(index + 1).filter(({ marker }) => (marker === TILDE) !== tildes);
        if (inside.length > 1) pairKind(inside, !tildes);
      }
      if (opener.size === 0) stack.pop();
      index = stack.length - 1;
      floors = floors?.map((each) => Math.min(each, stack.length));
    }
    if (closer.size > 0) stack.push(closer);
  }
  return stack;
}

/** Starts on the pairing before a text is scanned to its end, and says whether later runs can change none of it. */
export function matchRuns(state: InlineState): boolean {
  const left = pairKind(state.runs, state.firstMarker === TILDE);
  const settled = !left.some(({ canOpen }) => canOpen);
  state.runs = settled ? [] : left;
  return settled;
}

/** Pairs emphasis and strikethrough. Where they overlap, the kind that goes first wins. */
export function pairRuns(runs: readonly Token[], tildesFirst: boolean): void {
  const left = runs.length > 1 ? pairKind(runs, tildesFirst) : runs;
  if (left.length > 1) pairKind(left, !tildesFirst);
}
