// A template is written out at once, as if it stood between elements. It also keeps its parts. When it lands anywhere
// else, such as between attributes, those are spliced into the template around it, and checked again as part of that.
import { decodeHTMLAttribute } from "entities/decode";
import { brief } from "../../diagnostics/wording.ts";
import { isUnsafeAttribute, isUnsafeUrl, urlAttributes, urlsInAttribute } from "./elements.ts";
import { escapeHtml } from "./escape.ts";
import { type Hole, MARK, type Pattern, type Shape, shapeOf } from "./holes.ts";

// Registered symbols, because a config may import another copy of this module than the command runs.
const BRAND: unique symbol = Symbol.for("proofmark.html");
const PARTS: unique symbol = Symbol.for("proofmark.html.parts");

/** Markup that is safe to write as it is. `String(value)` gives its text. */
export interface Html {
  readonly [BRAND]: string;
  toString(): string;
}

/** What the `html` template takes. Lists are joined, and `null`, `undefined` and `false` give nothing. */
export type HtmlValue = Html | string | number | boolean | null | undefined | readonly HtmlValue[];

interface Parts {
  strings: readonly string[];
  /** A list among them holds no further lists. */
  values: readonly HtmlValue[];
  shape: Shape;
  /** The indexes of the values that came from nested templates. */
  nested?: ReadonlySet<number>;
}

const shapes = new WeakMap<TemplateStringsArray, Shape>();

function isHtml(value: unknown): value is Html {
  return typeof value === "object" && value !== null && BRAND in value;
}

/** `html.raw` has none. */
function partsOf(value: HtmlValue): Parts | undefined {
  return typeof value === "object" ? (value as { [PARTS]?: Parts } | null)?.[PARTS] : undefined;
}

function itemsOf(value: HtmlValue): readonly HtmlValue[] {
  return Array.isArray(value) ? value : [value];
}

function flatten(value: HtmlValue, text: (plain: string) => string, markup: (kept: string) => string = String): string {
  if (value === null || value === undefined || value === false) return "";
  if (Array.isArray(value)) return value.map((item: HtmlValue) => flatten(item, text, markup)).join("");
  if (isHtml(value)) return markup(value[BRAND]);
  if ((value as unknown) instanceof Promise) throw new TypeError("a view cannot be async: do slow work in load");
  const plain = String(value);
  if (typeof value === "object" && plain === "[object Object]")
    throw new TypeError("an object cannot be put into HTML");
  return text(plain);
}

/** Whether there is text in a value, at any depth. Numbers and booleans cannot be code. */
function holdsText(value: HtmlValue): boolean {
  if (Array.isArray(value)) return value.some(holdsText);
  if (isHtml(value)) return partsOf(value)?.values.some(holdsText) ?? false;
  return value !== null && value !== undefined && typeof value !== "number" && typeof value !== "boolean";
}

