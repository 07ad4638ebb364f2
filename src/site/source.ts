import { parse } from "../api/parse.ts";
import type { Diagnostic, Span } from "../diagnostics/diagnostic.ts";
import type { Silences } from "../diagnostics/policy.ts";
import type { FindIncludes } from "../generators/generator.ts";
import { type Section, syntaxOf } from "../generators/section.ts";
import type { LinkUse } from "../links/collect.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { Reading } from "../workspace/read.ts";
import { eitherFinder, includeTagFinder } from "./include-tag.ts";
import { silencesOf } from "./included-silences.ts";
import { type Expansion, expandIncludes, withoutLoneCr } from "./includes.ts";

/** All that a page is parsed from. */
export interface Source {
  section: Section;
  path: string;
  reading: Reading;
  syntax: readonly SyntaxName[];
  expansion: Expansion | undefined;
  /** Set if the page has includes, and some of its files have disable comments. */
  silences?: Silences | undefined;
  /** With its includes in place. */
  text: string;
}

export function includeFinderOf(section: Section, syntax: readonly SyntaxName[]): FindIncludes | undefined {
  const ofGenerator = syntax.includes("includes") ? section.claim?.findIncludes : undefined;
  const find = eitherFinder(ofGenerator, includeTagFinder(section, syntax));
  return find && ((text, file, page) => find(withoutLoneCr(text), file, page));
}

/** `forPublishing` leaves out the drafts that the page includes. */
export function sourceOf(
  section: Section,
  path: string,
  { reading = section.project.workspace.read(path), forPublishing = false } = {},
): Source {
  const own = reading.decoded?.text ?? "";
  const syntax = syntaxOf(section, path, own);
  const find = includeFinderOf(section, syntax);
  const expansion = find && expandIncludes(section, find, path, own, forPublishing);
  const silences =
    expansion && silencesOf(expansion, (text) => parse(text, { syntax, strict: false, html: "raw" }).policy.silences);
  return { section, path, reading, syntax, expansion, silences, text: expansion?.text ?? own };
}

/** What is included twice has its problems twice. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, code, message }: Diagnostic): string =>
    `${file}:${line}:${column} ${code} ${message}`;
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()];
}

/** Moves diagnostics from their places in the expanded text to the files where they are written. */
export function whereWritten({ section, expansion, path }: Source, diagnostics: Diagnostic[]): Diagnostic[] {
  if (!expansion) return diagnostics;
  const moved = diagnostics.flatMap(({ related = [], fixes = [], ...diagnostic }) => {
    const place = expansion.map.trace(diagnostic);
    if (!place) return diagnostic;
    const inSameFile = related.flatMap((each) => {
      const other = expansion.map.trace(each);
      return other?.file === place.file ? [{ ...each, ...other.span }] : [];
    });
    // A part's definitions may be there for other pages, and one that is included twice does not repeat them.
    const isOwnDouble = inSameFile.some(({ line, column }) => line === place.span.line && column === place.span.column);
    if (diagnostic.code === "unused-definition" && place.file !== path) return [];
    if (diagnostic.code === "duplicate-definition" && isOwnDouble) return [];
    const file = section.project.workspace.nameOf(place.file);
    const inPlace = fixes.flatMap((fix) => {
      const edits = fix.edits.flatMap((edit) => {
        const copied = expansion.map.traceCopy(edit);
        return copied?.file === place.file ? [{ ...edit, ...copied.span }] : [];
      });
      return edits.length === fix.edits.length ? [{ ...fix, edits }] : [];
    });
    return {
      ...diagnostic,
      file,
      ...place.span,
      ...(inSameFile.length > 0 && { related: inSameFile }),
      ...(inPlace.length > 0 && { fixes: inPlace }),
    };
  });
  return withoutRepeats(moved);
}

/** The included file that a span of the expanded text comes from. */
export function includedFileAt({ expansion, path }: Source, span: Span): string | undefined {
  const file = expansion?.map.trace(span)?.file;
  return file === path ? undefined : file;
}

export function linksWhereWritten({ expansion, path }: Source, links: LinkUse[]): LinkUse[] {
  if (!expansion) return links;
  return links.map((link) => {
    const { file = path, span } = expansion.map.trace(link) ?? {};
    return { ...link, ...span, ...(file !== path && { file }), expandedLine: link.line };
  });
}
