import { dirname, join, relative } from "node:path";
import { messageOf } from "../diagnostics/policy.ts";
import { brief } from "../diagnostics/wording.ts";
import { type Addresses, broken, found, type Resolution } from "../generators/addresses.ts";
import { addressesIn } from "../generators/by-profile/addresses.ts";
import type { Section } from "../generators/section.ts";
import { encodePath, isMarkdown, MARKDOWN_EXTENSION, percentDecoded, splitAddress } from "../links/address.ts";
import type { Link } from "../links/collect.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import type { Files } from "../workspace/files.ts";
import { repositoryTop } from "../workspace/ignore-rules.ts";
import { isWithin, slashed } from "../workspace/paths.ts";
import { PRIVACY_REASONS, type Privacy, type PrivacyRule } from "../workspace/privacy.ts";
import { assetMark } from "./assets.ts";

/** Gives the address at which the app shows a page. `path` is relative to the folder of the pages, with `/`. */
export type Route = (path: string) => string;

/** What Vite's config says about an app's files and addresses. */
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

function keyOf(route: string): string {
  return percentDecoded(route).replace(/\/$/, "");
}

/** Where links lead in an app: to its pages by file or by route, to its public files, and to files that become assets. */
export class AppAddresses implements Addresses {
  readonly profile: Addresses["profile"];
  readonly matchesExactly = false;
  /** The folder of the pages, which a link's leading `/` means first. */
  readonly source: string;
  readonly #app: App;
  readonly #privacy: PrivacyRule;
  readonly #boundary: string | undefined;
  readonly #own: Addresses;
  readonly #served: Addresses[];
  #byRoute: Map<string, string> | undefined;

  constructor(section: Section, files: Files, app: App) {
    const indexFiles = [...section.profile.indexFiles, "README", "index", "Readme"];
    this.profile = { ...section.profile, repository: false, extensionless: true, htmlLinks: true, indexFiles };
    this.source = section.project.root ?? app.root;
    this.#app = app;
    this.#privacy = section.privacy;
    const boundary = repositoryTop(app.root);
    this.#boundary = boundary;
    const from = (root: string): Addresses =>
      addressesIn(section, files, { profile: this.profile, root, boundary, base: app.base });
    this.#own = from(this.source);
    this.#served = [app.publicDir ?? [], app.root].flat().map(from);
  }

  resolve(page: string, link: Link): Resolution {
    const own = this.#own.resolve(page, link);
    const resolution = own.kind === "broken" ? (this.#elsewhere(page, link) ?? own) : own;
    if (resolution.kind !== "found") return resolution;
    if (this.#isUnimportable(resolution.target)) {
      const message = `"${brief(link.url, 120)}" exists, but Vite cannot import a path with "#" or "?" in it`;
      return broken("outside-site", message, "rename the file, or move it to the public folder");
    }
    const privacy = this.#privacyOf(page, resolution.target.path);
    if (!privacy) return resolution;
    const message = `"${brief(link.url, 120)}" exists, but is not published`;
    return broken("outside-site", message, `it never becomes an asset, because ${PRIVACY_REASONS[privacy]}`);
  }

  included(page: string, path: string): string | undefined {
    return this.#own.included(page, path);
  }

  allFiles(): readonly string[] {
    return this.#own.allFiles();
  }

  /** The address of a page, under Vite's base. */
  urlOf(page: string): string {
    const route = this.#routeOf(page);
    return isFromTop(route) ? this.#app.base + route.slice(1) : route;
  }

  /** An address as it has to stand in the page. That of an asset is a mark, since only the bundler knows the real one. */
  hrefOf(page: string, link: Link): string {
    const { base, publicDir, root } = this.#app;
    const resolution = /^[?#]|^$/.test(link.url) ? undefined : this.resolve(page, link);
    if (resolution?.kind !== "found" || resolution.target.isFolder) return link.url;
    const { target, query, hash } = resolution;
    if (isMarkdown(target.path)) return this.urlOf(target.path) + query + hash;
    const servers = [publicDir, /\.html$/.test(target.path) ? root : undefined];
    const server = servers.find((folder) => folder !== undefined && isWithin(folder, target.path));
    if (server === undefined) return assetMark(target.path) + hash;
    const path = slashed(relative(server, target.path));
    return base + encodePath(server === root ? path.replace(/(^|\/)index\.html$/, "$1") : path) + query + hash;
  }

  #routeOf(page: string): string {
    const path = slashed(relative(this.source, page));
    try {
      const route: unknown = this.#app.route(path);
      if (typeof route === "string") return route;
      throw new Error(`it must return a string, and returned ${route instanceof Promise ? "a promise" : typeof route}`);
    } catch (error) {
      throw new ProofmarkError(`the route of ${path} failed: ${messageOf(error)}`);
    }
  }

  #elsewhere(page: string, link: Link): Resolution | undefined {
    if (!isFromTop(link.url)) return undefined;
    const address = splitAddress(link.url);
    this.#byRoute ??= this.#pagesByRoute();
    const routed = this.#byRoute.get(keyOf(address.path));
    if (routed) return found(routed, address);
    const served = this.#served.map((each) => each.resolve(page, link)).find(({ kind }) => kind === "found");
    // The top of an app is there whether or not a file makes it.
    return served ?? (address.path === "/" ? found(join(this.#app.root, "index.html"), address) : undefined);
  }

  /** A route function need not know the Markdown that is no page of the app, such as a changelog. */
  #pagesByRoute(): Map<string, string> {
    const routes = this.allFiles().flatMap((file): [string, string][] => {
      try {
        return isMarkdown(file) ? [this.#routeOf(file), this.urlOf(file)].map((url) => [keyOf(url), file]) : [];
      } catch {
        return [];
      }
    });
    return new Map(routes);
  }

  #isUnimportable({ path, isFolder }: { path: string; isFolder?: boolean | undefined }): boolean {
    const { publicDir, root } = this.#app;
    if (isFolder || isMarkdown(path) || (publicDir !== undefined && isWithin(publicDir, path))) return false;
    return /[#?]/.test(relative(root, path));
  }

  /** Why a file may not become an asset. A page is only linked to, and Vite serves its public folder by itself. */
  #privacyOf(page: string, path: string): Privacy | undefined {
    const { publicDir, root } = this.#app;
    if (isMarkdown(path) || (publicDir !== undefined && isWithin(publicDir, path))) return undefined;
    const privacy = this.#privacy.of(path, { from: dirname(page), boundary: this.#boundary });
    // As in a build, a link publishes a file of the app that only looks private.
    return (privacy === "secret" || privacy === "leftover") && isWithin(root, path) ? undefined : privacy;
  }
}
