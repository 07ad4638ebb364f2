// What a library rendered is written again from its parts, so that nothing but a drawing reaches a page.

import { decodeHTML } from "entities/decode";
import { escapeHtml } from "../tags/html/escape.ts";
import { htmlTokens } from "../tags/html/tokens.ts";
import type { FigureElement } from "../tree/figure.ts";

export type Attributes = Map<string, string>;

/** An attribute that could run or fetch something. A marker is named as `url(#id)`. */
function isActive(name: string, value: string): boolean {
  return !/^[a-z][a-z\d-]*$/.test(name) || /^on|^href$|^src$/.test(name) || /url\((?!#)|image-set|\\/i.test(value);
}

/** Keeps the elements that `kept` matches, and the text of all but `<style>`. `edit` may change attributes. */
export function rewritten(markup: string, kept: RegExp, edit: (name: string, attributes: Attributes) => void): string {
  let result = "";
  let inStyle = false;
  for (const token of htmlTokens(markup)) {
    if (token.kind === "text" && !inStyle) {
      const text = markup.slice(token.start, token.end);
      if (!/^\s*\n\s*$/.test(text)) result += escapeHtml(decodeHTML(text));
    }
    if (token.kind !== "open" && token.kind !== "close") continue;
    if (token.name === "style") inStyle = token.kind === "open";
    if (!kept.test(token.name)) continue;
    if (token.kind === "close") {
      result += `</${token.name}>`;
      continue;
    }
    const attributes: Attributes = new Map();
    for (const { name, value } of token.attributes)
      if (value !== true && !isActive(name, value)) attributes.set(name, value);
    edit(token.name, attributes);
    const written = Array.from(attributes, ([name, value]) => ` ${name}="${escapeHtml(value)}"`);
    result += `<${token.name}${written.join("")}>${token.selfClosing ? `</${token.name}>` : ""}`;
  }
  return result;
}

/** The first element of markup in which every element is closed. */
export function elementOf(markup: string): FigureElement | undefined {
  const root: FigureElement = { type: "element", tagName: "", properties: {}, children: [] };
  const open = [root];
  for (const token of htmlTokens(markup)) {
    const { children } = open.at(-1) ?? root;
    if (token.kind === "close") open.pop();
    if (token.kind === "text") children.push({ type: "text", value: decodeHTML(markup.slice(token.start, token.end)) });
    if (token.kind !== "open") continue;
    const properties = Object.fromEntries(token.attributes.map(({ name, value }) => [name, value]));
    const element: FigureElement = { type: "element", tagName: token.name, properties, children: [] };
    children.push(element);
    if (!token.selfClosing) open.push(element);
  }
  return root.children.find((child) => child.type === "element");
}
