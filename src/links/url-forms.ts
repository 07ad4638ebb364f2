// The ways in which a URL is written in a file. Each is found by parsing what a link's span holds.

import { decodeHTMLAttribute } from "entities/decode";
import { unescaped } from "../parse/fast/escapes.ts";
import { scanLabel, scanTemplatedUrl, scanTitle } from "../parse/fast/link-parts.ts";
import { encodePath, hasScheme, isWebUrl } from "./url.ts";

export interface Form {
  /** Matches what may stand for something other than itself. */
  escapes?: RegExp;
  read(written: string): string;
  /** Writes a part of a value. */
  write(part: string): string;
  /** What is written in place of a value that the form cannot hold, or nothing if it can hold it. */
  instead?(written: string, value: string): string | false | undefined;
}

/** A value in a text, without its quotes. */
export interface Slot {
  start: number;
  end: number;
  form: Form;
  /** Set if `instead` replaces the quotes too. */
  ownsQuotes?: boolean;
  list?: "srcset" | "commas";
  /** Set between `<` and `>`, where a space needs no encoding. */
  isAngled?: boolean;
}

const DEEPEST_PARENTHESES = 32;
const MARKDOWN_ESCAPES = /\\[!-/:-@[-`{-~]|&#?\w+;/g;
const same = (text: string): string => text;
const guardEntities = (part: string): string => part.replace(/&(?=#?\w+;)/g, "&amp;");
// A bar would end a table's cell.
const inMarkdown = (part: string): string => guardEntities(part).replace(/[\\<>|]/g, "\\$&");

const ANGLED: Form = { escapes: MARKDOWN_ESCAPES, read: unescaped, write: inMarkdown };
const BARE: Form = {
  ...ANGLED,
  write: (part) => inMarkdown(part).replaceAll(" ", "%20"),
  instead(written) {
    if (written === "") return "<>";
    if (scanTemplatedUrl(written, 0, DEEPEST_PARENTHESES) === written.length) return undefined;
    return written.replace(/\\.|[()]/g, (found) => (found.length > 1 ? found : `\\${found}`));
  },
};
const AUTOLINK: Form = {
  read: same,
  write: (part) => part.replace(/[ <>|]/g, encodePath),
  instead: (_, value) => (hasScheme(value) && !value.startsWith("/") ? undefined : false),
};
/** Punctuation at the end of a literal URL is no part of it. */
const LITERAL: Form = {
  ...AUTOLINK,
  instead(written, value) {
    if (!isWebUrl(value) || value.startsWith("/")) return false;
    return /^[\w:/.?#=%&+@~-]*[a-z\d/]$/i.test(written) ? undefined : `<${written}>`;
  },
};

function attributeForm(quote: string): Form {
  const entity = quote === "'" ? "&#39;" : "&quot;";
  return {
    escapes: /&#?\w+;?/g,
    read: decodeHTMLAttribute,
    write: (part) => (quote ? guardEntities(part).replaceAll(quote, entity) : guardEntities(part)),
    instead: (written) =>
      quote || /^[^\s"'=<>`]+$/.test(written) ? undefined : `"${written.replaceAll('"', "&quot;")}"`,
  };
}

const STRING_ESCAPES = /\\(?:u[\da-f]{4}|x[\da-f]{2}|[^\da-z])/gi;
const readString = (written: string): string =>
  written.replace(STRING_ESCAPES, (found) =>
    found.length > 2 ? String.fromCharCode(Number.parseInt(found.slice(2), 16)) : found.slice(1),
  );

