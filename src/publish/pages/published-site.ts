import { resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import { linksByFile } from "../../generators/kit/navigation.ts";
import type { Order, Plan } from "../../generators/proofmark/plan.ts";
import { builtUrl } from "../../generators/proofmark/urls.ts";
import type { Link } from "../../links/collect.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import { digestOfSource, userCodeTest } from "../../site/engine/cache-keys.ts";
import { PageCache } from "../../site/engine/page-cache.ts";
import type { PageProvider, Selection } from "../../site/engine/page-provider.ts";
import { Site } from "../../site/engine/site.ts";
import { Owners } from "../../site/ownership.ts";
import { display } from "../../site/page/display.ts";
import { builtFrontMatter } from "../../site/page/front-matter-links.ts";
import type { Highlighting } from "../../site/page/highlighting.ts";
import { highlighting } from "../../site/page/highlighting.ts";
import type { Source } from "../../site/page/source.ts";
import { sourceOf } from "../../site/page/source.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { isGivenFolder } from "../../workspace/files.ts";
import type { CompiledPage, Extras } from "./compile.ts";
import { compilePage } from "./compile.ts";

/** A compiled page with its decoded front matter, which may be any value and so is never stored. */
export interface DecodedPage extends CompiledPage {
  frontMatter: unknown;
  frontMatterLinks: { url: string; href: string }[];
  /** The plan under which it holds. A page that the user's code took part in has none. */
  plan: Plan | undefined;
}

export interface PlannedSelection extends Selection {
  plan: Plan;
}

export type PublishedSite = Site<DecodedPage, PlannedSelection>;

function publishProvider(project: Project, order: Order, extras: Extras): PageProvider<DecodedPage, PlannedSelection> {
  const involvesUserCode = userCodeTest(project);
  let highlighter: Highlighting | undefined;
  const shown = display(project, "html");
  const cacheName = JSON.stringify([resolve(project.workspace.cwd, order.source), order.base, extras]);
  /** The pages of the last refresh with their owners' keys, which spare a preview the reading of the cache. */
  const recent = new Map<string, { key: string; page: CompiledPage }>();
  const decoded = (plan: Plan, file: string, page: CompiledPage): DecodedPage => {
    // Any page may show another's front matter, so its URLs start at the top of the site.
    const { value, links } = builtFrontMatter(page.data, plan.ownerOf(file).parseOptionsOf(file), (url) =>
      builtUrl(plan, file, { url, origin: "markdown" }, true),
    );
    return { ...page, frontMatter: value, frontMatterLinks: links, plan: page.digest ? plan : undefined };
  };
  /** The page that was compiled from this source, if its links still lead where they did. */
  const cached = (plan: Plan, source: Source, cache: PageCache<CompiledPage> | undefined): CompiledPage | undefined => {
    const { owner, path, text } = source;
    const { key, page: last } = recent.get(path) ?? {};
    const page = key === owner.key && last?.digest === digestOfSource(source) ? last : cache?.get(path, source);
    if (!page || page.rewritten.some((link) => builtUrl(plan, path, link) !== link.href)) return undefined;
    // Front matter may hold what JSON cannot, such as dates, so it is read again rather than stored.
    const hasHead = page !== last && owner.parseOptionsOf(path).frontMatter !== false;
    return hasHead ? { ...page, data: readFrontMatter(text, () => undefined)?.data ?? {} } : page;
  };
  return {
    stage: "building pages",
    async select(files) {
      if (!isGivenFolder(files, order.source))
        throw new ProofmarkError(`${order.source} is not a folder`, "for one file, use proofmark render");
      const owners = new Owners(project, files, { order });
      const plan = (await owners.plan()) as Plan;
      const main = await owners.groupOf(resolve(plan.source, "index.md"));
      main.navigation = linksByFile(plan.configured);
      const groups = new Set([main]);
      for (const page of plan.pages) {
        const group = await owners.groupOf(page);
        group.pages.push(page);
        groups.add(Object.assign(group, { omitsDrafts: true }));
      }
      for (const path of recent.keys()) if (!plan.outputs.has(path)) recent.delete(path);
      return {
        owners,
        plan,
        groups: [...groups],
        diagnostics: owners.diagnostics.concat(plan.diagnostics),
        skipped: [],
      };
    },
    async *read({ plan }, { owner }, paths) {
      const cache =
        project.config.cache === false || paths.length === 0
          ? undefined
          : new PageCache<CompiledPage>(owner, cacheName);
      const remember = (path: string, page: CompiledPage): [string, DecodedPage] => {
        recent.set(path, { key: owner.key, page });
        return [path, decoded(plan, path, page)];
      };
      const changed: Source[] = [];
      for (const file of paths) {
        const source = sourceOf(owner, file);
        const page = involvesUserCode(source.text) ? undefined : cached(plan, source, cache);
        if (page) yield remember(file, page);
        else changed.push(source);
      }
      if (changed.length === 0) return;
      highlighter ??= await highlighting(project);
      const transforms = [...shown.transformsFor(owner.publisher), highlighter.transform];
      const tokens = highlighter.lookAhead(changed);
      try {
        for (const [index, source] of changed.entries()) {
          await tokens?.ready(index);
          const urlOf = (link: Link): string => builtUrl(plan, source.path, link);
          const page = await compilePage(plan.source, source, { display: transforms, urlOf, ...extras });
          if (!involvesUserCode(source.text)) page.digest = digestOfSource(source);
          cache?.set(source.path, { ...page, data: {} });
          yield remember(source.path, page);
        }
      } finally {
        await tokens?.stop();
      }
      cache?.save();
      highlighter.flush();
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
  return new Site(project, publishProvider(project, order, extras));
}
