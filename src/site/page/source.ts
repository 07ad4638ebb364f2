import { parse } from "../../api/parse.ts";
import type { Diagnostic, Span } from "../../diagnostics/diagnostic.ts";
import type { Silences } from "../../diagnostics/policy.ts";
import { collector } from "../../diagnostics/policy.ts";
import type { FindIncludes } from "../../generators/contract.ts";
import { type Owner, syntaxOf } from "../../generators/owner.ts";
import type { LinkUse } from "../../links/collect.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Document } from "../../tree/document.ts";
import { draftStatusOf } from "../../workspace/drafts.ts";
import type { Reading } from "../../workspace/read.ts";
import { type Expansion, expandIncludes, withoutLoneCr } from "../includes/expand.ts";
import { silencesOf } from "../includes/silences.ts";
import { eitherFinder, includeTagFinder } from "../includes/tag.ts";

/** All that a page is parsed from. */
export interface Source {
  owner: Owner;
  path: string;
  reading: Reading;
  syntax: readonly SyntaxName[];
  expansion: Expansion | undefined;
  /** Set if the page has includes, and some of its files have disable comments. */
  silences?: Silences | undefined;
  /** With its includes in place. */
  text: string;
}

export function includeFinderOf(owner: Owner, syntax: readonly SyntaxName[]): FindIncludes | undefined {
  const ofGenerator = syntax.includes("includes") ? owner.publisher.findIncludes : undefined;
  const find = eitherFinder(ofGenerator, includeTagFinder(owner, syntax));
  return find && ((text, file, page) => find(withoutLoneCr(text), file, page));
}

/** A file by itself, with its includes left as they are written. */
export function unexpandedSourceOf(owner: Owner, path: string, reading = owner.project.workspace.read(path)): Source {
  const text = reading.decoded?.text ?? "";
  return { owner, path, reading, syntax: syntaxOf(owner, path, text), expansion: undefined, silences: undefined, text };
}

export function sourceOf(owner: Owner, path: string, reading = owner.project.workspace.read(path)): Source {
  const { syntax, text: own } = unexpandedSourceOf(owner, path, reading);
  const find = includeFinderOf(owner, syntax);
  const expansion = find && expandIncludes(owner, find, path, own);
  const silences =
    expansion && silencesOf(expansion, (text) => parse(text, { syntax, strict: false, html: "raw" }).policy.silences);
  return { owner, path, reading, syntax, expansion, silences, text: expansion?.text ?? own };
}

/** Whether a page is a draft, by its own front matter or by what its publisher knows. */
export function isDraft({ parseOptionsOf, publisher }: Owner, path: string, { settings, source }: Document): boolean {
  if (publisher.isDraft?.(path)) return true;
  return parseOptionsOf(path).frontMatter !== false && draftStatusOf(settings.head.data, source).isDraft;
}

/** What is included twice has its problems twice. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, code, message }: Diagnostic): string =>
    `${file}:${line}:${column} ${code} ${message}`;
  return [...new Map(diagnostics.map((each) => [keyOf(each), each])).values()];
}

/** Moves diagnostics from their places in the expanded text to the files where they are written. */
export function whereWritten({ owner, expansion, path }: Source, diagnostics: Diagnostic[]): Diagnostic[] {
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
    const file = owner.project.workspace.nameOf(place.file);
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

/** What leaves it in doubt whether a page is a draft. */
export function draftProblems(
  { owner, path }: Source,
  { settings, source, policy, diagnostics }: Document,
): Diagnostic[] {
  if (owner.parseOptionsOf(path).frontMatter === false) return [];
  const { isDraft, isGuess, problem } = draftStatusOf(settings.head.data, source);
  const faults = isDraft && isGuess ? diagnostics.filter(({ code }) => code.endsWith("-front-matter")) : [];
  if (!problem) return faults;
  const rules = { ...(problem.severity && { [problem.code]: problem.severity }), ...policy.rules };
  const { report, finish } = collector({ source, policy: { ...policy, rules }, diagnostics: faults });
  report(problem);
  return finish();
}
