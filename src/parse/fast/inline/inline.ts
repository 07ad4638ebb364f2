import type { RunningText } from "../block/state.ts";
import { codeAt, isLineEnding, isSpace, LEFT_BRACKET, skipLineEnding, skipSpaces, TILDE } from "../characters.ts";
import { finishLists } from "../constructs/attributes.ts";
import { Builder } from "./build.ts";
import { matchRuns, pairRuns } from "./emphasis.ts";
import { nextSpecial, scanTokens } from "./scan.ts";
import { InlineState, type Scope } from "./state.ts";

const CHECKBOX = /\[([xX \t]|\r\n?|\n)\](?=[ \t]*[\r\n]|[ \t]+[^ \t])/y;

/** Reads the `[x]` that opens a list item, and gives the index of the text after it. */
function readCheckbox({ item, content, start }: RunningText): number {
  const { text } = content;
  CHECKBOX.lastIndex = start;
  const mark = item && codeAt(text, start) === LEFT_BRACKET && CHECKBOX.exec(text)?.[1];
  if (!mark) return start;
  item.checked = mark === "x" || mark === "X";
  const end = CHECKBOX.lastIndex;
  const afterSpaces = skipSpaces(text, end);
  if (!isLineEnding(codeAt(text, afterSpaces))) return end + 1;
  // Two spaces before the line ending are a hard break.
  return /^ {2,}$/.test(text.slice(end, afterSpaces)) ? end : skipSpaces(text, skipLineEnding(text, afterSpaces));
}

/** Gives a paragraph, a heading or a cell its children. A long one is built in batches of tokens, which keeps few alive. */
export function readInline(running: RunningText, scope: Scope, batch: number): void {
  const { node, content, depth } = running;
  const { text } = content;
  const start = running.item ? readCheckbox(running) : running.start;
  const special = nextSpecial(text, start, scope);
  // Much text is plain from end to end.
  if (special < 0 && start === running.start && !isSpace(text.charCodeAt(text.length - 1))) {
    const position = { start: content.point(start), end: content.point(text.length) };
    scope.budget.spend(1, content.offset);
    node.children = [{ type: "text", value: text.slice(start), position }];
    return;
  }
  scope.offset = node.position?.start.offset ?? 0;
  const state = new InlineState(running, start, scope);
  const builder = new Builder(state, content, depth);
  for (let next = scanTokens(state, special, batch); next >= 0; ) {
    if (matchRuns(state)) builder.buildAhead();
    next = scanTokens(state, next, state.tokens.length * 2 + batch);
  }
  pairRuns(state.runs, state.firstMarker === TILDE);
  node.children = builder.build();
  if (state.lists) finishLists(running, state.lists);
  // As in remark, a task's paragraph starts after the checkbox only if plain text follows it.
  const first = node.children[0];
  if (start > running.start && first?.type === "text" && node.position && first.position)
    node.position.start = { ...first.position.start };
}
