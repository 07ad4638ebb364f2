import type { FrontMatterOf } from "../api/parse.ts";
import { PageCache } from "./build/page-cache.ts";
import { type Page, pageData } from "./build/page-data.ts";
import { planSite } from "./build/plan.ts";
import { compileSite, outcomeOfSite } from "./build/site.ts";
import { validateConfig } from "./config/validate.ts";
import { ProofmarkError } from "./errors.ts";
import type { Outcome } from "./outcome.ts";
import { openProject, SETUP_KEYS, type Setup } from "./project.ts";
import { baseOf } from "./territory.ts";

/** What `loadPages` gives. Pages come only with success, so their front matter is always of its type. */
export type PagesOutcome<FrontMatter> = Outcome & ({ ok: true; pages: Page<FrontMatter>[] } | { ok: false });

/** Checks a folder as `build` does, and gives its pages as data, in reading order and without drafts. */
export async function loadPages<const Options extends Setup = Record<never, never>>(
  source: string,
  options?: Options & Setup,
): Promise<PagesOutcome<FrontMatterOf<Options>>> {
  if (typeof source !== "string") throw new ProofmarkError("loadPages takes a folder, and then a config");
  const given: Setup = options ?? {};
  validateConfig(given, "the config", SETUP_KEYS);
  // The type of the front matter is a promise, which no setting of the rule may break.
  const config: Setup = given.frontMatter
    ? { ...given, rules: { ...given.rules, "invalid-front-matter": "error" } }
    : given;
  const project = await openProject(config, source);
  const plan = planSite(project, source, baseOf(project), () => false);
  const cache = new PageCache(project, plan, true);
  const site = await compileSite(project, plan, cache);
  cache.save(plan);
  const outcome = outcomeOfSite(site, project);
  return outcome.ok
    ? { ...outcome, ok: true, pages: pageData(site) as Page<FrontMatterOf<Options>>[] }
    : { ...outcome, ok: false };
}
