import { resolve } from "node:path";
import { checkWith } from "../../check/check.ts";
import type { Outcome } from "../../check/outcome.ts";
import { Fixer } from "../../edit/fixer.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { printPatch, whatIsFixed } from "../fix-report.ts";
import { exceedsWarnings, printOutcome, type ReportFlags } from "../report.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { progressLine, tell } from "../terminal.ts";

interface Flags extends CommonFlags, ReportFlags {
  built?: string;
  diff?: boolean;
  unsafe?: boolean;
  external?: boolean;
  allowPrivate?: boolean;
  updateBaseline?: boolean;
}

/** What a shell reports for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

async function printFixed(outcome: Outcome, { files, failures }: Fixer, flags: Flags): Promise<void> {
  if (flags.diff) {
    // Standard output holds either the patch or a report for a program, and nothing else.
    const hasReport = flags.format !== "pretty";
    const patched = files.map((file) => ({ name: file.name, read: file.read, edits: file.edits() }));
    printPatch(hasReport ? process.stderr : process.stdout, patched);
    if (hasReport) await printOutcome(outcome, flags);
    tell(`--fix${flags.unsafe ? " --unsafe" : ""} would fix ${whatIsFixed(files)}. No file was changed.`);
  } else {
    const summary = { ...outcome.summary, fixed: files.reduce((sum, { fixed }) => sum + fixed.length, 0) };
    await printOutcome({ ...outcome, summary }, flags, [`Fixed ${whatIsFixed(files)}.`]);
  }
  for (const { message, hint } of failures) tell(`error: ${message}${hint ? `\n  = ${hint}` : ""}`);
}

export async function run(paths: string[], flags: Flags): Promise<number> {
  const { external, allowPrivate, updateBaseline } = flags;
  const { fix = false, diff = false, unsafe = false } = flags;
  if (unsafe && !fix && !diff) throw new ProofmarkError("--unsafe does nothing by itself", "add --fix or --diff");
  const fixer = fix || diff ? new Fixer({ unsafe, writes: !diff }) : undefined;
  const setup = await setupFrom(flags);
  if (flags.built !== undefined) setup.links = { ...setup.links, built: resolve(flags.built) };
  const { onProgress, clear } = progressLine();
  const stopper = new AbortController();
  const stop = (): void => stopper.abort();
  // Only once, so that a second Ctrl-C ends the process at once.
  process.once("SIGINT", stop);
  const outcome = await checkWith(fixer, paths, {
    ...setup,
    external,
    allowPrivate,
    updateBaseline,
    onProgress,
    signal: stopper.signal,
  }).finally(() => {
    process.off("SIGINT", stop);
    clear();
  });
  await (fixer ? printFixed(outcome, fixer, flags) : printOutcome(outcome, flags));
  const passes = outcome.ok && !exceedsWarnings(outcome, flags) && !fixer?.failures.length;
  if (!outcome.summary.interrupted) return passes ? 0 : 1;
  tell("Interrupted: this is what was found so far.");
  return INTERRUPTED;
}
