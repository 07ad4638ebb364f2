// `<!--@include: ./part.md-->` is replaced wherever it stands, even in code. `<<< ./file.ts` is a block, shown as code.

import { basename, dirname, extname, join, resolve } from "node:path";
import { parse } from "../../api/parse.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import type { SlugRule } from "../../tree/heading-ids.ts";
import { headingIds } from "../../tree/heading-ids.ts";
import { walk } from "../../tree/walk.ts";
import type { Files } from "../../workspace/files.ts";
import type { Directive, FindIncludes, Range } from "../contract.ts";
import type { Lines } from "../kit/lines.ts";
import { fenceFor, linesOf, marginAt, numbersIn, rangesOf, regionsIn } from "../kit/lines.ts";
import { FOLDER_COMPUTED } from "./assets.ts";
import type { Settings } from "./settings.ts";

/** `path#region{3,9}`. The braces of a snippet hold the lines to highlight, and its language. */
function partsOf(written: string): { path: string; region: string | undefined; braces: string } {
  const brace = written.endsWith("}") ? written.lastIndexOf("{") : -1;
  const target = (brace < 0 ? written : written.slice(0, brace)).trim();
  const sign = target.lastIndexOf("#");
  const hasRegion = sign > 0 && /^#[^\s/]+$/.test(target.slice(sign));
  return {
    path: hasRegion ? target.slice(0, sign) : target,
    region: hasRegion ? target.slice(sign + 1) : undefined,
    braces: brace < 0 ? "" : written.slice(brace + 1, -1),
  };
}

function frontMatterLines(lines: string[]): number {
  return lines[0]?.trim() === "---" ? lines.findIndex((line, index) => index > 0 && line.startsWith("---")) + 1 : 0;
}

/** What stands below the heading with some id, up to the next heading that is not under it. */
export function sectionIn(lines: string[], id: string, slugs: SlugRule): Lines[] {
  const { tree } = parse(lines.join(""), {
    syntax: ["containers", "attributes", "emoji", "vue"],
    html: "raw",
    strict: false,
  });
  const headings = headingIds(tree, { ...slugs, skipsHtml: true });
  const index = headings.findIndex((each) => each.id === id);
  const own = headings[index]?.heading;
  if (!own?.position) return [];
  const next = headings.slice(index + 1).find(({ heading }) => heading.depth <= own.depth)?.heading.position;
  return [[own.position.end.line, next ? next.start.line - 1 : lines.length]];
}

function selector(
  written: string,
  isSnippet: boolean,
  { version }: Settings,
  slugs: SlugRule,
): NonNullable<Directive["select"]> {
  const { path, region, braces } = partsOf(written);
  const [range, first, last] = (!isSnippet && /^(\d*),(\d*)$/.exec(braces)) || [];
  const isPage = !isSnippet && extname(path) === ".md";
  return (text) => {
    const lines = linesOf(text);
    let parts: Range[] = [[isPage && !range ? frontMatterLines(lines) : 0, lines.length]];
    if (region) parts = regionsIn(lines, region).slice(0, version === 1 ? 1 : undefined);
    if (region && parts.length === 0 && isPage && version === 2) parts = sectionIn(lines, region, slugs);
    if (region && parts.length === 0) {
      const name = brief(region, 120);
      const hint = `mark it there with the comments "#region ${name}" and "#endregion ${name}"`;
      return { message: `"${brief(path, 120)}" has no region "${name}"`, hint };
    }
    const numbers = numbersIn(...parts);
    const wanted = numbers.slice(Math.max(Number(first || 1) - 1, 0), last ? Number(last) : undefined);
    if (range && wanted.length === 0)
      return {
        message: `"${brief(written, 120)}" names no line`,
        hint: `there are only ${counted(numbers.length, "line")}`,
      };
    return rangesOf(lines, wanted, { keepsEnd: !isSnippet && !region && !last });
  };
}

/** The places of the snippets in a text, and of its code, in which `<<<` is only text. */
function outline(text: string): { snippets: Range[]; code: Range[] } {
  const snippets: Range[] = [];
  const code: Range[] = [];
  walk(parse(text, { syntax: ["containers", "includes", "vue"], html: "raw", strict: false }).tree, (node) => {
    const range: Range = [node.position?.start.offset ?? 0, node.position?.end.offset ?? 0];
    if (node.type === "code" || node.type === "inlineCode") code.push(range);
    if (node.type === "tag" && node.name === "include" && text.startsWith("<<<", range[0])) snippets.push(range);
  });
  return { snippets, code };
}

/** The places of the comments that include a file. */
function commentsIn(text: string): Range[] {
  const ranges: Range[] = [];
  const start = /<!--\s*@include:/g;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const end = text.indexOf("-->", start.lastIndex);
    if (end < 0) break;
    if (/^.+$/.test(text.slice(start.lastIndex, end).trim())) ranges.push([match.index, end + 3]);
    start.lastIndex = end;
  }
  return ranges;
}

export function includeFinder(settings: Settings, files: Files, slugs: SlugRule): FindIncludes {
  const placeOf = (path: string, from: string): string =>
    path.startsWith("@") ? join(settings.root, path.slice(1)) : join(dirname(from), path);

  const directiveOf = (range: Range, written: string, from: string, isSnippet: boolean): Directive => {
    const { path } = partsOf(written);
    const place = isSnippet && path.startsWith("/") ? resolve(path) : placeOf(path, from);
    const unknown = path.startsWith("@") && !settings.knowsRoot && { unknown: FOLDER_COMPUTED };
    return {
      range,
      written: path,
      candidates: [place],
      select: selector(written, isSnippet, settings, slugs),
      ...unknown,
    };
  };

  const snippetAt = (text: string, range: Range, page: string): Directive => {
    const line = text.slice(range[0] + "<<<".length, range[1]).trim();
    const label = line.endsWith("]") ? line.lastIndexOf("[") : -1;
    const written = label > 0 ? line.slice(0, label).trim() : line;
    const directive = directiveOf(range, written, page, true);
    const language =
      /(?:^|\s)([a-z][\w#+-]*)/i.exec(partsOf(written).braces)?.[1] ?? extname(directive.written).slice(1);
    const info = `${language || "txt"} ${label > 0 ? line.slice(label) : `[${basename(directive.written)}]`}`;
    const wrap = (code: string): [string, string] => {
      const fence = fenceFor(code, "~");
      return [`${fence}${info}\n`, `\n${fence}`];
    };
    return { ...directive, indent: marginAt(text, range[0]), wrap, isVerbatim: true };
  };

  return (text, file, page) => {
    const comments = commentsIn(text).map((range) => {
      const written = text.slice(text.indexOf(":", range[0]) + 1, range[1] - "-->".length).trim();
      return directiveOf(range, written, file, false);
    });
    // Version 1 leaves an include of a missing file as it is, so a page can show one as an example.
    const missing = new Set(
      comments.filter(({ candidates }) => settings.version === 1 && !candidates.some(files.kindOf)),
    );
    if (missing.size === 0 && !text.includes("<<<")) return comments;
    const { snippets, code } = outline(text);
    let next = 0;
    const isInCode = ({ range: [start] }: Directive): boolean => {
      while ((code[next]?.[1] ?? Infinity) <= start) next++;
      return (code[next]?.[0] ?? Infinity) <= start;
    };
    return comments
      .filter((each) => !(missing.has(each) && isInCode(each)))
      .concat(snippets.map((range) => snippetAt(text, range, page)))
      .sort((a, b) => a.range[0] - b.range[0]);
  };
}
