import { brief } from "../../diagnostics/wording.ts";
import { addressAttributes, isUnsafeAddress, isUnsafeAttribute } from "./elements.ts";
import { escapeHtml } from "./escape.ts";
import { type HtmlAttribute, htmlTokens } from "./tokens.ts";

// A registered symbol, because a config may import another copy of this module than the command runs.
const BRAND: unique symbol = Symbol.for("proofmark.html");

/** Markup that is safe to write as it is. `String(value)` gives its text. */
export interface Html {
  readonly [BRAND]: string;
  toString(): string;
}

/** What the `html` template takes. Lists are joined, and `null`, `undefined` and `false` give nothing. */
export type HtmlValue = Html | string | number | boolean | null | undefined | readonly HtmlValue[];

/** Where an interpolated value lands. */
type Hole = { in: "text" | "tag" } | { in: "value"; attribute: HtmlAttribute };

const MARK = "\ue000";
const holesOf = new WeakMap<TemplateStringsArray, Hole[]>();

function findHoles(strings: TemplateStringsArray): Hole[] {
  const text = strings.map((part) => part.replaceAll(MARK, "?")).join(MARK);
  const tags = htmlTokens(text).filter((token) => token.kind === "open");
  return Array.from(text.matchAll(/\ue000/g), ({ index }): Hole => {
    const tag = tags.find(({ start, end }) => start <= index && index < end);
    if (!tag) return { in: /<\/?$/.test(text.slice(0, index)) ? "tag" : "text" };
    const attribute = tag.attributes.find(({ start, end, name }) => start + name.length < index && index < end);
    return attribute ? { in: "value", attribute } : { in: "tag" };
  });
}

function isHtml(value: unknown): value is Html {
  return typeof value === "object" && value !== null && BRAND in value;
}

function flatten(value: HtmlValue, text: (plain: string) => string): string {
  if (value === null || value === undefined || value === false) return "";
  if (Array.isArray(value)) return value.map((item: HtmlValue) => flatten(item, text)).join("");
  return isHtml(value) ? value[BRAND] : text(String(value));
}

function numeric(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

/** A value as markup: text is escaped, and `Html` is kept. */
export function markupOf(value: HtmlValue): string {
  return flatten(value, (text) => escapeHtml(text).replaceAll("'", "&#39;"));
}

function refuse(message: string): never {
  throw Object.assign(new Error(message), { diagnosticCode: "unsafe-html" });
}

function fill(holes: Hole[], values: HtmlValue[], index: number): string {
  const hole = holes[index];
  const value = values[index];
  if (hole?.in === "tag") return flatten(value, (text) => text.replace(/[\s"'&/<=>`]/g, numeric));
  if (hole?.in !== "value") return markupOf(value);
  const { name, quoted } = hole.attribute;
  const pattern = String(hole.attribute.value);
  if (isUnsafeAttribute(name, true) && !isHtml(value)) refuse(`text cannot be put into "${name}", where it would run`);
  if (addressAttributes.has(name)) {
    // The whole value counts: in href="${scheme}:${rest}" neither part is unsafe alone.
    let next = holes.findIndex((other) => other.in === "value" && other.attribute === hole.attribute);
    const address = pattern.replaceAll(MARK, () => flatten(values[next++], String));
    if (isUnsafeAddress(address)) refuse(`the address "${brief(address)}" in "${name}" would run a script`);
  }
  const escaped = markupOf(value).replace(quoted ? /["']/g : /[\s"'<=>`]/g, numeric);
  return !quoted && pattern === MARK ? `"${escaped}"` : escaped;
}

function raw(markup: string): Html {
  return { [BRAND]: markup, toString: () => markup };
}

/**
 * A template that escapes what it interpolates, and throws on a `javascript:` address in `href` or `src`.
 * `html.raw(markup)` marks a string that you trust.
 */
export const html: {
  (strings: TemplateStringsArray, ...values: HtmlValue[]): Html;
  raw(markup: string): Html;
} = Object.assign(
  (strings: TemplateStringsArray, ...values: HtmlValue[]): Html => {
    const holes = holesOf.get(strings) ?? findHoles(strings);
    holesOf.set(strings, holes);
    return raw(strings.reduce((markup, part, index) => markup + fill(holes, values, index - 1) + part));
  },
  { raw },
);
