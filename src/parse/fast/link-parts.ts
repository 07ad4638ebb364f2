// The label, URL and title that links and definitions share. Each scan gives the index after its part, or -1.

import {
  APOSTROPHE,
  BACKSLASH,
  CARET,
  codeAt,
  GREATER_THAN,
  isAsciiPunctuation,
  isLineEnding,
  isSpace,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LESS_THAN,
  QUOTE,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SPACE,
} from "./characters.ts";
import { templateEnd } from "./constructs/template-end.ts";
import { unescaped } from "./escapes.ts";

export const LONGEST_LABEL = 999;

export function skipWhitespace(text: string, index: number): number {
  let end = index;
  while (isSpace(codeAt(text, end)) || isLineEnding(codeAt(text, end))) end++;
  return end;
}

function isEscape(text: string, index: number, code: number): boolean {
  return code === BACKSLASH && isAsciiPunctuation(codeAt(text, index + 1));
}

export function scanLabel(text: string, start: number): number {
  let blank = true;
  const limit = Math.min(text.length, start + LONGEST_LABEL + 2);
  for (let index = start + 1; index < limit; index++) {
    const code = text.charCodeAt(index);
    if (code === RIGHT_BRACKET) return blank ? -1 : index + 1;
    if (code === LEFT_BRACKET) break;
    if (!isSpace(code) && !isLineEnding(code)) blank = false;
    if (isEscape(text, index, code)) index++;
  }
  return -1;
}

/** `[^label]`, which holds no whitespace. */
export function scanFootnoteLabel(text: string, start: number): number {
  const end = codeAt(text, start + 1) === CARET ? scanLabel(text, start + 1) : -1;
  return end < 0 || /[ \t\r\n]/.test(text.slice(start, end)) ? -1 : end;
}

/** Most URLs hold nothing else. */
const PLAIN_URL = /[^\0- \x7f()\\{]+/y;

/** `deepest` caps nested parentheses, or every `](` in `](](](…` would scan to the end. */
export function scanUrl(text: string, start: number, deepest: number, templates = false): number {
  if (codeAt(text, start) === LESS_THAN) {
    for (let index = start + 1; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === GREATER_THAN) return index + 1;
      if (code === LESS_THAN || isLineEnding(code)) break;
      if (isEscape(text, index, code)) index++;
    }
    return -1;
  }
  let depth = 0;
  PLAIN_URL.lastIndex = start;
  let index = PLAIN_URL.test(text) ? PLAIN_URL.lastIndex : start;
  for (; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= SPACE || code === 127 || (code === RIGHT_PAREN && depth === 0)) break;
    if (code === RIGHT_PAREN) depth--;
    else if (code === LEFT_PAREN && ++depth > deepest) return -1;
    else if (isEscape(text, index, code)) index++;
    else if (templates && code === LEFT_BRACE) index = Math.max(index, templateEnd(text, index) - 1);
  }
  return depth === 0 && index > start ? index : -1;
}

/** A URL in which a template may hold anything, such as spaces. */
export function scanTemplatedUrl(text: string, start: number, deepest: number): number {
  return scanUrl(text, start, deepest, true);
}

export function urlValue(text: string, start: number, end: number): string {
  return unescaped(text.charCodeAt(start) === LESS_THAN ? text.slice(start + 1, end - 1) : text.slice(start, end));
}

export function scanTitle(text: string, start: number): number {
  const opener = codeAt(text, start);
  if (opener !== QUOTE && opener !== APOSTROPHE && opener !== LEFT_PAREN) return -1;
  const closer = opener === LEFT_PAREN ? RIGHT_PAREN : opener;
  for (let index = start + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === closer) return index + 1;
    if (code === opener) break;
    if (isEscape(text, index, code)) index++;
  }
  return -1;
}

export function titleValue(text: string, start: number, end: number): string | null {
  return unescaped(text.slice(start + 1, end - 1).replace(/([\r\n])[ \t]+/g, "$1")) || null;
}
