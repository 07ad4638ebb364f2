// What starts with `<` in running text: an autolink, a raw tag with its body, or HTML.
import type { InlineState } from "./state.ts";

const URI = /<[A-Za-z][A-Za-z\d+.-]{1,31}:[^\0- <>\x7f]*>/y;
const DOMAIN_LABEL = "[A-Za-z\\d](?:[A-Za-z\\d-]{0,61}[A-Za-z\\d])?";
const EMAIL = new RegExp(`<[\\w.!#$%&'*+/=?^\`{|}~-]+@${DOMAIN_LABEL}(?:\\.${DOMAIN_LABEL})*>`, "y");
const WHITE = "[ \\t\\r\\n]";
const ATTRIBUTE = `${WHITE}+[A-Za-z_:][\\w.:-]*(?:${WHITE}*=${WHITE}*(?:[^ \\t\\r\\n"'=<>\`]+|'[^']*'|"[^"]*"))?`;
const OPEN_TAG = new RegExp(`<([A-Za-z][A-Za-z\\d-]*)(?:${ATTRIBUTE})*${WHITE}*/?>`, "y");
const CLOSE_TAG = new RegExp(`</[A-Za-z][A-Za-z\\d-]*${WHITE}*>`, "y");

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** The index after a closing string. A failure is remembered, or `<!--<!--<!--…` would be quadratic. */
function after(state: InlineState, closer: string, from: number): number {
  if (state.absent?.has(closer)) return -1;
  const pattern = new RegExp(closer.replace(/[?\]]/g, "\\$&"), "gi");
  const end = matchEnd(pattern, state.text, from);
  if (end < 0) state.absent = (state.absent ?? new Set<string>()).add(closer);
  return end;
}

function htmlEnd(state: InlineState, start: number): number {
  const { text } = state;
  if (text.startsWith("</", start)) return matchEnd(CLOSE_TAG, text, start);
  if (text.startsWith("<?", start)) return after(state, "?>", start + 2);
  if (text.startsWith("<!--", start)) return after(state, "-->", start + 2);
  if (text.startsWith("<![CDATA[", start)) return after(state, "]]>", start + 9);
  if (text.startsWith("<!", start)) return /[A-Za-z]/.test(text.charAt(start + 2)) ? after(state, ">", start + 2) : -1;
  return matchEnd(OPEN_TAG, text, start);
}

function rawTagEnd(state: InlineState, start: number): number {
  OPEN_TAG.lastIndex = start;
  const [tag, name] = OPEN_TAG.exec(state.text) ?? [];
  if (!tag || !name || !state.scope.tags?.(name.toLowerCase())?.raw || /["'\s]\/>$|^<[\w-]+\/>$/.test(tag)) return -1;
  return after(state, `</${name.toLowerCase()}>`, start + tag.length);
}

export function scanAngle(state: InlineState, start: number): number {
  const { text } = state;
  let end = state.scope.tags ? rawTagEnd(state, start) : -1;
  if (end >= 0) return state.leaf({ type: "html", value: text.slice(start, end), position: undefined }, start, end);
  end = matchEnd(URI, text, start);
  if (end >= 0) return state.autolink(text.slice(start + 1, end - 1), start, end, 1);
  end = matchEnd(EMAIL, text, start);
  if (end >= 0) return state.autolink(`mailto:${text.slice(start + 1, end - 1)}`, start, end, 1);
  end = htmlEnd(state, start);
  if (end < 0) return start + 1;
  // Each further line loses three columns of its indentation.
  const value = text
    .slice(start, end)
    .replace(/([\r\n])(?: {0,2}(\t)| {1,3})/g, (_, ending, tab) => ending + (tab ? " " : ""));
  return state.leaf({ type: "html", value, position: undefined }, start, end);
}
