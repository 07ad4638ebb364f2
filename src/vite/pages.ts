import { relative } from "node:path";
import { openBaseline } from "../check/baseline/file.ts";
import { subtractBaseline } from "../check/baseline/subtract.ts";
import { hasSchema } from "../config/overrides.ts";
import type { Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type App, routeOf } from "../generators/app/urls.ts";
import type { Resolver } from "../generators/urls/resolve.ts";
import type { Link } from "../links/collect.ts";
import { encodePath, isMarkdown } from "../links/url.ts";
import { type CompiledPage, compilePage } from "../publish/pages/compile.ts";
import { plainPage } from "../publish/pages/plain-page.ts";
import type { PlainPage } from "../render/plain/page.ts";
import type { PageGroup, PageProvider, Selection } from "../site/engine/page-provider.ts";
import { Site } from "../site/engine/site.ts";
import { Owners } from "../site/ownership.ts";
import { type Display, display } from "../site/page/display.ts";
import { builtFrontMatter } from "../site/page/front-matter-links.ts";
import type { Highlighting } from "../site/page/highlighting.ts";
import { sourceOf } from "../site/page/source.ts";
import { titleFromName } from "../site/page/title.ts";
import type { Transform } from "../tree/document.ts";
import { isWithin, slashed } from "../workspace/paths.ts";
import { assetMark } from "./assets.ts";

interface AppPage extends CompiledPage {
  plain: PlainPage;
  /** The latest resolver under which its links are known to be right. */
  urls: Resolver;
}

/** What a module is made from. */
export interface ImportedPage {
  plain: PlainPage;
  html: string;
  diagnostics: Diagnostic[];
  /** The files that it includes or links to. */
  inputs: string[];
}

/** A URL as it has to stand in the page. That of an asset is a mark, since only the bundler knows the real one. */
function hrefOf(app: App, urls: Resolver, page: string, link: Link): string {
  const { base, publicDir, root } = app;
  const resolution = /^[?#]|^$/.test(link.url) ? undefined : urls.resolve(page, link);
  if (resolution?.kind !== "found" || resolution.target.isFolder) return link.url;
  const { target, query, hash } = resolution;
  if (isMarkdown(target.path)) return routeOf(app, urls.root, target.path) + query + hash;
  const servers = [publicDir, /\.html$/.test(target.path) ? root : undefined];
  const server = servers.find((folder) => folder !== undefined && isWithin(folder, target.path));
  if (server === undefined) return assetMark(target.path) + hash;
  const path = slashed(relative(server, target.path));
  return base + encodePath(server === root ? path.replace(/(^|\/)index\.html$/, "$1") : path) + query + hash;
}

async function compile(app: App, { owner, urls }: PageGroup, file: string, display: Transform[]): Promise<AppPage> {
  const urlOf = (link: Link): string => hrefOf(app, urls, file, link);
  const page = await compilePage(urls.root, sourceOf(owner, file), {
    display,
    urlOf,
    withText: false,
    withPlain: true,
  });
  const { value, links } = builtFrontMatter(page.data, owner.parseOptionsOf(file), (url) =>
    urlOf({ url, origin: "markdown" }),
  );
  const rewritten = [...page.rewritten, ...links.map((link) => ({ ...link, origin: "markdown" as const }))];
  const title = page.titles.given ?? page.titles.heading ?? titleFromName(file);
  const summary = { path: page.path, url: routeOf(app, urls.root, file), title, frontMatter: value };
  return { ...page, rewritten, urls, plain: plainPage(page, summary) };
}

/** The pages that an app has imported, in one site. Markdown that nothing imports is read only as the target of a link. */
export class AppPages {
  readonly project: Project;
  readonly #site: Site<AppPage>;
  readonly #imported = new Set<string>();
  readonly #highlighter: Highlighting;
  readonly #display: Display;
  #selection: Selection | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(project: Project, app: App, highlighter: Highlighting) {
    this.project = project;
    this.#highlighter = highlighter;
    this.#display = display(project, "html");
    this.#site = new Site(project, this.#provider(app));
  }

  /** Writes new tokens and figures to the cache. */
  flush(): void {
    this.#highlighter.flush();
    this.#display.flush();
  }

  /** The page as it is now. It is the same `plain` for as long as nothing in it has changed. */
  page(file: string): Promise<ImportedPage> {
    const turn = this.#lastTurn.then(() => this.#page(file));
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  async #page(file: string): Promise<ImportedPage> {
    if (!this.#imported.has(file)) {
      this.#imported.add(file);
      const group = await this.#selection?.owners.groupOf(file).catch(() => undefined);
      if (group && this.#selection?.groups.includes(group)) group.pages.push(file);
      else this.#site.reselect();
    }
    await this.#site.refresh();
    const { page, diagnostics: found, consulted } = this.#site.stateOf(file);
    const { plain, html, dependsOn = [] } = page;
    const inputs = [...dependsOn, ...consulted];
    if (found.length === 0) return { plain, html, diagnostics: [], inputs };
    const { config, workspace } = this.project;
    const baseline = openBaseline(this.project, this.#site.groupOf(file)?.urls.root);
    const { diagnostics } = subtractBaseline(
      baseline,
      found,
      workspace.cwd,
      hasSchema(config) ? ["invalid-front-matter"] : [],
    );
    return { plain, html, diagnostics, inputs };
  }

  #provider(app: App): PageProvider<AppPage, Selection> {
    const stepsFor = ({ owner }: PageGroup): Transform[] => [
      ...this.#display.transformsFor(owner.publisher),
      this.#highlighter.transform,
    ];
    return {
      stage: "reading pages",
      select: async (files) => {
        const owners = new Owners(this.project, files, { app });
        const groups = new Set<PageGroup>();
        for (const file of this.#imported) {
          const group = await owners.groupOf(file);
          group.pages.push(file);
          groups.add(group);
        }
        this.#selection = { owners, groups: [...groups], diagnostics: [], skipped: [] };
        return this.#selection;
      },
      async *read(_, group, paths) {
        for (const file of paths) yield [file, await compile(app, group, file, stepsFor(group))];
      },
      isStale(page, { groups }, file) {
        if (groups.some(({ urls }) => urls === page.urls)) return false;
        const { urls } = groups.find(({ pages }) => pages.includes(file)) as PageGroup;
        const linksHold = page.rewritten.every((link) => hrefOf(app, urls, file, link) === link.href);
        if (linksHold) page.urls = urls;
        return !linksHold;
      },
    };
  }
}
