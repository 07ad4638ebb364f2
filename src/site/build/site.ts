import { basename } from "node:path";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { brief } from "../../diagnostics/wording.ts";
import { encodePath } from "../../links/address.ts";
import type { Entry } from "../../links/file-index.ts";
import { readText } from "../files/read.ts";
import type { LayoutInput, PageSummary } from "../layout.ts";
import { checkLinks } from "../link-check.ts";
import type { Project } from "../project.ts";
import { type CompiledPage, compilePage } from "./compile.ts";
import type { Plan } from "./plan.ts";

export interface SitePage extends CompiledPage {
  file: string;
  output: string;
  summary: PageSummary;
}

/** A folder's pages, compiled and checked. */
export interface Site {
  plan: Plan;
  /** Without drafts. */
  pages: SitePage[];
  about: LayoutInput["site"];
  diagnostics: Diagnostic[];
  links: number;
}

export async function compileSite(project: Project, plan: Plan): Promise<Site> {
  const pages: SitePage[] = [];
  const drafts = new Set<string>();
  for (const [done, file] of plan.pages.entries()) {
    project.config.onProgress?.({ stage: "building pages", done, total: plan.pages.length });
    const page = await compilePage(project, plan, file, readText(file));
    const output = plan.outputs.get(file) as string;
    const { path, title, frontMatter } = page;
    if (page.data.draft === true) drafts.add(file);
    else
      pages.push({ ...page, file, output, summary: { path, url: plan.base + encodePath(output), title, frontMatter } });
  }

  const refuse = ({ path }: Entry, url: string): Problem | undefined => {
    if (drafts.has(path)) {
      return {
        code: "draft-link",
        message: `"${brief(url, 120)}" is a draft, and is not published`,
        hint: "remove the link, or its draft: true",
      };
    }
    if (plan.outputs.has(path)) return undefined;
    const hint = "dotfiles, ignored files, the config and symbolic links that lead outside are left out of a site";
    return { code: "outside-site", message: `"${brief(url, 120)}" exists, but is not published`, hint };
  };
  const checked = await checkLinks({
    project,
    resolver: plan.resolver,
    pages: new Map(pages.map(({ file, facts }) => [file, facts])),
    refuse,
  });

  const { title, url, lang = "en" } = project.config.site ?? {};
  const home = pages.find(({ output }) => output === "index.html");
  return {
    plan,
    pages,
    about: { title: title ?? home?.title ?? basename(plan.source), base: plan.base, url, lang },
    diagnostics: [plan.diagnostics, pages.flatMap(({ facts }) => facts.diagnostics), checked.diagnostics].flat(),
    links: checked.links,
  };
}
