// Docusaurus looks at a Markdown link three times. A path to a Markdown file becomes that page's URL. A path to
// another file is bundled. What is left is a URL, which its `Link` component gives the base and the trailing slash.

import { dirname, join, posix, relative } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Link } from "../../links/collect.ts";
import { encodePath, hasScheme, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, LONGEST_PATH, slashed, withoutDetours } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import type { FileIndex } from "../urls/file-index.ts";
import {
  ASK_THE_OUTPUT,
  because,
  broken,
  found,
  missing,
  pathOf,
  type Resolution,
  unchecked,
} from "../urls/resolution.ts";
import { type Collection, joinRoute } from "./collections.ts";
import { isMdx, type Markdown } from "./markdown.ts";
import { docusaurus } from "./profile.ts";
import { docId } from "./routes.ts";
import type { Settings } from "./settings.ts";
import { docFinder } from "./sidebars.ts";
import type { Edition, Placed, SiteRoutes } from "./site-routes.ts";

const PATHNAME = "pathname://";
const SITE_ALIAS = "@site/";
const PAGE_FILE = /\.mdx?$/i;
const DRAFT = "it has draft: true in its front matter";

const BY_HOST = unchecked({
  reason: "it works only where the host adds a slash to the page's URL",
  remedy: "set trailingSlash in Docusaurus's config, or start the URL with /",
});
const SLASHED_FILE = unchecked({
  reason: "trailingSlash puts a slash after the file's name, which not every host takes",
  remedy: "move the file to the static folder, and link to it with pathname://",
});
const BESIDE_SITE = unchecked({
  reason: "pathname:// may name what is served beside the site",
  remedy: "add the URL to links.routes in the config",
});
const GENERATED = unchecked({ reason: "git ignores the target, which may be made later", remedy: ASK_THE_OUTPUT });

const isPublished = ({ leftOut, isDraft }: Placed): boolean => !leftOut && !isDraft;

/** What the links of one folder of pages are resolved with. */
interface Context {
  settings: Settings;
  collection: Collection;
  markdown: Markdown;
  routes: SiteRoutes;
  files: Files;
  index: FileIndex;
  base: string;
}

class Links {
  readonly #site: Context;
  #findDoc: ((id: string) => Resolution) | undefined;

  constructor(site: Context) {
    this.#site = site;
  }

