import { decodeHTMLStrict } from "entities/decode";
import type { Link, Text } from "mdast";
import type { Position } from "unist";
import type { Locator } from "../diagnostics/locate.ts";
import { ENTITY } from "./fast/escapes.ts";

/**
 * GFM finds some URLs only in finished text, after escapes and entities are resolved. This gives positions
 * to the pieces of a text node that was split so, by reading their values and the source side by side.
 */
export function placePieces(pieces: readonly (Text | Link)[], whole: Position, source: string, locator: Locator): void {
  const limit = whole.end.offset ?? 0;
  let offset = whole.start.offset ?? 0;
  for (const piece of pieces) {
    const text = piece.type === "text" ? piece : (piece.children[0] as Text);
    const { value } = text;
    let start: number | undefined;
    for (let index = 0; index < value.length && offset < limit; ) {
      let read = 1;
      let gives = source[offset] === value[index] || source[offset] === "\0" ? 1 : 0;
      if (source[offset] === "\\" && /[!-/:-@[-`{-~]/.test(source[offset + 1] ?? "")) {
        read = 2;
        gives = 1;
      } else if (source[offset] === "&") {
        ENTITY.lastIndex = offset;
        const entity = ENTITY.exec(source)?.[0];
        const decoded = entity && decodeHTMLStrict(entity);
        if (entity && decoded !== entity) {
          read = entity.length;
          gives = decoded && value.startsWith(decoded, index) ? decoded.length : 1;
        }
      }
      // What gives nothing is the space around a line ending, or the prefix of a quote.
      if (gives > 0) start ??= offset;
      offset += read;
      index += gives;
    }
    const end = piece === pieces.at(-1) ? limit : offset;
    text.position = locator.position(start ?? offset, end);
    piece.position = locator.position(start ?? offset, end);
  }
}
