// GFM's literal autolinks. The scanner stops at `:`, `.` and `@`, and these look back from there for the start.

import {
  AMPERSAND,
  AT,
  codeAt,
  DASH,
  DOT,
  isDigit,
  isLetter,
  isPunctuation,
  isWhitespace,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LESS_THAN,
  NONE,
  PLUS,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SLASH,
  SPACE,
  UNDERSCORE,
} from "../characters.ts";
import { templateEnd } from "../constructs/template-end.ts";
import type { InlineState, Token } from "./state.ts";

/** DNS allows 253 characters. Without a cap, each `www.` in a long word would scan the rest of it. */
export const LONGEST_DOMAIN = 1000;

const TRAILING = new Set(Array.from("!\"')*,.:;?_~", (character) => character.charCodeAt(0)));
const ENTITY_NAME = /&[A-Za-z]+;/y;

/** 0 if the punctuation at `start` trails the URL, or else the index that shows it to be part of it. */
function trailFailsAt(text: string, start: number): number {
  for (let index = start; ; index++) {
    const code = codeAt(text, index);
    if (code === AMPERSAND) {
      ENTITY_NAME.lastIndex = index;
      if (!ENTITY_NAME.test(text)) return index + 1;
      index = ENTITY_NAME.lastIndex - 1;
    } else if (code === RIGHT_BRACKET) {
      const next = codeAt(text, index + 1);
      if (next === LEFT_PAREN || next === LEFT_BRACKET) return 0;
    } else if (!TRAILING.has(code)) return code === LESS_THAN || isWhitespace(code) ? 0 : index;
  }
}

function domainEnd(text: string, start: number): number {
  let underscoreInLast = false;
  let underscoreBefore = false;
  let seen = false;
  let checkedUntil = 0;
  let index = start;
  for (; ; index++) {
    const code = codeAt(text, index);
    if (index - start > LONGEST_DOMAIN) return -1;
    if (code === DOT || code === UNDERSCORE) {
      if (index >= checkedUntil) checkedUntil = trailFailsAt(text, index);
      if (checkedUntil === 0) break;
      if (code === DOT) underscoreBefore = underscoreInLast;
      underscoreInLast = code === UNDERSCORE;
    } else if (isWhitespace(code) || (code !== DASH && isPunctuation(code))) break;
    else seen = true;
  }
  return seen && !underscoreInLast && !underscoreBefore ? index : -1;
}

function pathEnd({ text, scope }: InlineState, start: number): number {
  let depth = 0;
  let checkedUntil = 0;
  for (let index = start; ; index++) {
    const code = codeAt(text, index);
    if (isLetter(code) || code === SLASH) continue;
    if (isWhitespace(code)) return index;
    const mayTrail =
      code === RIGHT_PAREN
        ? depth <= 0
        : TRAILING.has(code) || code === AMPERSAND || code === LESS_THAN || code === RIGHT_BRACKET;
    if (mayTrail && index >= checkedUntil) {
      checkedUntil = trailFailsAt(text, index);
      if (checkedUntil === 0) return index;
    }
    if (code === LEFT_BRACE && scope.syntax.has("templates")) index = Math.max(index, templateEnd(text, index) - 1);
    else if (code === LEFT_PAREN) depth++;
    else if (code === RIGHT_PAREN) depth--;
  }
}

function isLocalPart(code: number): boolean {
  return isLetter(code) || isDigit(code) || code === PLUS || code === DASH || code === DOT || code === UNDERSCORE;
}

function emailEnd(text: string, at: number): number {
  let dotted = false;
  let index = at + 1;
  for (; ; index++) {
    const code = codeAt(text, index);
    if (code === DOT && (isLetter(codeAt(text, index + 1)) || isDigit(codeAt(text, index + 1)))) dotted = true;
    else if (code === DOT || code === PLUS || !isLocalPart(code)) break;
  }
  return dotted && isLetter(text.charCodeAt(index - 1)) ? index : -1;
}

/** Where the word that ends at `index` starts, if an email address may start there, or else -1. */
function localPartStart(state: InlineState, index: number): number {
  const { text, tokens } = state;
  let start = index;
  while (start > state.start && index - start < LONGEST_DOMAIN && isLocalPart(text.charCodeAt(start - 1))) start--;
  if (start > state.start && text.charCodeAt(start - 1) === SLASH) return -1;
  // Underscores in the word were taken for emphasis, and can be taken back. Other tokens cannot.
  for (let last = tokens.length - 1; last >= 0 && (tokens[last] as Token).end > start; last--) {
    if ((tokens[last] as Token).kind !== "run") return -1;
  }
  return start;
}

function link(state: InlineState, prefix: string, start: number, end: number): number {
  return state.autolink(prefix + state.text.slice(start, end), start, end, 0);
}

/** Inside brackets a URL is left as text, since it may be the text of a link. */
function miss(state: InlineState, index: number): number {
  state.mayHoldUrl = true;
  return index + 1;
}

export function scanEmail(state: InlineState, at: number): number {
  const start = state.brackets.length > 0 ? -1 : localPartStart(state, at);
  const end = start >= 0 && start < at ? emailEnd(state.text, at) : -1;
  if (end < 0) return miss(state, at);
  while (state.done > start) {
    state.tokens.pop();
    state.runs.pop();
  }
  return link(state, "mailto:", start, end);
}

export function scanProtocol(state: InlineState, colon: number): number {
  const { text } = state;
  if (codeAt(text, colon + 1) !== SLASH || codeAt(text, colon + 2) !== SLASH) return colon + 1;
  const start = colon - ((codeAt(text, colon - 1) | 32) === 115 ? 5 : 4);
  const first = codeAt(text, colon + 3);
  const isWeb = start >= state.done && /^https?$/i.test(text.slice(start, colon)) && !isLetter(codeAt(text, start - 1));
  const plain = first > SPACE && first !== 127 && !isPunctuation(first);
  const end = isWeb && plain && state.brackets.length === 0 ? domainEnd(text, colon + 3) : -1;
  return end < 0 ? miss(state, colon) : link(state, "", start, pathEnd(state, end));
}

function startsEmail(state: InlineState, dot: number): boolean {
  let at = dot;
  while (at - dot < LONGEST_DOMAIN && isLocalPart(codeAt(state.text, at))) at++;
  return codeAt(state.text, at) === AT && emailEnd(state.text, at) >= 0 && localPartStart(state, dot) >= 0;
}

export function scanWww(state: InlineState, dot: number): number {
  const { text } = state;
  const start = dot - 3;
  if ((codeAt(text, dot - 1) | 32) !== 119 || start < 0 || text.slice(start, dot).toLowerCase() !== "www")
    return dot + 1;
  const before = codeAt(text, start - 1);
  const free = start >= state.done && state.brackets.length === 0 && dot + 1 < text.length;
  const separated = before === NONE || " \t\r\n(*_[]~".includes(text.charAt(start - 1));
  const end = free && separated && !startsEmail(state, dot) ? domainEnd(text, start) : -1;
  return end < 0 ? miss(state, dot) : link(state, "http://", start, pathEnd(state, end));
}
