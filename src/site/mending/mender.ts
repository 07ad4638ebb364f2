// Suggests what a broken link meant. Each suggestion is judged as a link in that place would be, so it works under the
// page's generator, and no generator has to know how to suggest.
import { dirname } from "node:path";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { wordsOf } from "../../diagnostics/meant-name.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { Addresses } from "../../generators/addresses.ts";
import { fragmentOf, hasScheme, percentDecoded, splitAddress, withFragment } from "../../links/address.ts";
import type { Anchors } from "../../links/anchors.ts";
import type { LinkUse } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { isPageOf } from "../../links/profile.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { crossesPackages } from "../../workspace/packages.ts";
import type { Part } from "../purpose.ts";
import { LinkEditor } from "./link-editor.ts";
import { MeantFiles } from "./meant-files.ts";
import { spellings } from "./spellings.ts";

/** What a mender asks of the judge. */
export interface Counsel {
  /** What is wrong with a link, if it is broken. */
  faultOf(page: string, link: LinkUse): Promise<Fault | undefined>;
  anchorsOf(path: string): Promise<Anchors | undefined>;
  includersOf(path: string): Iterable<string>;
  pageCount: number;
  /** The verdict then depends on every page that gains or loses the id. */
  onlyHomeOf(id: string): { page: string; id: string } | undefined;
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

/** The index of files lasts as long as the addresses do. */
const indexes = new WeakMap<Addresses, MeantFiles>();

function remarkOn(written: string, meant: string): string | undefined {
  if (written.includes("\\")) return "Paths use /";
  return written !== meant && written.toLowerCase() === meant.toLowerCase() ? "Letter case matters" : undefined;
}

/** A path that is right from some folder of a repository may be written for a site that is built from that folder. */
function startsAtOtherRoot(written: string, meant: string): boolean {
  if (!written.startsWith("/") || !meant.endsWith(written)) return false;
  return written.includes("/", 1) || /\/(?:public|static)$/.test(meant.slice(0, -written.length));
}

export class Mender {
  readonly #part: Part;
  readonly #counsel: Counsel;
  readonly #editor: LinkEditor;

  constructor(part: Part, counsel: Counsel) {
    this.#part = part;
    this.#counsel = counsel;
    this.#editor = new LinkEditor(part.section.project.workspace);
  }

  /** The problem of a broken link, with a hint and fixes if it is clear enough what was meant. */
  async mend(page: string, link: LinkUse, fault: Fault): Promise<Problem> {
    const { problem } = fault;
    const isOfId = problem.code === "missing-anchor" || problem.code === "anchor-case";
    const isOfPath = problem.code === "missing-file" || problem.code === "outside-site";
    const suggestions = isOfId ? await this.#ids(page, link) : isOfPath ? await this.#paths(page, link, fault) : [];
    const [first] = suggestions;
    if (!first) return problem;
    const mended = { ...link, url: first.url };
    // Between two that fit equally, only the author can choose.
    const works = suggestions.length === 1 && !(await this.#counsel.faultOf(page, mended));
    const isSafe = works && first.isSure && (await this.#suitsIncluders(page, mended));
    const fixes = works ? this.#editor.fixes(page, link, first.url, isSafe) : [];
    // The hint for an id that only looks the same says more than its name does, as does a generator's for its file.
    if (problem.hint && (isOfId ? first.isSure : first.isThere && problem.code === "missing-file"))
      return { ...problem, fixes };
    const choices = suggestions.map(({ shown }) => `"${brief(shown, 300)}"`).join(" or ");
    return { ...problem, hint: `did you mean ${choices}?${first.remark ? ` ${first.remark}` : ""}`, fixes };
  }

  /**
   * A rule sees only the text, so where its fix makes a link, the link is judged here. One with a space in its address
   * is safe to mend if it leads to a file. A reversed one is, unless that would only bring another problem to light.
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
    const fault = await this.#counsel.faultOf(page, link);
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
    for (const includer of this.#counsel.includersOf(file))
      if (await this.#counsel.faultOf(includer, { ...link, file })) return false;
    return true;
  }

  #targetOf(page: string, link: LinkUse, url = link.url): string | undefined {
    const resolution = this.#part.addresses.resolve(page, { ...link, url });
    return resolution.kind === "found" ? resolution.target.path : undefined;
  }

  /** A generator that bundles a file gives it no address, and only says that the link is fine. */
  #leadsTo(page: string, link: LinkUse, { path, isPage }: { path: string; isPage: boolean }): boolean {
    const { addresses, section } = this.#part;
    const resolution = addresses.resolve(page, link);
    if (resolution.kind === "found") return resolution.target.path === path;
    if (resolution.kind !== "fine" || isPage || !addresses.publisher) return false;
    const { ignore = [], routes = [] } = section.project.config.links ?? {};
    return !matcher([...ignore, ...routes])(link.url);
  }

  get #files(): MeantFiles {
    const { addresses } = this.#part;
    if (!indexes.has(addresses)) indexes.set(addresses, new MeantFiles(addresses));
    return indexes.get(addresses) as MeantFiles;
  }

