// The preview's child process, which loads the config and holds the site.

import { resolve as resolvePath } from "node:path";
import type { Summary } from "../check/outcome.ts";
import { baseOf, type Project } from "../config/project.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { formatDiagnostics } from "../diagnostics/reporters/pretty.ts";
import { answerParent, tellParent } from "../host/child.ts";
import { reportModules } from "../host/modules.ts";
import { endWithParent } from "../host/watchdog.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { textIn } from "../workspace/files.ts";
import { Preview } from "./preview.ts";

/** More than anyone reads in an overlay, and few enough to format on every edit. */
const MOST_SHOWN = 30;

export interface Status {
  base: string;
  summary: Summary;
  /** The first problems with their excerpts: those of the edited files, then errors, then warnings. */
  report: string;
  inputsElsewhere: string[];
}

export type Question = "load" | { changed: string[] } | { path: string };

function failureText(error: unknown): string {
  return `${messageOf(error)}${error instanceof ProofmarkError && error.hint ? `\n  = ${error.hint}` : ""}`;
}

async function statusOf(project: Project, preview: Preview, changed: string[]): Promise<Status> {
  const { diagnostics, summary } = await preview.update(changed);
  const edited = new Set(changed.map(project.workspace.nameOf));
  const rank = ({ file = "", severity }: (typeof diagnostics)[number]): number =>
    edited.has(file) ? 0 : severity === "error" ? 1 : 2;
  const shown = diagnostics.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_SHOWN);
  const more =
    diagnostics.length > shown.length
      ? `\n… and ${diagnostics.length - shown.length} more, which proofmark build lists.\n`
      : "";
  const report = formatDiagnostics(shown, { source: (file) => file && textIn(project.workspace, resolvePath(file)) });
  return { base: baseOf(project), summary, report: report + more, inputsElsewhere: preview.inputsElsewhere() };
}

/** Answers the server until it goes away. */
export function answerServer(open: () => Promise<{ project: Project; source: string }>): Promise<number> {
  let project: Project;
  let preview: Preview;
  endWithParent();
  reportModules();
  return answerParent(async (question: Question) => {
    if (question !== "load")
      return "path" in question ? preview.read(question.path) : statusOf(project, preview, question.changed);
    const opened = await open();
    [project, preview] = [opened.project, new Preview(opened.project, opened.source)];
    // The old site is served until this one is ready. If that fails, the next question will say why.
    await preview.update([]).catch(() => undefined);
    return tellParent(resolvePath(opened.source));
  }, failureText);
}
