import type { Image, Link } from "mdast";
import type { Problem, ProposedFix } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import { isSubscript, isUrlLike, LONGEST_PART, type Partners, partners } from "./brackets.ts";
import { builtIn } from "./define.ts";
import { LINK, MARK, OPAQUE, type Prose, pattern } from "./prose.ts";

interface Scan extends Prose {
  source: string;
  pairs: Partners;
}

type Found = Problem | undefined;

function part(text: string, from: number, to = text.length): string {
  return text.slice(from, Math.min(to, from + LONGEST_PART));
}

const WORD_OR_NOTHING = pattern`[\p{L}${OPAQUE}${LINK}]{2}|^$`;

/** `[a, b](c, d)`, and an operator applied to something, as in `[x](a + b)` */
const isFormula = (label: string, inside: string): boolean => !WORD_OR_NOTHING.test(label) || /[,;=+*^] /.test(inside);

/** `[text](` that did not become a link. `close` is the index of `]`. */
function brokenDestination({ text, start, source, pairs }: Scan, close: number): Found {
  const open = pairs.get(close);
  const end = pairs.get(close + 1);
  const inside = end === undefined ? (/^.*/.exec(part(text, close + 2))?.[0] ?? "") : part(text, close + 2, end);
  const firstWord = /^\S*/.exec(inside)?.[0] ?? "";
  const url = isUrlLike(inside) || isUrlLike(firstWord.replace(/[.,;]$/, ""));
  const at = [start + (open ?? close), start + (end === undefined ? close + 2 + firstWord.length : end + 1)] as const;
  if (open === undefined) {
    const hint = "add [ before the link's text";
    const escaped = source.slice(start + Math.max(0, close - LONGEST_PART), start + close).includes("\\[");
    return url && end !== undefined && !escaped
      ? { code: "unclosed-link", message: "this link has no opening [", hint, at }
      : undefined;
  }
  const label = part(text, open + 1, close);
  if (!url && (isSubscript(text, open) || isFormula(label, inside))) return undefined;
  if (end === undefined) {
    return { code: "unclosed-link", message: "this link is never closed", hint: "add ) after the URL", at };
  }
  if (!/\s/.test(inside.trim()) && label.includes(LINK)) {
    const message = "a link cannot hold another link, so the outer one stays text";
    return { code: "nested-link", message, hint: "remove the inner link, or escape its [ as \\[", at };
  }
  if (/^\S+\s+["']|^</.test(inside)) {
    const what = inside.startsWith("<") ? "address" : "title";
    const hint =
      what === "title" ? 'write [text](URL "title"), and escape quotes inside the title' : "add > after the URL";
    return { code: "unclosed-link", message: `the ${what} of this link is not closed properly`, hint, at };
  }
  if (!/\s/.test(inside.trim())) return undefined;
  const written = brief(part(source, start + close + 2, start + end).trim(), 200);
  const hint = /[\r\n]/.test(inside)
    ? "put the whole URL on one line"
    : `write (${written.replaceAll(" ", "%20")}) or (<${written}>)`;
  const fixes = label.includes(LINK) ? [] : spacesEncoded(source, start + close + 2, start + end);
  return { code: "space-in-link", message: "a space in the URL keeps this from being a link", hint, at, fixes };
}

/** The text between a link's parentheses may end in a title. It is safe only once the file is known to exist. */
function spacesEncoded(source: string, from: number, to: number): ProposedFix[] {
  const inside = to - from > LONGEST_PART ? "" : source.slice(from, to);
  const url = inside.replace(/ (?:"[^"]*"|'[^']*') *$/, "").trim();
  if (!url.includes(" ") || /[\t\r\n"<>`\\]/.test(url)) return [];
  const start = from + inside.indexOf(url);
  const edit = { at: [start, start + url.length] as const, text: url.replaceAll(" ", "%20") };
  return [{ title: "Write each space as %20", edits: [edit] }];
}

/** Whether brackets hold a link's text. "[1] (https://…)" is a citation, "[x] (a.md)" a ticked box, "[PDF] (…)" a remark. */
function isLinkText(label: string, url: string): boolean {
  const isAuthorAndYear = /\p{Ll}\.?,? \d{4}[a-z]?$/u.test(label);
  if (isAuthorAndYear || label.startsWith("^") || label === "sic") return false;
  // An issue's number is text if the URL ends in it.
  const number = /\d{3,9}$/.exec(label.slice(-9))?.[0];
  const hasWords = /\p{Ll}{2}|\p{Lo}{2}/u.test(label) || label.includes(OPAQUE);
  return hasWords || (number !== undefined && url.endsWith(`/${number}`));
}

function isPlainUrl(text: string): boolean {
  return !/\s/.test(text) && /^(?:https?:\/\/|\.{0,2}\/|#\p{L})|\.(?:md|html|png|jpe?g|gif|svg)(?:#|$)/u.test(text);
}

/** `[text] (URL)`, also with a line ending as the space. */
function gap({ text, start, pairs }: Scan, close: number, round: number): Found {
  const open = pairs.get(close);
  const end = pairs.get(round);
  if (open === undefined || end === undefined || isSubscript(text, open)) return undefined;
  const url = part(text, round + 1, end);
  if (!isPlainUrl(url) || !isLinkText(part(text, open + 1, close), url)) return undefined;
  const space = /[\r\n]/.test(text.slice(close, round)) ? "line break" : "space";
  const message = `the ${space} between ] and ( keeps this from being a link`;
  const fixes = [
    { title: `Remove the ${space}`, edits: [{ at: [start + close + 1, start + round] as const, text: "" }] },
  ];
  return { code: "space-in-link", message, hint: `remove the ${space}`, at: [start + open, start + end + 1], fixes };
}

/** `[text]URL)`, `[text]{URL}` and `[text]（URL）` */
function wrongParentheses({ text, start, pairs }: Scan, close: number): Found {
  const open = pairs.get(close);
  if (open === undefined || isSubscript(text, open)) return undefined;
  const [whole = "", opener, url = ""] = /^([{（]?)([^\s(){}（）[\]]+)[)}）]/.exec(part(text, close + 1)) ?? [];
  if (!isPlainUrl(url)) return undefined;
  const end = close + whole.length;
  const named = isLinkText(part(text, open + 1, close), url);
  // In "(see [name]/notes.md)" the parenthesis has a partner of its own.
  const strayParenthesis = text[end] === ")" && (!pairs.has(end) || (named && url.startsWith("http")));
  if (!(opener ? named : strayParenthesis)) return undefined;
  const message = "this link's URL is not in parentheses";
  return { code: "unclosed-link", message, hint: "write [text](URL)", at: [start + open, start + end + 1] };
}

/** `(text)[URL]` */
function reversed({ text, start, source, pairs }: Scan, open: number): Found {
  const round = pairs.get(open - 1);
  const close = pairs.get(open);
  if (round === undefined || close === undefined || isSubscript(text, round)) return undefined;
  const url = part(text, open + 1, close);
  if (/\s/.test(url) || !isUrlLike(url) || text[close + 1] === "(") return undefined;
  const hint = `write [${brief(part(source, start + round + 1, start + open - 1))}](${part(source, start + open + 1, start + close)})`;
  const label = text.slice(round + 1, Math.min(open - 1, round + LONGEST_PART));
  const becomesLink = label.trim() !== "" && !label.includes(LINK) && !/[[\]]|^\^/.test(label) && !/[()<>]/.test(url);
  const edits = [round, open - 1, open, close].map((index, nth) => ({
    at: [start + index, start + index + 1] as const,
    text: "[]()".charAt(nth),
  }));
  return {
    fixes: becomesLink ? [{ title: "Swap the brackets", safe: true, edits }] : [],
    code: "reversed-link",
    message: "this link's brackets are the wrong way round",
    hint,
    at: [start + round, start + close + 1],
  };
}

const TEXT_THEN_URL = pattern`^\[[\p{L}\d@#${OPAQUE}${MARK}][^[\]]*?[^\s[\](]\(([^\s()]+)(?: "[^"]*")?\)`;

/** `[text(URL)` */
function unclosedText({ text, start }: Scan, open: number): Found {
  const match = TEXT_THEN_URL.exec(part(text, open, open + 400));
  if (!match || isSubscript(text, open) || !isUrlLike(match[1] as string)) return undefined;
  const at = [start + open, start + open + match[0].length] as const;
  return { code: "unclosed-link", message: "this link's text is never closed", hint: "add ] before the (", at };
}

export const inlineLinks = builtIn(
  { codes: ["unclosed-link", "space-in-link", "reversed-link", "nested-link"], proseWith: /[[\]]/ },
  ({ source, report }) => ({
    prose(prose) {
      const { text } = prose;
      const scan = { ...prose, source, pairs: partners(text) };
      for (const { 0: found, index } of text.matchAll(/\](?: {0,3}|[ \t]*(?:\r\n?|\n)[ \t>]*)\(|[[\]]/g)) {
        let problem: Found;
        if (found === "](") problem = brokenDestination(scan, index);
        else if (found === "]") problem = wrongParentheses(scan, index);
        else if (found !== "[") problem = gap(scan, index, index + found.length - 1);
        else if (!scan.pairs.has(index)) problem = unclosedText(scan, index);
        else if (text[index - 1] === ")") problem = reversed(scan, index);
        if (problem) report(problem);
      }
    },
  }),
);

export const emptyLinks = builtIn({ codes: ["empty-link"] }, ({ report }) => {
  const empty = (at: Link | Image, message: string, hint: string): void =>
    report({ code: "empty-link", message, hint, at });
  const ADD_URL = "put one between the parentheses";
  return {
    link(node) {
      if (node.data?.inMath) return;
      if (node.url === "") empty(node, "this link has no URL", ADD_URL);
      else if (node.children.length === 0)
        empty(node, "this link has no text, so nobody sees it", "put some between the brackets");
    },
    image(node) {
      if (node.url === "") empty(node, "this image has no URL", ADD_URL);
    },
  };
});
