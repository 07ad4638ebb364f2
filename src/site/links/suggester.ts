// Suggests what a broken link meant. Each suggestion is checked as a link in that place would be, so it works under the
// page's generator, and no generator has to know how to suggest.

import { dirname } from "node:path";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { wordsOf } from "../../diagnostics/meant-name.ts";
import { brief } from "../../diagnostics/wording.ts";
import { pathOf, targetOf } from "../../generators/urls/resolution.ts";
import type { Resolver } from "../../generators/urls/resolve.ts";
import type { Spelling } from "../../generators/urls/respell.ts";
import { spellings } from "../../generators/urls/respell.ts";
import type { Anchors } from "../../links/anchors.ts";
import type { LinkUse } from "../../links/collect.ts";
import { fragmentOf, hasScheme, percentDecoded, splitUrl, withFragment } from "../../links/url.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { crossesPackages } from "../../workspace/packages.ts";
import type { PageGroup } from "../engine/page-provider.ts";
import { LinkEditor } from "./link-editor.ts";
import { SimilarFiles } from "./similar-files.ts";

/** What a suggester asks of the link checker. */
export interface CheckerQueries {
  /** What is wrong with a link, if it is broken. */
  faultOf(page: string, link: LinkUse): Promise<Fault | undefined>;
  anchorsOf(path: string): Promise<Anchors | undefined>;
  includersOf(path: string): Iterable<string>;
  pageCount: number;
  /** The result then depends on every page that gains or loses the id. */
  onlyPageWith(id: string): { page: string; id: string } | undefined;
}

export interface Fault {
  problem: Problem;
  places?: readonly string[];
}

interface Suggestion {
  url: string;
  /** The part that changes, for the hint. */
  shown: string;
  isSure: boolean;
  isThere?: boolean | undefined;
  remark?: string | undefined;
}

/** Among more pages than these, an id of one word, or of two, is likely to stand on some other page by chance. */
const FEW_PAGES = 30;
const SOME_PAGES = 300;

/** The index of files lasts as long as the URLs do. */
const indexes = new WeakMap<Resolver, SimilarFiles>();

function remarkOn(written: string, meant: string): string | undefined {
  if (written.includes("\\")) return "Paths use /";
  return written !== meant && written.toLowerCase() === meant.toLowerCase() ? "Letter case matters" : undefined;
}

/** A path that is right from some folder of a repository may be written for a site that is built from that folder. */
function startsAtOtherRoot(written: string, meant: string): boolean {
  if (!written.startsWith("/") || !meant.endsWith(written)) return false;
  return written.includes("/", 1) || /\/(?:public|static)$/.test(meant.slice(0, -written.length));
}

export class Suggester {
  readonly #group: PageGroup;
  readonly #checker: CheckerQueries;
  readonly #editor: LinkEditor;

  constructor(group: PageGroup, checker: CheckerQueries) {
    this.#group = group;
    this.#checker = checker;
    this.#editor = new LinkEditor(group.owner.project.workspace);
  }