  href(page: string, link: Link): string | Resolution {
    const { url, origin } = link;
    if (origin === "navigation") return this.#docWithId(url);
    const isRaw = origin === "html-source" || (origin === "html" && this.#isMdx(link.file ?? page));
    if (url.startsWith(PATHNAME)) {
      const rest = url.slice(PATHNAME.length);
      return isRaw ? url : this.#fromPage(page, origin === "image" ? rest : this.#withBase(page, rest));
    }
    if (hasScheme(url) || splitUrl(url).path === "") return url;
    const path = pathOf(link);
    if (origin === "markdown" && PAGE_FILE.test(path)) {
      const target = this.#pageAt(page, link);
      if (target) return found(target, splitUrl(url));
    }
    // Only a URL that stands in the link itself is bundled, and not one in a definition.
    const isAsset = path.startsWith(SITE_ALIAS) || (posix.extname(path) !== "" && !/\.(?:mdx?|html)$/.test(path));
    if (!link.isDefined && (origin === "image" || (origin === "markdown" && isAsset))) {
      const places = this.#assetPlaces(link.file ?? page, path);
      const asset = places.map((place) => this.#fileAt(place)).find(Boolean);
      if (asset) return origin === "markdown" && this.#site.settings.trailingSlash ? SLASHED_FILE : found(asset);
      const mayBeServed = this.#site.markdown.rewritesLinks || this.#computedFor(path, path) === "staticDirectories";
      if (!mayBeServed && (origin === "image" || (path.startsWith(SITE_ALIAS) && !PAGE_FILE.test(path))))
        return missing(path, places);
    }
    return isRaw || origin === "image" ? this.#fromPage(page, url) : this.#routed(page, url);
  }

  explain(page: string, link: Link, url: string): Resolution | undefined {
    const { placed, unpublished, doubts, table } = this.#site.routes;
    const { trailingSlash } = this.#site.settings;
    const { rewritesLinks } = this.#site.markdown;
    const path = pathOf(link);
    if (link.url.startsWith(PATHNAME)) return BESIDE_SITE;
    if (rewritesLinks) return unchecked(rewritesLinks);
    if (link.origin === "markdown" && PAGE_FILE.test(path)) return this.#unresolved(page, link);
    const own = placed.get(page);
    const hidden = unpublished.get(url.replace(/\/$/, ""));
    if (hidden && own && !isPublished(own)) return found(hidden, splitUrl(link.url));
    const isRaw = link.origin === "html" || link.origin === "html-source";
    const isRelative = !path.startsWith("/");
    if (own && isRaw && isRelative && trailingSlash === undefined && table.find(posix.join(own.url, path)))
      return BY_HOST;
    const isBeside = isRelative && this.#fileAt(join(dirname(link.file ?? page), path)) && !PAGE_FILE.test(path);
    if (isBeside && !path.endsWith(".html")) {
      const hint = `write it as ![…](${brief(path, 120)}) or […](${brief(path, 120)}), or move it to the static folder`;
      return broken(
        "missing-file",
        `"${brief(path, 120)}" exists, but is only bundled for an inline Markdown link`,
        hint,
      );
    }
    const setting = this.#computedFor(path, url);
    if (setting) return unchecked(because(`the setting ${setting} is computed`));
    const doubt = doubts.find(({ prefix }) => `${url}/`.startsWith(prefix) && !url.startsWith("/../"));
    if (doubt) return unchecked(doubt.cause);
    if (hidden) return broken("missing-file", `"${brief(path, 120)}" is not published`, this.whyUnpublished(hidden));
    return this.#site.routes.editions.some((edition) => this.#ignoresSourceOf(edition, url)) ? GENERATED : undefined;
  }

  whyUnpublished(file: string): string | undefined {
    const placed = this.#site.routes.placed.get(file);
    return placed?.leftOut ?? (placed?.isDraft ? DRAFT : undefined);
  }

  /** The computed setting by which a URL may be served after all. */
  #computedFor(path: string, url: string): string | undefined {
    const { settings, routes } = this.#site;
    const isAbsolute = path.startsWith("/");
    const names = url.split("/");
    return settings.computed.find((name) => {
      if (name === "trailingSlash") return !isAbsolute || url.endsWith(".html");
      if (name === "staticDirectories") return isAbsolute && posix.extname(path) !== "";
      return (
        isAbsolute &&
        [2, 3, 4].some((count) => count < names.length && routes.table.find(`/${names.slice(count).join("/")}`))
      );
    });
  }

  #docWithId(id: string): Resolution {
    const { routes, collection, settings } = this.#site;
    const edition = routes.editions.find((each) => each.collection === collection) as Edition;
    const { writer, changesFrontMatter } = settings.plugins;
    const isUncertain = writer !== undefined || changesFrontMatter === true || collection.plugin.computed.length > 0;
    this.#findDoc ??= docFinder(edition, isUncertain);
    return this.#findDoc(id);
  }

