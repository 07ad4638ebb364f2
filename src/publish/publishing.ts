import { resolve } from "node:path";
import { addsFiles, type Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { configLinks } from "../generators/proofmark/config-links.ts";
import { builtAddress, type Order, type Plan, planSite } from "../generators/proofmark/plan.ts";
import { sectionFinder } from "../generators/section.ts";
import type { Link } from "../links/collect.ts";
import { display } from "../site/display.ts";
import { builtFrontMatter } from "../site/front-matter-links.ts";
import { type Highlighting, highlighting } from "../site/highlighting.ts";
import type { Purpose, Survey } from "../site/purpose.ts";
import { userCodeTest } from "../site/reuse.ts";
import { Site } from "../site/site.ts";
import { type Source, sourceOf } from "../site/source.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { isGivenFolder } from "../workspace/files.ts";
import { type CompiledPage, compilePage, type Extras } from "./compile.ts";
import { PageCache } from "./page-cache.ts";

/** A compiled page with its decoded front matter, which may be any value and so is never stored. */
export interface DecodedPage extends CompiledPage {
  frontMatter: unknown;
  frontMatterLinks: { url: string; href: string }[];
  /** The plan under which it holds. A page that the user's code took part in has none. */
  plan: Plan | undefined;
}

export interface PlannedSurvey extends Survey {
  plan: Plan;
}

export type PublishedSite = Site<DecodedPage, PlannedSurvey>;

function publishing(project: Project, order: Order, extras: Extras): Purpose<DecodedPage, PlannedSurvey> {
  const involvesUserCode = userCodeTest(project);
  let highlighter: Highlighting | undefined;
  const shown = display(project, "html");
  let cache: PageCache | undefined;

  const decoded = (plan: Plan, file: string, page: CompiledPage, isReusable: boolean): DecodedPage => {
    // Any page may show another's front matter, so its addresses start at the top of the site.
    const { value, links } = builtFrontMatter(page.data, plan.section.parseOptionsOf(file), (url) =>
      builtAddress(plan, file, { url, origin: "markdown" }, true),
    );
    return { ...page, frontMatter: value, frontMatterLinks: links, plan: isReusable ? plan : undefined };
  };

  async function* compiled(plan: Plan, sources: Source[], pages: PageCache): AsyncGenerator<[string, DecodedPage]> {
    highlighter ??= await highlighting(project);
    const transforms = [...shown.transformsFor(plan.section.profile), highlighter.transform];
    const tokens = highlighter.lookAhead(sources);
    try {
      for (const [index, source] of sources.entries()) {
        const file = source.path;
        await tokens?.ready(index);
        const addressOf = (link: Link): string => builtAddress(plan, file, link);
        const page = await compilePage(plan, source, { display: transforms, addressOf, ...extras });
        const isReusable = !involvesUserCode(source.text);
        if (isReusable) pages.keep(source, page);
        yield [file, decoded(plan, file, page, isReusable)];
      }
    } finally {
      await tokens?.stop();
    }
  }

  return {
    stage: "building pages",
    async survey(files) {
      if (!isGivenFolder(files, order.source))
        throw new ProofmarkError(`${order.source} is not a folder`, "for one file, use proofmark render");
      const planned = addsFiles(project) ? (await import("../site/generated/lay.ts")).planWithGenerated : planSite;
      const ofConfigs: Diagnostic[] = [];
      const section = await sectionFinder(project, files, ofConfigs)(resolve(files.cwd, order.source));
      const plan = await planned(section, files, order);
      const { addresses, pages, outputs } = plan;
      const diagnostics = ofConfigs.concat(plan.diagnostics);
      const navigation = configLinks(project, files);
      return { plan, parts: [{ section, addresses, pages, navigation, published: outputs }], diagnostics, skipped: [] };
    },
    async *read({ plan }, _, paths) {
      if (!cache?.suits(plan)) cache = new PageCache(plan, extras);
      const changed: Source[] = [];
      for (const file of paths) {
        const source = sourceOf(plan.section, file, { forPublishing: true });
        const page = involvesUserCode(source.text) ? undefined : cache.find(plan, source);
        if (page) yield [file, decoded(plan, file, page, true)];
        else changed.push(source);
      }
      if (changed.length > 0) yield* compiled(plan, changed, cache);
      cache.save(plan);
      highlighter?.flush();
      shown.flush();
    },
    isStale: (page, { plan }) => page.plan !== plan,
  };
}

/** The site that `build` writes, `dev` serves and `loadPages` gives. */
export function publishedSite(
  project: Project,
  order: Order,
  extras: Extras = { withText: project.config.site?.json === true },
): PublishedSite {
  return new Site(project, publishing(project, order, extras));
}