  /** The problem of a broken link, with a hint and fixes if it is clear enough what was meant. */
  async suggest(page: string, link: LinkUse, fault: Fault): Promise<Problem> {
    const { problem } = fault;
    const isOfId = problem.code === "missing-anchor" || problem.code === "anchor-case";
    const isOfPath = problem.code === "missing-file" || problem.code === "outside-site";
    const suggestions = isOfId ? await this.#ids(page, link) : isOfPath ? await this.#paths(page, link, fault) : [];
    const [first] = suggestions;
    if (!first) return problem;
    const fixed = { ...link, url: first.url };
    // Between two that fit equally, only the author can choose.
    const works = suggestions.length === 1 && !(await this.#checker.faultOf(page, fixed));
    const isSafe = works && first.isSure && (await this.#suitsIncluders(page, fixed));
    const fixes = works ? this.#editor.fixes(page, link, first.url, isSafe) : [];
    // The hint for an id that only looks the same says more than its name does, as does a generator's for its file.
    if (problem.hint && (isOfId ? first.isSure : first.isThere && problem.code === "missing-file"))
      return { ...problem, fixes };
    const choices = suggestions.map(({ shown }) => `"${brief(shown, 300)}"`).join(" or ");
    // What lies outside a generator's folder may well be served beside the site.
    const { kind, publisher } = this.#group.owner;
    const mayBeBeside = problem.code === "outside-site" && kind === "site" && publisher.kind !== "repository";
    const remark = first.remark ?? (mayBeBeside && problem.hint && `If not, ${problem.hint}`);
    return { ...problem, hint: `did you mean ${choices}?${remark ? ` ${remark}` : ""}`, fixes };
  }

  /**
   * A rule sees only the text, so where its fix makes a link, the link is checked here. One with a space in its URL
   * is safe to fix if it leads to a file. A reversed one is, unless that would only bring another problem to light.
   */
  async review(page: string, diagnostic: Diagnostic, file: string): Promise<Diagnostic> {
    const { fixes: [fix] = [], ...bare } = diagnostic;
    if (!fix) return diagnostic;
    const { line, column, endLine, endColumn } = diagnostic;
    const { url, isImage } = this.#editor.linkAfter(file, diagnostic, fix);
    if (url === undefined) return bare;
    const link: LinkUse = {
      url,
      origin: isImage ? "image" : "markdown",
      line,
      column,
      endLine,
      endColumn,
      ...(file !== page && { file }),
    };
    const fault = await this.#checker.faultOf(page, link);
    if (diagnostic.code === "space-in-link") {
      const isFile = !fault && fix.edits.some(({ text }) => text !== "") && this.#targetOf(page, link) !== undefined;
      return fault ? bare : { ...bare, fixes: [{ ...fix, safe: isFile }] };
    }
    if (!fault) return diagnostic;
    const next = this.#targetOf(page, link) ? await this.#ids(page, link) : await this.#paths(page, link, fault);
    return next[0]?.isSure ? diagnostic : { ...bare, fixes: [{ ...fix, safe: false }] };
  }

  async #suitsIncluders(page: string, link: LinkUse): Promise<boolean> {
    const file = link.file ?? page;
    for (const includer of this.#checker.includersOf(file))
      if (await this.#checker.faultOf(includer, { ...link, file })) return false;
    return true;
  }

  #targetOf(page: string, link: LinkUse, url = link.url): string | undefined {
    return targetOf(this.#group.urls.resolve(page, { ...link, url }));
  }

  get #files(): SimilarFiles {
    const { urls } = this.#group;
    if (!indexes.has(urls)) indexes.set(urls, new SimilarFiles(this.#group));
    return indexes.get(urls) as SimilarFiles;
  }

  async #ids(page: string, link: LinkUse): Promise<Suggestion[]> {
    const target = this.#targetOf(page, link);
    const anchors = target === undefined ? undefined : await this.#checker.anchorsOf(target);
    if (target === undefined || !anchors) return [];
    const fragment = fragmentOf(splitUrl(link.url).hash);
    const meant = anchors.meant(fragment, this.#editor.textOf(page, link));
    const isClose = meant?.likeness === "spelling" || meant?.likeness === "words";
    const moved = isClose ? undefined : this.#movedSection(page, link, target, fragment, meant !== undefined);
    if (moved || !meant) return moved ? [moved] : [];
    return [
      { url: withFragment(link.url, meant.name), shown: `#${meant.name}`, isSure: meant.likeness === "spelling" },
    ];
  }

  /** The one other page that has the id. It has to outweigh chance, and a `rival` on the page that was named. */
  #movedSection(
    page: string,
    link: LinkUse,
    target: string,
    fragment: string,
    hasRival: boolean,
  ): Suggestion | undefined {
    const { pageCount } = this.#checker;
    const home = this.#checker.onlyPageWith(fragment);
    if (!home || home.page === target) return undefined;
    const words = wordsOf(fragment).length;
    const isLikely = hasRival
      ? words > 2
      : words > 2 || pageCount <= FEW_PAGES || (words > 1 && pageCount <= SOME_PAGES);
    if (!isLikely) return undefined;
    const path = home.page === page && !link.file ? "" : this.#spell(page, link, home.page)?.url;
    if (path === undefined) return undefined;
    const url = withFragment(path, home.id);
    return { url, shown: percentDecoded(url), isSure: false, remark: "The section is on that page" };
  }

  async #paths(page: string, link: LinkUse, { problem, places = [] }: Fault): Promise<Suggestion[]> {
    const { siteUrl, scheme } = this.#group.urls;
    const written = pathOf({
      url: siteUrl && link.url.startsWith(`${siteUrl}/`) ? link.url.slice(siteUrl.length) : link.url,
    });
    if (written === "" || hasScheme(written)) return [];
    const { hash } = splitUrl(link.url);
    // What lies outside a site may be served beside it.
    const mayBeBeside = problem.code === "outside-site" && this.#group.owner.kind !== "repository";
    // Through a symbolic link a page is read in two places, and its paths may be right in the other one.
    const { realPath, kindOf } = this.#group.owner.project.workspace;
    const isReadElsewhere = dirname(realPath(page)) !== realPath(dirname(page));
    const hasOneReading = !mayBeBeside && !isReadElsewhere;
    const suggestions: Suggestion[] = [];
    for (const { path, isOnlyNamesake, isInOtherFolder, isThere } of this.#files.find(
      page,
      written.replaceAll("\\", "/"),
      places,
      scheme.base,
    )) {
      // A page that links to its own name means another edition of itself.
      const isItself = link.origin !== "navigation" && (path === page || path === link.file);
      const spelt = isItself && (hash === "" || mayBeBeside) ? undefined : this.#spell(page, link, path);
      // With another folder and another ending, too little of the link is left.
      if (!spelt || (isInOtherFolder && !spelt.keepsEnding) || (hash !== "" && kindOf(path) === "folder")) continue;
      const shown = percentDecoded(spelt.url);
      const fixed = { ...link, url: spelt.url + link.url.replace(/^[^?#]*/, "") };
      const fault = await this.#checker.faultOf(page, fixed);
      // Checking the link came first, and made the result depend on this file.
      if (this.#isPrivate(page, path) || (fault && !fault.problem.code.includes("anchor"))) continue;
      const [ofId] = fault ? await this.#ids(page, fixed) : [];
      const isForSite = this.#group.owner.kind === "repository" && startsAtOtherRoot(written, shown);
      // A path out of the repository, through folders that are not in it, is likely to mean the checkout next door.
      const isForNeighbour = problem.code === "outside-site" && isInOtherFolder;
      const isSure =
        !isForSite &&
        !isForNeighbour &&
        isOnlyNamesake &&
        !crossesPackages(this.#group.owner.project.workspace, places[0] ?? page, path, written) &&
        spelt.keepsEnding &&
        hasOneReading &&
        !isItself &&
        (!fault || ofId?.isSure === true);
      suggestions.push({ url: ofId?.url ?? fixed.url, shown, isSure, isThere, remark: remarkOn(written, shown) });
    }
    return suggestions;
  }

  /** A link to a private file would publish it, so none is suggested. A repository shows its dotfiles, though. */
  #isPrivate(page: string, path: string): boolean {
    const { owner } = this.#group;
    const { privacy, project } = owner;
    const isFolder = project.workspace.kindOf(path) === "folder";
    const ofPath = privacy.ofPath(path, { from: dirname(page), boundary: repositoryTop(dirname(page)) }, isFolder);
    if (ofPath && !(ofPath === "hidden" && owner.kind === "repository")) return true;
    return !isFolder && privacy.ofContent(path) !== undefined;
  }

  /** The first way to write the link, without its fragment, that leads to a file. */
  #spell(page: string, link: LinkUse, file: string): Spelling | undefined {
    return spellings(this.#group.urls, page, link, file).find(({ url }) => this.#targetOf(page, link, url) === file);
  }
}
