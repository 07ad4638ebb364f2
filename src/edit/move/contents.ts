import { Locator } from "../../diagnostics/locate.ts";
import { openPage } from "../../site/page/page.ts";
import type { Source } from "../../site/page/source.ts";
import { readBlock } from "../../site/toc/block.ts";
import { mayHoldMarker } from "../../site/toc/markers.ts";
import type { Changes } from "./changes.ts";

/**
 * Keeps a page's table of contents up to date through a change to its headings, and gives the places that this
 * rewrites. Contents that were out of date already may have been edited by hand, and are left alone.
 */
export async function updateContents(
  changes: Changes,
  before: Source,
  after: Source,
): Promise<((place: { line: number; column: number }) => boolean) | undefined> {
  if (!mayHoldMarker(before.reading.decoded?.text ?? "")) return undefined;
  const { document, markers, obstacles, edit: wasStale } = await readBlock(before, openPage);
  if ("problem" in markers || wasStale || obstacles.length > 0) return undefined;
  const { edit } = await readBlock(after, openPage);
  const [start, end] = [markers.open[1], markers.close[0]];
  if (!edit || !changes.edit(before.path, { start, end, text: edit.text })) return undefined;
  const locator = new Locator(document.source);
  return ({ line, column }) => {
    const offset = locator.offset(line, column);
    return start <= offset && offset < end;
  };
}
