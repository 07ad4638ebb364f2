import { join, resolve } from "node:path";
import { describesSite } from "../../config/project.ts";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { BoundedDiagnostics } from "../../diagnostics/overflow.ts";
import { diagnose, isSilenced } from "../../diagnostics/policy.ts";
import { withSubject } from "../../diagnostics/subject.ts";
import { brief } from "../../diagnostics/wording.ts";
import { isRendered } from "../../generators/owner.ts";
import { isPageOf } from "../../generators/profile/adapter.ts";
import { ASK_THE_OUTPUT, because, FINE, type Resolution } from "../../generators/urls/resolution.ts";
import { Anchors, checkLine, countLines, lastLineOf } from "../../links/anchors.ts";
import { anchorsInHtml, type Cause, type LinkUse } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { exactFragmentOf, fragmentOf, namesSource } from "../../links/url.ts";
import type { PageGroup } from "../engine/page-provider.ts";
import type { PageInfo } from "../page/page.ts";
import { keyOfId } from "./id-index.ts";
import { Suggester } from "./suggester.ts";

/** What a link checker may ask about other files. */
export interface PageLookup {
  infoOf(path: string): Promise<PageInfo | undefined>;
  textOf(path: string): string;
  isDraft(path: string): boolean;
  includersOf(path: string): Iterable<string>;
  /** Both are about the pages that have been read. */
  pageCount: number;
  onlyPageWith(id: string): { page: string; id: string } | undefined;
}

/** What became of one page's links. */
export interface CheckedLinks {
  diagnostics: Diagnostic[];
  /** The page's own diagnostics, if the fixes of some make links, which have been checked. */
  reviewed?: Diagnostic[];
  webLinks: LinkUse[];
  unchecked: { link: LinkUse; cause: Cause }[];
  /** The files that it depends on: every target, and what those include. */
  consulted: string[];
}

/** What became of one link. */
export type Verdict = Exclude<Resolution, { kind: "found" }>;

const IGNORED_BY_GIT: Cause = {
  reason: "git ignores the target, which may be made later",
  remedy: "make it before the check",
};
const SCRIPTED: Cause = {
  reason: "a script may make the target's ids",
  remedy: "add the link to links.ignore in the config",
};
const UNREAD = because("the target includes a file that was not found");
const IGNORE_IT = "if the link works in the built page, add it to links.ignore in the config";

/** The ids of a file. Without `anchors`, any fragment passes. */
interface Ids {
  anchors?: Anchors;
  unknown: { matches(id: string): boolean; cause: Cause }[];
  sources: Iterable<string | undefined>;
}

const IN_DRAFT: Cause = {
  reason: "generate is not given drafts, and may add what they link to",
  remedy: "check again once the page is no draft",
};

