import type { Diagnostic, Span } from "../diagnostic.ts";
import { Locator } from "../locate.ts";
import { printable } from "../wording.ts";
import { excerpt } from "./excerpt.ts";

/** How `formatDiagnostics` finds excerpts and draws them. */
export interface FormatOptions {
  /** The document's text, or a function that gives the text of a file. Without it there are no excerpts. */
  source?: string | ((file: string | undefined) => string | undefined) | undefined;
  color?: boolean | undefined;
}

type Paint = (style: string, text: string) => string;

const STYLES = { error: "1;31", warning: "1;33", frame: "34", note: "36", strong: "1" };

function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]+/g, " ");
}

function format(diagnostic: Diagnostic, lines: Locator | undefined, paint: Paint): string {
  const { severity, code, message, file, line, column, hint, related = [] } = diagnostic;
  const labels: (Span & { message?: string })[] = [{ ...diagnostic, message: "" }, ...related];
  const primary = labels[0];
  labels.sort((a, b) => a.line - b.line);
  const margin = " ".repeat(String(labels.at(-1)?.line).length);
  const frame = (text: string): string => paint(STYLES.frame, text);
  const rows = [
    `${paint(STYLES[severity], `${severity}[${oneLine(code)}]`)}${paint(STYLES.strong, `: ${oneLine(message)}`)}`,
    `${margin} ${frame("┌─")} ${file ? `${oneLine(file)}:` : ""}${line}:${column}`,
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
  return `${rows.join("\n")}\n`;
}

/** Diagnostics as people read them: the problem, an excerpt with carets, and the fix. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: FormatOptions = {}): string {
  const { source, color } = options;
  const paint: Paint = color ? (style, text) => `\x1b[${style}m${text}\x1b[0m` : (_, text) => text;
  let current: { file: string | undefined; lines: Locator | undefined } | undefined;
  return diagnostics
    .map((diagnostic) => {
      if (!current || current.file !== diagnostic.file) {
        const text = typeof source === "function" ? source(diagnostic.file) : source;
        const lines = text === undefined ? undefined : new Locator(text.replace(/^\ufeff/, ""));
        current = { file: diagnostic.file, lines };
      }
      return format(diagnostic, current.lines, paint);
    })
    .join("\n");
}
