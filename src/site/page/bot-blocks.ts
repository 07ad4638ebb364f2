import type { PageNotes } from "../../generators/contract.ts";
import type { Cause } from "../../links/collect.ts";
import { htmlTokens, sourceRanges } from "../../tags/html/tokens.ts";
import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";

const BY_A_BOT: Cause = { reason: "a bot writes that part of the page", remedy: "fix what the bot makes it from" };

const OPENS = /(?<![a-z])(?:start|begin)(?![a-z])/i;
const CLOSES = /(?<![a-z])(?:end|stop)(?![a-z])/i;
const FORBIDS_EDITS = /do(?: not|n't) (?:remove or )?(?:modify|edit)|ALL-CONTRIBUTORS-LIST/i;
/** A stale table of contents is fixed by running its tool again, so its links count. */
const IS_CONTENTS = /toc\b|contents/i;

/** The parts of a page between a comment that opens a block and forbids edits to it, and the comment that closes it. */
export function botBlocks({ tree, source }: Document): NonNullable<PageNotes["excused"]> {
  if (!source.includes("<!--") || !FORBIDS_EDITS.test(source)) return [];
  const blocks: NonNullable<PageNotes["excused"]> = [];
  let start: number | undefined;
  walk(tree, (node) => {
    if (node.type !== "html" || !node.value.includes("<!--")) return;
    const rangeOf = sourceRanges(source, node);
    for (const token of htmlTokens(node.value)) {
      const text = token.kind === "comment" ? node.value.slice(token.start, token.end) : "";
      if (OPENS.test(text) && FORBIDS_EDITS.test(text) && !IS_CONTENTS.test(text)) start ??= rangeOf(token)[1];
      else if (start !== undefined && CLOSES.test(text) && !text.includes("ignore-end")) {
        blocks.push({ range: [start, rangeOf(token)[0]], cause: BY_A_BOT });
        start = undefined;
      }
    }
  });
  return blocks;
}
