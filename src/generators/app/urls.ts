import { dirname, join, relative, resolve } from "node:path";
import { messageOf } from "../../diagnostics/policy.ts";
import { brief } from "../../diagnostics/wording.ts";
import { encodePath, isMarkdown, MARKDOWN_EXTENSION, percentDecoded, splitUrl } from "../../links/url.ts";
import { discover } from "../../workspace/discover.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import type { Files } from "../../workspace/files.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import { PRIVACY_REASONS } from "../../workspace/privacy.ts";
import type { UrlScheme } from "../contract.ts";
import type { Owner } from "../owner.ts";
import { configPath } from "../proofmark/config-links.ts";
import type { Entry, FileIndex } from "../urls/file-index.ts";
import { broken, found, missing, pathOf, type Resolution } from "../urls/resolution.ts";
import { outside, Resolver } from "../urls/resolve.ts";
import { ANY_SPELLING, SourceFiles, underBase, withoutBases } from "../urls/source-files.ts";
import { UrlTable } from "../urls/table.ts";

/** Gives the URL at which the app shows a page. `path` is relative to the folder of the pages, with `/`. */
export type Route = (path: string) => string;

/** What Vite's config says about an app's files and URLs. */
export interface App {
  root: string;
  publicDir: string | undefined;
  /** With a slash at its end. */
  base: string;
  route: Route;
}

/** `guide/install.md` is at `/guide/install`, and `guide/index.md` or `guide/README.md` at `/guide/`. */
export const defaultRoute: Route = (path) =>
  `/${encodePath(
    path
      .replace(/^(?:\.\.\/)+/, "")
      .replace(MARKDOWN_EXTENSION, "")
      .replace(/(^|\/)(?:index|readme)$/i, "$1"),
  )}`;

function isFromTop(url: string): boolean {
  return /^\/(?!\/)/.test(url);
}

/** The URL of a page, under the app's base. `source` is the folder of the pages. */
export function routeOf({ route, base }: App, source: string, page: string): string {
  const path = slashed(relative(source, page));
  try {
    const url: unknown = route(path);
    if (typeof url === "string") return isFromTop(url) ? base + url.slice(1) : url;
    throw new Error(`it must return a string, and returned ${url instanceof Promise ? "a promise" : typeof url}`);
  } catch (error) {
    throw new ProofmarkError(`the route of ${path} failed: ${messageOf(error)}`);
  }
}

/** Where links lead in an app: to its pages by file or by route, to its public files, and to files that become assets. */
export function appResolver(owner: Owner, files: Files, app: App): Resolver {
  const { project, publisher, privacy } = owner;
  const { root, base, publicDir } = app;
  const source = project.root ?? root;
  const boundary = repositoryTop(root);
  const isPlain = publisher.kind === "repository";
  /** Why a file may not become an asset. A page is only linked to, and the public folder is served as it is. */
  const refusal = (page: string, url: string, { path }: Entry): Resolution | undefined => {
    if (isMarkdown(path) || (publicDir !== undefined && isWithin(publicDir, path))) return undefined;
    const shown = `"${brief(url, 120)}" exists, but`;
    if (/[#?]/.test(relative(root, path))) {
      const message = `${shown} Vite cannot import a path with "#" or "?" in it`;
      return broken("outside-site", message, "rename the file, or move it to the public folder");
    }
    const isConfig = project.workspace.realPath(path) === project.workspace.realPath(configPath(project));
    const why = isConfig ? "config" : privacy.of(path, { from: dirname(page), boundary });
    // As in a build, a link publishes a file of the app that only looks private.
    if (!why || ((why === "secret" || why === "leftover") && isWithin(root, path))) return undefined;
    return broken(
      "outside-site",
      `${shown} is not published`,
      `it never becomes an asset, because ${PRIVACY_REASONS[why]}`,
    );
  };
  const urls = (index: FileIndex): UrlScheme => {
    const sources = new SourceFiles(index, ANY_SPELLING);
    const table = new UrlTable(index, { cleanUrls: true });
    const all = discover(files, source, project.discovery);
    for (const file of all.filter(isMarkdown)) {
      try {
        const url = percentDecoded(routeOf(app, source, file));
        if (url.startsWith(base)) table.add(url.slice(base.length - 1).replace(/\/?$/, "/"), { file });
      } catch {
        // A route function need not know the Markdown that is no page of the app, such as a changelog.
      }
    }
    // The top of an app is there whether or not a file makes it.
    table.add("/", { file: join(root, "index.html") });
    for (const folder of [publicDir ?? [], root].flat()) table.mount("/", folder);
    return {
      table,
      base,
      urlOf: (page) => `/${slashed(relative(source, page))}`,
      href(page, link) {
        const path = pathOf(link);
        if (path === "") return link.url;
        const target = path.startsWith("/")
          ? withoutBases(path, base)
              .map(
                (each) =>
                  sources.find(source, each) ??
                  (project.source === undefined ? undefined : sources.find(project.source, each)),
              )
              .find(Boolean)
          : sources.find(dirname((isPlain && link.file) || page), path);
        const native = isPlain && !project.config.profile ? undefined : owner.urls.resolve(page, link);
        if (native?.kind === "found" && !native.target.isFolder && (!isPlain || !target)) return native;
        const isInside =
          target && (boundary === undefined || isWithin(boundary, target.path) || !isWithin(boundary, page));
        return isInside ? found(target, splitUrl(link.url)) : underBase(base, link.url);
      },
      explain(page, link, url) {
        const path = pathOf(link);
        const place = resolve(dirname((isPlain && link.file) || page), path);
        if (path.startsWith("/") || isWithin(source, place)) return undefined;
        return boundary === undefined || isWithin(boundary, place)
          ? missing(path, [place])
          : outside(path, boundary, url);
      },
      review: (page, { url }, resolution) =>
        (resolution.kind === "found" && refusal(page, url, resolution.target)) || resolution,
      files: () => all,
      routes: owner.urls.scheme.routes,
      computed: owner.urls.scheme.computed,
    };
  };
  return new Resolver(project, files, { kind: "app", root: source, urls });
}
