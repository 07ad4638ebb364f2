import { defaultLevels, type Levels } from "./codes.ts";
import { type Diagnostic, inOrder, type Level, type Problem, type Report, type Span } from "./diagnostic.ts";
import { placedFixes } from "./fixes.ts";
import { Locator, lastAtMost } from "./locate.ts";
import { BoundedDiagnostics } from "./overflow.ts";
import { subjectOf, withSubject } from "./subject.ts";

/** Rewords or translates diagnostics, by code. Return a new message, or a message and a hint. */
export type Messages = Readonly<
  Record<string, (diagnostic: Diagnostic) => string | { message?: string; hint?: string } | undefined>
>;

/** Ascending lines, in pairs: the first line of a stretch, and the first line after it. */
export type Stretches = number[];

/** The lines that a page's disable comments cover. */
export interface Silences {
  /** Under a `disable-next-line` without codes, where nothing is reported. */
  nextLines: Stretches;
  /** After a `disable` without codes. */
  allCodes: Stretches;
  /** By code, where it is disabled by name. */
  disabled: Record<string, Stretches>;
  /** By code, where it is enabled by name as an exception to `allCodes`. */
  enabled: Record<string, Stretches>;
}

/** Everything that decides whether, and how, a problem in one file becomes a diagnostic. */
export interface Policy {
  file?: string | undefined;
  rules?: Levels | undefined;
  messages?: Messages | undefined;
  silences?: Silences | undefined;
  /** Internal. The levels at a place, in a text that is joined from files whose levels differ. */
  rulesAt?: ((span: Span) => Levels | undefined) | undefined;
  /** Internal. Set where diagnostics are to be held against a baseline. */
  keepsSubjects?: boolean | undefined;
}

/** A record's own entry: user text such as `constructor` must not find the prototype's. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function levelOf(policy: Policy, code: string, fallback: Level = "error"): Level {
  return own(policy.rules, code) ?? own<Level>(defaultLevels, code) ?? fallback;
}

export function isSilenced(silences: Silences | undefined, code: string, line: number): boolean {
  if (!silences) return false;
  const { nextLines, allCodes, disabled, enabled } = silences;
  const within = (edges: Stretches = []): boolean =>
    line >= (edges[0] ?? Infinity) && lastAtMost(edges, line) % 2 === 0;
  return within(nextLines) || within(own(disabled, code)) || (within(allCodes) && !within(own(enabled, code)));
}

/** Marks a problem that keeps a tag's view out of the output. A disable comment makes it a warning, and cannot hide it. */
export function skippingView(problem: Problem): Problem & { skipsView: true } {
  return { ...problem, skipsView: true };
}

const NOT_SILENCED = "a disable comment cannot hide this, because the tag is not rendered";

/** The diagnostic for a problem, unless it is switched off or silenced. Edits that are placed by offsets need the `locator`. */
export function diagnose(
  policy: Policy,
  problem: Problem,
  span: Span = { line: 1, column: 1, endLine: 1, endColumn: 1 },
  related?: Diagnostic["related"],
  locator?: Locator,
): Diagnostic | undefined {
  const { code, message } = problem;
  const level = levelOf(policy.rulesAt ? { rules: policy.rulesAt(span) } : policy, code, problem.severity);
  const silenced = isSilenced(policy.silences, code, span.line);
  if (level === "off" || (silenced && !("skipsView" in problem))) return undefined;
  const severity = silenced ? "warning" : level;
  const hint = silenced ? [problem.hint, NOT_SILENCED].filter(Boolean).join("; ") : problem.hint;
  const fixes = problem.fixes && placedFixes(problem.fixes, locator);
  const diagnostic: Diagnostic = {
    code,
    severity,
    message,
    ...(hint ? { hint } : {}),
    ...(policy.file ? { file: policy.file } : {}),
    line: span.line,
    column: span.column,
    endLine: span.endLine,
    endColumn: span.endColumn,
    ...(related?.length ? { related } : {}),
    ...(fixes?.length ? { fixes } : {}),
  };
  return reword(policy.messages, diagnostic);
}

function reword(messages: Messages | undefined, diagnostic: Diagnostic): Diagnostic {
  try {
    const wording = own(messages, diagnostic.code)?.(diagnostic);
    if (typeof wording === "string") return { ...diagnostic, message: wording };
    if (!wording) return diagnostic;
    const { message = diagnostic.message, hint } = wording;
    return { ...diagnostic, message, ...(hint ? { hint } : {}) };
  } catch (error) {
    // A broken hook must not hide the finding that it was asked to word.
    return { ...diagnostic, hint: `the "messages" hook for this code threw: ${messageOf(error)}` };
  }
}

export function messageOf(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  return "message" in error && typeof error.message === "string" ? error.message : "an object that is no Error";
}

export interface Collector {
  report: Report;
  /** The earlier diagnostics and the new ones, in order. */
  finish(): Diagnostic[];
}

/** Gathers the problems of one stage. The policy is read at the end, so a stage may still add silences to it. */
export function collector(document: {
  source: string;
  policy: Policy;
  diagnostics?: readonly Diagnostic[];
}): Collector {
  const problems: Problem[] = [];
  return {
    report: (problem) => void problems.push(problem),
    finish() {
      const locator = new Locator(document.source);
      const found = new BoundedDiagnostics();
      for (const problem of problems) {
        const related = problem.related?.map(({ message, at }) => ({ message, ...locator.span(at) }));
        const span = locator.span(problem.at);
        const diagnostic = diagnose(document.policy, problem, span, related, locator);
        const needsSubject = diagnostic && document.policy.keepsSubjects;
        found.add(
          needsSubject ? withSubject(diagnostic, subjectOf(problem, span, document.source, locator)) : diagnostic,
        );
      }
      return inOrder([...(document.diagnostics ?? []), ...found.list()]);
    },
  };
}
