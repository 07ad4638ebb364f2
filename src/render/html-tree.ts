import { decodeHTML } from "entities/decode";
import { voidElements } from "../tags/html/elements.ts";
import type { HtmlToken } from "../tags/html/tokens.ts";
import type { Attributes, HastBuilder } from "./hast.ts";

/** Some raw HTML, as tokens of `text`. */
export class HtmlPiece {
  readonly text: string;
  readonly tokens: readonly HtmlToken[];

  constructor(text: string, tokens: readonly HtmlToken[]) {
    this.text = text;
    this.tokens = tokens;
  }
}

interface Open<T> {
  name: string;
  written: string;
  attributes: Attributes;
  children: T[];
}

/** Elements whose end tag may be left out, with the start tags that end them. */
const ENDED_BY = new Map([
  ["li", /^li$/],
  ["dt", /^d[td]$/],
  ["dd", /^d[td]$/],
  ["td", /^t[dhr]$/],
  ["th", /^t[dhr]$/],
  ["tr", /^tr$/],
  ["p", /^(?:p|div|ul|ol|dl|table|pre|blockquote|h[1-6r]|details|figure|section)$/],
]);
const HOLDS_NO_TEXT = /^(?:table|thead|tbody|tfoot|tr|colgroup)$/;
const DEEPEST = 500;

/**
 * Markdown keeps `<b>` and `</b>` as two siblings. This nests what stands between them, for outputs that are trees.
 * An element that is left open ends with the siblings, and a closing tag that closes nothing is ignored.
 */
export function nestHtml<T>(siblings: readonly (T | HtmlPiece)[], build: HastBuilder<T>): T[] {
  const stack: Open<T>[] = [{ name: "", written: "", attributes: {}, children: [] }];
  const top = (): Open<T> => stack[stack.length - 1] as Open<T>;
  const close = (): void => {
    const { name, written, attributes, children } = stack.pop() as Open<T>;
    // SVG's names are the only ones where case matters, as in `linearGradient`.
    top().children.push(
      build.element(stack.some((open) => open.name === "svg") ? written : name, attributes, children),
    );
  };
  const take = (token: HtmlToken, text: string): void => {
    if (token.kind === "open") {
      while (ENDED_BY.get(top().name)?.test(token.name)) close();
      if (token.name === "tr" && top().name === "table")
        stack.push({ name: "tbody", written: "tbody", attributes: {}, children: [] });
      const attributes = Object.fromEntries(token.attributes.map(({ name, value }) => [name, value]));
      stack.push({ name: token.name, written: token.written, attributes, children: [] });
      if (token.selfClosing || voidElements.has(token.name) || stack.length > DEEPEST) close();
    } else if (token.kind === "close") {
      const depth = stack.findLastIndex(({ name }) => name === token.name);
      while (depth > 0 && stack.length > depth) close();
    } else if (token.kind !== "comment") {
      const value = text.slice(token.start, token.end);
      if (HOLDS_NO_TEXT.test(top().name) && value.trim() === "") return;
      top().children.push(build.text(/^(?:script|style)$/.test(top().name) ? value : decodeHTML(value)));
    }
  };
  for (const sibling of siblings) {
    if (sibling instanceof HtmlPiece) for (const token of sibling.tokens) take(token, sibling.text);
    else top().children.push(sibling);
  }
  while (stack.length > 1) close();
  return top().children;
}
