import { check } from "../../site/check.ts";
import { exceedsWarnings, printOutcome, type ReportFlags } from "../report.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { progressLine } from "../terminal.ts";

export async function run(paths: string[], flags: CommonFlags & ReportFlags): Promise<number> {
  const { onProgress, clear } = progressLine();
  const outcome = await check(paths, { ...(await setupFrom(flags)), onProgress }).finally(clear);
  await printOutcome(outcome, flags);
  return outcome.ok && !exceedsWarnings(outcome, flags) ? 0 : 1;
}
