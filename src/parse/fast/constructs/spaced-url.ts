import { BACKSLASH, isLineEnding, LEFT_PAREN, RIGHT_PAREN, skipSpacesBack } from "../characters.ts";

/**
 * To Python-Markdown, `[a](my file.md "Title")` is a link. This gives the index after such a URL, or -1.
 * `deepest` caps nested parentheses, or every `](` in `](](](…` would scan to the end.
 */
export function scanSpacedUrl(text: string, start: number, deepest: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isLineEnding(code) || (code === LEFT_PAREN && ++depth > deepest)) break;
    if (code === BACKSLASH) index++;
    else if (code === RIGHT_PAREN && depth-- === 0) return beforeTitle(text, start, skipSpacesBack(text, index, start));
  }
  return -1;
}

function beforeTitle(text: string, start: number, end: number): number {
  const inside = text.slice(start, end);
  const quote = inside.at(-1);
  const title = quote === '"' || quote === "'" ? inside.indexOf(` ${quote}`) : -1;
  return title < 0 || title + 2 === inside.length ? end : skipSpacesBack(text, start + title, start);
}
