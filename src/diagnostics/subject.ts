// A subject tells a problem from others of its code in a file. It is neither a place nor a wording, so it outlasts
// edits around the problem. The engine's diagnostics carry one for the baseline, and lose it before they are reported.
import type { Diagnostic, Problem, Span } from "./diagnostic.ts";
import type { Locator } from "./locate.ts";

export type Identified = Diagnostic & { subject?: string };

/** A problem whose marked text does not tell it from others. */
export type SubjectProblem = Problem & { subject?: string | undefined };

/** The start of a long passage tells it from others, and an edit further down leaves that alone. */
const LONGEST = 200;
const LONGEST_WORD = 20;

/** These mark a whole link that did not take, whose text is no part of the mistake. */
const MARK_A_LINK = new Set(["unclosed-link", "space-in-link", "undefined-reference", "reversed-link", "nested-link"]);

/** Where the URL or the label opens: the last bracket that follows another and holds something. */
function withoutLinkText(link: string): string {
  const afterText = [...link.matchAll(/(?:\]\s?(?=[([{（])|\)(?=\[))(?=.[^\]])/g)].at(-1);
  return link.slice(afterText ? afterText.index + afterText[0].length : Math.max(0, link.indexOf("(")));
}

/** A stray `*` is like any other, but for the word that it touches. */
function withWordAround(source: string, start: number, end: number): string {
  const before = /[\p{L}\d]*$/u.exec(source.slice(Math.max(0, start - LONGEST_WORD), start))?.[0];
  const after = /^[\p{L}\d]*/u.exec(source.slice(end, end + LONGEST_WORD))?.[0];
  return `${before}${source.slice(start, end)}${after}`;
}

/** The URL of a marked link, or else the marked text. */
export function subjectOf({ code, at, subject }: SubjectProblem, span: Span, source: string, locator: Locator): string {
  if (subject !== undefined) return subject;
  if (at && "url" in at && typeof at.url === "string") return at.url.slice(0, LONGEST);
  const [start, end] = [locator.offset(span.line, span.column), locator.offset(span.endLine, span.endColumn)];
  const marked = source.slice(start, Math.min(end, start + LONGEST * 10)).replace(/\s+/g, " ");
  if (/^[*_~`]+$/.test(marked)) return withWordAround(source, start, end).slice(0, LONGEST);
  return (MARK_A_LINK.has(code) ? withoutLinkText(marked) : marked).trim().slice(0, LONGEST);
}

export function withSubject(diagnostic: Diagnostic | undefined, subject: string): Identified | undefined {
  return diagnostic && { ...diagnostic, subject };
}