  #isMdx(file: string): boolean {
    return this.#site.files.learn(file, (text) => isMdx(this.#site.markdown, file, text));
  }

  #fileAt(path: string): string | undefined {
    const { home } = this.#site.settings;
    return this.#site.index.findFile(home, slashed(relative(home, path)))?.path;
  }

  #assetPlaces(file: string, path: string): string[] {
    const { home, staticFolders } = this.#site.settings;
    if (path.startsWith(SITE_ALIAS)) return [join(home, path.slice(SITE_ALIAS.length))];
    return (path.startsWith("/") ? staticFolders : [dirname(file)]).map((folder) => join(folder, path));
  }

  /** The plugin whose folder holds a file resolves the paths in it, whichever page imports it. */
  #editionOf(page: string, link: Link): Edition | undefined {
    return this.#site.routes.placed.get(link.file ?? page)?.edition;
  }

  #pagePlaces(page: string, link: Link): string[] {
    const { home } = this.#site.settings;
    const path = pathOf(link);
    if (path.startsWith(SITE_ALIAS)) return [join(home, path.slice(SITE_ALIAS.length))];
    const beside = path.startsWith("/") ? [] : [dirname(link.file ?? page)];
    const others = /^\.\.?\//.test(link.url) ? [] : [...(this.#editionOf(page, link)?.folders ?? []), home];
    return [...beside, ...others].map((folder) => join(folder, path));
  }

  /** The page that a path to a file names. It must be one of the same plugin and locale, in any version. */
  #pageAt(page: string, link: Link): string | undefined {
    const { placed, editions } = this.#site.routes;
    const edition = this.#editionOf(page, link);
    const from = placed.get(page);
    const peers = editions.filter(
      ({ locale, collection }) => locale === edition?.locale && collection.plugin === edition.collection.plugin,
    );
    return this.#pagePlaces(page, link)
      .map((place) => this.#fileAt(place))
      .find((file = "") =>
        peers.some(({ sources }) => {
          const target = sources.get(file);
          return target && (isPublished(target) || (from && !isPublished(from)));
        }),
      );
  }

  /** Why a path to a Markdown file did not become a URL. */
  #unresolved(page: string, link: Link): Resolution | undefined {
    const path = pathOf(link);
    const shown = `"${brief(path, 120)}"`;
    const places = this.#pagePlaces(page, link);
    const file = places.map((place) => this.#fileAt(place)).find(Boolean);
    const { writer } = this.#site.settings.plugins;
    if (!file) {
      const [translation = "", original = ""] = this.#editionOf(page, link)?.folders ?? [];
      const name = slashed(relative(translation, places[0] ?? ""));
      if (!isWithin(translation, places[0] ?? "") || !this.#fileAt(join(original, name)))
        return writer ? unchecked(writer) : missing(path, places);
      const hint = `write "/${brief(name, 120)}", which also finds the original`;
      return broken("missing-file", `${shown} has not been translated`, hint, places);
    }
    const target = this.#site.routes.placed.get(file);
    const why = this.whyUnpublished(file);
    if (why) return broken("missing-file", `${shown} exists, but is not published`, why);
    if (!target)
      return broken("outside-site", `${shown} is in no folder that Docusaurus builds`, "use its full web address");
    const hint = `link to its URL, "${brief(target.url, 120)}"`;
    return broken(
      "missing-file",
      `${shown} is not a page of the same plugin and locale, so the path is left as it is`,
      hint,
    );
  }

  #ignoresSourceOf({ collection, locale }: Edition, url: string): boolean {
    const prefix = joinRoute(locale.prefix, collection.route, "/");
    if (!url.startsWith(prefix) || collection.leftOut || url.length > LONGEST_PATH) return false;
    const path = join(collection.folder, url.slice(prefix.length).replace(/\/$/, ""));
    return [".md", ".mdx", "/index.md"].some((ending) => this.#site.files.isGitIgnored(path + ending));
  }

  #localeBase(page: string): string {
    return this.#site.base + (this.#site.routes.placed.get(page)?.edition.locale.prefix.slice(1) ?? "");
  }

  #withBase(page: string, url: string): string {
    const base = this.#localeBase(page);
    if (!url.startsWith("/") || url.startsWith("//") || url.startsWith(base)) return url;
    return `${url}/` === base ? base : base + url.slice(1);
  }

  /** Resolves a relative URL from where the page is, or would be if it were published. */
  #fromPage(page: string, url: string): string {
    const href = this.#site.routes.placed.get(page)?.url;
    if (href === undefined || /^(?:[/?#]|$)/.test(url) || hasScheme(url)) return url;
    const { path, query, hash } = splitUrl(url);
    const folder = encodePath(this.#site.base + href.slice(1)).replace(/[^/]*$/, "");
    return posix.join(folder, withoutDetours(path).replace(/(?<=^|\/)\.\.?$/, "$&/")) + query + hash;
  }

  #routed(page: string, url: string): string {
    const { trailingSlash } = this.#site.settings;
    const { path, query, hash } = splitUrl(this.#fromPage(page, this.#withBase(page, url)));
    const isKept = trailingSlash === undefined || path === "/" || path === this.#localeBase(page);
    return (isKept ? path : path.replace(/\/?$/, trailingSlash ? "/" : "")) + query + hash;
  }
}

export function urlSchemeOf(site: Context): UrlScheme {
  const { routes, base } = site;
  const links = new Links(site);
  return {
    table: routes.table,
    base,
    urlOf(page) {
      const placed = routes.placed.get(page);
      return placed && isPublished(placed) ? placed.url : undefined;
    },
    idOf(file) {
      const placed = routes.placed.get(file);
      return placed && docId(placed.name, placed.head, placed.edition.collection.plugin.stripsNumbers);
    },
    ownScheme: PATHNAME,
    computed: docusaurus.ignore,
    href: (page, link) => links.href(page, link),
    explain: (page, link, url) => links.explain(page, link, url),
    whyUnpublished: (file) => links.whyUnpublished(file),
  };
}
