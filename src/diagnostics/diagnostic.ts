import type { Node, Position } from "unist";

/** An error fails a run. A warning does not. */
export type Severity = "error" | "warning";

/** What a config may set a code to. */
export type Level = Severity | "off";

/** A range in a file. Lines and columns start at 1, columns count UTF-16 units, and the end is exclusive. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** New text for a range of the diagnostic's file. Its lines end in `\n`, whatever those of the file do. */
export interface TextEdit extends Span {
  text: string;
}

/** One way to fix a problem. Its edits do not overlap, and are applied together or not at all. */
export interface Fix {
  title: string;
  /** Whether the mistake has only this one reading. `--fix` applies any other fix only with `--unsafe`. */
  safe: boolean;
  edits: TextEdit[];
}

/** One problem, at one place. */
export interface Diagnostic extends Span {
  code: string;
  severity: Severity;
  message: string;
  hint?: string;
  file?: string;
  /** Other places in the same file that explain the problem. */
  related?: (Span & { message: string })[];
  /** The best first. */
  fixes?: Fix[];
}

/** A node, a position, or start and end offsets in the source. */
export type Place = Node | Position | readonly [start: number, end: number];

/** A fix as it is reported: each edit is placed with `at`, like a problem, or with lines and columns. */
export interface ProposedFix {
  title: string;
  /** Defaults to `false`. */
  safe?: boolean | undefined;
  edits: readonly ({ at: Place; text: string } | TextEdit)[];
}

/** What a rule, a transform or a renderer reports. The config decides the final severity. */
export interface Problem {
  code: string;
  message: string;
  hint?: string | undefined;
  at?: Place | undefined;
  /** Used when neither the config nor the built-in table knows the code. Defaults to `"error"`. */
  severity?: Severity | undefined;
  related?: readonly { message: string; at: Place }[] | undefined;
  /** The best first. */
  fixes?: readonly ProposedFix[] | undefined;
}

/** Takes a problem, and makes it a diagnostic unless it is switched off or silenced. */
export type Report = (problem: Problem) => void;

/** A value with its warnings, or the diagnostics that prevented it. */
export type Result<T> = { ok: true; value: T; diagnostics: Diagnostic[] } | { ok: false; diagnostics: Diagnostic[] };

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function resultOf<T>(value: T, diagnostics: Diagnostic[]): Result<T> {
  return diagnostics.some(isError) ? { ok: false, diagnostics } : { ok: true, value, diagnostics };
}

/** Sorted by file and position, without exact repeats: two stages may see the same fault. */
export function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const sorted = diagnostics.toSorted(
    (a, b) => compareText(a.file ?? "", b.file ?? "") || a.line - b.line || a.column - b.column,
  );
  return sorted.filter((next, index) => {
    const last = sorted[index - 1];
    return !(last && samePlace(last, next) && last.code === next.code && last.message === next.message);
  });
}

function samePlace(a: Diagnostic, b: Diagnostic): boolean {
  return a.file === b.file && a.line === b.line && a.column === b.column;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
