// The helpers of mdBook's `links` preprocessor. It works on plain text, so they count in code and comments too.

import { dirname, extname, resolve } from "node:path";
import { suggester } from "../../diagnostics/suggest.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import type { Directive, FindIncludes } from "../contract.ts";
import { linesOf, numbersIn, rangesOf } from "../kit/lines.ts";

type Select = NonNullable<Directive["select"]>;

const ANCHOR_START = /ANCHOR:\s*([\p{Alphabetic}\p{M}\p{Nd}_-]+)/u;
const ANCHOR_END = /ANCHOR_END:\s*([\p{Alphabetic}\p{M}\p{Nd}_-]+)/u;

/** Any other file is taken for code, which brings no ids and no helpers of its own. */
const PROSE = new Set(["", ".md", ".markdown", ".html", ".htm", ".svg", ".txt"]);

function byAnchor(name: string, shown: string): Select {
  return (text) => {
    const lines = linesOf(text);
    const kept: number[] = [];
    const others: string[] = [];
    let isInside = false;
    for (const [number, line] of lines.entries()) {
      const [starts, ends] = [ANCHOR_START, ANCHOR_END].map((mark) => mark.exec(line)?.[1]);
      if (isInside && ends === name) break;
      if (isInside && starts === undefined && ends === undefined) kept.push(number);
      if (starts === name) isInside = true;
      else if (starts !== undefined) others.push(starts);
    }
    if (isInside) return rangesOf(lines, kept);
    const meant = suggester(others)(name);
    return {
      message: `${shown} has no anchor "${brief(name, 120)}"`,
      hint: meant ? `did you mean "${brief(meant, 120)}"?` : `mark the part with "ANCHOR: ${brief(name, 120)}"`,
    };
  };
}

function byLines(first: number, last: number, shown: string): Select {
  return (text) => {
    const lines = linesOf(text);
    if (first > lines.length)
      return { message: `${shown} has no line ${first}`, hint: `it has ${counted(lines.length, "line")}` };
    if (last < first)
      return { message: `lines ${first} to ${last} of ${shown} are no lines`, hint: "write the first line first" };
    return rangesOf(lines, numbersIn([first - 1, Math.min(last, lines.length)]));
  };
}

/** What follows the path: `:2`, `:2:`, `::5`, `:2:5` or `:name`. */
function selection([from = "", to]: string[], shown: string): Select {
  const numberIn = (text = ""): number | undefined => (/^\+?\d+$/.test(text) ? Number(text) : undefined);
  if (from !== "" && numberIn(from) === undefined) return byAnchor(from, shown);
  const first = Math.max(1, numberIn(from) ?? 1);
  const isOneLine = from !== "" && to === undefined;
  return byLines(first, isOneLine ? first : (numberIn(to) ?? Number.POSITIVE_INFINITY), shown);
}

/** The indentation and quote marks before an offset, if nothing else stands there. */
function marginBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && " \t>".includes(text.charAt(start - 1))) start--;
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, offset) : "";
}

function directiveOf(helper: string, argument: string, file: string): Omit<Directive, "range"> | undefined {
  if (helper === "title") return { written: argument, candidates: [], isDropped: true };
  const [target, ...properties] = argument.trim().split(/\s+/);
  if (!target) return undefined;
  const naming = (path: string) => ({ written: path, candidates: [resolve(dirname(file), path)] });
  if (helper === "playground" || helper === "playpen") {
    const opening = `\`\`\`${["rust", ...properties].join(",")}\n`;
    return { ...naming(target), isVerbatim: true, wrap: (code) => [opening, code.endsWith("\n") ? "```" : "\n```"] };
  }
  if (helper !== "include" && helper !== "rustdoc_include") return undefined;
  const [path = "", ...part] = target.split(":");
  // The lines that `rustdoc_include` adds around the chosen ones are hidden from the reader.
  const select = selection(part, `"${brief(path, 120)}"`);
  return { ...naming(path), select, isVerbatim: !PROSE.has(extname(path).toLowerCase()) };
}

export const findIncludes: FindIncludes = (text, file) => {
  const directives: Directive[] = [];
  const opening = /\\\{\{#|\{\{\s*#(\w+)\s/g;
  // Both ends are remembered, so that many openings without one do not each search the rest of the text.
  let [brace, lineEnd] = [-1, -1];
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const { 1: helper, index: start } = match;
    if (helper === undefined) {
      // An escape reaches to the last `}}` of its line.
      const isFirstInLine = lineEnd <= start;
      if (isFirstInLine) lineEnd = text.indexOf("\n", start) + 1 || text.length;
      const close = isFirstInLine ? text.slice(start, lineEnd).lastIndexOf("}}") : -1;
      opening.lastIndex = start + (close < 0 ? 1 : close);
      continue;
    }
    if (brace < opening.lastIndex) brace = text.indexOf("}", opening.lastIndex);
    if (brace < 0) break;
    if (text[brace + 1] !== "}") continue;
    const directive = directiveOf(helper, text.slice(opening.lastIndex, brace), file);
    opening.lastIndex = brace + 2;
    if (directive)
      directives.push({
        ...directive,
        staysAsText: true,
        range: [start, brace + 2],
        indent: marginBefore(text, start),
      });
  }
  return directives;
};
