import { isSpace } from "../characters.ts";
import { closeUnmatched } from "./closing.ts";
import type { Cursor } from "./cursor.ts";
import type { BlockState } from "./state.ts";

export function isThematicBreak({ source, first, firstCode, lineEnd }: Cursor): boolean {
  let count = 0;
  // From the end, where most list items show at once that they are none.
  for (let index = lineEnd - 1; index >= first; index--) {
    const code = source.charCodeAt(index);
    if (code === firstCode) count++;
    else if (!isSpace(code)) return false;
  }
  return count >= 3;
}

export function openThematicBreak(state: BlockState): boolean {
  if (!isThematicBreak(state.cursor)) return false;
  closeUnmatched(state);
  state.add({ type: "thematicBreak", position: state.restOfLine(state.cursor.first) });
  return true;
}
