import { join, resolve } from "node:path";
import { setImmediate as pause } from "node:timers/promises";
import { openBaseline } from "../check/baseline/file.ts";
import { recordBuild } from "../check/baseline/of-build.ts";
import type { Outcome } from "../check/outcome.ts";
import { baseOf, openProject, type Project, SETUP_KEYS, type Setup, siteFolder } from "../config/project.ts";
import { validateConfig } from "../config/validate.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import { fileDiagnostics } from "../generators/owner.ts";
import { codeOf, ProofmarkError, reasonOf } from "../workspace/errors.ts";
import { type Contents, contentsOf, outcomeOfContents } from "./contents.ts";
import { publication } from "./files/site-files.ts";
import { claimOutput } from "./output/marker.ts";
import { Staging } from "./output/staging.ts";
import { publishedSite } from "./pages/published-site.ts";
import { startIndexing } from "./search/indexing.ts";
import { shadowedIndex } from "./warnings.ts";

/** A config, with the options of `proofmark build`. */
export interface BuildOptions extends Setup {
  /** The folder of Markdown. */
  source: string;
  /** The folder for the site. */
  out: string;
  /** The path that the site is served under. It overrides `site.base`. */
  base?: string | undefined;
  /** Writes the site even if there are errors. */
  allowErrors?: boolean | undefined;
  /** Records the problems that `proofmark-baseline.json` lacks, and drops those of earlier builds that are gone. */
  updateBaseline?: boolean | undefined;
}

/** What `build` gives. */
export interface BuildOutcome extends Outcome {
  /** Whether the output folder now holds the new site. If not, it is as it was. */
  written: boolean;
}

const STALE_FILE: Problem = {
  code: "private-file",
  message: "this file is not part of the site any more, and could not be removed",
  hint: "remove it yourself before you publish the folder",
};

/** Writes the site's files while Pagefind works on its index. */
async function stage(staging: Staging, project: Project, site: Contents, out: string): Promise<void> {
  const { onProgress } = project.config;
  let isWriting = true;
  const indexing = await startIndexing(project, site, {
    out,
    onProgress: (done, total) => isWriting || onProgress?.({ stage: "indexing pages", done, total }),
  });
  const write = async (): Promise<void> => {
    const files = publication(project, site, indexing !== undefined);
    let done = 0;
    for (const [path, file] of files) {
      onProgress?.({ stage: "writing files", done: done++, total: files.size });
      if ("copyOf" in file) staging.copy(path, file.copyOf);
      else staging.write(path, await file.make());
      // Pagefind gets further pages only in a pause.
      if (indexing) await pause();
    }
    isWriting = false;
  };
  const writing = write();
  // Neither may go on once the staging has been discarded.
  await Promise.allSettled([writing, indexing?.files]);
  await writing;
  if (!indexing) return;
  const index = await indexing.files;
  for (const [path, content] of index) if (!staging.has(path)) staging.write(path, content);
  for (const warning of shadowedIndex(site.plan, site.assets, index)) site.diagnostics.push(warning);
}

/** Checks a folder and writes it as a static site, as `proofmark build` does. The folders default to those under `site`. */
export async function build(options: BuildOptions | Omit<BuildOptions, "source" | "out">): Promise<BuildOutcome> {
  validateConfig(options, "the config", [...SETUP_KEYS, "source", "out", "base", "allowErrors", "updateBaseline"]);
  const { allowErrors } = options;
  const folder = (key: "source" | "out"): unknown =>
    (options as BuildOptions)[key] ?? (options.site?.[key] === undefined ? undefined : siteFolder(options, key, key));
  const [source, given] = [folder("source"), folder("out")];
  if (typeof source !== "string" || typeof given !== "string")
    throw new ProofmarkError('build needs a "source" and an "out" folder');
  if (options.updateBaseline && options.baseline === false)
    throw new ProofmarkError("updateBaseline cannot be used with baseline: false");
  const out = claimOutput(given, source);
  const project = await openProject(options);
  const order = { source, base: baseOf(project, options.base), out: [out, resolve(given)] };
  const site = await contentsOf(publishedSite(project, order));
  if (options.updateBaseline) {
    recordBuild(site.baseline, site.diagnostics, site.plan.source, project.workspace.cwd);
    site.baseline = openBaseline(project, site.plan.source);
  }
  const outcome = (): Outcome => outcomeOfContents(site);
  if (!outcome().ok && !allowErrors) return { ...outcome(), written: false };

  const staging = new Staging(out);
  try {
    await stage(staging, project, site, out);
    if (!outcome().ok && !allowErrors) return { ...outcome(), written: false };
    staging.commit();
    for (const file of staging.stale)
      site.diagnostics.push(...fileDiagnostics(site.plan.owner, join(out, file), STALE_FILE));
    const result = outcome();
    const copied = site.assets.filter((file) => !project.workspace.generated().has(file)).length;
    return { ...result, summary: { ...result.summary, copied }, written: true };
  } catch (error) {
    throw codeOf(error)
      ? new ProofmarkError(`cannot write ${given}: ${reasonOf(error)}`, "the previous site is unchanged")
      : error;
  } finally {
    staging.discard();
  }
}
