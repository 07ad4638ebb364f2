import { HoverRequest } from "vscode-languageserver";
import { type Explanation, explainKey, explainLink, explainTag } from "../assist/explain.ts";
import { keyPlaceAt } from "../assist/front-matter-place.ts";
import { markupOf } from "../assist/markup.ts";
import type { Cursor } from "../assist/offer.ts";
import { draftOf, surroundingsAt } from "../assist/surroundings.ts";
import { tagPlaceAt } from "../assist/tag-place.ts";
import { type Feature, onPage } from "../feature.ts";

async function explanationAt(cursor: Cursor): Promise<Explanation | undefined> {
  const { group, path, text, offset } = cursor;
  const draft = draftOf(group.owner, path, text);
  if (!draft) return undefined;
  const key = group.owner.parseOptionsOf(path).frontMatter === false ? undefined : keyPlaceAt(text, offset);
  if (key) return (key === "elsewhere" ? undefined : explainKey(cursor, key)) ?? explainLink(cursor, draft);
  const place = tagPlaceAt(text, offset);
  const ofTag = place && !surroundingsAt(draft, place.opening).verbatim ? explainTag(draft, place) : undefined;
  return ofTag && place?.part !== "value" ? ofTag : ((await explainLink(cursor, draft)) ?? ofTag);
}

export const hover: Feature = {
  capabilities: { hoverProvider: true },
  handlers: [
    onPage(HoverRequest.type, async ({ position }, page, state) => {
      const { path, text } = page;
      const group = await state.groupOf(path);
      const found = await explanationAt({ state, group, path, text, offset: page.offsetAt(position) });
      if (!found) return null;
      const contents = markupOf(found.blocks, state.client.textDocument?.hover?.contentFormat);
      return { contents, range: page.rangeBetween(found.start, found.end) };
    }),
  ],
};
