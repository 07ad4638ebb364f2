import { resolve } from "node:path";
import { messageOf } from "../../diagnostics/policy.ts";
import { html } from "../../tags/html/template.ts";
import { validateConfig } from "../config/validate.ts";
import { codeOf, ProofmarkError, reasonOf } from "../errors.ts";
import type { Layout } from "../layout.ts";
import { type Outcome, outcomeOf } from "../outcome.ts";
import { aboutFile } from "../page.ts";
import { openProject, type Project, SETUP_KEYS, type Setup } from "../project.ts";
import { baseOf } from "../territory.ts";
import { defaultTheme } from "../theme/theme.ts";
import { claimOutput, Staging } from "./output.ts";
import { planSite } from "./plan.ts";
import { searchFiles } from "./search.ts";
import { compileSite, type Site, type SitePage } from "./site.ts";
import { sitemapFiles } from "./sitemap.ts";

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
}

/** What `build` gives. */
export interface BuildOutcome extends Outcome {
  /** Whether the output folder now holds the new site. If not, it is as it was. */
  written: boolean;
}

/** Draws pages with the config's layout. Where it fails, the page gets a diagnostic and its bare content. */
function drawingWith(layout: Layout, project: Project, site: Site): (page: SitePage) => Promise<string> {
  const pages = site.pages.map(({ summary }) => summary);
  return async ({ summary, html: content, toc, file }) => {
    try {
      const input = { page: { ...summary, html: html.raw(content) }, toc, pages, site: site.about };
      const result: unknown = await layout(input);
      const markup = String(result);
      if (typeof result === "string" || (result && !markup.startsWith("[object "))) return markup;
      throw new Error(`it returned ${markup}, not HTML`);
    } catch (error) {
      const message = `the layout failed: ${messageOf(error)}`;
      site.diagnostics.push(...aboutFile(project, file, { code: "render-failed", message }));
      return content;
    }
  };
}

async function stage(staging: Staging, project: Project, site: Site): Promise<void> {
  const { layout, onProgress } = project.config;
  const { plan, pages } = site;
  const index = await searchFiles(project, site);
  const { draw, files } = layout
    ? { draw: drawingWith(layout, project, site), files: [] }
    : defaultTheme(site, index.size > 0);
  for (const [done, page] of pages.entries()) {
    onProgress?.({ stage: "writing pages", done, total: pages.length });
    staging.write(page.output, await draw(page));
  }
  for (const asset of plan.assets) staging.copy(plan.outputs.get(asset) as string, asset);
  // A file of the user's own, such as a sitemap, wins.
  for (const [path, content] of [...files, ...sitemapFiles(site), ...index])
    if (!staging.has(path)) staging.write(path, content);
}

/** Checks a folder and writes it as a static site, as `proofmark build` does. */
export async function build(options: BuildOptions): Promise<BuildOutcome> {
  validateConfig(options, "the config", [...SETUP_KEYS, "source", "out", "base", "allowErrors"]);
  const { source, allowErrors } = options;
  if (typeof source !== "string" || typeof options.out !== "string")
    throw new ProofmarkError('build needs a "source" and an "out" folder');
  const out = claimOutput(options.out, source);
  const project = await openProject(options, source);
  const plan = planSite(
    project,
    source,
    baseOf(project, options.base),
    (path) => path === out || path === resolve(options.out),
  );
  const site = await compileSite(project, plan);
  const outcome = (): Outcome =>
    outcomeOf(site.diagnostics, { files: site.pages.length, links: site.links }, project.profile.name);
  if (!outcome().ok && !allowErrors) return { ...outcome(), written: false };

  const staging = new Staging(out);
  try {
    await stage(staging, project, site);
    const result = outcome();
    const written = result.ok || allowErrors === true;
    if (written) staging.commit();
    return { ...result, written };
  } catch (error) {
    throw codeOf(error)
      ? new ProofmarkError(`cannot write ${options.out}: ${reasonOf(error)}`, "the previous site is unchanged")
      : error;
  } finally {
    staging.discard();
  }
}
