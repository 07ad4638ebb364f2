import type { Diagnostic, Span } from "../diagnostic.ts";
import { Locator } from "../locate.ts";
import { counted, oneLine } from "../wording.ts";
import type { Group } from "./backlog.ts";
import { placeOf } from "./compact.ts";
import { excerpt } from "./excerpt.ts";

/** How `formatDiagnostics` finds excerpts and renders them. */
export interface FormatOptions {
  /** The document's text, or a function that gives the text of a file. Without it there are no excerpts. */
  source?: string | ((file: string | undefined) => string | undefined) | undefined;
  color?: boolean | undefined;
}

type Paint = (style: string, text: string) => string;

const STYLES = { error: "1;31", warning: "1;33", frame: "34", note: "36", strong: "1" };

function format([diagnostic, ...others]: Group, lines: Locator | undefined, paint: Paint): string {
  const { severity, code, message, hint, related = [] } = diagnostic;
  const labels: (Span & { message?: string })[] = [{ ...diagnostic, message: "" }, ...related];
  const primary = labels[0];
  labels.sort((a, b) => a.line - b.line);
  const margin = " ".repeat(String(labels.at(-1)?.line).length);
  const frame = (text: string): string => paint(STYLES.frame, text);
  const rows = [
    `${paint(STYLES[severity], `${severity}[${oneLine(code)}]`)}${paint(STYLES.strong, `: ${oneLine(message)}`)}`,
    `${margin} ${frame("┌─")} ${placeOf(diagnostic)}`,
  ];
  let lastLine: number | undefined;
  let lastText: string | undefined;
  for (const label of labels) {
    const text = lines?.line(label.line);
    if (text === undefined) {
      if (label.message) rows.push(`${margin} ${frame("=")} ${label.line}:${label.column}: ${oneLine(label.message)}`);
      continue;
    }
    const shown = excerpt(text, label);
    if (lastLine !== undefined && label.line > lastLine + 1) rows.push(`${margin} ${frame("·")}`);
    if (label.line !== lastLine || shown.text !== lastText) {
      rows.push(`${frame(`${String(label.line).padStart(margin.length)} │`)} ${shown.text}`.trimEnd());
    }
    const marks =
      label === primary
        ? paint(STYLES[severity], "^".repeat(shown.width))
        : paint(STYLES.note, `${"-".repeat(shown.width)} ${oneLine(label.message ?? "")}`);
    rows.push(`${margin} ${frame("│")} ${" ".repeat(shown.indent)}${marks}`);
    lastLine = label.line;
    lastText = shown.text;
  }
  if (hint) rows.push(`${margin} ${frame("=")} ${oneLine(hint)}`);
  if (others.length > 0) rows.push(`${margin} ${frame("=")} ${counted(others.length, "more link")} have this target:`);
  for (const other of others) rows.push(`${margin}     ${placeOf(other)}`);
  return `${rows.join("\n")}\n`;
}

/** Diagnostics as people read them: the problem, an excerpt with carets, and the fix. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: FormatOptions = {}): string {
  return formatGroups(
    diagnostics.map((diagnostic) => [diagnostic]),
    options,
  );
}

export function formatGroups(groups: readonly Group[], { source, color }: FormatOptions): string {
  const paint: Paint = color ? (style, text) => `\x1b[${style}m${text}\x1b[0m` : (_, text) => text;
  let current: { file: string | undefined; lines: Locator | undefined } | undefined;
  return groups
    .map((group) => {
      const [diagnostic] = group;
      if (!current || current.file !== diagnostic.file) {
        const text = typeof source === "function" ? source(diagnostic.file) : source;
        const lines = text === undefined ? undefined : new Locator(text.replace(/^\ufeff/, ""));
        current = { file: diagnostic.file, lines };
      }
      return format(group, current.lines, paint);
    })
    .join("\n");
}
