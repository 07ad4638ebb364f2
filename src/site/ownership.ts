// The one place that says who publishes a file, whichever command asks and whichever folder it was given.

import { basename, dirname, join, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import { addsFiles, baseOf, describesSite } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { App } from "../generators/app/urls.ts";
import type { Detected } from "../generators/detect.ts";
import { Detector } from "../generators/detect.ts";
import { repositoryPublisher } from "../generators/github/publisher.ts";
import { withInputs } from "../generators/kit/inputs.ts";
import type { Owner } from "../generators/owner.ts";
import { createOwner } from "../generators/owner.ts";
import { chosenProfile, withProfile } from "../generators/profile/adapter.ts";
import type { Order, Plan } from "../generators/proofmark/plan.ts";
import { GENERATORS } from "../generators/registry.ts";
import type { Resolver } from "../generators/urls/resolve.ts";
import { discover } from "../workspace/discover.ts";
import type { Files } from "../workspace/files.ts";
import { repositoryTop } from "../workspace/ignore-rules.ts";
import { isWithin, upwards } from "../workspace/paths.ts";
import { PrivacyRule } from "../workspace/privacy.ts";
import type { PageGroup } from "./engine/page-provider.ts";

/** What a command knows about publishing that the config does not say. */
export interface Context {
  /** The folder that `build` was given, and its other arguments. */
  order?: Order | undefined;
  /** The app that imports the pages. */
  app?: App | undefined;
  /** The folders that were given. They matter only to a chosen profile whose generator has no config here. */
  folders?: readonly string[] | undefined;
}

/** The owners of a project's files. It holds until a file is added, removed or moved, or a config changes. */
export class Owners {
  readonly #project: Project;
  readonly #files: Files;
  readonly #context: Context;
  readonly #detector: Detector;
  readonly #publishers = new Map<Detected | string, Detected>();
  readonly #owners = new Map<Detected, Partial<Record<Owner["kind"], Owner>>>();
  readonly #groups = new Map<Owner, PageGroup>();
  readonly #folders = new Map<string, { top: string | undefined; links: Set<string> }>();
  #site: Promise<{ source: string; privacy: PrivacyRule } | undefined> | undefined;
  #plan: Promise<Plan | undefined> | undefined;

  constructor(project: Project, files: Files = project.workspace, context: Context = {}) {
    this.#project = project;
    this.#files = files;
    this.#context = context;
    this.#detector = new Detector(project, files);
  }

  /** The problems of the generators' configs that have been read so far. */
  get diagnostics(): Diagnostic[] {
    return this.#detector.diagnostics;
  }

  async ownerOf(file: string): Promise<Owner> {
    const publisher = await this.#publisherOf(file);
    const kind = this.#context.app ? "app" : (await this.#isInSite(file)) ? "site" : publisher.kind;
    const owners = this.#owners.get(publisher) ?? {};
    this.#owners.set(publisher, owners);
    owners[kind] ??= createOwner(this.#project, this.#files, publisher, kind);
    return owners[kind];
  }

  /** The owner of a file with its resolver. Files of one owner get the same object, to which a selection adds its pages. */
  async groupOf(file: string): Promise<PageGroup> {
    const owner = await this.ownerOf(file);
    const group = this.#groups.get(owner) ?? { owner, urls: await this.#resolverOf(owner), pages: [], owners: this };
    this.#groups.set(owner, group);
    return group;
  }

  /** The plan of Proofmark's own site, if its source folder is known. Making it runs the config's `generate`. */
  plan(): Promise<Plan | undefined> {
    this.#plan ??= this.#ownSite().then(async (site) => {
      if (!site) return undefined;
      const project = this.#project;
      const order = this.#context.order ?? { source: site.source, base: baseOf(project), mayBeEmpty: true };
      const ownerOf = (file: string): Promise<Owner> => this.ownerOf(file);
      if (addsFiles(project) && !project.workspace.isSnapshot)
        return (await import("./generated/plan.ts")).planWithGenerated(project, ownerOf, this.#files, order);
      return (await import("../generators/proofmark/plan.ts")).planSite(ownerOf, this.#files, order);
    });
    return this.#plan;
  }

  async #resolverOf(owner: Owner): Promise<Resolver> {
    const { app } = this.#context;
    if (app) return (await import("../generators/app/urls.ts")).appResolver(owner, this.#files, app);
    if (owner.kind === "site") return ((await this.plan()) as Plan).urlsOf(owner);
    if (!describesSite(this.#project) || (await this.#ownSite())) return owner.urls;
    return (await import("../generators/proofmark/unknown-source.ts")).withUnknownSource(owner, this.#files);
  }

  /** The source folder is the argument of `build`, or `site.source`, or the `root` of a config that describes a site. */
  #ownSite(): Promise<{ source: string; privacy: PrivacyRule } | undefined> {
    const project = this.#project;
    const find = async (): Promise<string | undefined> => {
      const { order } = this.#context;
      const { root, config } = project;
      if (order || project.source) return order ? resolve(this.#files.cwd, order.source) : project.source;
      if (root === undefined || !describesSite(project)) return undefined;
      // `root` and `site.url` also describe a generator's site, which only Proofmark's own code takes from it.
      const isOwn =
        config.layout || addsFiles(project) || (await this.#publisherOf(join(root, "index.md"))).kind === "repository";
      return isOwn ? root : undefined;
    };
    this.#site ??= find().then((source) =>
      source === undefined ? undefined : { source, privacy: new PrivacyRule(this.#files, project.discovery) },
    );
    return this.#site;
  }

  async #isInSite(file: string): Promise<boolean> {
    const { source, privacy } = (await this.#ownSite()) ?? {};
    if (source === undefined || !isWithin(source, file)) return false;
    const isGiven = this.#context.order !== undefined || this.#project.workspace.generated().has(file);
    return isGiven || !privacy?.ofPath(file, { from: source, boundary: source });
  }

  async #publisherOf(file: string): Promise<Detected> {
    const [project, files] = [this.#project, this.#files];
    const { top, links } = this.#folderInfo(dirname(file));
    // A symbolic link to a generator's page is that page.
    const detected =
      (await this.#detector.publisherOf(file)) ??
      (links.has(file) ? await this.#detector.publisherOf(files.realPath(file)) : undefined);
    const chosen = chosenProfile(project.config);
    const start = top !== undefined && chosen === undefined ? top : this.#startOf(file);
    const key = detected ?? `${top}\n${start}`;
    const known = this.#publishers.get(key);
    if (known) return known;
    const root = project.root ?? top ?? files.cwd;
    const searched = top ?? (project.root && isWithin(root, start) ? root : start);
    const checkout = { root, top, files: () => discover(files, searched, project.discovery) };
    const generator = chosen && (await GENERATORS[chosen]?.load());
    const [assumed, inputs] = await withInputs(files, (watched) =>
      detected ? undefined : generator?.assume?.(project.root ?? start, watched),
    );
    const inner = detected ?? { ...(assumed ?? repositoryPublisher(checkout, files)), inputs };
    const publisher = { ...inner, ...withProfile(inner, project, files, checkout, start) };
    this.#publishers.set(key, publisher);
    return publisher;
  }

  /** The root of pages whose generator is chosen by name and has no config: the folder that was given, or the one around a file. */
  #startOf(file: string): string {
    const { cwd } = this.#files;
    const { order, app, folders = [] } = this.#context;
    const named = [order && resolve(cwd, order.source), this.#project.source, app?.root, ...folders];
    const given = named.find((folder) => folder !== undefined && isWithin(folder, file));
    if (given !== undefined || !isWithin(cwd, file)) return given ?? dirname(file);
    return (
      [...upwards(dirname(file))].find((folder) => folder === cwd || /^(?:docs?|src)$/.test(basename(folder))) ?? cwd
    );
  }

  #folderInfo(folder: string): { top: string | undefined; links: Set<string> } {
    let known = this.#folders.get(folder);
    if (!known) {
      const links = this.#files.list(folder).items.flatMap(({ isLink, path }) => (isLink ? path : []));
      known = { top: repositoryTop(folder), links: new Set(links) };
      this.#folders.set(folder, known);
    }
    return known;
  }
}
