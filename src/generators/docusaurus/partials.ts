// A Markdown file that a page imports is included wherever the page uses it as a component.

import { dirname, join } from "node:path";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Files } from "../../workspace/files.ts";
import type { Directive, FindIncludes, Range } from "../contract.ts";
import { because } from "../urls/resolution.ts";

/** These stand around an included file, because each file numbers its repeated headings by itself. */
export const PART_START = "<!-- partial -->";
export const PART_END = "<!-- end of partial -->";

const PACKAGED = because("the page imports Markdown from a package");

const FENCE = /^(?:[\s>]|[-+*] |\d{1,9}[.)] )*(`{3,}(?=[^`]*$)|~{3,})\s*(.*)$/;
const IMPORT = /^import\s+(?:([\w$]+)\s*(?:,\s*)?)?(?:\{[^{}]*\}\s*)?from\s*["']([^"'\n]+\.mdx?)["'];?/gm;
const COMMENT_ENDS: Record<string, string> = { "<!--": "-->", "{/*": "*/" };

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** A text with spaces in place of its fenced code. What a fence named `mdx-code-block` holds is no code. */
function withoutFences(text: string): string {
  let open: { marker: string; isCode: boolean }[] = [];
  return text.replace(/[^\r\n]+/g, (line) => {
    const [, marker, info] = FENCE.exec(line) ?? [];
    const last = open.at(-1);
    if (last && !info && marker?.startsWith(last.marker)) open = open.slice(0, -1);
    else if (marker && !last?.isCode) open = [...open.slice(-1), { marker, isCode: info?.trim() !== "mdx-code-block" }];
    return marker || last?.isCode ? blank(line) : line;
  });
}

/** A text with spaces in place of its code and comments. Includes are found before a page is parsed. */
function proseOf(source: string): string {
  const text = withoutFences(source);
  const opening = /(?<!`)(`+)[^`\n]+\1|<!--|\{\/\*/g;
  let prose = "";
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const ending = COMMENT_ENDS[match[0]];
    const end = ending ? text.indexOf(ending, match.index) : opening.lastIndex;
    opening.lastIndex = end < 0 ? text.length : end;
    prose += text.slice(prose.length, match.index) + blank(text.slice(match.index, opening.lastIndex));
  }
  return prose + text.slice(prose.length);
}

const bodyOf = (text: string): Range[] => [[readFrontMatter(text, () => {})?.end ?? 0, text.length]];

export function partialFinder(home: string, files: Files): FindIncludes {
  const placeOf = (written: string, file: string): string | undefined => {
    if (written.startsWith("@site/")) return join(home, written.slice("@site/".length));
    if (written.startsWith("/")) return join(home, written);
    return written.startsWith(".") ? join(dirname(file), written) : undefined;
  };
  return (text, file) => {
    if (!/\.mdx?["']/.test(text)) return [];
    const prose = proseOf(text);
    const directives: Directive[] = [];
    const parts = new Map<string | undefined, Pick<Directive, "written" | "candidates" | "unknown">>();
    for (const { 0: statement, 1: name, 2: written = "", index } of prose.matchAll(IMPORT)) {
      const place = placeOf(written, file);
      const part = place ? { written, candidates: [place] } : { written, candidates: [], unknown: PACKAGED };
      // The import brings nothing itself, but fails the build if its file is missing.
      const range: Range = [index, index + statement.length];
      if (place) directives.push({ ...part, range, select: () => [], wrap: () => [text.slice(...range), ""] });
      if (!place || files.kindOf(place) === "file") parts.set(name, part);
    }
    for (const { 0: line, index: start } of parts.size > 0 ? prose.matchAll(/[^\r\n]+/g) : []) {
      const indent = /^[ \t>]*/.exec(line)?.[0] ?? "";
      for (const { 1: name, 2: bareEnd, index } of line.matchAll(/<([A-Z][\w$]*)(?:(\s*\/>)|(?=[\s>]|$))/g)) {
        const part = parts.get(name);
        // A tag with attributes or children stays, after what it brings.
        const range: Range = [start + index, start + index + (bareEnd ? `<${name}${bareEnd}`.length : 0)];
        const wrap: Directive["wrap"] = () => [`\n\n${PART_START}\n\n`, `\n\n${PART_END}\n\n`];
        if (part) directives.push({ ...part, range, indent, select: bodyOf, wrap });
      }
    }
    return directives.sort((one, other) => one.range[0] - other.range[0]);
  };
}