function numeric(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

function escapeText(text: string): string {
  return escapeHtml(text).replaceAll("'", "&#39;");
}

function refuse(message: string): never {
  throw Object.assign(new Error(message), { diagnosticCode: "unsafe-html" });
}

/** What a browser reads where a pattern stands. The whole counts: in `${scheme}:${rest}` neither part is unsafe. */
function resolve({ text, first }: Pattern, values: Parts["values"]): string {
  let next = first;
  const decoded = (markup: string): string => (markup.includes("&") ? decodeHTMLAttribute(markup) : markup);
  return text.includes(MARK) ? text.replaceAll(MARK, () => flatten(values[next++], String, decoded)) : text;
}

/** `html.raw` may bring whole attributes, and only what follows them is the name. */
function nameOf(pattern: Pattern, values: Parts["values"]): string {
  if (!pattern.text.includes(MARK)) return pattern.text;
  const whole = resolve(pattern, values).toLowerCase();
  return whole.split(/[\s"'/]/).findLast(Boolean) ?? "";
}

function fillName(pattern: Pattern, { values }: Parts, value: HtmlValue): string {
  return flatten(value, (text) => {
    const name = nameOf(pattern, values);
    if (name === "script" || isUnsafeAttribute(name, true)) refuse(`the name "${brief(name)}" would run a script`);
    return text.replace(/[\s"'&/<=>`]/g, numeric);
  });
}

function checkUrls(name: string, value: string): void {
  const unsafe = urlsInAttribute(name, value).find(isUnsafeUrl);
  if (unsafe) refuse(`the URL "${brief(unsafe)}" in "${name}" would run a script`);
}

function fillValue(hole: Hole & { in: "value" }, { values, nested }: Parts, index: number): string {
  const value = values[index];
  const name = nameOf(hole.name, values);
  let markup = flatten(value, escapeText);
  if (isUnsafeAttribute(name, true) && holdsText(value)) {
    if (name !== "srcdoc" || !isHtml(value)) refuse(`text cannot be put into "${name}", where it would run`);
    // A frame's document is decoded twice: as an attribute, and as HTML.
    markup = markup.replaceAll("&", "&amp;");
  }
  if (urlAttributes.has(name)) checkUrls(name, resolve(hole.value, values));
  if (hole.quoted) return markup.replace(/["']/g, numeric);
  const escaped = markup.replace(/[\s"'<=>`]/g, numeric);
  // An empty value without quotes would take the next attribute for its own.
  if (index === hole.value.first && resolve(hole.value, values) === "") return '""';
  const isPlainWord = nested?.has(index) && /^[\w.#-]+$/.test(escaped);
  return hole.value.text === MARK && !isPlainWord ? `"${escaped}"` : escaped;
}

function fill(parts: Parts, index: number): string {
  const hole = parts.shape.holes[index];
  const value = parts.values[index];
  if (hole?.in === "name") return fillName(hole.name, parts, value);
  if (hole?.in === "value") return fillValue(hole, parts, index);
  if (hole?.in === "script" && holdsText(value)) refuse("text cannot be put into <script>, where it would run");
  return flatten(value, escapeText);
}

const ENDS_INERT = /--!?>|<\/(?:iframe|noembed|noframes|style|textarea|title|xmp)/i;

/** Whether a value is a template that changes how the markup around it is read, or is read differently there. */
function needsSplicing(value: HtmlValue, hole: Hole | undefined): boolean {
  if (Array.isArray(value)) return value.some((item: HtmlValue) => needsSplicing(item, hole));
  const parts = partsOf(value);
  if (!parts || hole?.in === "value") return false;
  if (hole?.in === "inert") return ENDS_INERT.test((value as Html)[BRAND]);
  return hole?.in !== "text" || parts.shape.endsOpen;
}

/** One template in place of a template and those directly in it. Nothing if none of them needs that. */
function spliced(outer: Parts): Parts | undefined {
  const { holes } = outer.shape;
  if (!outer.values.some((value, index) => needsSplicing(value, holes[index]))) return undefined;
  const strings = [outer.strings[0] as string];
  const values: HtmlValue[] = [];
  const nested = new Set<number>();
  const write = (text: string | undefined): void => void strings.push(`${strings.pop()}${text}`);
  const add = (value: HtmlValue, isNested: boolean | undefined): void => {
    if (isNested) nested.add(values.length);
    values.push(value);
    strings.push("");
  };
  // After `<a href="`, the piece that brings `">` belongs to the markup too.
  let isOpen = false;
  for (const [index, value] of outer.values.entries()) {
    const splices: boolean = needsSplicing(value, holes[index]) || (isOpen && holes[index]?.in === "text");
    for (const item of splices ? itemsOf(value) : [value]) {
      const inner: Parts | undefined = splices ? partsOf(item) : undefined;
      if (!inner) add(item, outer.nested?.has(index));
      for (const [at, text] of inner?.strings.entries() ?? []) {
        if (at > 0) add(inner?.values[at - 1], true);
        write(text);
      }
      isOpen ||= inner?.shape.endsOpen === true;
    }
    write(outer.strings[index + 1]);
  }
  return { strings, values, nested, shape: shapeOf(strings) };
}

function template(strings: TemplateStringsArray, ...given: HtmlValue[]): Html {
  let shape = shapes.get(strings);
  if (!shape) {
    shape = shapeOf(strings);
    shapes.set(strings, shape);
  }
  // Lists are copied, since they may be read again after the caller has changed them.
  let parts: Parts = { strings, values: given.map(copied), shape };
  for (let next = spliced(parts); next; next = spliced(parts)) parts = next;
  let markup = parts.strings[0] as string;
  for (let index = 1; index < parts.strings.length; index++) markup += fill(parts, index - 1) + parts.strings[index];
  const result = { [BRAND]: markup, [PARTS]: parts, toString: () => markup };
  return result;
}

function copied(value: HtmlValue): HtmlValue {
  if (!Array.isArray(value)) return value;
  return value.some(Array.isArray) ? value.flatMap(copied) : value.slice();
}

function raw(given: string | Html | readonly string[]): Html {
  const markup = Array.isArray(given) ? given.join("") : String(given);
  return { [BRAND]: markup, toString: () => markup };
}

/**
 * A template that escapes what it interpolates, and throws on a `javascript:` URL in `href` or `src`.
 * `html.raw(markup)` marks a string that you trust, or a list of them, such as the children that a handler gets.
 */
export const html: {
  (strings: TemplateStringsArray, ...values: HtmlValue[]): Html;
  raw(markup: string | Html | readonly string[]): Html;
} = Object.assign(template, { raw });

/** A value as markup: text is escaped, and `Html` is kept. The items of a list are checked together. */
export function markupOf(value: HtmlValue): string {
  return Array.isArray(value) ? html`${value}`[BRAND] : flatten(value, escapeText);
}
