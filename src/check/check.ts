import { resolve } from "node:path";
import { setImmediate as pause } from "node:timers/promises";
import { openProject, SETUP_KEYS, type Setup } from "../config/project.ts";
import { validateConfig } from "../config/validate.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { listed } from "../diagnostics/wording.ts";
import { checkProvider } from "../site/engine/checked-pages.ts";
import { Site } from "../site/engine/site.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { underBaseline } from "./baseline/apply.ts";
import { openBaseline } from "./baseline/file.ts";
import { type ExternalCounts, type Outcome, outcomeOf } from "./outcome.ts";

/** A config, with the options of `proofmark check`. */
export interface CheckOptions extends Setup {
  /** Checks web URLs too. */
  external?: boolean | undefined;
  /** With `external`, also requests loopback and private addresses. */
  allowPrivate?: boolean | undefined;
  /** Records the problems that it finds in `proofmark-baseline.json`, and drops those that are gone. */
  updateBaseline?: boolean | undefined;
  /** Stops the run. The outcome then holds what was found so far. */
  signal?: AbortSignal | undefined;
}

/** Checks every rule, tag and link in some files and folders, as `proofmark check` does. */
export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<Outcome> {
  return checkWith(undefined, paths, options);
}

/** What applies the fixes of a check. */
export interface SiteFixer {
  /** Fixes and refreshes until nothing changes, and says whether anything did. `others` hold for the present texts. */
  fix(site: Site, signal: AbortSignal | undefined, others?: readonly Diagnostic[]): Promise<boolean>;
  /** Writes the files. Afterwards the site shows what is on the disk, and this says whether that differs from before. */
  finish(site: Site, signal: AbortSignal | undefined): Promise<boolean>;
}

/** With a `fixer`, the outcome holds what is left on the disk once that has finished. */
export async function checkWith(
  fixer: SiteFixer | undefined,
  paths: string | readonly string[],
  options: CheckOptions,
): Promise<Outcome> {
  validateConfig(options, "the config", [...SETUP_KEYS, "external", "allowPrivate", "updateBaseline", "signal"]);
  const { signal, updateBaseline: updates = false } = options;
  if (updates && options.baseline === false)
    throw new ProofmarkError("updateBaseline cannot be used with baseline: false");
  const given = typeof paths === "string" ? [paths] : paths.length > 0 ? paths : ["."];
  const project = await openProject(options);
  const baseline = openBaseline(project, given[0]);
  const site = new Site(project, checkProvider(project, given, { withGenerated: true, withCache: true }));
  await site.refresh(signal);
  const askTheWeb = async (): Promise<{ diagnostics: Diagnostic[]; counts: ExternalCounts } | undefined> =>
    options.external && !signal?.aborted
      ? (await import("./external.ts")).checkExternal(site.webLinks(), options)
      : undefined;
  await fixer?.fix(site, signal);
  let web = await askTheWeb();
  const hasFixedWeb = web && (await fixer?.fix(site, signal, web.diagnostics));
  if ((await fixer?.finish(site, signal)) || hasFixedWeb) web = await askTheWeb();
  const { groups } = site.selection;
  const withPages = groups.flatMap(({ owner, pages }) => (pages.length > 0 ? owner : []));
  const owners = withPages.length > 0 ? withPages : [await site.selection.owners.ownerOf(resolve(given[0] as string))];
  const names = [...new Set(owners.map(({ publisher }) => publisher.dialect.name))].sort();
  const found = site.diagnostics().concat(web?.diagnostics ?? []);
  // Checking does not pause, so a signal that came meanwhile is heard only now.
  if (updates && signal) await pause();
  const run = { given, isExternal: web !== undefined, updates, isInterrupted: signal?.aborted === true };
  const { diagnostics, ...ofBaseline } = underBaseline(baseline, site, found, run);
  return outcomeOf(
    diagnostics,
    {
      ...site.counts(),
      ...ofBaseline,
      ...(web && { external: web.counts }),
      ...(signal?.aborted && { interrupted: true }),
    },
    listed(names, "and"),
  );
}
