import type { Heading } from "mdast";
import { EQUALS, HASH, isSpace, skipRun, skipSpaces, skipSpacesBack } from "../characters.ts";
import { Content } from "../content.ts";
import { closeUnmatched } from "./closing.ts";
import { takeParagraph } from "./paragraph.ts";
import type { BlockState } from "./state.ts";

/** `## Title ##` */
export function openAtxHeading(state: BlockState): boolean {
  const { source, first, lineStart, lineEnd, line } = state.cursor;
  const afterHashes = skipRun(source, first, HASH);
  if (afterHashes - first > 6 || (afterHashes < lineEnd && !isSpace(source.charCodeAt(afterHashes)))) return false;
  closeUnmatched(state);
  const start = skipSpaces(source, afterHashes);
  let end = skipSpacesBack(source, lineEnd, start);
  let closing = end;
  while (closing > start && source.charCodeAt(closing - 1) === HASH) closing--;
  if (isSpace(source.charCodeAt(closing - 1))) end = skipSpacesBack(source, closing, start);
  const node: Heading = {
    type: "heading",
    depth: (afterHashes - first) as Heading["depth"],
    children: [],
    position: state.restOfLine(first),
  };
  state.add(node);
  if (end > start) state.addText(node, new Content(source, [lineStart, start, end, 0], line));
  return true;
}

/** A line of `=` or `-` that makes a heading of the open paragraph. */
export function underlineParagraph(state: BlockState): boolean {
  const { cursor } = state;
  const { source, first, firstCode, lineEnd } = cursor;
  if (!state.rows || state.isLazy || skipSpaces(source, skipRun(source, first, firstCode)) < lineEnd) return false;
  const text = takeParagraph(state);
  if (!text) return false;
  // As in micromark, the heading starts with any definitions that its paragraph started with.
  const position = { start: text.content.point(0), end: cursor.point(lineEnd) };
  const node: Heading = { type: "heading", depth: firstCode === EQUALS ? 1 : 2, children: [], position };
  state.add(node);
  state.addText(node, text.content, text.start);
  return true;
}
