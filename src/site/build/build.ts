import { resolve } from "node:path";
import { messageOf } from "../../diagnostics/policy.ts";
import { html } from "../../tags/html/template.ts";
import { validateConfig } from "../config/validate.ts";
import { codeOf, ProofmarkError, reasonOf } from "../errors.ts";
import type { Layout } from "../layout.ts";
import { type Outcome, outcomeOf } from "../outcome.ts";
import { aboutFile } from "../page.ts";
import { openProject, SETUP_KEYS, type Setup } from "../project.ts";
import { baseOf } from "../territory.ts";
import { claimOutput, Staging } from "./output.ts";
import { planSite } from "./plan.ts";
import { compileSite } from "./site.ts";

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

const plainLayout: Layout = ({ page, site }) => html`<!doctype html>
<html lang="${site.lang}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<main>
${page.html}</main>
</html>
`;

/** Checks a folder and writes it as a static site, as `proofmark build` does. */
export async function build(options: BuildOptions): Promise<BuildOutcome> {
  validateConfig(options, "the config", [...SETUP_KEYS, "source", "out", "base", "allowErrors"]);
  const { source, allowErrors, layout = plainLayout } = options;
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
    const pages = site.pages.map(({ summary }) => summary);
    for (const page of site.pages) {
      let markup = page.html;
      try {
        const input = { page: { ...page.summary, html: html.raw(page.html) }, toc: page.toc, pages, site: site.about };
        const result: unknown = await layout(input);
        markup = String(result);
        if (typeof result !== "string" && (!result || markup.startsWith("[object ")))
          throw new Error(`it returned ${markup}, not HTML`);
      } catch (error) {
        site.diagnostics.push(
          ...aboutFile(project, page.file, {
            code: "render-failed",
            message: `the layout failed: ${messageOf(error)}`,
          }),
        );
      }
      staging.write(page.output, markup);
    }
    for (const asset of plan.assets) staging.copy(plan.outputs.get(asset) as string, asset);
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
