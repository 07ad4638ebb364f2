// A link is checked against the output in three steps: which built page is its own, what it became there, and where that leads.

import { relative } from "node:path";
import type { Project } from "../../config/project.ts";
import { describesSite } from "../../config/project.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { UrlScheme } from "../../generators/contract.ts";
import type { Owner } from "../../generators/owner.ts";
import type { Resolver } from "../../generators/urls/resolve.ts";
import type { Cause, LinkUse } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { hasTemplate, isMarkdown, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import type { PageGroup } from "../engine/page-provider.ts";
import type { Verdict } from "../links/checker.ts";
import { builtLinkFinder } from "./built-links.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { locate } from "./location.ts";
import { type Output, openOutput } from "./output.ts";
import { Pairing } from "./pairing.ts";
import { LEAVE_IT, Visitor } from "./visit.ts";

const NO_PAGE: Cause = {
  reason: "its page was not found in the built site",
  remedy: "build the site again, or add the page to ignore in the config if it is not published",
};
const NO_LINK: Cause = { reason: "what it became was not found in its built page", remedy: LEAVE_IT };

/** A source page in the output. */
interface BuiltPage {
  path: string;
  hrefsOf(url: string): string[];
  /** Whether it has no link at all, as when a script renders it. */
  isBare: boolean;
}

function asksForOutput({ remedy }: Cause): boolean {
  return remedy.includes("--built");
}

/** Checks the links of one group against its generator's output. */
export class OutputChecker {
  readonly #output: Output;
  readonly #owner: Owner;
  readonly #urls: Resolver;
  readonly #pairing: Pairing;
  /** Set if the generator has a table of URLs. */
  readonly #scheme: UrlScheme | undefined;
  readonly #base: string;
  readonly #visitor: Visitor;
  #pages = new Map<string, Promise<BuiltPage | undefined>>();

  constructor(output: Output, owner: Owner, urls: Resolver) {
    const { project } = owner;
    this.#output = output;
    this.#owner = owner;
    this.#urls = urls;
    this.#pairing = new Pairing(output);
    this.#scheme = owner.kind === "generator" ? urls.scheme : undefined;
    const location = locate(output, project.config.site ?? {}, urls.scheme.siteUrl ?? this.#scheme?.base);
    this.#base = location.base;
    this.#visitor = new Visitor(output, location, matcher(project.config.links?.routes));
  }

  /** Called before each round of checking, since a source may have been edited. */
  forgetSources(): void {
    this.#pages = new Map();
  }

  /** The last word on a link, given the one that its source allows. */
  async review(page: string, link: LinkUse, verdict: Verdict): Promise<Verdict> {
    if (!this.#isOpen(page, link, verdict)) return verdict;
    const built = link.origin === "navigation" && !isMarkdown(page) ? undefined : await this.#builtPageOf(page);
    const shown = built && this.#asBuilt(built, link);
    if (verdict.kind === "broken") return shown?.kind === "fine" ? shown : verdict;
    if (verdict.kind !== "unchecked") return shown?.kind === "broken" ? shown : verdict;
    const result = shown ?? (await this.#asWritten(page, built, link));
    if (result) return result;
    return asksForOutput(verdict.cause) ? { kind: "unchecked", cause: built ? NO_LINK : NO_PAGE } : verdict;
  }

  #isOpen(page: string, link: LinkUse, { kind }: Verdict): boolean {
    if (kind === "broken") return true;
    // What a bot writes is no mistake of the page's authors, wherever it leads.
    if (kind === "unchecked") return link.excuse === undefined || asksForOutput(link.excuse);
    // Without a table, a link passed only because its source file exists.
    // A repository's own pages are in no output, unless the config says that they are published.
    const { kind: ownerKind, project } = this.#owner;
    const isBuilt = ownerKind !== "repository" || project.root !== undefined || describesSite(project);
    return isBuilt && !this.#scheme && this.#urls.resolve(page, link).kind === "found";
  }

  /** By the URL that stands in the built page. If there are several that it may be, they have to agree. */
  #asBuilt({ path, hrefsOf }: BuiltPage, { url }: LinkUse): Verdict | undefined {
    const hrefs = hrefsOf(url);
    if (hrefs.length === 1 && hrefs[0] === "" && url !== "") {
      const message = `"${brief(url, 120)}" became an empty URL in the built page`;
      return { kind: "broken", problem: { code: "missing-file", message } };
    }
    const [first, ...others] = hrefs.map((href) => this.#visitor.visit(path, href));
    return others.every(({ kind }) => kind === first?.kind) ? first : undefined;
  }

  /** For a link that is not seen in its built page. The generator may have changed it or left it out. */
  async #asWritten(page: string, built: BuiltPage | undefined, link: LinkUse): Promise<Verdict | undefined> {
    const { url, origin } = link;
    if (!built && this.#owner.kind === "repository") return undefined;
    const from = built?.path ?? "/index.html";
    const written = hasTemplate(url) ? undefined : this.#scheme?.href(page, link);
    if (typeof written === "string" && (built || origin === "navigation")) return this.#visitor.visit(from, written);
    const resolution = this.#urls.resolve(page, link);
    const target = resolution.kind === "found" && isMarkdown(resolution.target.path) ? resolution : undefined;
    const ofTarget = target && (await this.#builtPageOf(target.target.path));
    if (ofTarget) return this.#visitor.visit(ofTarget.path, target.hash);
    if (hasTemplate(url) || isMarkdown(splitUrl(url).path) || !(built || url.startsWith("/"))) return undefined;
    const verdict = this.#visitor.visit(from, url);
    const mayGetBase = url.startsWith("/") && !url.startsWith(this.#base);
    return verdict.kind === "fine" || (built?.isBare && !mayGetBase) ? verdict : undefined;
  }

  #builtPageOf(page: string): Promise<BuiltPage | undefined> {
    const built = this.#pages.get(page) ?? this.#findBuiltPage(page);
    this.#pages.set(page, built);
    return built;
  }

  async #findBuiltPage(page: string): Promise<BuiltPage | undefined> {
    const { kind, project } = this.#owner;
    const hasRoot = kind !== "repository" || project.root !== undefined;
    const fingerprint = await fingerprintOf(this.#owner, page);
    const url = this.#scheme?.urlOf(page);
    const ofSource = `/${slashed(relative(hasRoot ? this.#urls.root : project.workspace.cwd, page))}`;
    const path = this.#scheme ? url && this.#output.find(url) : this.#pairing.find(ofSource, hasRoot, fingerprint);
    const html = path ? this.#output.page(path) : undefined;
    return path && html
      ? { path, hrefsOf: builtLinkFinder(html, fingerprint, this.#base), isBare: html.links.length === 0 }
      : undefined;
  }
}

/** Opens the folder of `links.built`, which all parts share. Throws if no site is there. */
export function openBuilt(
  project: Project,
  files: Files,
  given: string,
): { folder: string; checkerOf(group: PageGroup): OutputChecker } {
  const output = openOutput(project, files, given);
  return { folder: output.folder, checkerOf: ({ owner, urls }) => new OutputChecker(output, owner, urls) };
}
