import { type Baseline, openBaseline } from "../check/baseline/file.ts";
import { seenByBuild } from "../check/baseline/of-build.ts";
import { subtractBaseline } from "../check/baseline/subtract.ts";
import { type Outcome, outcomeOf } from "../check/outcome.ts";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import { fileDiagnostics } from "../generators/owner.ts";
import { urlFromTop } from "../generators/proofmark/output-paths.ts";
import type { Plan } from "../generators/proofmark/plan.ts";
import type { Counts } from "../site/engine/totals.ts";
import { readingOrder, sidebarOf } from "../site/navigation/sidebar.ts";
import { titleFromName } from "../site/page/title.ts";
import type { ThemeContents, ThemePage } from "../theme/contents.ts";
import { directionIn, directionOf, type Language, languageTag } from "../theme/language.ts";
import { feedWarnings } from "./files/feed.ts";
import type { DecodedPage, PublishedSite } from "./pages/published-site.ts";
import { unrenderedOnce } from "./pages/unrendered.ts";
import { languageWarnings, lostEntries } from "./warnings.ts";

export type SitePage = DecodedPage & ThemePage;

/** All that goes into a site's files, as it stands at one moment. */
export interface Contents extends ThemeContents<SitePage> {
  /** The files that are copied as they are. */
  assets: string[];
  /** Rendering and writing may add to these. */
  diagnostics: Diagnostic[];
  counts: Counts;
  baseline: Baseline;
}

const UNLINKED_SECRET: Problem = {
  code: "private-file",
  message: "this file looks like a key or a secret, and is not published",
  hint: "move it away or add it to ignore in the config, or link to it from a page to publish it",
};

/** A page's language is its own, or that of its part of the site. */
function languageOf(plan: Plan, file: string, { data }: DecodedPage, siteLang: string): Language {
  const lang = languageTag(data.lang) ?? languageTag(plan.navigation.langOf?.(file)) ?? siteLang;
  return { lang, dir: directionIn(data.dir) ?? directionOf(lang) };
}

/** The pages that are not drafts, with the titles that they give themselves. */
function publishedPages(site: PublishedSite, lang: string): SitePage[] {
  const { plan } = site.selection;
  const all = [...site.pages()].filter(([, { isDraft }]) => !isDraft);
  const included = new Set(all.flatMap(([file, { dependsOn = [] }]) => dependsOn.filter((each) => each !== file)));
  return all.map(([file, page]) => {
    const { path, titles, frontMatter } = page;
    const output = plan.outputs.get(file) as string;
    const title = titles.given ?? titles.heading ?? titleFromName(file);
    return {
      ...page,
      file,
      output,
      title,
      label: titles.label ?? title,
      language: languageOf(plan, file, page, lang),
      isIncluded: included.has(file),
      isExcluded: plan.navigation.excludes?.(file) === true,
      summary: { path, url: urlFromTop(plan, output), title, frontMatter },
    };
  });
}

/** Gives a title to a page that has none of its own. */
function entitle(page: SitePage, title: string | undefined): void {
  if (title === undefined || page.titles.given || page.titles.heading) return;
  Object.assign(page, { title, label: page.titles.label ?? title, summary: { ...page.summary, title } });
}

/** The images beside the source that published pages link to. */
function linkedBeside({ beside, resolve }: Plan, pages: readonly SitePage[]): string[] {
  if (beside.size === 0) return [];
  const targets = pages.flatMap(({ file, links }) => links.map((link) => resolve(file, link)));
  const linked = new Set(targets.flatMap((each) => (each.kind === "found" ? each.target.path : [])));
  return [...linked].filter((file) => beside.has(file)).sort();
}

/** Brings a site up to date, and puts its pages in order. */
export async function contentsOf(site: PublishedSite): Promise<Contents> {
  await site.refresh();
  const { plan } = site.selection;
  const { navigation: declared } = plan;
  const settings = site.project.config.site ?? {};
  const lang = settings.lang ?? languageTag(declared.lang) ?? "en";
  const all = publishedPages(site, lang);
  const withheld = new Map(
    plan.assets.flatMap((file) => {
      const why = plan.privacyOf(file);
      return why && (why === "draft" || site.linksTo(file).length === 0) ? [[file, why] as const] : [];
    }),
  );
  const secrets = [...withheld].flatMap(([file, why]) =>
    why === "secret" ? fileDiagnostics(plan.owner, file, UNLINKED_SECRET) : [],
  );

  const home = all.find(({ output }) => output === "index.html");
  const title = settings.title ?? (declared.title || home?.titles.given || home?.titles.heading || "Documentation");
  if (home) entitle(home, title);
  const navigation = sidebarOf(plan, all);
  for (const page of all) entitle(page, navigation.labels.get(page.file));
  const isWanted = ({ file, isExcluded }: SitePage): boolean =>
    !isExcluded || !navigation.hidden.has(file) || site.linksTo(file).some(({ page }) => page !== file);
  const pages = all.filter(isWanted);
  const order = [navigation.sidebar, ...navigation.others].flatMap(readingOrder);
  const places = new Map(order.map(({ file }, index) => [file, index]));
  const placeOf = ({ file }: SitePage): number => places.get(file) ?? places.size;
  // The site's diagnostics leave drafts out.
  const ofDrafts = [...site.pages()].flatMap(([, { isDraft, ofDraft = [] }]) => (isDraft ? ofDraft : []));
  const counts = site.counts();
  return {
    plan,
    pages: pages.sort((a, b) => placeOf(a) - placeOf(b)),
    assets: plan.assets.filter((file) => !withheld.has(file)).concat(linkedBeside(plan, pages)),
    navigation,
    about: { title, base: plan.base, url: settings.url, lang },
    diagnostics: [
      ofDrafts,
      secrets,
      languageWarnings(plan, pages),
      lostEntries(plan),
      feedWarnings({ plan, pages }),
      unrenderedOnce(pages),
      site.diagnostics(),
    ].flat(),
    baseline: openBaseline(site.project, plan.source),
    counts: { ...counts, files: counts.files - (all.length - pages.length) },
  };
}

export function outcomeOfContents({ diagnostics: found, counts, plan, baseline }: Contents, kept?: string[]): Outcome {
  const { project, publisher } = plan.owner;
  const { diagnostics, baselined } = subtractBaseline(
    seenByBuild(baseline.entries.values()),
    found,
    project.workspace.cwd,
    kept,
  );
  return outcomeOf(diagnostics, { ...counts, ...(baseline.read && { baselined }) }, publisher.dialect.name);
}
