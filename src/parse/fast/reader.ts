// The fast reader works in two phases. The block phase goes through the source line by line, keeps a stack of open
// containers and at most one open leaf, and queues all running text. Once every definition is known, the inline
// phase scans each text into a flat list of tokens, pairs its brackets and emphasis, and builds nodes in one pass.
// Trees and positions are those of micromark, which `test/differential` holds it to.
import type { Reader } from "../reader.ts";
import { readBlocks } from "./block/lines.ts";
import { readInline } from "./inline/inline.ts";

export const fastReader: Reader = (text, tags) => {
  const source = text.includes("\0") ? text.replaceAll("\0", "\ufffd") : text;
  const blocks = readBlocks(source, tags);
  const scope = {
    source,
    tags,
    definitions: blocks.definitions,
    footnotes: blocks.footnotes,
    locator: undefined,
    tokens: 0,
    offset: 0,
  };
  // Taken off the queue one by one, so that the garbage collector can have each text's map of lines.
  const queue = blocks.pending.reverse();
  for (let pending = queue.pop(); pending; pending = queue.pop()) readInline(pending, scope);
  return blocks.root;
};
