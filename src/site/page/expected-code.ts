import type { Code } from "mdast";
import { LimitError, limits } from "../../diagnostics/limits.ts";
import { type Block, blockOf, codeIn } from "../../highlight/entries.ts";
import { readOutline } from "../../parse/fast/reader.ts";
import { tagLookup } from "../../tags/definition.ts";
import { listed } from "../../tree/listing.ts";
import type { Source } from "./source.ts";

/** The blocks that a page will have highlighted, unless the user's code changes them. None of that is run. */
export function expectedCode({ owner, text, syntax }: Source): Block[] {
  if (text.length > limits.sourceLength || !/```|~~~/.test(text)) return [];
  const { tags } = owner.project.config;
  try {
    const written = codeIn(readOutline(text, tags?.length ? tagLookup(tags) : undefined, syntax));
    // A character makes at most one token, so all of these lie within the page's limit.
    let room: number = limits.highlighted;
    return written.flatMap((node) => {
      const block = blockOf(listed((owner.publisher.display?.(node) as Code | undefined) ?? node));
      room -= block?.code.length ?? 0;
      // A diagram is usually rendered, and not shown as code.
      return block && room > 0 && block.language !== "mermaid" ? [block] : [];
    });
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}
