// Finds brackets that look like a reference or a definition, and did not become one.
import { isSubscript, isUrlLike, LONGEST_PART, partners } from "./brackets.ts";
import { LINK, MARK, OPAQUE, type Prose, pattern } from "./prose.ts";

export interface Suspect {
  /** `note` is a footnote's definition without its colon, and `unclosed` is `[text][label`. */
  form: "full" | "shortcut" | "footnote" | "definition" | "note" | "unclosed";
  label: string;
  at: readonly [number, number];
  /** Ordinary prose may look like this, so it counts only when a defined label is close. */
  doubtful?: boolean;
  /** Of a definition: what follows the colon. */
  url?: string;
}

/** `[INFO][main]` and `[2020-01-01][error]` */
const isLogField = (text: string): boolean =>
  /^(?:TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL)$|^\d+[:-]\d[\d:. TZ-]*$/.test(text);

/** `[a-z][0-9]`, `[name][.ext]` and `[-v][--all]` */
const isSyntax = (text: string): boolean =>
  /^(?:\w-\w)+[\w-]{0,2}$/.test(text) || (/^[^\p{L}\d]/u.test(text) && !text.startsWith(OPAQUE));

/** A link's text may start with a sign too: `[.NET guide]`, `["Quoted"]`, `[#12]` and `[@name]`. */
const isWorded = (text: string): boolean => /^["“'‘]|^#\d+$|^@\w|\p{L}{2} \p{L}{2}/u.test(text);

/** `[i]`, `[1]` and the empty brackets of an array's type */
const isIndex = (text: string): boolean => /^[\d\s]*$|^.$/.test(text);

/** `[1, 4-6]` and `[Smith 2019a]` */
const isCitation = (text: string): boolean => /^[\d\s,–-]*$|^\p{Lu}.*\d{4}[a-z]?$/u.test(text);

/** `[WIP]`, `[Ctrl]` and `[iOS]` */
const isBadge = (text: string): boolean => /^[\p{Lu}\d]\S*$|^i[A-Z]+$|^.$/u.test(text);

/** Whether `[text][label]` is as likely to be two bracketed things in a row. */
function isDoubtful(text: string, label: string): boolean {
  const isEmphasised = text.startsWith(MARK);
  // Citations in a row are all of one style, unlike `[RFC 3139][2]`.
  const isNumberedLink = /^\d+$/.test(label) && /^\p{L}{2}.* /u.test(text);
  if (isEmphasised || isNumberedLink) return false;
  if (isLogField(text) || isSyntax(label) || (isSyntax(text) && !isWorded(text))) return true;
  return label === "" ? isIndex(text) : [text, label].every((part) => isCitation(part) || isBadge(part));
}

/** `[^a-z]`, `[^\s]` and `[^0]+` */
const isNegatedClass = (inside: string, next: string): boolean =>
  !/^\^[\p{L}\d][\p{L}\d_-]*$/u.test(inside) || /^\^(?:\w-\w)+\w?$/.test(inside) || /[*+{]/.test(next);

/** A footnote hangs on to a word or ends a sentence. In "the class [^abc] matches" it is a word itself. */
const standsAsWord = (text: string, open: number, close: number): boolean =>
  /^\p{L} \[\^[A-Za-z]+\] \p{Ll}/u.test(text.slice(Math.max(0, open - 2), close + 3));

/** A third pair of brackets makes an index, and `*` or `+` a regular expression. */
const continuesExpression = (next: string): boolean => /[[*+]/.test(next);

/** In `[note][^1]` the second pair is a footnote, and a label holds no bracket or link. */
const canBeLabel = (text: string): boolean => !text.startsWith("^") && !text.includes("[") && !text.includes(LINK);

/** `[!NOTE]` and `[sic]` */
const isRemark = (text: string): boolean => text.startsWith("!") || text === "sic";

const WORD_OR_CODE = pattern`\p{L}{2}|${OPAQUE}`;

export function suspectsIn({ text, start }: Prose, source: string): Suspect[] {
  const pairs = partners(text);
  const suspects: Suspect[] = [];
  const written = (open: number, close: number): string =>
    source.slice(start + open + 1, start + close).replace(/[\r\n][\s>]*/g, " ");
  for (let open = text.indexOf("["); open >= 0; open = text.indexOf("[", open + 1)) {
    const close = pairs.get(open);
    if (close === undefined || close - open > LONGEST_PART) continue;
    const inside = text.slice(open + 1, close);
    const next = text.charAt(close + 1);
    if (inside.includes("[") || next === "(") continue;
    const at = [start + open, start + close + 1] as const;
    const end = next === "[" ? pairs.get(close + 1) : undefined;
    const startsLine = /(?:^|[\r\n])[ \t>]*$/.test(text.slice(Math.max(0, open - 40), open));
    if (inside.startsWith("^")) {
      if (isNegatedClass(inside, next)) continue;
      const form = startsLine && /^ +\S/.test(text.slice(close + 1, close + 9)) ? "note" : "footnote";
      suspects.push({ form, label: inside, at, doubtful: standsAsWord(text, open, close) });
    } else if (startsLine && next === ":" && !inside.includes(LINK)) {
      const url = /^.*/.exec(source.slice(start + close + 2, start + close + LONGEST_PART))?.[0].trim() ?? "";
      if (isUrlLike(url)) suspects.push({ form: "definition", label: written(open, close), at, url });
    } else if (next === "[" && end === undefined) {
      const label = /^[\p{L}\d_-]+/u.exec(text.slice(close + 2, close + 100))?.[0];
      if (label && !isSubscript(text, open))
        suspects.push({ form: "unclosed", label, at: [at[0], at[1] + 1 + label.length] });
    } else if (end !== undefined && end - close <= LONGEST_PART) {
      const label = text.slice(close + 2, end);
      if (isSubscript(text, open) || continuesExpression(text.charAt(end + 1))) continue;
      if (!inside.trim() || !canBeLabel(label)) continue;
      const name = label === "" ? written(open, close) : written(close + 1, end);
      suspects.push({ form: "full", label: name, at: [at[0], start + end + 1], doubtful: isDoubtful(inside, label) });
      open = end;
    } else if (!isSubscript(text, open) && WORD_OR_CODE.test(inside) && !isRemark(inside) && canBeLabel(inside)) {
      suspects.push({ form: "shortcut", label: written(open, close), at });
    }
  }
  return suspects;
}
