import { dirname, extname, join, posix, relative } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Cause, Link } from "../../links/collect.ts";
import { percentDecoded, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import { get } from "../kit/script/value.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { because, broken, found, pathOf, type Resolution, unchecked } from "../urls/resolution.ts";
import { UrlTable } from "../urls/table.ts";
import { assetFinder, FOLDER_COMPUTED, isBundled } from "./assets.ts";
import { asTested, isTakenForPage, markdownHref, themeHref, withBase } from "./hrefs.ts";
import { exclusion, pagesOf } from "./pages.ts";
import type { Settings } from "./settings.ts";

const GENERATED = because("VitePress makes the target");
const DYNAMIC = because("a program lists the pages of a dynamic route");
const REWRITTEN = because("the config computes its rewrites");
const BY_PLUGIN = because("a plugin or hook in the config may make the target");
const IN_COMPONENT = because("a component decides what the URL means");
const IGNORED: Cause = { reason: "ignoreDeadLinks names it", remedy: "add it to links.routes in the config" };
const BASE_COMPUTED: Cause = { reason: "the config computes the base", remedy: "set site.base in Proofmark's config" };

/** `given` is the base in Proofmark's config. */
export function urlSchemeOf(settings: Settings, files: Files, index: FileIndex, given: string): UrlScheme {
  const { root, publicFolder, version } = settings;
  const base = settings.base ?? given;
  const knowsBase = !settings.isBaseComputed || given !== "/";
  const { outputs, written, mayBeDynamic } = pagesOf(settings, files);
  // Whatever the host does, VitePress's router finds `a.html` at `a`.
  const table = new UrlTable(index, { cleanUrls: true });
  for (const [output, file] of written) table.add(output, { file });
  const sitemap = get(settings.config, "sitemap").kind === "absent" ? [] : ["/sitemap.xml"];
  for (const path of ["/404.html", "/hashmap.json", ...sitemap]) table.add(path, { idsUnknown: GENERATED });
  table.mount("/", publicFolder ?? join(root, "public"));
  const findAsset = assetFinder(settings, index);
  const isExcluded = exclusion(settings);

  const urlOf = (page: string): string | undefined =>
    outputs
      .get(page)
      ?.replace(/\/index\.html$/, "/")
      .replace(/\.html$/, settings.cleanUrls === false ? ".html" : "");

  /** The URL that an `href` without the base leads to. */
  const urlFrom = (page: string, href: string): string => {
    const path = pathOf({ url: href });
    return posix.join(path.startsWith("/") ? "/" : posix.dirname(outputs.get(page) ?? "/"), path);
  };

  /** Version 2 reads a relative link in an included file from that file. Its earlier releases do not. */
  const rebased = (page: string, { url, file }: Link): string => {
    if (version === 1 || !file || !url.startsWith(".")) return url;
    const moved = `./${slashed(relative(dirname(page), dirname(file)))}/${url}`;
    return table.find(urlFrom(page, markdownHref(moved, settings))) ? moved : url;
  };

  /** A host may serve `guide/index.html` at `guide`, but VitePress does not build a site that links to it so. */
  const lacksSlash = (page: string, href: string): boolean => {
    if (!settings.stopsAtDeadLinks || !outputs.has(page) || settings.isIgnored(asTested(href))) return false;
    const requested = urlFrom(page, href);
    const isPlain = splitUrl(href).path !== "" && !requested.endsWith("/") && isTakenForPage(requested);
    return isPlain && !table.find(`${requested}.html`) && table.find(`${requested}/`) !== undefined;
  };

  const writeMarkdown = (page: string, link: Link): string | Resolution => {
    if (link.element) return version === 1 ? link.url : withBase(base, link.url);
    const href = markdownHref(rebased(page, link), settings);
    if (settings.cleanUrls === undefined || !lacksSlash(page, href)) return withBase(base, href);
    const path = brief(splitUrl(link.url).path, 120);
    return broken("missing-file", `"${path}" is a folder, which VitePress takes for a dead link`, `write "${path}/"`);
  };

  /** A component may add the base and an ending, as those of the theme do, or it may not. */
  const writeComponent = ({ url }: Link): string => {
    const inSite = url.startsWith(base) ? url.slice(base.length - 1) : url;
    return withBase(base, inSite.replace(/\.md(?=[?#]|$)/, ""));
  };

  const href = (page: string, link: Link): string | Resolution => {
    if (isBundled(link)) return findAsset(page, link);
    if (link.origin === "markdown") return writeMarkdown(page, link);
    if (link.origin === "component") return writeComponent(link);
    if (link.origin === "navigation")
      return link.element ? withBase(base, link.url) : themeHref(link.url, base, settings);
    return !knowsBase && link.url.startsWith("/") ? unchecked(BASE_COMPUTED) : link.url;
  };

  /** What could put something at a URL that is not in the table. */
  const doubtAbout = (page: string, link: Link, requested: string): Cause | undefined => {
    const isMarkdown = link.origin === "markdown";
    const isPage = ["", ".html"].includes(extname(requested));
    const stem = requested.replace(/\.html$/, "");
    if (!settings.knowsRoot || (!publicFolder && !isPage)) return FOLDER_COMPUTED;
    if (settings.isIgnored(asTested(isMarkdown ? markdownHref(link.url, settings) : link.url))) return IGNORED;
    if (isMarkdown && settings.changesLinks) return BY_PLUGIN;
    if (!knowsBase && (requested.startsWith("/../") || (link.element && isMarkdown))) return BASE_COMPUTED;
    if (requested.startsWith("/../")) return undefined;
    if (isTakenForPage(requested) && mayBeDynamic(stem.endsWith("/") ? `${stem}index.html` : `${stem}.html`))
      return DYNAMIC;
    if (!settings.rewrite && isTakenForPage(requested)) return REWRITTEN;
    if (settings.writesFiles && !isPage) return BY_PLUGIN;
    const isBeside = link.origin === "component" && index.find(dirname(page), splitUrl(link.url).path);
    return isBeside || (link.origin === "component" && /^[@~]/.test(link.url)) ? IN_COMPONENT : undefined;
  };

  /** The mistakes that come from what VitePress adds to a URL, or does not. */
  const mistakeIn = (link: Link, requested: string): Resolution | undefined => {
    const { path } = splitUrl(link.url);
    const shown = brief(path, 120);
    const mistake = (message: string, hint: string): Resolution =>
      broken("missing-file", `"${shown}" ${message}`, hint);
    if (base !== "/" && path.startsWith(base) && table.find(requested.slice(base.length - 1)))
      return mistake(`gets the base "${base}" a second time`, `write "${brief(path.slice(base.length - 1), 120)}"`);
    if (requested.startsWith("/../") && path.startsWith("/") && table.find(percentDecoded(path)))
      return mistake("lacks the base, which VitePress does not add here", `write "${withBase(base, shown)}"`);
    if (requested.endsWith(".md") && table.find(requested.replace(/md$/, "html")))
      return mistake("is not rewritten here, and no .md file is served", `write "${shown.replace(/md$/, "html")}"`);
    if (!requested.endsWith(".html") || path.endsWith(".html")) return undefined;
    const stem = requested.slice(0, -".html".length);
    if (table.find(`${stem}/`))
      return mistake(`becomes "${brief(requested, 120)}"`, `write "${shown}/" for the folder`);
    if (table.find(stem)) return mistake("is taken for a page, and gets the ending .html", "link to it with <a href>");
    return undefined;
  };

  const whyUnpublished = (file: string): string | undefined => {
    if (outputs.has(file)) return undefined;
    const path = slashed(relative(root, file));
    if (publicFolder && isWithin(publicFolder, file))
      return `the public folder is served from the top: write "/${slashed(relative(publicFolder, file))}"`;
    if (!file.endsWith(".md")) return "VitePress copies a linked file only from the public folder: move it there";
    if (isExcluded(path)) return "srcExclude in the VitePress config leaves it out";
    return /\[\w+\]/.test(path)
      ? "a dynamic route needs a .paths.js file that lists its pages"
      : "VitePress skips dotfiles, and the folders dist and node_modules";
  };

  const explain = (page: string, link: Link, requested: string): Resolution | undefined => {
    // A browser ignores steps above the top. VitePress's check of Markdown links does not.
    const isChecked = link.origin === "markdown" && settings.stopsAtDeadLinks;
    const served = base === "/" && !isChecked ? table.find(requested.replace(/^(?:\/\.\.(?=\/))+/, "")) : undefined;
    if (served && "file" in served) return found(served.file, splitUrl(link.url));
    const doubt = doubtAbout(page, link, requested);
    return doubt ? unchecked(doubt) : mistakeIn(link, requested);
  };

  return { table, base, urlOf, href, explain, whyUnpublished };
}
