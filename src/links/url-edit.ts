// Changes the URL of one link in a file's text, and nothing around it.

import { Locator } from "../diagnostics/locate.ts";
import type { LinkUse } from "./collect.ts";
import { isWrittenInMarkdown } from "./rewrite.ts";
import { hasScheme, percentDecoded } from "./url.ts";
import { attributeSlots, type Form, markdownSlots, type Slot, scalarSlots } from "./url-forms.ts";

/** New text for a range of offsets. */
export interface UrlEdit {
  start: number;
  end: number;
  text: string;
}

/** What a URL may hold as it is or percent-encoded, as its author likes. */
const OPTIONAL_ENCODINGS = [
  { plain: / /g, encoded: /%20/g },
  { plain: /[^\p{ASCII}\p{Cs}]+/gu, encoded: /(?:%[89a-f][\da-f])+/gi },
];

function encodedLike(model: string, url: string): string {
  let result = url;
  for (const { plain, encoded } of OPTIONAL_ENCODINGS) {
    const [hasPlain, hasEncoded] = [model.search(plain) >= 0, model.search(encoded) >= 0];
    if (hasEncoded && !hasPlain) result = result.replace(plain, encodeURIComponent);
    if (hasPlain && !hasEncoded) result = result.replace(encoded, percentDecoded);
  }
  return result;
}

function isInFrontMatter(text: string, offset: number): boolean {
  const fence = /^(---|\+\+\+)[ \t]*[\r\n]/.exec(text)?.[1];
  if (!fence) return false;
  const closing = (fence === "---" ? /[\r\n](?:---|\.\.\.)[ \t]*$/m : /[\r\n]\+\+\+[ \t]*$/m).exec(text);
  return closing !== null && offset < closing.index;
}

function slotsOf(text: string, { origin }: LinkUse, start: number, end: number): Slot[] {
  if (origin === "navigation" || isInFrontMatter(text, start)) return scalarSlots(text, start, end);
  return isWrittenInMarkdown(origin) ? markdownSlots(text, start, end) : attributeSlots(text, start, end);
}

/** The value of a slot once the link has its new URL, or nothing if the value does not hold the link. */
function changedValue(value: string, { list }: Slot, { url, origin }: LinkUse, href: string): string | undefined {
  if (list === "srcset") {
    const fit = href.replace(/\s|^,|,$/g, encodeURIComponent);
    const items = /([^\s,](?:\S*[^\s,])?)(,+|\s[^,]*|$)/g;
    if (![...value.matchAll(items)].some(([, each]) => each === url)) return undefined;
    return value.replace(items, (whole, each: string, rest: string) => (each === url ? fit + rest : whole));
  }
  if (value.trim() === url) return value.replace(url, () => href);
  if (list === "commas") {
    const items = value.split(",");
    const change = (item: string): string => item.replace(url, () => href.replaceAll(",", "%2C"));
    if (!items.some((item) => item.trim() === url)) return undefined;
    return items.map((item) => (item.trim() === url ? change(item) : item)).join(",");
  }
  if (origin !== "navigation" || value === "") return undefined;
  // A redirect's fragment is no part of its link, and a sidebar's `base` is a part that is written elsewhere.
  if (value.startsWith(`${url}#`)) return href + value.slice(url.length);
  const base = url.slice(0, -value.length);
  return url.endsWith(value) && href.startsWith(base) && href !== base ? href.slice(base.length) : undefined;
}

/** Splits written text into escapes and single characters. */
function unitsOf(written: string, { escapes }: Form): string[] {
  return written.match(new RegExp(escapes ? `${escapes.source}|[^]` : "[^]", escapes?.ignoreCase ? "gi" : "g")) ?? [];
}

/** Writes a value, with the old spelling for its start and its end as far as those are unchanged. */
function respelled(written: string, form: Form, value: string): string {
  const units = unitsOf(written, form);
  let [first, last, middle] = [0, units.length, value];
  for (; first < last && middle.startsWith(form.read(units[first] as string)); first++)
    middle = middle.slice(form.read(units[first] as string).length);
  for (; first < last && middle.endsWith(form.read(units[last - 1] as string)); last--)
    middle = middle.slice(0, middle.length - form.read(units[last - 1] as string).length);
  const isPairSplit = /^[\udc00-\udfff]|[\ud800-\udbff]$/.test(middle);
  const kept = units.slice(0, first).join("") + form.write(middle) + units.slice(last).join("");
  // The old and the new may join into an escape that neither holds.
  return !isPairSplit && percentDecoded(form.read(kept)) === percentDecoded(value) ? kept : form.write(value);
}

/** Leaves out what the old and the new text share, but never half of a surrogate pair. */
function smallest(text: string, start: number, end: number, next: string): UrlEdit {
  const [before, after] = [[...text.slice(start, end)], [...next]];
  let [head, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    start: start + before.slice(0, head).join("").length,
    end: end - before.slice(before.length - tail).join("").length,
    text: after.slice(head, after.length - tail).join(""),
  };
}

/**
 * The smallest edit that gives a link another URL, or nothing if that is not sure. `href` is as `link.url` is,
 * without the escapes of any syntax. Spaces and letters beyond ASCII are percent-encoded if the old URL has them
 * so, or if the link cannot hold them. Pass the `locator` of `text` when there are many links.
 */
export function urlEdit(
  text: string,
  link: LinkUse,
  href: string,
  locator: Locator = new Locator(text),
): UrlEdit | undefined {
  if (/\p{Cc}/u.test(href)) return undefined;
  const wanted = encodedLike(link.url, href);
  const span = [locator.offset(link.line, link.column), locator.offset(link.endLine, link.endColumn)] as const;
  const fitting = slotsOf(text, link, ...span).flatMap((slot) => {
    const keepsSpaces = slot.isAngled && !link.url.includes("%20") && !hasScheme(wanted);
    const url = keepsSpaces ? wanted.replace(/^[^?#]*/, (path) => path.replace(/(?!^)%20(?!$)/g, " ")) : wanted;
    const value = changedValue(slot.form.read(text.slice(slot.start, slot.end)), slot, link, url);
    return value === undefined ? [] : [{ ...slot, value }];
  });
  const [slot] = fitting;
  if (!slot || fitting.some(({ start }) => start !== slot.start)) return undefined;
  const { start, end, form, value } = slot;
  const written = respelled(text.slice(start, end), form, value);
  const instead = form.instead?.(written, value);
  if (instead === false) return undefined;
  const quote = instead !== undefined && slot.ownsQuotes ? 1 : 0;
  return smallest(text, start - quote, end + quote, instead ?? written);
}