function makesLink({ code, fixes }: Diagnostic): boolean {
  return fixes !== undefined && (code === "space-in-link" || code === "reversed-link");
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

/** On GitHub a draft shows like any page, so there a link to it is only a warning. */
export function diagnoseLink(
  { owner }: PageGroup,
  page: string,
  { silences }: PageInfo,
  link: LinkUse,
  problem: Problem,
): Diagnostic | undefined {
  if (isSilenced(silences, problem.code, link.expandedLine ?? link.line)) return undefined;
  const policy = owner.policyOf(link.file ?? page);
  const isForBuild = owner.kind === "site" || describesSite(owner.project);
  const diagnostic = diagnose(
    isForBuild ? policy : { ...policy, rules: { "draft-link": "warning", ...policy.rules } },
    link.madeBy
      ? {
          code: problem.code,
          message: `${problem.message} (the link comes from ${link.madeBy})`,
          hint: problem.hint,
          severity: problem.severity,
        }
      : problem,
    link,
  );
  const isUnsure = diagnostic && link.madeBy && !namesSource(link.url);
  return withSubject(isUnsure ? { ...diagnostic, severity: "warning" } : diagnostic, link.url);
}

/** Checks links while no file changes. */
export class LinkChecker {
  readonly #group: PageGroup;
  readonly #lookup: PageLookup;
  readonly #linesOf = memoized((path) => countLines(this.#lookup.textOf(path)));
  readonly #idsOf = memoized((path) => this.#findIds(path));
  readonly #suggester: Suggester;
  /** Whether a fragment must match an id letter for letter, as in a browser, and not only once both are composed. */
  readonly #isExact: boolean;
  readonly #isRepository: boolean;
  #consulted = new Set<string>();

  constructor(group: PageGroup, lookup: PageLookup) {
    this.#group = group;
    this.#lookup = lookup;
    this.#isExact = group.owner.kind === "generator";
    this.#isRepository = group.owner.kind === "repository";
    this.#suggester = new Suggester(group, {
      faultOf: async (page, link) => {
        const verdict = await this.#verdictOn(page, link, false);
        return verdict.kind === "broken" ? verdict : undefined;
      },
      anchorsOf: async (path) => (await this.#idsOf(path)).anchors,
      includersOf: lookup.includersOf,
      pageCount: lookup.pageCount,
      onlyPageWith: (id) => {
        this.#consulted.add(keyOfId(id));
        return lookup.onlyPageWith(id);
      },
    });
    group.built?.forgetSources();
  }

  async checkPage(page: string, info: PageInfo): Promise<CheckedLinks> {
    const found = new BoundedDiagnostics();
    const webLinks: LinkUse[] = [];
    const unchecked: CheckedLinks["unchecked"] = [];
    this.#consulted = new Set();
    for (const link of info.links) {
      const bySource = await this.#finalVerdict(page, link, info.isDraft);
      const verdict = this.#group.built ? await this.#group.built.review(page, link, bySource) : bySource;
      if (verdict.kind === "external") webLinks.push(link);
      if (verdict.kind === "broken") {
        // What only the built site shows to be broken cannot be fixed by the sources.
        const problem =
          verdict === bySource && !link.madeBy ? await this.#suggester.suggest(page, link, verdict) : verdict.problem;
        found.add(diagnoseLink(this.#group, page, info, link, problem));
      }
      if (verdict.kind !== "unchecked") continue;
      // A page that Proofmark renders has no other output to consult.
      const isFinal = isRendered(this.#group.owner) && verdict.cause.remedy === ASK_THE_OUTPUT;
      const cause = isFinal ? { ...verdict.cause, remedy: IGNORE_IT } : verdict.cause;
      unchecked.push({ link, cause });
      const message = `"${brief(link.url, 120)}" is not checked, because ${cause.reason}`;
      found.add(diagnoseLink(this.#group, page, info, link, { code: "unchecked-link", message, hint: cause.remedy }));
    }
    const reviewed = info.diagnostics.some(makesLink) && { reviewed: await this.#review(page, info.diagnostics) };
    return { diagnostics: found.list(), ...reviewed, webLinks, unchecked, consulted: [...this.#consulted] };
  }

  async #review(page: string, diagnostics: readonly Diagnostic[]): Promise<Diagnostic[]> {
    const { cwd } = this.#group.owner.project.workspace;
    const reviewed: Diagnostic[] = [];
    for (const each of diagnostics)
      reviewed.push(makesLink(each) ? await this.#suggester.review(page, each, resolve(cwd, each.file ?? page)) : each);
    return reviewed;
  }

  async #finalVerdict(page: string, link: LinkUse, isInDraft: boolean): Promise<Verdict> {
    const verdict = await this.#verdictOn(page, link, isInDraft);
    if (verdict.kind !== "broken") return verdict;
    // A link in an included file is right if it works from a page that includes it.
    for (const includer of this.#lookup.includersOf(page))
      if ((await this.#verdictOn(includer, { ...link, file: link.file ?? page }, false)).kind !== "broken") return FINE;
    const mayBeGenerated =
      isInDraft && verdict.problem.code === "missing-file" && this.#group.owner.project.config.generate !== undefined;
    const excuse = link.excuse ?? (mayBeGenerated ? IN_DRAFT : this.#excuseOf(verdict.places));
    return excuse ? { kind: "unchecked", cause: excuse } : verdict;
  }

  /** A file that git ignores may be made before the site is. In a build that time has passed. */
  #excuseOf(places: readonly string[] = []): Cause | undefined {
    const { owner } = this.#group;
    const { workspace, discovery } = owner.project;
    if (owner.kind === "site" || !discovery.gitignore) return undefined;
    const sourcesOf = (place: string): string[] =>
      owner.kind === "repository" || /\.(?!html$)\w+$/.test(place)
        ? [place]
        : [`${place.replace(/(?:\.html|\/)$/, "")}.md`];
    const candidates = places.flatMap((place) => [
      ...sourcesOf(place),
      ...(/\.\w+$/.test(place) ? [] : [join(place, "index.md")]),
    ]);
    return candidates.some(workspace.isGitIgnored) ? IGNORED_BY_GIT : undefined;
  }

  async #verdictOn(page: string, link: LinkUse, isInDraft: boolean): Promise<Verdict> {
    const resolution = this.#group.urls.resolve(page, link);
    if (resolution.kind !== "found") return resolution;
    const { target, hash, doubt } = resolution;
    this.#consulted.add(target.path);
    const { kind } = this.#group.owner;
    const hidesDrafts = (kind === "site" || kind === "repository") && target.path !== page && !isInDraft;
    if (hidesDrafts && this.#lookup.isDraft(target.path)) {
      const message = `"${brief(link.url, 120)}" is a draft, and is not published`;
      return { kind: "broken", problem: { code: "draft-link", message, hint: "remove the link, or its draft: true" } };
    }
    const verdict = hash && !target.isFolder ? await this.#checkFragment(page, target.path, hash) : FINE;
    return doubt && verdict.kind === "fine" ? { kind: "unchecked", cause: doubt } : verdict;
  }

  async #checkFragment(page: string, target: string, hash: string): Promise<Verdict> {
    const fragment = this.#isExact ? exactFragmentOf(hash) : fragmentOf(hash);
    const where = target === page ? "this page" : this.#group.owner.project.workspace.nameOf(target);
    const line = this.#isRepository ? lastLineOf(fragment) : undefined;
    const { anchors, unknown, sources } = await this.#idsOf(target);
    for (const source of sources) if (source) this.#consulted.add(source);
    const ofId = anchors?.check(fragment, where, { repository: this.#isRepository });
    const problem = line === undefined || (anchors && !ofId) ? ofId : checkLine(line, this.#linesOf(target), where);
    if (!problem) return FINE;
    const cause = unknown.find(({ matches }) => matches(fragment))?.cause;
    return cause ? { kind: "unchecked", cause } : { kind: "broken", problem };
  }

  /** Fragments of files that are neither pages nor HTML, such as `#page=2` in a PDF, are the viewer's business. */
  #idsOfOther(path: string): Ids {
    const markup = /\.html?$/i.test(path) && !this.#isRepository ? this.#lookup.textOf(path) : "";
    if (!markup) return { unknown: [], sources: [] };
    const unknown = /<script/i.test(markup) ? [{ matches: () => true, cause: SCRIPTED }] : [];
    return { anchors: new Anchors(anchorsInHtml(markup), [], this.#isExact), unknown, sources: [] };
  }

  /** The ids of a page, and of the files whose ids count as its own. */
  async #findIds(path: string): Promise<Ids> {
    const { project, publisher } = this.#group.owner;
    if (!isPageOf(project.config, path)) return this.#idsOfOther(path);
    const ids = new Set<string>();
    const lastNumbers = new Map<string, number>();
    const generated: string[] = [];
    const unknown: Ids["unknown"] = [];
    const sources = new Set<string | undefined>([path]);
    for (const source of sources) {
      const info = source === undefined ? undefined : await this.#lookup.infoOf(source);
      if (source === undefined) unknown.push({ matches: () => true, cause: UNREAD });
      else if (!info?.readable) return { unknown, sources };
      else {
        for (const id of new Set(info.anchors)) {
          let free = id;
          let number = lastNumbers.get(id) ?? 0;
          while (ids.has(free)) free = `${id}${publisher.dialect.repeatSeparator}${++number}`;
          if (number > 0) lastNumbers.set(id, number);
          ids.add(free);
        }
        for (const pattern of info.generatedIds ?? []) generated.push(pattern);
        for (const { patterns, cause } of info.unknownIds ?? []) unknown.push({ matches: matcher(patterns), cause });
        for (const included of info.idSources ?? []) sources.add(included);
      }
    }
    return { anchors: new Anchors([...ids], generated, this.#isExact), unknown, sources };
  }
}