/** JavaScript, JSON, YAML and TOML agree on double quotes, so those take what the others would have to escape. */
const DOUBLE_QUOTED: Form = {
  escapes: STRING_ESCAPES,
  read: readString,
  write: (part) => JSON.stringify(part).slice(1, -1),
};
const orDoubleQuoted = (isUnfit: RegExp): Pick<Form, "write" | "instead"> => ({
  write: same,
  instead: (_, value) => (isUnfit.test(value) ? JSON.stringify(value) : undefined),
});
const SINGLE_QUOTED: Form[] = [
  { escapes: /''/g, read: (written) => written.replaceAll("''", "'"), ...orDoubleQuoted(/['\\]/) },
  { ...DOUBLE_QUOTED, ...orDoubleQuoted(/['\\]/) },
];
const TEMPLATE: Form = { ...DOUBLE_QUOTED, ...orDoubleQuoted(/[`\\]|\$\{/) };
/** What YAML would read as syntax, or as something other than text. */
const NOT_PLAIN =
  /^$|^[-?:#&*!|>'"%@`\s]|[,[\]{}]|:\s|\s#|[:\s]$|^(?:[+.\d][\d_.:ex-]*|~|null|true|false|yes|no|on|off)$/i;
const PLAIN: Form = { read: same, ...orDoubleQuoted(NOT_PLAIN) };

/** The readings of a string or a scalar, whose language is not known. */
export function scalarSlots(text: string, start: number, end: number): Slot[] {
  const quote = text[start] ?? "";
  if (!/["'`]/.test(quote)) return /[|>*&!]/.test(quote) ? [] : [{ start, end, form: PLAIN }];
  if (end - start < 2 || text[end - 1] !== quote) return [];
  const forms = quote === "'" ? SINGLE_QUOTED : [quote === '"' ? DOUBLE_QUOTED : TEMPLATE];
  return forms.map((form) => ({ start: start + 1, end: end - 1, form, ownsQuotes: true }));
}

/** `name=value`, with quotes or without, or JSX's `name={"value"}`. */
export function attributeSlots(text: string, start: number, end: number): Slot[] {
  const [opening, name = ""] = /^([^\s=<>[\]"'/]+)\s*=\s*/.exec(text.slice(start, end)) ?? [];
  if (!opening) return [];
  const from = start + opening.length;
  const list = name.toLowerCase() === "srcset" ? "srcset" : "commas";
  const written = text.slice(from, end);
  if (written.startsWith("{") && written.endsWith("}")) {
    const inner = written.slice(1, -1);
    const first = end - 1 - inner.trimStart().length;
    if (!/["'`]/.test(text[first] ?? "")) return [];
    return scalarSlots(text, first, first + inner.trim().length).map((slot) => ({ ...slot, list }));
  }
  const quote = /^["']/.exec(written)?.[0] ?? "";
  if (!written.endsWith(quote)) return [];
  return [{ start: from + quote.length, end: end - quote.length, form: attributeForm(quote), list }];
}

/** Skips white space, and the marks of a quote at the start of a line. */
function skipGap(text: string, index: number): number {
  const gap = /[ \t]*(?:[\r\n][\s>]*)?/y;
  gap.lastIndex = index;
  return index + (gap.exec(text)?.[0].length ?? 0);
}

/** The URL that follows `](` or `]:`, and the index after it. */
function destinationAt(text: string, index: number): { slot: Slot; after: number } {
  const start = skipGap(text, index);
  const after = Math.max(start, scanTemplatedUrl(text, start, DEEPEST_PARENTHESES));
  const isAngled = text[start] === "<" && after > start;
  return {
    slot: isAngled ? { start: start + 1, end: after - 1, form: ANGLED, isAngled } : { start, end: after, form: BARE },
    after,
  };
}

/** A label may hold `](` too, so the right one is that whose URL and title reach the end of the link. */
function inlineSlots(link: string): Slot[] {
  return [...link.matchAll(/\]\(/g)].flatMap(({ index }) => {
    const { slot, after } = destinationAt(link, index + 2);
    const next = skipGap(link, after);
    const title = next > after ? scanTitle(link, next) : -1;
    return (title < 0 ? next : skipGap(link, title)) === link.length - 1 && link.endsWith(")") ? [slot] : [];
  });
}

/** Where a URL stands on a later line than its link's start, the span is that of the URL alone. */
function laterLineSlots(text: string, start: number): Slot[] {
  let opening = text[start - 1] === "<" ? start - 1 : start;
  while (/[\s>]/.test(text[opening - 1] ?? "")) opening--;
  if (text[opening - 2] !== "]" || !/[(:]/.test(text[opening - 1] ?? "")) return [];
  return [destinationAt(text, opening).slot].filter((slot) => slot.start === start);
}

/** The places that may hold the URL of a link, an image, a definition or a tag's attribute. */
export function markdownSlots(text: string, start: number, end: number): Slot[] {
  const written = text.slice(start, end);
  const later = laterLineSlots(text, start).filter((slot) => slot.end === end);
  if (later.length > 0) return later;
  if (/^!?\[/.test(written)) {
    const label = written.startsWith("[") ? scanLabel(written, 0) : -1;
    const slots = written[label] === ":" ? [destinationAt(written, label + 1).slot] : inlineSlots(written);
    return slots.map((slot) => ({ ...slot, start: start + slot.start, end: start + slot.end }));
  }
  if (/^<[^\s<>]*>$/.test(written)) return [{ start: start + 1, end: end - 1, form: AUTOLINK }];
  // A quote before it may open the title of a link that has the same URL.
  if (isWebUrl(written)) return /["']/.test(text[start - 1] ?? "") ? [] : [{ start, end, form: LITERAL }];
  return attributeSlots(text, start, end);
}
