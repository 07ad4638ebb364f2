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
type Hole = { in: "text" | "tag" | "script" } | { in: "value"; attribute: HtmlAttribute };

const MARK = "\ue000";
const holesOf = new WeakMap<TemplateStringsArray, Hole[]>();

function findHoles(strings: TemplateStringsArray): Hole[] {
  const text = strings.map((part) => part.replaceAll(MARK, "?")).join(MARK);
  const tokens = htmlTokens(text);
  const tags = tokens.filter((token) => token.kind === "open");
  return Array.from(text.matchAll(/\ue000/g), ({ index }): Hole => {
    const tag = tags.find(({ start, end }) => start <= index && index < end);
    const before = tokens.findLast(({ kind, end }) => kind !== "text" && end <= index);
    if (!tag && before?.kind === "open" && before.name === "script") return { in: "script" };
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
  if (isHtml(value)) return value[BRAND];
  if ((value as unknown) instanceof Promise) throw new TypeError("a view cannot be async: do slow work in load");
  const plain = String(value);
  if (typeof value === "object" && plain === "[object Object]")
    throw new TypeError("an object cannot be put into HTML");
  return text(plain);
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

/** Text as the name of an element or an attribute. */
function asName(text: string): string {
  const name = text.toLowerCase();
  if (name === "script" || isUnsafeAttribute(name, true)) refuse(`the name "${brief(text)}" would run a script`);
  return text.replace(/[\s"'&/<=>`]/g, numeric);
}

function fill(holes: Hole[], values: HtmlValue[], index: number): string {
  const hole = holes[index];
  const value = values[index];
  if (hole?.in === "script") {
    if (typeof value === "number" || value === true) return String(value);
    return flatten(value, () => refuse("text cannot be put into <script>, where it would run"));
  }
  if (hole?.in === "tag") return flatten(value, asName);
  if (hole?.in !== "value") return markupOf(value);
  const { name, quoted } = hole.attribute;
  const pattern = String(hole.attribute.value);
  if (isUnsafeAttribute(name, true) && !isHtml(value)) refuse(`text cannot be put into "${name}", where it would run`);
  if (addressAttributes.has(name) || name.startsWith(MARK)) {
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
