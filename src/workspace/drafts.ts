import type { Problem } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import { readFrontMatter } from "../parse/front-matter.ts";

/** What a page's front matter says about publishing it. */
export interface DraftStatus {
  isDraft: boolean;
  /** Set if that was learnt from front matter that does not parse. */
  isGuess?: true;
  problem?: Problem;
}

const PUBLISHED: DraftStatus = { isDraft: false };

function meaningOf(value: unknown): boolean | undefined {
  const word = typeof value === "object" ? "" : String(value).trim();
  if (/^(?:true|yes|y|on|1)$/i.test(word)) return true;
  return /^(?:false|no|n|off|0)$/i.test(word) ? false : undefined;
}

function nameOf(value: unknown): string {
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a set of keys";
  return `"${brief(String(value), 60)}"`;
}

/** A value that could mean either keeps the page back, since publishing cannot be undone. An empty one does not. */
function statusOf(value: unknown, at: [number, number]): DraftStatus {
  const isDraft = meaningOf(value);
  if (isDraft !== undefined) return { isDraft };
  const about = { code: "invalid-front-matter", hint: "write draft: true or draft: false", at };
  if (value === null || value === "") {
    const message = '"draft" in the front matter is empty, and the page is published';
    return { isDraft: false, problem: { ...about, message, severity: "warning" } };
  }
  const message = `"draft" in the front matter is ${nameOf(value)}, which is neither true nor false, so the page is left out`;
  return { isDraft: true, problem: { ...about, message } };
}

/** Of several keys that differ in case, or are repeated, any one keeps the page back. */
function strictest(all: readonly DraftStatus[]): DraftStatus {
  return all.find(({ isDraft }) => isDraft) ?? all.find(({ problem }) => problem) ?? PUBLISHED;
}

function draftKeys(data: Record<string, unknown>): string[] {
  return Object.keys(data).filter((key) => key.toLowerCase() === "draft");
}

/** Looks line by line through what was meant as front matter: it may be misplaced, never closed, or not valid. */
function guessedStatus(text: string, isReported: boolean): DraftStatus {
  const opening = /^\s*(?:-{3,}|\+{3,})[^\S\r\n]*(?:\r\n?|\n)/.exec(text);
  if (!opening) return PUBLISHED;
  const start = opening[0].length;
  const rest = text.slice(start);
  // A page may open with a thematic break, which is followed by prose.
  if (!isReported && !/^[ \t{]*["']?[\w-]+["']?[ \t]*[:=]/.test(rest)) return PUBLISHED;
  const closing = rest.search(/^(?:---|\+\+\+|\.\.\.)/m);
  const keys = rest
    .slice(0, closing < 0 ? undefined : closing)
    .matchAll(/(?:^|[{,])[^\S\r\n]*["']?draft["']?[ \t]*[:=]([^\r\n#,}]*)/gim);
  const statuses = [...keys].map(({ 0: whole, 1: value = "", index }) =>
    // The value of an empty key may be on the next line.
    value.trim()
      ? statusOf(value.trim().replace(/^["']|["']$/g, ""), [start + index, start + index + whole.length])
      : { isDraft: true },
  );
  return { ...strictest(statuses), isGuess: true };
}

export function draftStatusOfText(text: string): DraftStatus {
  let isReported = false;
  const found = readFrontMatter(text, () => {
    isReported = true;
  });
  const data = found?.data;
  if (!found || !data) return guessedStatus(text, isReported);
  return strictest(draftKeys(data).map((key) => statusOf(data[key], found.rangeOf([key], "value"))));
}

/** Parsed front matter mostly settles it without the text. No keys may mean that it did not parse. */
export function draftStatusOf(data: Record<string, unknown>, text: string): DraftStatus {
  const meanings = draftKeys(data).map((key) => meaningOf(data[key]));
  if (meanings.includes(true)) return { isDraft: true };
  return meanings.includes(undefined) || Object.keys(data).length === 0 ? draftStatusOfText(text) : PUBLISHED;
}
