import type { Html } from "mdast";
import { closingMarker, isFinished, stepLine, TAG_START, type TagState, tagAtStart } from "../../tag-scanner.ts";
import { closeUnmatched } from "./closing.ts";
import { continueContainers } from "./containers.ts";
import type { Cursor } from "./cursor.ts";
import { openHtmlBlock } from "./html-block.ts";
import { type BlockState, positionOf } from "./state.ts";
import { Verbatim } from "./verbatim.ts";

/** Follows an opening tag's attributes over as many lines as they take, on a copy of the cursor. */
function scanOpening(state: BlockState, cursor: Cursor, rest: string, lines: Verbatim): TagState {
  let tag = stepLine(TAG_START, rest);
  while (!isFinished(tag) && tag !== "invalid") {
    const continues = cursor.nextLine() && continueContainers(state, cursor, true) >= state.matched;
    if (!continues || cursor.blank) return "invalid";
    lines.add(cursor);
    tag = stepLine(tag, cursor.rest);
  }
  return tag;
}

function openRawBody(state: BlockState, node: Html, name: string, lines: Verbatim): void {
  const close = (): void => {
    node.value = lines.value(state.cursor.source);
  };
  state.leaf = {
    take({ cursor }) {
      if (cursor.offset === cursor.source.length) return false;
      lines.add(cursor);
      positionOf(node).end = cursor.point(cursor.lineEnd);
      if (!cursor.rest.toLowerCase().includes(`</${name}>`)) return true;
      close();
      state.leaf = undefined;
      return true;
    },
    close,
  };
}

/** A line that starts with `<`: a marker or running text if the name is registered, and otherwise perhaps HTML. */
export function openTagOrHtml(state: BlockState): boolean {
  const tag = state.tags && tagAtStart(state.cursor.rest);
  const syntax = tag && state.tags?.(tag.name);
  if (!tag || !syntax) return openHtmlBlock(state);
  if (syntax.placement === "inline" || (tag.closing && !closingMarker(state.cursor.rest))) return false;
  // A tag that goes on past a lazy line ends the containers, marker or not: micromark cannot look that far ahead.
  const unfinished = (tagState: TagState): boolean => tagState !== "invalid" && !isFinished(tagState);
  if (state.isLazy && !tag.closing && unfinished(stepLine(TAG_START, tag.rest))) closeUnmatched(state);
  const cursor = state.cursor.copy();
  const lines = new Verbatim();
  cursor.skipColumns(cursor.indent);
  lines.add(cursor);
  const ending = tag.closing ? "closed" : scanOpening(state, cursor, tag.rest, lines);
  if (ending === "invalid") return false;

  closeUnmatched(state);
  const position = { start: state.cursor.point(state.cursor.first), end: cursor.point(cursor.lineEnd) };
  const node: Html = { type: "html", value: lines.value(cursor.source), data: { marker: true }, position };
  state.add(node);
  state.cursor = cursor;
  if (ending === "closed") state.openTags.close(tag.name);
  else if (ending === "opened" && syntax.raw) openRawBody(state, node, tag.name, lines);
  else if (ending === "opened") state.openTags.open(tag.name);
  return true;
}
