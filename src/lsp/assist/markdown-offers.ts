// Offers in Markdown's own syntax: the URL of a link, the label of a reference, and the language of a fence.
import { startOf } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import { EXTRA_ALIASES } from "../../highlight/languages.ts";
import { textOf } from "../../tree/text.ts";
import { walkBlocks } from "../../tree/walk.ts";
import type { Cursor, Offer } from "./offer.ts";
import { type Draft, isEscaped, lineStartAt, runAt, surroundingsAt } from "./surroundings.ts";
import { urlOffers } from "./urls.ts";

/** No URL or label is longer, and this bounds what the patterns below can cost on one long line. */
const REACH = 1000;

const FENCE = /(?:`{3,}|~{3,})[ \t]*([\w+#.-]*)$/;
const DESTINATION = /\]\([ \t]*(?:<([^<>]*)|((?:[^\s()<]|\([^\s()]*\))*))$/;
const DEFINITION = /(?<=^[\s>]*\[[^[\]^][^[\]]*)\]:[ \t]*(?:<([^<>]*)|([^\s<]*))$/;
const FOOTNOTE = /\[\^([^\s[\]]*)$/;
const LABEL = /\]\[([^[\]]*)$/;

async function languageOffers(start: number, end: number): Promise<Offer[]> {
  const { bundledLanguagesInfo } = await import("shiki/langs");
  const names = new Map<string, string>([
    ["text", "Plain text"],
    ["math", "TeX"],
  ]);
  for (const { id, name, aliases = [] } of bundledLanguagesInfo)
    for (const each of [id, ...aliases]) names.set(each, name);
  for (const [alias, id] of EXTRA_ALIASES) if (!names.has(alias)) names.set(alias, names.get(id) ?? id);
  return [...names].map(([label, detail]) => ({ kind: "language", label, detail, start, end }));
}

/** The page's definitions, with those of the files that it includes. */
async function labelOffers({ state, path }: Cursor, type: string, start: number, end: number): Promise<Offer[]> {
  const offers = new Map<string, Offer>();
  walkBlocks((await state.open(path, "checking")).document.tree, (node) => {
    if ((node.type !== "definition" && node.type !== "footnoteDefinition") || node.type !== type) return;
    const label = (node.label ?? node.identifier).replace(/[[\]\\]/g, "\\$&").replace(/\s+/g, " ");
    const detail = brief(node.type === "definition" ? node.url : textOf(node), 120);
    if (!offers.has(node.identifier)) offers.set(node.identifier, { kind: "label", label, detail, start, end });
  });
  return [...offers.values()];
}

/** The offset of the `[` that a `]` closes, within its paragraph. */
function openerOf(text: string, closer: number): number | undefined {
  const from = Math.max(0, closer - REACH);
  const paragraph =
    text
      .slice(from, closer)
      .split(/\n\s*\n/)
      .at(-1) ?? "";
  for (let index = closer - 1, depth = 1; index >= closer - paragraph.length; index--) {
    if ((text[index] !== "[" && text[index] !== "]") || isEscaped(text, index)) continue;
    depth += text[index] === "]" ? 1 : -1;
    if (depth === 0) return index;
  }
  return undefined;
}

export async function markdownOffers(cursor: Cursor, draft: Draft): Promise<Offer[]> {
  const { text, offset } = cursor;
  const from = Math.max(lineStartAt(text, offset), offset - REACH);
  const before = text.slice(from, offset);
  const endOf = (rest: RegExp): number => offset + runAt(rest, text, offset).length;
  /** What a pattern finds before the cursor, unless that is code or escaped. */
  const typed = (pattern: RegExp): { mark: number; start: number; isInAngles: boolean } | undefined => {
    const match = pattern.exec(before);
    const mark = from + (match?.index ?? 0);
    if (!match || isEscaped(text, mark) || surroundingsAt(draft, mark).verbatim) return undefined;
    return { mark, start: offset - (match[2] ?? match[1] ?? "").length, isInAngles: match[2] === undefined };
  };

  const fence = FENCE.exec(before);
  const code = fence && surroundingsAt(draft, from + fence.index).verbatim;
  if (code?.type === "code" && fence && startOf(code) === from + fence.index)
    return languageOffers(offset - (fence[1] ?? "").length, endOf(/[\w+#.-]*/y));

  const url = typed(DESTINATION) ?? typed(DEFINITION);
  const opener = url && openerOf(text, url.mark);
  if (url && opener !== undefined) {
    const end = endOf(url.isInAngles ? /[^<>\r\n]*(?=>)/y : /[^\s()]*/y);
    return urlOffers(cursor, {
      start: url.start,
      end,
      origin: text[opener - 1] === "!" ? "image" : "markdown",
    });
  }
  const labelEnd = endOf(/[^[\]\r\n]*(?=\])/y);
  const footnote = typed(FOOTNOTE);
  if (footnote) return labelOffers(cursor, "footnoteDefinition", footnote.start, labelEnd);
  const label = typed(LABEL);
  const followsText = label && openerOf(text, label.mark) !== undefined;
  return followsText ? labelOffers(cursor, "definition", label.start, labelEnd) : [];
}
