// `<include src="part.md" />` as a directive. The page is parsed to find it, so one in a code example is only text.

import { dirname, extname, join, resolve } from "node:path";
import { parse } from "../../api/parse.ts";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import type { Directive, FindIncludes, Range } from "../../generators/contract.ts";
import type { Lines } from "../../generators/kit/lines.ts";
import { fenceFor, linesOf, marginAt, numbersIn, rangesOf, regionsIn } from "../../generators/kit/lines.ts";
import type { Owner } from "../../generators/owner.ts";
import { MARKDOWN_EXTENSION } from "../../links/url.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import { isTag, tagLookup } from "../../tags/definition.ts";
import { include, lineRange } from "../../tags/standard/include.ts";
import { isStandard } from "../../tags/standard/mark.ts";
import { walk } from "../../tree/walk.ts";

type Wanted = { src: string; lines?: string | undefined; region?: string | undefined };

function selector({ src, lines: numbers, region }: Wanted, isPage: boolean): NonNullable<Directive["select"]> {
  const shown = `"${brief(src, 120)}"`;
  return (text) => {
    const lines = linesOf(text);
    const between = (...parts: Lines[]): Range[] => rangesOf(lines, numbersIn(...parts), { keepsEnd: true });
    if (region !== undefined) {
      const regions = regionsIn(lines, region);
      const name = brief(region, 120);
      const hint = `put the part between the comments "#region ${name}" and "#endregion"`;
      return regions.length > 0 ? between(...regions) : { message: `${shown} has no region "${name}"`, hint };
    }
    if (numbers === undefined) return [[(isPage && readFrontMatter(text, () => {})?.end) || 0, text.length]];
    const [first, last] = lineRange(numbers);
    const highest = Number.isFinite(last) ? last : first;
    if (highest <= lines.length) return between([first - 1, Math.min(last, lines.length)]);
    return { message: `${shown} has no line ${highest}`, hint: `it has ${counted(lines.length, "line")}` };
  };
}

function fenced(src: string): NonNullable<Directive["wrap"]> {
  const language = /^\.([\w+#-]+)$/.exec(extname(src))?.[1] ?? "";
  return (code) => {
    const fence = fenceFor(code, "`");
    return [`${fence}${language}\n`, code === "" || code.endsWith("\n") ? fence : `\n${fence}`];
  };
}

function directiveOf(wanted: Wanted, folder: string, root: string): Omit<Directive, "range"> {
  const { src } = wanted;
  const isPage = MARKDOWN_EXTENSION.test(src);
  return {
    written: src,
    candidates: [src.startsWith("/") ? join(root, src) : resolve(folder, src)],
    select: selector(wanted, isPage),
    // Blank lines keep its first and last paragraph apart from the page's.
    wrap: isPage ? (part) => ["\n", part.endsWith("\n") ? "" : "\n"] : fenced(src),
    isVerbatim: !isPage,
  };
}

/** Gives nothing unless the project has the standard `<include>`. */
export function includeTagFinder(owner: Owner, syntax: readonly SyntaxName[]): FindIncludes | undefined {
  const { project, publisher } = owner;
  const { tags } = project.config;
  if (!tags || !isStandard(tagLookup(tags)(include.name))) return undefined;
  return (text, file) => {
    if (!/<include\s/i.test(text)) return [];
    const root = project.root ?? publisher.root;
    const directives: Directive[] = [];
    walk(parse(text, { tags, syntax, strict: false, html: "raw" }).tree, (node) => {
      if (!isTag(node, include) || node.data.spelling || node.data.placement !== "block") return;
      const range: Range = [startOf(node), endOf(node)];
      // One that is never closed, or holds something, stays in the page to be reported.
      const isEmpty = node.children.length === 0 && /(?:\/|<\/include\s*)>\s*$/i.test(text.slice(...range));
      if (isEmpty)
        directives.push({
          ...directiveOf(node.attributes, dirname(file), root),
          range,
          indent: marginAt(text, range[0]),
        });
    });
    return directives;
  };
}

/** The directives that either finds. Of two that overlap, the earlier counts. */
export function eitherFinder(one: FindIncludes | undefined, other: FindIncludes | undefined): FindIncludes | undefined {
  if (!one || !other) return one ?? other;
  return (...where) => {
    const kept: Directive[] = [];
    for (const each of [...one(...where), ...other(...where)].sort((a, b) => a.range[0] - b.range[0]))
      if (each.range[0] >= (kept.at(-1)?.range[1] ?? 0)) kept.push(each);
    return kept;
  };
}
