import { type Diagnostic, inOrder, isError } from "../diagnostics/diagnostic.ts";

/** What a run covered and found. */
export interface Summary {
  files: number;
  links: number;
  errors: number;
  warnings: number;
}

/** What `check` and `build` give. `diagnostics` and `summary` are what `--format json` prints. */
export interface Outcome {
  /** Whether there is no error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  summary: Summary;
  /** The name of the profile that was used. */
  profile: string;
}

export function outcomeOf(
  found: readonly Diagnostic[],
  counts: Pick<Summary, "files" | "links">,
  profile: string,
): Outcome {
  const diagnostics = inOrder(found);
  const errors = diagnostics.filter(isError).length;
  return {
    ok: errors === 0,
    diagnostics,
    summary: { ...counts, errors, warnings: diagnostics.length - errors },
    profile,
  };
}
