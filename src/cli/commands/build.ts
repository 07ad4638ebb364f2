import { siteFolder } from "../../config/project.ts";
import { counted } from "../../diagnostics/wording.ts";
import { build } from "../../publish/build.ts";
import { printOutcome, type ReportFlags } from "../report.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { progressLine } from "../terminal.ts";

interface Flags extends CommonFlags, ReportFlags {
  out?: string;
  base?: string;
  allowErrors?: boolean;
  json?: boolean;
  search: boolean;
}

export async function run(given: string | undefined, flags: Flags): Promise<number> {
  const { base, allowErrors, updateBaseline } = flags;
  const { onProgress, clear } = progressLine();
  const setup = await setupFrom(flags);
  const source = given ?? siteFolder(setup, "source", "it as in proofmark build docs");
  const out = flags.out ?? siteFolder(setup, "out", "--out");
  const site = { ...setup.site, ...(flags.json && { json: true }), ...(!flags.search && { search: false }) };
  const outcome = await build({ ...setup, site, source, out, base, allowErrors, updateBaseline, onProgress }).finally(
    clear,
  );
  const note = outcome.written
    ? `Wrote ${counted(outcome.summary.files, "page")} to ${out}.`
    : "Nothing was written. Fix the errors, or pass --allow-errors.";
  const { copied } = outcome.summary;
  await printOutcome(outcome, flags, copied ? [note, `Copied ${counted(copied, "other file")}.`] : [note]);
  return outcome.written ? 0 : 1;
}
