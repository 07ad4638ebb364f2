import {
  AMPERSAND,
  AT,
  BACKSLASH,
  BACKTICK,
  CARRIAGE_RETURN,
  COLON,
  codeAt,
  DOT,
  isAsciiPunctuation,
  isLineEnding,
  LEFT_BRACKET,
  LESS_THAN,
  LINE_FEED,
  RIGHT_BRACKET,
  STAR,
  skipLineEnding,
  skipSpaces,
  skipSpacesBack,
  TILDE,
  UNDERSCORE,
} from "../characters.ts";
import { decodeEntity, ENTITY } from "../escapes.ts";
import { scanAngle } from "./angle.ts";
import { scanCodeSpan } from "./code-span.ts";
import { scanConstruct } from "./construct.ts";
import { scanRun } from "./emphasis.ts";
import { scanClosingBracket, scanOpeningBracket } from "./link.ts";
import { scanEmail, scanProtocol, scanWww } from "./literal-url.ts";
import type { InlineState, Scope } from "./state.ts";

/** The last character of whatever may start a token. Plain text between two of these is skipped by the regex engine. */
export const SPECIAL = /[\\`*_~[\]<&@]|:(?=\/\/)|\.(?<=[wW]{3}\.)|[\r\n](?:(?=[ \t])|(?<=[ \t][\r\n]))/g;

function literal(state: InlineState, value: string, start: number, end: number): number {
  state.add("literal", start, end).value = value;
  state.mayHoldUrl = true;
  return end;
}

function skipIndent(state: InlineState, lineStart: number): number {
  const end = skipSpaces(state.text, lineStart);
  if (end > lineStart) state.add("gap", lineStart, end);
  return end;
}

function hardBreak(state: InlineState, start: number, lineEnd: number): number {
  return skipIndent(
    state,
    state.leaf({ type: "break", position: undefined }, start, skipLineEnding(state.text, lineEnd)),
  );
}

function scanLineEnding(state: InlineState, index: number): number {
  const { text } = state;
  const start = skipSpacesBack(text, index, state.done);
  if (index - start >= 2 && !text.slice(start, index).includes("\t")) return hardBreak(state, start, index);
  if (start < index) state.add("gap", start, index);
  return skipIndent(state, skipLineEnding(text, index));
}

function scanEscape(state: InlineState, index: number): number {
  const next = codeAt(state.text, index + 1);
  if (isLineEnding(next)) return hardBreak(state, index, index + 1);
  return isAsciiPunctuation(next) ? literal(state, String.fromCharCode(next), index, index + 2) : index + 1;
}

function scanEntity(state: InlineState, index: number): number {
  ENTITY.lastIndex = index;
  const entity = ENTITY.exec(state.text)?.[0];
  const value = entity && decodeEntity(entity);
  return entity && value && value !== entity ? literal(state, value, index, index + entity.length) : index + 1;
}

/** Adds the token that starts at `index`, if one does, and gives the index where scanning goes on. */
function scanAt(state: InlineState, index: number): number {
  const code = state.text.charCodeAt(index);
  const candidates = state.scope.scanners?.byCode[code];
  const end = candidates ? scanConstruct(state, candidates, index) : -1;
  if (end >= 0) return end;
  switch (code) {
    case BACKTICK:
      return scanCodeSpan(state, index);
    case LINE_FEED:
    case CARRIAGE_RETURN:
      return scanLineEnding(state, index);
    case LEFT_BRACKET:
      return scanOpeningBracket(state, index);
    case RIGHT_BRACKET:
      return scanClosingBracket(state, index);
    case BACKSLASH:
      return scanEscape(state, index);
    case AMPERSAND:
      return scanEntity(state, index);
    case LESS_THAN:
      return scanAngle(state, index);
    case COLON:
      return scanProtocol(state, index);
    case DOT:
      return scanWww(state, index);
    case AT:
      return scanEmail(state, index);
    case STAR:
    case UNDERSCORE:
    case TILDE:
      return scanRun(state, index, code);
    default:
      return index + 1;
  }
}

/** The index of the next character that may start a token, or -1. */
export function nextSpecial(text: string, from: number, { scanners }: Scope): number {
  const special = scanners?.special ?? SPECIAL;
  special.lastIndex = from;
  return special.test(text) ? special.lastIndex - 1 : -1;
}

/** Scans from a special character on, and gives -1 at the end. Past `most` tokens it pauses, and gives the next one. */
export function scanTokens(state: InlineState, first: number, most: number): number {
  const { text, tokens } = state;
  for (let index = first; index >= 0; ) {
    index = nextSpecial(text, scanAt(state, index), state.scope);
    // An email address may still take back a run, and an open bracket may still become a link.
    if (tokens.length > most && index >= 0 && state.brackets.length === 0 && tokens.at(-1)?.kind !== "run")
      return index;
  }
  const end = skipSpacesBack(text, text.length, state.done);
  if (end < text.length) state.add("gap", end, text.length);
  return -1;
}
