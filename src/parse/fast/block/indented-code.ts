import type { Code } from "mdast";
import { closeUnmatched } from "./closing.ts";
import { type BlockState, positionOf } from "./state.ts";
import { Verbatim } from "./verbatim.ts";

export function openIndentedCode(state: BlockState): void {
  closeUnmatched(state);
  const { source, offset } = state.cursor;
  const node: Code = { type: "code", lang: null, meta: null, value: "", position: state.restOfLine(offset) };
  const lines = new Verbatim();
  state.add(node);
  state.leaf = {
    take({ cursor }) {
      const indented = cursor.indent >= 4;
      if (!indented && !cursor.blank) return false;
      cursor.skipColumns(4);
      lines.add(cursor);
      // Blank lines belong to the code only if more of it follows.
      if (!indented) return true;
      node.value = lines.value(source);
      positionOf(node).end = cursor.point(cursor.lineEnd);
      return true;
    },
    close() {
      node.value = node.value.replace(/\r?\n$|\r$/, "");
    },
  };
  state.leaf.take(state);
}
