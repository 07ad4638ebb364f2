import { identifierOf } from "../../identifier.ts";
import { COLON, codeAt, isLineEnding, LEFT_BRACKET, skipSpaces } from "../characters.ts";
import type { Content } from "../content.ts";
import { unescaped } from "../escapes.ts";
import { scanLabel, scanTitle, scanUrl, skipWhitespace, titleValue, urlValue } from "../link-parts.ts";
import type { BlockState } from "./state.ts";

/** The end of the line, if only spaces stand between `index` and it, or else -1. */
function lineEndAfter(text: string, index: number): number {
  const end = index < 0 ? -1 : skipSpaces(text, index);
  return end === text.length || isLineEnding(codeAt(text, end)) ? end : -1;
}

/** Reads the `[label]: URL "title"` lines that a paragraph starts with, and gives the index after them. */
export function readDefinitions(state: BlockState, content: Content): number {
  const { text } = content;
  let start = 0;
  while (codeAt(text, start) === LEFT_BRACKET) {
    const labelEnd = scanLabel(text, start);
    if (codeAt(text, labelEnd) !== COLON) break;
    const urlStart = skipWhitespace(text, labelEnd + 1);
    const urlEnd = scanUrl(text, urlStart, Infinity, state.syntax.has("templates"));
    if (urlEnd < 0) break;
    const titleStart = skipWhitespace(text, urlEnd);
    const titleEnd = titleStart > urlEnd ? scanTitle(text, titleStart) : -1;
    // A title with more text after it is no title, and the definition may still end with its URL.
    const endWithTitle = lineEndAfter(text, titleEnd);
    const end = endWithTitle < 0 ? lineEndAfter(text, urlEnd) : endWithTitle;
    if (end < 0) break;
    const written = text.slice(start + 1, labelEnd - 1);
    const identifier = identifierOf(written);
    state.definitions.add(identifier);
    state.add({
      type: "definition",
      identifier,
      label: unescaped(written),
      title: endWithTitle < 0 ? null : titleValue(text, titleStart, titleEnd),
      url: urlValue(text, urlStart, urlEnd),
      position: { start: content.point(start), end: content.point(end) },
    });
    start = skipWhitespace(text, end);
  }
  return start;
}
