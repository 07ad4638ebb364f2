import { type ParseOptions, parseUnder } from "../api/parse.ts";
import { transform } from "../api/transform.ts";
import { describesSite } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { collector, type Silences } from "../diagnostics/policy.ts";
import { botBlocks } from "../generators/bot-blocks.ts";
import type { Notes, Use } from "../generators/generator.ts";
import { withoutHarmlessDrops } from "../generators/github/notes.ts";
import { forgetMath } from "../generators/no-math.ts";
import { hasScheme, splitAddress } from "../links/address.ts";
import { anchorsInHtml, type Cause, collectLinks, type Linkage, type LinkUse } from "../links/collect.ts";
import type { Document } from "../tree/document.ts";
import { draftStatusOf } from "../workspace/drafts.ts";
import { type Additions, type Dialect, isRefused, readDialect, readWithBothReaders, withDialect } from "./dialect.ts";
import { includeFaults } from "./include-faults.ts";
import { includedLevels } from "./included-levels.ts";
import { withPlainSyntax } from "./plain-for-transforms.ts";
import { linksWhereWritten, type Source, whereWritten } from "./source.ts";
import { staleContents } from "./toc-block.ts";

/** A page with its tree. Positions in the document count in the source's expanded text. */
export interface OpenPage {
  source: Source;
  document: Document;
  dialect: Dialect | undefined;
  notes: Notes;
}

/** What is kept of a page once its tree is gone. It is plain data, and its places are where things are written. */
export interface PageFacts extends Linkage, Additions {
  diagnostics: Diagnostic[];
  silences: Silences | undefined;
  /** Whether its anchors are known. A link into a page that could not be read is not a second mistake. */
  readable: boolean;
  isDraft: boolean;
  unknownIds?: Notes["unknownIds"];
  /** The files that its includes read or looked for. */
  dependsOn?: string[];
  /** Of the source that these follow from. It is set only where they are to be cached. */
  digest?: string;
}

/**
 * Parses and transforms a page. A file without text gives an empty document that holds the problem.
 * The tree holds the page as it is written, unless it is only for `checking`: then a profile's `mask` is applied.
 */
export async function openPage(source: Source, use: Use = "showing"): Promise<OpenPage> {
  const { section, path, reading, syntax, text, expansion } = source;
  const { workspace, transforms, reader } = section.project;
  const options: ParseOptions = { ...section.parseOptionsOf(path), syntax, file: workspace.nameOf(path) };
  const levels = includedLevels(source);
  const policy = { silences: source.silences, keepsSubjects: true, rules: options.rules, rulesAt: levels?.rulesAt };
  if (levels) options.rules = levels.toRun;
  if (!reading.decoded) options.frontMatter = false;
  // Where the reader knows attribute lists, what it leaves in the text is none.
  const profile =
    syntax.includes("attributes") && !reader ? { ...section.profile, explicitIds: false } : section.profile;
  const readWith = (changes: ParseOptions): ReturnType<typeof readDialect> =>
    readDialect(
      text,
      profile,
      (each) => parseUnder(policy, each, { ...options, ...changes }),
      use === "showing",
      section.claim?.idsOnlyOnHeadings,
    );
  const needsBoth = reader !== undefined && section.claim !== undefined && syntax.length > 0;
  let { document, dialect } = needsBoth
    ? readWithBothReaders(readWith({}), readWith({ reader: undefined }))
    : readWith({});
  if (section.claim?.lacksMath) forgetMath(document, use);
  const notes = (isRefused(document) ? undefined : section.annotate?.(document, path, use)) ?? {};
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
    document = await transform(document, section.project.config.syntax ? transforms : withPlainSyntax(transforms));
  return { source, document, dialect, notes };
}

/** The links of a tree, with those that its generator adds, and with its excuses. */
function withNotes(
  links: LinkUse[],
  { links: added = [], excused = [], plainLinks = [] }: Notes,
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

/** `drawn` is the page as HTML, where tags' views may have made ids and met problems of their own. */
export function factsOf(
  { source, document, dialect, notes }: OpenPage,
  drawn?: { view?: string | undefined; diagnostics: Diagnostic[]; links: LinkUse[] },
): PageFacts {
  const { section, reading, expansion } = source;
  const { links, anchors } = withDialect(collectLinks(document, !notes.guessesIds), dialect);
  const { policy, settings } = document;
  const hasOwnIds = settings.tags.length > 0 || section.project.rehype !== undefined;
  const ofViews = drawn?.view && hasOwnIds ? anchorsInHtml(drawn.view) : [];
  const added = ofViews.concat(notes.anchors ?? []);
  const { unknownIds = [] } = notes;
  return {
    links: linksWhereWritten(
      source,
      withNotes(
        links.concat(drawn?.links ?? []),
        { ...notes, excused: botBlocks(document).concat(notes.excused ?? []) },
        document.source,
      ),
    ),
    anchors: added.length > 0 ? [...new Set(anchors.concat(added))] : anchors,
    diagnostics: whereWritten(source, (drawn ?? document).diagnostics),
    silences: policy.silences,
    readable: reading.decoded !== undefined && !isRefused(document),
    isDraft:
      section.parseOptionsOf(source.path).frontMatter !== false &&
      draftStatusOf(settings.head.data, document.source).isDraft,
    ...(unknownIds.length > 0 && { unknownIds }),
    ...(expansion && { dependsOn: expansion.dependsOn }),
    ...dialect?.additions,
  };
}

/** Reads and checks one page, and keeps only its facts. */
export async function inspect(source: Source): Promise<PageFacts> {
  const facts = await checkedFacts(source);
  const ofContents = await staleContents(source, openPage);
  return ofContents.length === 0 ? facts : { ...facts, diagnostics: facts.diagnostics.concat(ofContents) };
}

/** What code writes is meant for a built site, whose pages and rooted addresses only `build` knows. */
function needsNoBuild({ url }: LinkUse, siteUrl: string | undefined): boolean {
  if (hasScheme(url)) return siteUrl === undefined || !url.startsWith(new URL(siteUrl).origin);
  return /^(?!\/).*\.(?!html?$)\w+$/i.test(splitAddress(url).path);
}

const GENERATED: Cause = { reason: "a generated page links to a built address", remedy: "run proofmark build" };

/** `generate` is given the addresses of built pages, which only a build can judge. */
async function checkedFacts(source: Source): Promise<PageFacts> {
  const facts = await drawnFacts(source);
  const { workspace, config } = source.section.project;
  if (!workspace.generated().has(source.path)) return facts;
  const links = facts.links.map((link) =>
    link.url.startsWith("#") || needsNoBuild(link, config.site?.url) ? link : { excuse: GENERATED, ...link },
  );
  return { ...facts, links };
}

async function drawnFacts(source: Source): Promise<PageFacts> {
  const { section, path } = source;
  const page = await openPage(source, "checking");
  const { project, profile } = section;
  const isOnlyOnGithub =
    profile.repository && !describesSite(project) && !project.settingsOf(path).rules?.["dropped-html"];
  if (isOnlyOnGithub) page.document = { ...page.document, diagnostics: withoutHarmlessDrops(page.document) };
  if (page.document.settings.tags.length === 0 && project.transforms.length === 0 && !project.rehype)
    return factsOf(page);
  // The user's code takes part in rendering, so what would fail in a build has to fail here.
  const drawn = await (await import("./drawing.ts")).drawPage(project, page.document);
  return factsOf(page, { ...drawn, links: drawn.links.filter((link) => needsNoBuild(link, project.config.site?.url)) });
}
