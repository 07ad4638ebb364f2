import type { Diagnostic, Span } from "../diagnostic.ts";
import { printableJson } from "./json.ts";

/** In a SARIF message, `[text](target)` is a link and `{0}` is a placeholder. */
function message(text: string): { text: string } {
  return { text: text.replace(/[\\[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") };
}

function location(file: string | undefined, span: Span): object {
  const uri = (file ?? "stdin").split("/").map(encodeURIComponent).join("/");
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: span.line, startColumn: span.column, endLine: span.endLine, endColumn: span.endColumn },
    },
  };
}

/** A SARIF 2.1.0 log with one run. */
export function sarifReport(diagnostics: readonly Diagnostic[], version: string): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const results = diagnostics.map((diagnostic) => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: diagnostic.severity,
    message: message(diagnostic.hint ? `${diagnostic.message}\n${diagnostic.hint}` : diagnostic.message),
    locations: [location(diagnostic.file, diagnostic)],
    relatedLocations: diagnostic.related?.map((label, id) => ({
      id,
      message: message(label.message),
      ...location(diagnostic.file, label),
    })),
  }));
  const driver = { name: "Proofmark", version, rules: codes.map((id) => ({ id })) };
  return printableJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
  });
}
