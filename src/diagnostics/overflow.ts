import type { Diagnostic } from "./diagnostic.ts";
import { limits } from "./limits.ts";
import { counted } from "./wording.ts";

/** The diagnostics of one stage for one file. Those past the limit are only counted. */
export class BoundedDiagnostics {
  readonly #kept: Diagnostic[] = [];
  #firstOmitted: Diagnostic | undefined;
  #omitted = 0;
  #omitsError = false;

  add(diagnostic: Diagnostic | undefined): void {
    if (!diagnostic) return;
    if (this.#kept.length < limits.diagnostics) {
      this.#kept.push(diagnostic);
      return;
    }
    this.#firstOmitted ??= diagnostic;
    this.#omitted++;
    this.#omitsError ||= diagnostic.severity === "error";
  }

  /** One last diagnostic stands for those left out. It is as grave as the worst of them, so the verdict is the same. */
  list(): Diagnostic[] {
    if (!this.#firstOmitted) return this.#kept;
    const { related: _, fixes: __, ...place } = this.#firstOmitted;
    return this.#kept.concat({
      ...place,
      code: "limit-exceeded",
      severity: this.#omitsError ? "error" : "warning",
      message: `the list leaves out ${counted(this.#omitted, "more problem")} in this file`,
      hint: "fix those that are listed, or switch their rule off",
    });
  }
}
