import type { Diagnostic as Shown } from "vscode-languageserver";
import { type Baseline, baselinePath, openBaseline } from "../check/baseline/file.ts";
import { subtractBaseline } from "../check/baseline/subtract.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Site } from "../site/engine/site.ts";
import { failureText } from "./failures.ts";
import type { Failure } from "./messages.ts";
import type { Text } from "./text.ts";

/** The protocol has no place for a hint but the message. */
export function shown(text: Text, diagnostic: Diagnostic): Shown {
  const { code, severity, message, hint, related } = diagnostic;
  const places = related?.map((each) => ({
    location: { uri: text.uri, range: text.rangeOf(each) },
    message: each.message,
  }));
  return {
    range: text.rangeOf(diagnostic),
    severity: severity === "error" ? 1 : 2,
    code,
    source: "proofmark",
    message: hint ? `${message}\n${hint}` : message,
    ...(places && { relatedInformation: places }),
  };
}

/** What `check` would report for each file. A damaged baseline leaves the last good one in force. */
export class Reported {
  failure: Failure | undefined;
  readonly #site: Site;
  readonly #found = new Map<string, Diagnostic[]>();
  #baseline: Pick<Baseline, "path" | "entries"> = { path: "", entries: new Map() };
  #isBaselineStale = true;

  constructor(site: Site) {
    this.#site = site;
    site.project.workspace.onChange(({ path, isEdit }) => {
      if (!isEdit || path === this.#baseline.path) this.#isBaselineStale = true;
    });
  }

  of(path: string): Diagnostic[] {
    return subtractBaseline(this.#baseline, this.#found.get(path) ?? [], this.#site.project.workspace.cwd).diagnostics;
  }

  /** Catches up with the site, and gives the files whose diagnostics may have changed. */
  update(): string[] {
    const changed = new Set(this.#isBaselineStale ? this.#found.keys() : []);
    if (this.#isBaselineStale) this.#readBaseline();
    for (const [path, found] of this.#site.changedDiagnostics()) {
      if (found.length > 0 || this.#found.has(path)) changed.add(path);
      if (found.length > 0) this.#found.set(path, found);
      else this.#found.delete(path);
    }
    return [...changed];
  }

  #readBaseline(): void {
    const { project } = this.#site;
    this.#isBaselineStale = false;
    this.failure = undefined;
    try {
      this.#baseline = openBaseline(project);
    } catch (error) {
      this.#baseline = { ...this.#baseline, path: baselinePath(project) };
      this.failure = { path: this.#baseline.path, message: failureText(error) };
    }
  }
}
