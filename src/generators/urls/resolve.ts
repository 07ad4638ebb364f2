// The one resolver. Every publisher's links go through it, with the publisher's own table and hooks.

import { basename, dirname, join, posix, relative, resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import { baseOf } from "../../config/project.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { Link } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import type { UrlParts } from "../../links/url.ts";
import { hasScheme, isWebUrl, splitUrl } from "../../links/url.ts";
import { discover } from "../../workspace/discover.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed, withoutDetours } from "../../workspace/paths.ts";
import type { Publisher, UrlScheme } from "../contract.ts";
import { FileIndex } from "./file-index.ts";
import type { Resolution } from "./resolution.ts";
import { broken, COMPUTED, FINE, found, missing, pathOf, schemeHint, unchecked } from "./resolution.ts";
import type { Served } from "./table.ts";

/** Where a browser goes from one URL of a site by a path. What lies outside the base starts with `/../`. */
function follow(base: string, from: string, path: string): string {
  const start = path.startsWith("/") ? "" : (base + from.slice(1)).replace(/[^/]*$/, "");
  const isFolder = /(?:^|\/)\.{0,2}$/.test(path);
  // Normalised as a relative path, it keeps the steps that lead above the top.
  const whole = `/${posix.normalize(`.${start}${path}${isFolder ? "/" : ""}`)}`.replace(/^\/\.\/?$/, "/");
  if (`${whole}/`.startsWith(base) && !whole.startsWith("/../")) return whole.slice(base.length - 1) || "/";
  return base.slice(1).replace(/[^/]+\//g, "/..") + whole;
}

/** For a path that leaves the folder which is published. `url` is what `links.routes` would have to list. */
export function outside(path: string, folder: string, url: string): Resolution {
  const hint = `use its full web address, or add "${brief(url, 120)}" to links.routes in the config if it is served beside this site`;
  return broken("outside-site", `"${brief(path, 120)}" leads out of ${basename(folder)}/`, hint);
}

/** Says where links lead. It holds until a file is added, removed or moved, or a setting changes. */
export class Resolver {
  readonly root: string;
  readonly scheme: UrlScheme;
  readonly index: FileIndex;
  /** The URL in `site.url`, without a last slash. Links under it are internal. */
  readonly siteUrl: string | undefined;
  readonly #project: Project;
  readonly #files: Files;
  readonly #isExact: boolean;
  readonly #isIgnored: (url: string) => boolean;
  readonly #isComputed: (url: string) => boolean;
  readonly #isRoute: (url: string) => boolean;
  #all: readonly string[] | undefined;

  constructor(project: Project, files: Files, site: Pick<Publisher, "root" | "urls"> & { kind: string }) {
    const { links, site: settings } = project.config;
    this.root = site.root;
    this.index = new FileIndex(files);
    this.scheme = site.urls(this.index, baseOf(project));
    this.siteUrl = settings?.url?.replace(/\/$/, "");
    this.#project = project;
    this.#files = files;
    this.#isExact = site.kind === "generator";
    this.#isIgnored = matcher(links?.ignore);
    this.#isComputed = matcher(this.scheme.computed);
    this.#isRoute = matcher([...(links?.routes ?? []), ...(this.scheme.routes ?? [])]);
  }

  resolve(given: string, written: Link): Resolution {
    const { siteUrl, scheme } = this;
    const { url } = written;
    if (this.#isIgnored(url)) return FINE;
    if (this.#isComputed(url)) return unchecked(COMPUTED);
    if (/^(?:[a-z]:[\\/]|file:\/)/i.test(url))
      return broken("outside-site", `"${brief(url, 120)}" is a path on one computer`, "write it relative to this file");
    const rest = siteUrl && url.startsWith(siteUrl) ? url.slice(siteUrl.length) : undefined;
    const namesSite = rest !== undefined && /^(?:[/?#]|$)/.test(rest);
    if (!namesSite && hasScheme(url) && !(scheme.ownScheme && url.startsWith(scheme.ownScheme)))
      return { kind: isWebUrl(url) ? "external" : "fine" };
    const link = namesSite ? { ...written, url: `/${rest.replace(/^\//, "")}` } : written;
    // A symbolic link from outside a generator's folder stands for the page that it leads to.
    const isAlias = this.#isExact && link.origin !== "navigation" && !isWithin(this.root, given);
    const page = isAlias && scheme.urlOf(given) === undefined ? this.#files.realPath(given) : given;
    const resolution = this.#internal(page, link, namesSite);
    return scheme.review?.(given, link, resolution) ?? resolution;
  }

  /** The files that a broken link may have meant. */
  allFiles(): readonly string[] {
    this.#all ??= this.scheme.files?.() ?? discover(this.#files, this.root, this.#project.discovery);
    return this.#all;
  }

  /** The files that are served from folders beside the root. */
  staticFiles(): string[] {
    return [...new Set(this.scheme.table.mountedFolders())]
      .filter((folder) => !isWithin(this.root, folder) && this.#files.kindOf(folder) === "folder")
      .flatMap((folder) => discover(this.#files, folder, this.#project.discovery));
  }

  #internal(page: string, link: Link, namesSite: boolean): Resolution {
    const { base, table, urlOf, href, explain } = this.scheme;
    const from = link.origin === "navigation" ? (urlOf(page) ?? "/") : urlOf(page);
    // A page that is not published is read where it lies, so there a path to any file is right.
    const isBeside = from === undefined && !/^(?:[/?#]|$)/.test(link.url);
    const beside = isBeside ? this.index.find(dirname(page), pathOf(link)) : undefined;
    if (beside) return found(beside, splitUrl(link.url));
    // A generator leaves a whole URL as it is.
    const written = namesSite && this.#isExact ? base + link.url.slice(1) : href(page, link);
    if (typeof written !== "string")
      return written.kind === "broken" && this.#isRoute(splitUrl(link.url).path) ? FINE : written;
    if (hasScheme(written)) return { kind: isWebUrl(written) ? "external" : "fine" };
    const parts = splitUrl(written);
    if (parts.path === "") return found(page, parts);
    const path = pathOf({ url: written });
    const url = follow(base, from ?? `/${slashed(relative(this.root, page))}`, path);
    const served = table.find(url);
    if (served) return arrival(served, parts);
    // A route may be written as in the link, as in the site, and with or without its last slash.
    const forms = [url, path, follow("/", from ?? "/", withoutDetours(splitUrl(link.url).path))];
    const isRoute = (each: string): boolean =>
      this.#isRoute(each) || this.#isRoute(each.endsWith("/") ? each.slice(0, -1) : `${each}/`);
    return forms.some(isRoute) ? FINE : (explain?.(page, link, url) ?? this.#miss(page, link, url));
  }

  /** Says what is wrong with a link whose URL is not served, in terms of the file that its author had in mind. */
  #miss(page: string, link: Link, url: string): Resolution {
    const { root, index } = this;
    const { table, whyUnpublished, urlOf } = this.scheme;
    const path = pathOf(link);
    const start = link.origin === "navigation" && !isWithin(root, page) ? root : dirname(page);
    const place = path.startsWith("/") ? join(root, path) : resolve(start, path);
    const [shown, leads] = [`"${brief(path, 120)}"`, `"${brief(url, 120)}"`];
    const fromRoot = slashed(relative(root, place));
    const onDisk = index.find(root, fromRoot);
    const file = onDisk?.isFolder === false ? onDisk : index.find(root, `${fromRoot.replace(/\.html$/, "")}.md`);
    if (url.startsWith("/../") || (file && !isWithin(root, file.path) && urlOf(file.path) === undefined))
      return outside(path, root, url);
    const why = file && whyUnpublished?.(file.path);
    if (why) return broken("missing-file", `${shown} exists, but is not published`, why);
    if (file) {
      const served = urlOf(file.path);
      const hint = served && `that page is served at "${brief(served, 120)}"`;
      const message =
        shown === leads ? `nothing is served at ${shown}` : `${shown} leads to ${leads}, where nothing is served`;
      return broken("missing-file", message, hint);
    }
    const places = [place, ...table.placesOf(url)];
    if (onDisk) return broken("missing-file", `the folder ${shown} has no index page`, "add index.md to it", places);
    if (/\.\w+$/.test(path) || schemeHint(path)) return missing(path, places);
    return broken("missing-file", `no page has the URL ${leads}`, undefined, places);
  }
}

/** What a link comes to that reaches an entry of a table. A redirect that leads nowhere is reported where it is written. */
function arrival(served: Served, { query, hash }: UrlParts): Resolution {
  if ("file" in served) return found(served.file, { query, hash });
  if ("idsUnknown" in served) return hash.length > 1 ? unchecked(served.idsUnknown) : FINE;
  const end = served.redirect();
  return end.kind === "found" ? { ...end, query: query || end.query, hash: hash || end.hash } : FINE;
}
