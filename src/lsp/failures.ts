import { resolve } from "node:path";
import type { Diagnostic } from "vscode-languageserver";
import { messageOf } from "../diagnostics/policy.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import type { Files } from "../workspace/files.ts";
import type { Failure } from "./messages.ts";

export function failureText(error: unknown): string {
  return messageOf(error) + (error instanceof ProofmarkError && error.hint ? `\n${error.hint}` : "");
}

/** A message about a file starts with its name, and perhaps with a place in it. */
const PLACE = /^(\S+?)(?::(\d+)(?::(\d+))?)?:?\s/;

export function failureOf(error: unknown, files: Files): Failure {
  const message = failureText(error);
  const path = resolve(files.cwd, PLACE.exec(message)?.[1] ?? ".");
  return { path: files.kindOf(path) === "file" ? path : undefined, message };
}

export function diagnosticOn({ message }: Failure): Diagnostic {
  const [, , line = 1, column = 1] = PLACE.exec(message) ?? [];
  const start = { line: Math.max(0, Number(line) - 1), character: Math.max(0, Number(column) - 1) };
  return { range: { start, end: start }, severity: 1, source: "proofmark", code: "load-failed", message };
}
