import { type CompletionItem, CompletionItemKind, CompletionRequest, InsertTextFormat } from "vscode-languageserver";
import { frontMatterOffers } from "../assist/front-matter-offers.ts";
import { keyPlaceAt } from "../assist/front-matter-place.ts";
import { markdownOffers } from "../assist/markdown-offers.ts";
import type { Cursor, Offer } from "../assist/offer.ts";
import { draftOf, surroundingsAt } from "../assist/surroundings.ts";
import { tagOffers } from "../assist/tag-offers.ts";
import { tagPlaceAt } from "../assist/tag-place.ts";
import { type Feature, onPage } from "../feature.ts";
import type { Text } from "../text.ts";

const KINDS: Record<Offer["kind"], CompletionItemKind> = {
  tag: CompletionItemKind.Class,
  field: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  anchor: CompletionItemKind.Reference,
  label: CompletionItemKind.Reference,
  language: CompletionItemKind.Keyword,
};

async function offersAt(cursor: Cursor): Promise<Offer[]> {
  const { group, path, text, offset } = cursor;
  const key = group.owner.parseOptionsOf(path).frontMatter === false ? undefined : keyPlaceAt(text, offset);
  if (key) return key === "elsewhere" ? [] : frontMatterOffers(cursor, key);
  const draft = draftOf(group.owner, path, text);
  if (!draft) return [];
  const tag = tagPlaceAt(text, offset);
  // In `[text](<a b.md>)` the angle bracket starts a URL.
  const isTag = tag && !/\][(:][ \t]*$/.test(text.slice(Math.max(0, tag.opening - 10), tag.opening));
  const around = isTag ? surroundingsAt(draft, tag.opening) : undefined;
  return tag && around && !around.verbatim ? tagOffers(cursor, draft, tag, around) : markdownOffers(cursor, draft);
}

function itemOf(offer: Offer, rank: number, page: Text, takesSnippets: boolean): CompletionItem {
  const { kind, label, text = label, closer, detail, documentation } = offer;
  const isSnippet = closer !== undefined && takesSnippets;
  const newText = isSnippet ? `${text.replace(/[\\$}]/g, "\\$&")}$1${closer}` : closer === undefined ? text : label;
  return {
    label,
    kind: KINDS[kind],
    sortText: String(rank).padStart(6, "0"),
    textEdit: { range: page.rangeBetween(offer.start, offer.end), newText },
    ...(isSnippet && { insertTextFormat: InsertTextFormat.Snippet }),
    ...(text.includes("%") && { filterText: text }),
    ...(detail && { detail }),
    // A bare string is plain text to every editor.
    ...(typeof documentation === "string" && { documentation }),
  };
}

export const completion: Feature = {
  capabilities: { completionProvider: { triggerCharacters: ["<", "/", "(", "[", "^", "#", '"', "'"] } },
  handlers: [
    onPage(CompletionRequest.type, async ({ position }, page, state) => {
      const { path, text } = page;
      const group = await state.groupOf(path);
      const offers = await offersAt({ state, group, path, text, offset: page.offsetAt(position) });
      const takesSnippets = state.client.textDocument?.completion?.completionItem?.snippetSupport === true;
      return offers.map((offer, rank) => itemOf(offer, rank, page, takesSnippets));
    }),
  ],
};
