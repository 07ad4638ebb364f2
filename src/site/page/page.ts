import { isRefused, type ParseOptions, parseUnder } from "../../api/parse.ts";
import { transform } from "../../api/transform.ts";
import { describesSite } from "../../config/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { collector, type Silences } from "../../diagnostics/policy.ts";
import type { PageNotes, ParsedPage, Use } from "../../generators/contract.ts";
import { isRendered } from "../../generators/owner.ts";
import { anchorsInHtml, type Linkage, type LinkUse } from "../../links/collect.ts";
import { applyExplicitIds } from "../../links/explicit-ids.ts";
import { hasScheme, splitUrl } from "../../links/url.ts";
import { includedLevels } from "../includes/levels.ts";
import { includeFaults } from "../includes/problems.ts";
import { staleContents } from "../toc/block.ts";
import { botBlocks } from "./bot-blocks.ts";
import { withoutHarmlessDrops } from "./harmless-drops.ts";
import { withPlainSyntax } from "./plain-for-transforms.ts";
import { linkageOf, mergeReadings } from "./readers.ts";
import { draftProblems, isDraft, linksWhereWritten, type Source, whereWritten } from "./source.ts";

/** A page with its tree. Positions in the document count in the source's expanded text. */
export interface OpenPage extends Omit<ParsedPage, "elementIds"> {
  source: Source;
  notes: PageNotes;
}

/** What is kept of a page once its tree is gone. It is plain data, and its places are where things are written. */
export interface PageInfo extends Linkage {
  diagnostics: Diagnostic[];
  silences: Silences | undefined;
  /** Whether its anchors are known. A link into a page that could not be read is not a second mistake. */
  readable: boolean;
  isDraft: boolean;
  /** The problems of its `draft` key, which count in Proofmark's own site even if the page is left out. */
  ofDraft?: Diagnostic[];
  unknownIds?: PageNotes["unknownIds"];
  generatedIds?: string[];
  /** The files whose ids count as its own. One that was not found has no path. */
  idSources?: (string | undefined)[];
  /** The files that its includes read or looked for. */
  dependsOn?: string[];
  /** Of the source that these follow from. It is set only where they are to be cached. */
  digest?: string;
}

/**
 * Parses and transforms a page. A file without text gives an empty document that holds the problem. The tree holds the
 * page as it is written, unless it is only for `checking` what a generator builds.
 */
export async function openPage(source: Source, given: Use = "showing"): Promise<OpenPage> {
  const { owner, path, reading, syntax, text, expansion } = source;
  const { workspace, transforms, reader } = owner.project;
  const options: ParseOptions = { ...owner.parseOptionsOf(path), syntax, file: workspace.nameOf(path) };
  const levels = includedLevels(source);
  const policy = { silences: source.silences, keepsSubjects: true, rules: options.rules, rulesAt: levels?.rulesAt };
  if (levels) options.rules = levels.toRun;
  if (!reading.decoded) options.frontMatter = false;
  const { publisher } = owner;
  const use = isRendered(owner) ? "showing" : given;
  // Where the reader knows attribute lists, what it leaves in the text is none.
  const hasIdsInText = publisher.dialect.explicitIds && (reader !== undefined || !syntax.includes("attributes"));
  const readWith = (changes: ParseOptions): ParsedPage => {
    const parse = (each: string): ParsedPage => {
      const document = parseUnder(policy, each, { ...options, ...changes });
      return { document, elementIds: hasIdsInText ? applyExplicitIds(document.tree, document.source) : [] };
    };
    return publisher.parse?.(text, parse, use) ?? parse(text);
  };
  const needsBoth = reader !== undefined && publisher.kind !== "repository" && syntax.length > 0;
  const parsed = needsBoth ? mergeReadings(readWith({}), readWith({ reader: undefined })) : readWith({});
  let { document } = parsed;
  const notes = (isRefused(document) ? undefined : publisher.annotate?.(document, path, use)) ?? {};
  if (parsed.elementIds.length > 0 && publisher.dialect.syntax?.includes("attributes"))
    notes.anchors = parsed.elementIds.concat(notes.anchors ?? []);
  const { accepted = [] } = notes;
  if (accepted.length > 0)
    document = { ...document, diagnostics: document.diagnostics.filter(({ code }) => !accepted.includes(code)) };
  const faults = expansion && includeFaults(expansion, document.tree);
  const problems = [
    ...(reading.problem ? [reading.problem] : []),
    ...(faults?.problems ?? []),
    ...(notes.problems ?? []),
  ];
  if (faults?.gap) notes.unknownIds = [{ patterns: ["*"], cause: faults.gap }, ...(notes.unknownIds ?? [])];
  if (problems.length > 0) {
    const { report, finish } = collector(document);
    problems.forEach(report);
    document = { ...document, diagnostics: finish() };
  }
  const hasWork = transforms.length > 0 || document.settings.tags.length > 0;
  if (reading.decoded && hasWork)
    document = await transform(document, owner.project.config.syntax ? transforms : withPlainSyntax(transforms));
  return { ...parsed, source, document, notes };
}

