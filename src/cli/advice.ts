// The lines of a report that say how to get from here to a run that passes.
import type { Outcome } from "../check/outcome.ts";
import { counted } from "../diagnostics/wording.ts";

/** The flags that these lines would otherwise recommend to one who has just used them. */
export interface AdviceFlags {
  baseline?: boolean;
  updateBaseline?: boolean;
  fix?: boolean;
}

/** Fewer errors are fixed sooner than a baseline is understood. */
const MANY_ERRORS = 5;

function fixLines({ fixable }: Outcome): string[] {
  if (!fixable) return [];
  const { safe, unsafe } = fixable;
  if (safe === 0) return [`proofmark check --fix --unsafe has a guess for ${counted(unsafe, "problem")}.`];
  const more = unsafe > 0 ? `, and with --unsafe it has a guess for ${unsafe} more` : "";
  return [`proofmark check --fix would fix ${counted(safe, "problem")}${more}.`];
}

function baselineLines({ summary }: Outcome, { updateBaseline }: AdviceFlags): string[] {
  const { baselined, mended = 0, errors, warnings } = summary;
  if (baselined === undefined) return [];
  if (updateBaseline && !summary.interrupted) {
    const dropped = mended > 0 ? `, and dropped ${mended} that ${mended === 1 ? "is" : "are"} fixed` : "";
    const rest =
      errors + warnings > 0 ? ["What is listed above kept the run from finishing, and is not recorded."] : [];
    return [`Recorded ${counted(baselined, "problem")} in the baseline${dropped}.`, ...rest];
  }
  const gone = `${counted(mended, "problem")} in the baseline ${mended === 1 ? "is" : "are"} fixed`;
  return [
    ...(baselined > 0 ? [`The baseline hides ${counted(baselined, "known problem")} (--no-baseline shows all).`] : []),
    ...(mended > 0 ? [`${gone}: --update-baseline drops ${mended === 1 ? "it" : "them"}.`] : []),
  ];
}

function firstRunLines({ summary, fixable }: Outcome, { baseline, fix }: AdviceFlags): string[] {
  const isFirstRun = summary.baselined === undefined && baseline !== false && !summary.interrupted;
  if (!isFirstRun || summary.errors < MANY_ERRORS) return [];
  const record = "--update-baseline records";
  if (fixable?.safe) return [`Then ${record} the rest, so that only new problems fail.`];
  return [`${record} these, so that only new problems fail.${fix || fixable ? "" : " --fix can fix none of them."}`];
}

export function adviceLines(outcome: Outcome, flags: AdviceFlags): string[] {
  return [...baselineLines(outcome, flags), ...fixLines(outcome), ...firstRunLines(outcome, flags)];
}
