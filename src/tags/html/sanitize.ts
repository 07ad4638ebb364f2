import {
  activeElements,
  BLOCKED_URL,
  type HtmlMode,
  htmlElements,
  isKeptAttribute,
  isUnsafeAttribute,
  keptElements,
  opaqueElements,
  voidElements,
} from "./elements.ts";
import { type HtmlToken, htmlTokens, type OpenTag } from "./tokens.ts";

/** What becomes of a token in the `safe` and `none` modes. */
export type Verdict = "keep" | "unknown" | "unsafe" | "dropped" | "hidden";

/** The element whose content is being skipped. It carries over between nodes, as an inline `<svg>` spans many. */
export interface Skipping {
  element?: string | undefined;
  /** Whether a part that may hold HTML has come in it, such as `foreignObject`. */
  holdsHtml?: boolean;
  /** How many templates are open inside the one that is skipped. */
  depth?: number;
  /** Whether a `template` is ever closed. One that is not has no content, so that it cannot hide the rest of a page. */
  isClosed?(template: OpenTag): boolean;
}

/** As in a browser, a drawing or a formula that is never closed ends at the next element of HTML's own. */
function endsSkipping(token: HtmlToken, skipping: Skipping): boolean {
  if (token.kind !== "open" || (skipping.element !== "svg" && skipping.element !== "math")) return false;
  skipping.holdsHtml ||= /^(?:foreignobject|desc|mtext|annotation-xml)$/.test(token.name);
  return !skipping.holdsHtml && token.name !== "a" && keptElements.has(token.name);
}

function skipOver(token: HtmlToken, skipping: Skipping): void {
  if (!("name" in token) || token.name !== skipping.element) return;
  const { depth = 0 } = skipping;
  if (token.kind === "open") skipping.depth = depth + Number(token.name === "template" && !token.selfClosing);
  else if (depth > 0) skipping.depth = depth - 1;
  else skipping.element = undefined;
}

function hasOpaqueContent(tag: OpenTag, skipping: Skipping): boolean {
  if (!opaqueElements.has(tag.name) || tag.selfClosing) return false;
  return tag.name !== "template" || (skipping.isClosed?.(tag) ?? true);
}

export function verdictOn(token: HtmlToken, mode: HtmlMode, skipping: Skipping): Verdict {
  if (endsSkipping(token, skipping)) skipping.element = undefined;
  if (skipping.element) {
    skipOver(token, skipping);
    return "hidden";
  }
  if (token.kind !== "open" && token.kind !== "close") return token.kind === "comment" ? "hidden" : "keep";
  if (mode === "none" || !htmlElements.has(token.name)) return "unknown";
  if (keptElements.has(token.name)) return "keep";
  if (token.kind === "close") return "hidden";
  if (hasOpaqueContent(token, skipping)) Object.assign(skipping, { element: token.name, holdsHtml: false });
  return activeElements.has(token.name) ? "unsafe" : "dropped";
}

function cleaned(tag: OpenTag): OpenTag {
  const attributes = tag.attributes.filter(
    ({ name, value }) => isKeptAttribute(tag.name, name) && value !== BLOCKED_URL && !isUnsafeAttribute(name, value),
  );
  return { ...tag, attributes };
}

/** The tokens of some HTML that may reach the output. An unknown tag, such as in `Vec<T>`, becomes text. */
export function allowedTokens(text: string, mode: HtmlMode, skipping: Skipping): HtmlToken[] {
  const tokens = htmlTokens(text);
  if (mode === "raw" || mode === "gfm") return tokens;
  return tokens.flatMap((token): HtmlToken[] => {
    const verdict = verdictOn(token, mode, skipping);
    if (verdict === "unknown" || (verdict === "keep" && token.kind === "unfinished")) {
      return [{ kind: "text", start: token.start, end: token.end }];
    }
    if (verdict !== "keep") return [];
    if (token.kind !== "open") return [token];
    // A browser ignores the slash in `<a name="x"/>`, and would let the element run on.
    if (!token.selfClosing || voidElements.has(token.name)) return [cleaned(token)];
    const { name, written, end } = token;
    return [
      { ...cleaned(token), selfClosing: false },
      { kind: "close", name, written, start: end, end },
    ];
  });
}
