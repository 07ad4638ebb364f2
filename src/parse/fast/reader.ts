// The fast reader works in two phases. The block phase goes through the source line by line, keeps a stack of open
// containers and at most one open leaf, and queues all running text. Once every definition is known, the inline
// phase scans each text into a flat list of tokens, pairs its brackets and emphasis, and builds nodes in one pass.
// Trees and positions are those of micromark, which `test/differential` holds it to.
import type { Root } from "mdast";
import type { Reader, TagSyntax } from "../reader.ts";
import { readBlocks } from "./block/lines.ts";
import type { PendingText } from "./block/state.ts";
import { readInline } from "./inline/inline.ts";

function read(text: string, tags: TagSyntax | undefined, skips: ((text: PendingText) => boolean) | undefined): Root {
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
  for (let pending = queue.pop(); pending; pending = queue.pop()) if (!skips?.(pending)) readInline(pending, scope);
  return blocks.root;
}

export const fastReader: Reader = (text, tags) => read(text, tags, undefined);

/** Words, punctuation that starts nothing, and simple code spans. A rule that wants another character must add it here. */
const UNEVENTFUL = /(?:[^\\`*_~[\]<&@$|#:.]+|`[^`]+`(?!`)|:(?!\/\/)|(?<![wW]{3})\.)*/y;
/** The expression keeps a stack as deep as the text has pieces. */
const LONGEST_SKIPPED = 20_000;

function isUneventful({ node, content: { text }, start }: PendingText): boolean {
  if (node.type !== "paragraph" || text.length > LONGEST_SKIPPED) return false;
  UNEVENTFUL.lastIndex = start;
  return UNEVENTFUL.test(text) && UNEVENTFUL.lastIndex === text.length;
}

/**
 * For a check that runs only built-in rules and renders nothing. Most paragraphs can hold no link and no mistake,
 * and this leaves them without children. A test holds its findings to those of the full tree.
 */
export const skimmingReader: Reader = (text, tags) => read(text, tags, isUneventful);