/** The links of a tree, with those that its generator adds, and with its excuses. */
function withNotes(
  links: LinkUse[],
  { links: added = [], excused = [], plainLinks = [] }: PageNotes,
  text: string,
): LinkUse[] {
  if (added.length + excused.length + plainLinks.length === 0) return links;
  const plain = new Set(plainLinks);
  const locator = new Locator(text);
  return links.concat(added.map(({ at, ...link }) => ({ ...link, ...locator.span(at) }))).map((link) => {
    const offset = locator.offset(link.line, link.column);
    const excuse = excused.find(
      ({ range: [from, to], covers }) => offset >= from && offset < to && covers?.(link.url) !== false,
    )?.cause;
    return { ...link, ...(excuse && { excuse }), ...(plain.has(offset) && { element: "a" }) };
  });
}

/** `rendered` is the page as HTML, where tags' views may have made ids and met problems of their own. */
export function infoOf(
  page: OpenPage,
  rendered?: { view?: string | undefined; diagnostics: Diagnostic[]; links: LinkUse[] },
): PageInfo {
  const { source, document, notes, generatedIds } = page;
  const { owner, path, reading, expansion } = source;
  const { links, anchors } = linkageOf(page, !notes.guessesIds);
  const idSources = owner.publisher.idSources?.(path, source.text);
  const { policy, settings } = document;
  const hasOwnIds = settings.tags.length > 0 || owner.project.rehype !== undefined;
  const ofViews = rendered?.view && hasOwnIds ? anchorsInHtml(rendered.view) : [];
  const added = ofViews.concat(notes.anchors ?? []);
  const { unknownIds = [] } = notes;
  const ofDraft = owner.kind === "site" ? draftProblems(source, document) : [];
  return {
    links: linksWhereWritten(
      source,
      withNotes(
        links.concat(rendered?.links ?? []),
        { ...notes, excused: botBlocks(document).concat(notes.excused ?? []) },
        document.source,
      ),
    ),
    anchors: added.length > 0 ? [...new Set(anchors.concat(added))] : anchors,
    diagnostics: whereWritten(source, (rendered ?? document).diagnostics),
    silences: policy.silences,
    readable: reading.decoded !== undefined && !isRefused(document),
    isDraft: isDraft(owner, path, document),
    ...(ofDraft.length > 0 && { ofDraft }),
    ...(unknownIds.length > 0 && { unknownIds }),
    ...(expansion && { dependsOn: expansion.dependsOn }),
    ...(generatedIds && { generatedIds }),
    ...(idSources?.length && { idSources }),
  };
}

/** Reads and checks one page, and keeps only what other pages and the report need. */
export async function inspect(source: Source): Promise<PageInfo> {
  const info = await checkedInfo(await openPage(source, "checking"));
  const ofContents = await staleContents(source, openPage);
  return ofContents.length === 0 ? info : { ...info, diagnostics: info.diagnostics.concat(ofContents) };
}

/** What code writes is meant for a built site, whose pages and rooted URLs are known only with its source folder. */
function needsNoBuild({ url }: LinkUse, siteUrl: string | undefined): boolean {
  if (hasScheme(url)) return siteUrl === undefined || !url.startsWith(new URL(siteUrl).origin);
  return /^(?!\/).*\.(?!html?$)\w+$/i.test(splitUrl(url).path);
}

async function checkedInfo(page: OpenPage): Promise<PageInfo> {
  const { owner, path } = page.source;
  const { project, kind } = owner;
  if (kind === "repository" && !describesSite(project) && !project.settingsOf(path).rules?.["dropped-html"])
    page.document = { ...page.document, diagnostics: withoutHarmlessDrops(page.document) };
  if (page.document.settings.tags.length === 0 && project.transforms.length === 0 && !project.rehype)
    return infoOf(page);
  // The user's code takes part in rendering, so what would fail in a build has to fail here.
  const rendered = await (await import("./html.ts")).renderPage(project, page.document);
  const links = rendered.links.filter((link) => kind === "site" || needsNoBuild(link, project.config.site?.url));
  return infoOf(page, { ...rendered, links });
}
