import { type Diagnostic, inOrder, isError } from "../diagnostics/diagnostic.ts";
import type { Identified } from "../diagnostics/subject.ts";
import type { Counts } from "../site/engine/totals.ts";
import type { WithText } from "../site/generated/diagnostics.ts";

/** Each web URL counts once. */
export interface ExternalCounts {
  /** Requested in this run. */
  checked: number;
  /** Known to be alive from the cache. */
  cached: number;
  /** Skipped as loopback or private. */
  private: number;
  /** Skipped as reserved for examples. */
  reserved: number;
}

/** What a run covered and found. */
export interface Summary {
  files: number;
  links: number;
  errors: number;
  warnings: number;
  /** The links whose targets cannot be known. They are neither fine nor broken. */
  unchecked?: number;
  /** The files that look like pages, and are in a format that is not read. */
  skipped?: number;
  /** Only with a baseline: the problems that it hid. */
  baselined?: number;
  /** Only from `check`: the problems of the baseline that are gone, if there are any. */
  mended?: number;
  /** Only from `check --fix`: the problems that it fixed. */
  fixed?: number;
  /** Only from a build that wrote its site: the files other than pages that it copied. */
  copied?: number;
  /** Only with `external`: the distinct web URLs, by what became of them. */
  external?: ExternalCounts;
  /** Set if the run was stopped, so that the findings are not complete. */
  interrupted?: true;
}

/** What `check` and `build` give. `diagnostics` and `summary` are what `--format json` prints. */
export interface Outcome {
  /** Whether the run finished without an error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  summary: Summary;
  /** The name of the profile that was used, or of several, as in `github and vitepress`. */
  profile: string;
  /** The main cause of `summary.unchecked`, with the number of links that it holds for. */
  uncheckedBecause?: { reason: string; remedy: string; links: number };
  /** How many problems `--fix` would fix, and how many more with `--unsafe`. Absent if there are none. */
  fixable?: { safe: number; unsafe: number };
}

function fixableIn(diagnostics: readonly Diagnostic[]): Pick<Outcome, "fixable"> {
  const withFixes = diagnostics.filter(({ fixes }) => fixes?.length);
  const safe = withFixes.filter(({ fixes }) => fixes?.some((fix) => fix.safe)).length;
  return withFixes.length > 0 ? { fixable: { safe, unsafe: withFixes.length - safe } } : {};
}

/** The subjects of an outcome's diagnostics, which are no part of their public shape. */
export const subjects = new WeakMap<Diagnostic, string>();

/** For an outcome's diagnostics in generated pages, the text that their excerpts come from. */
export const generatedTexts = new WeakMap<Diagnostic, string>();

function withoutSubject({ subject, generatedText, ...diagnostic }: Identified & WithText): Diagnostic {
  if (generatedText !== undefined) generatedTexts.set(diagnostic, generatedText);
  if (subject !== undefined) subjects.set(diagnostic, subject);
  return diagnostic;
}

export function outcomeOf(
  found: readonly Diagnostic[],
  counts: Counts & Pick<Summary, "external" | "interrupted" | "baselined" | "mended">,
  profile: string,
): Outcome {
  const diagnostics = inOrder(found).map(withoutSubject);
  const errors = diagnostics.filter(isError).length;
  const { files, links, mainCause, ...extra } = counts;
  return {
    ok: errors === 0 && !counts.interrupted,
    diagnostics,
    summary: { files, links, errors, warnings: diagnostics.length - errors, ...extra },
    profile,
    ...(mainCause && { uncheckedBecause: mainCause }),
    ...fixableIn(diagnostics),
  };
}