  async #ids(page: string, link: LinkUse): Promise<Suggestion[]> {
    const target = this.#targetOf(page, link);
    const anchors = target === undefined ? undefined : await this.#counsel.anchorsOf(target);
    if (target === undefined || !anchors) return [];
    const fragment = fragmentOf(splitAddress(link.url).hash);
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
    const { pageCount } = this.#counsel;
    const home = this.#counsel.onlyHomeOf(fragment);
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
    const { path: written } = this.#partsOf(link);
    if (written === "" || hasScheme(written)) return [];
    const { hash } = splitAddress(link.url);
    // What lies outside a site may be served beside it.
    const mayBeBeside = problem.code === "outside-site" && !this.#part.addresses.profile.repository;
    // Through a symbolic link a page is read in two places, and its paths may be right in the other one.
    const { realPath, kindOf } = this.#part.section.project.workspace;
    const isReadElsewhere = dirname(realPath(page)) !== realPath(dirname(page));
    const hasOneReading = !mayBeBeside && !isReadElsewhere;
    const suggestions: Suggestion[] = [];
    for (const { path, isOnlyNamesake, isInOtherFolder, isThere } of this.#files.find(
      page,
      written.replaceAll("\\", "/"),
      places,
      this.#base,
    )) {
      // A page that links to its own name means another edition of itself.
      const isItself = link.origin !== "navigation" && (path === page || path === link.file);
      const spelt = isItself && (hash === "" || mayBeBeside) ? undefined : this.#spell(page, link, path);
      // With another folder and another ending, too little of the link is left.
      if (!spelt || (isInOtherFolder && !spelt.keepsEnding) || (hash !== "" && kindOf(path) === "folder")) continue;
      const shown = percentDecoded(spelt.url);
      const mended = { ...link, url: spelt.url + link.url.replace(/^[^?#]*/, "") };
      const fault = await this.#counsel.faultOf(page, mended);
      // Checking the link came first, and made the result depend on this file.
      if (this.#isPrivate(page, path) || (fault && !fault.problem.code.includes("anchor"))) continue;
      const [ofId] = fault ? await this.#ids(page, mended) : [];
      const isForSite = this.#part.addresses.profile.repository && startsAtOtherRoot(written, shown);
      // A path out of the repository, through folders that are not in it, is likely to mean the checkout next door.
      const isForNeighbour = problem.code === "outside-site" && isInOtherFolder;
      const isSure =
        !isForSite &&
        !isForNeighbour &&
        isOnlyNamesake &&
        !crossesPackages(this.#part.section.project.workspace, places[0] ?? page, path, written) &&
        spelt.keepsEnding &&
        hasOneReading &&
        !isItself &&
        (!fault || ofId?.isSure === true);
      suggestions.push({ url: ofId?.url ?? mended.url, shown, isSure, isThere, remark: remarkOn(written, shown) });
    }
    return suggestions;
  }

  /** A link to a private file would publish it, so none is suggested. A repository shows its dotfiles, though. */
  #isPrivate(page: string, path: string): boolean {
    const { section, addresses } = this.#part;
    const { privacy, project } = section;
    const isFolder = project.workspace.kindOf(path) === "folder";
    const ofPath = privacy.ofPath(path, { from: dirname(page), boundary: repositoryTop(dirname(page)) }, isFolder);
    if (ofPath && !(ofPath === "hidden" && addresses.profile.repository)) return true;
    return !isFolder && privacy.ofContent(path) !== undefined;
  }

  get #base(): string {
    const { addresses } = this.#part;
    return addresses.publisher?.().base ?? addresses.profile.base;
  }

  /** A link's decoded path, and the site's own web address if it starts with that. */
  #partsOf({ url }: LinkUse): { site: string; path: string } {
    const own = this.#part.section.project.config.site?.url?.replace(/\/$/, "");
    const site = own && url.startsWith(`${own}/`) ? own : "";
    return { site, path: percentDecoded(splitAddress(url.slice(site.length)).path) };
  }

  /** The first way to write the link, without its fragment, that leads to a file. */
  #spell(page: string, link: LinkUse, file: string): { url: string; keepsEnding: boolean } | undefined {
    const { site, path: own } = this.#partsOf(link);
    const written = own === "" ? "page.md" : own.replaceAll("\\", "/");
    const to = {
      path: file,
      address: this.#files.addressOf(file),
      isPage: isPageOf(this.#part.addresses.profile, file),
    };
    const starts = [page, ...(link.file ? [link.file] : [])].map((path) => ({
      path,
      address: this.#files.addressOf(path),
    }));
    // A generator's navigation counts from the top of the site, without a slash.
    const fromTop =
      link.origin === "navigation" && !written.startsWith("/")
        ? spellings(`/${written}`, to, to, "/").map((each) => ({ ...each, path: each.path.slice(1) }))
        : [];
    const all = starts.flatMap((from) => spellings(written, from, to, this.#base)).concat(fromTop);
    for (const { path, keepsEnding } of all.sort((a, b) => Number(b.keepsEnding) - Number(a.keepsEnding))) {
      const url = site + path.replace(/[%?#]/g, encodeURIComponent);
      if (url !== "" && this.#leadsTo(page, { ...link, url }, to)) return { url, keepsEnding };
    }
    return undefined;
  }
}
