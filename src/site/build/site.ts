import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { brief } from "../../diagnostics/wording.ts";
import { encodePath } from "../../links/address.ts";
import type { Entry } from "../../links/file-index.ts";
import type { LayoutInput, PageSummary } from "../layout.ts";
import { checkLinks } from "../link-check.ts";
import { type Outcome, outcomeOf } from "../outcome.ts";
import type { Project } from "../project.ts";
import { navigationOf, readingOrder, type Section } from "./navigation.ts";
import type { DecodedPage, PageCache } from "./page-cache.ts";
import type { Plan } from "./plan.ts";

export interface SitePage extends DecodedPage {
  file: string;
  output: string;
  summary: PageSummary;
}

/** A folder's pages, compiled and checked. */
export interface Site {
  plan: Plan;
  /** In reading order, without drafts. */
  pages: SitePage[];
  navigation: Section;
  about: LayoutInput["site"];
  diagnostics: Diagnostic[];
  links: number;
}

export async function compileSite(project: Project, plan: Plan, cache: PageCache): Promise<Site> {
  const pages: SitePage[] = [];
  const drafts = new Set<string>();
  for (const [done, file] of plan.pages.entries()) {
    project.config.onProgress?.({ stage: "building pages", done, total: plan.pages.length });
    const page = await cache.page(plan, file);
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
  const navigation = navigationOf(plan, pages);
  const places = new Map(readingOrder(navigation).map(({ file }, index) => [file, index]));
  const placeOf = ({ file }: SitePage): number => places.get(file) ?? places.size;
  return {
    plan,
    pages: pages.toSorted((a, b) => placeOf(a) - placeOf(b)),
    navigation,
    about: { title: title ?? home?.title ?? "Documentation", base: plan.base, url, lang },
    diagnostics: [plan.diagnostics, pages.flatMap(({ facts }) => facts.diagnostics), checked.diagnostics].flat(),
    links: checked.links,
  };
}

export function outcomeOfSite({ diagnostics, pages, links }: Site, { profile }: Project): Outcome {
  return outcomeOf(diagnostics, { files: pages.length, links }, profile.name);
}
