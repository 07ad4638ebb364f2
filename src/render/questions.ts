// The questions about a node and its place that every built-in renderer asks.
import type { Html, List, Nodes, Parents } from "mdast";
import { BLOCKED_URL, urlCleaner } from "../tags/html/elements.ts";
import { allowedTokens } from "../tags/html/sanitize.ts";
import { skippingTracker } from "../tags/html/skipping.ts";
import type { HtmlToken } from "../tags/html/tokens.ts";
import { headingIds } from "../tree/heading-ids.ts";
import { mayHoldHeading } from "../tree/html-headings.ts";
import type { RenderContext } from "./contract.ts";

const looseLists = (): Map<List, boolean> => new Map();

/** Whether blank lines stand between a list's items, or between the blocks of any of them. */
export function isLoose(list: List, context: RenderContext): boolean {
  // Every item asks, so the answer is kept.
  const known = context.state(looseLists);
  const loose = known.get(list) ?? Boolean(list.spread || list.children.some((item) => item.spread));
  known.set(list, loose);
  return loose;
}

/** Whether the current node is a direct child of an item in a tight list. */
export function inTightItem(context: RenderContext): boolean {
  const { ancestors } = context;
  const list = ancestors[ancestors.length - 2];
  return list?.type === "list" && !isLoose(list, context);
}

const HOLDS_TEXT = new Set([
  "paragraph",
  "heading",
  "tableCell",
  "defListTerm",
  "emphasis",
  "strong",
  "delete",
  "link",
  "mdxJsxTextElement",
  "textDirective",
  "leafDirective",
]);

export function holdsText(node: Nodes | undefined): boolean {
  return node?.type === "tag" ? node.data.content === "inline" : HOLDS_TEXT.has(node?.type ?? "");
}

const addedIds = (): { byNode?: Map<Html, Map<number, string>> } => ({});

/** The ids for the headings in raw HTML that have none, by where their tags start. */
export function idsToAdd(node: Html, context: RenderContext): ReadonlyMap<number, string> | undefined {
  const { tree, settings } = context.document;
  if (!settings.headingIds || !mayHoldHeading(node)) return undefined;
  const state = context.state(addedIds);
  if (!state.byNode) {
    state.byNode = new Map();
    for (const { heading, id } of headingIds(tree, settings.slugs)) {
      const { node: holder, tag, ownId } = heading.data?.inHtml ?? {};
      if (holder && tag && id && !ownId)
        state.byNode.set(holder, (state.byNode.get(holder) ?? new Map()).set(tag.start, id));
    }
  }
  return state.byNode.get(node);
}

/** The tokens of raw HTML that the document's `html` mode lets through. */
export function tokensOf(node: Html, context: RenderContext): HtmlToken[] {
  const mode = context.document.settings.html;
  if (node.data?.inMath) return [{ kind: "text", start: 0, end: node.value.length }];
  const skipping = context.state(skippingTracker)(node, context.ancestors.at(-1));
  const tokens = allowedTokens(node.value, mode, skipping);
  const ids = idsToAdd(node, context);
  if (!ids) return tokens;
  return tokens.map((token) => {
    const value = ids.get(token.start);
    if (token.kind !== "open" || value === undefined) return token;
    const id = { name: "id", value, quoted: true, start: token.start, end: token.start };
    return { ...token, attributes: [id, ...token.attributes] };
  });
}

/** A link's URL, or nothing if it could run a script and the `html` mode forbids that. */
export function allowedUrl(url: string, { document }: RenderContext): string | undefined {
  return urlCleaner(document.settings.html)(url) === BLOCKED_URL ? undefined : url;
}

/** Splits the root's children where the footnotes start. */
export function splitFootnotes<View>(root: Parents, children: View[]): [body: View[], footnotes: View[]] {
  const first = root.children.findLastIndex(({ type }) => type !== "footnoteDefinition") + 1;
  return [children.slice(0, first), children.slice(first)];
}
