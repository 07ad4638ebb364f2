import type { Diagnostic } from "../diagnostic.ts";
import { printable } from "../wording.ts";

/** The runner also takes the older `##[command]` form anywhere in a line, so that is broken up. */
function data(text: string): string {
  return printable(text).replaceAll("%", "%25").replaceAll("\n", "%0A").replaceAll("##[", "## [");
}

function property(text: string): string {
  return data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

/** Workflow commands that GitHub Actions shows as annotations on the changed lines. */
export function githubReport(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map(({ severity, code, message, hint, file, line, column, endLine, endColumn }) => {
      const properties = [`line=${line}`, `endLine=${endLine}`];
      if (file) properties.unshift(`file=${property(file)}`);
      // GitHub accepts columns only on an annotation of one line.
      if (line === endLine) properties.push(`col=${column}`, `endColumn=${endColumn}`);
      properties.push(`title=${property(code)}`);
      return `::${severity} ${properties.join(",")}::${data(hint ? `${message}\n${hint}` : message)}\n`;
    })
    .join("");
}
