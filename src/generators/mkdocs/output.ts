// Where MkDocs writes each file.

import { posix, relative, resolve } from "node:path";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { Cause } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { hasScheme, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import { textsIn } from "../kit/data.ts";
import type { Text } from "../kit/script/value.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { because, found } from "../urls/resolution.ts";
import type { Served } from "../urls/table.ts";
import { UrlTable } from "../urls/table.ts";
import { Blog } from "./blog.ts";
import { asText } from "./config.ts";
import { type Locales, localesOf } from "./locales.ts";
import { redirectsOf } from "./navigation.ts";
import { additionsOf, themeOf } from "./plugins.ts";
import { readPost } from "./posts.ts";
import type { Settings } from "./settings.ts";
import { exclusionOf, PAGE, sourcesIn } from "./sources.ts";

const MADE: Served = { idsUnknown: because("the page is made when the site is built") };
const OF_BLOG = because("the blog may make it");

const COPIED = /\.(?:css|js|ico|png)$/;

/** What of a theme's folder is not copied. */
const THEME_SOURCE = /(?:^|\/)\.|\.(?:pyc?|html|md|markdown)$|readme|^mkdocs_theme\.yml$|^locales\//i;

export function urlOfPage(uri: string, hasDirectoryUrls: boolean): string {
  const { dir, name } = posix.parse(uri);
  const stem = name === "README" ? "index" : name;
  if (!hasDirectoryUrls) return posix.join("/", dir, `${stem}.html`);
  return posix.join("/", dir, stem === "index" ? "" : stem, "/");
}

/** A `uri` is a path in the docs folder, with `/` between its parts. */
export class Output {
  readonly table: UrlTable;
  /** By file. */
  readonly urls = new Map<string, string>();
  readonly problems: NonNullable<UrlScheme["problems"]> = [];
  readonly #settings: Settings;
  readonly #index: FileIndex;
  readonly #locales: Locales;
  readonly #exclusion: (uri: string) => string | undefined;
  readonly #draftPosts = new Set<string>();
  /** The URLs of what a Markdown link can name, by its language's prefix and its uri. */
  readonly #targets = new Map<string, string>();
  readonly #doubts: ((url: string) => Cause | undefined)[] = [];
  readonly #themeFolder: string | undefined;

  constructor(settings: Settings, index: FileIndex, files: Files) {
    const { root, home, plugins, data } = settings;
    this.#settings = settings;
    this.#index = index;
    this.#locales = localesOf(plugins.optionsOf("i18n"));
    this.#exclusion = exclusionOf(settings);
    this.table = new UrlTable(index, { cleanUrls: false });
    this.#addSources(files);
    // Its files are all in the table. This tells where a missing one would have been.
    this.table.mount("/", root, () => false);

    const theme = themeOf(settings);
    this.#themeFolder = typeof theme.custom_dir === "string" ? resolve(home, theme.custom_dir) : undefined;
    const folder = this.#themeFolder;
    if (folder) this.table.mount("/", folder, (file) => !THEME_SOURCE.test(slashed(relative(folder, file))));
    const { certain, causeOf } = additionsOf(settings);
    for (const path of [...certain, ...textsIn(theme.static_templates), ...textsIn(data.extra_templates)]) {
      this.table.add(`/${path}`, MADE);
      // What is copied, unlike what is written at the end, is among the files that a link can name.
      if (COPIED.test(path) && !this.#targets.has(path)) this.#targets.set(path, `/${path}`);
    }
    for (const [from, to] of redirectsOf(settings)) this.#addRedirect(from, to, files);
    this.#doubts.push((url) => causeOf(url.slice(1)));
  }

  uriOf(file: string): string {
    return slashed(relative(this.#settings.root, file)).normalize();
  }

  /** The URL to which MkDocs turns a link from one uri to another, if it knows that file. */
  targetOf(from: string, uri: string): string | undefined {
    const named = this.#locales.split(uri.normalize());
    const prefix = named.prefix ?? this.#locales.split(from).prefix ?? "";
    const ofTheme = (): boolean =>
      this.#themeFolder !== undefined && this.#index.find(this.#themeFolder, uri)?.isFolder === false;
    return this.#targets.get(prefix + named.uri) ?? (!uri.startsWith("../") && ofTheme() ? `/${uri}` : undefined);
  }

  /** Why a URL that is not in the table may be served all the same. */
  doubtAbout(url: string): Cause | undefined {
    return this.#doubts.map((doubt) => doubt(url)).find(Boolean);
  }

  whyUnpublished(file: string): string | undefined {
    const uri = this.uriOf(file);
    if (this.urls.has(file) || uri.startsWith("../")) return undefined;
    if (this.#draftPosts.has(uri)) return "the post has draft: true, in its front matter or from a meta file";
    return this.#exclusion(uri) ?? (uri.endsWith("README.md") ? "the index.md beside it takes its place" : undefined);
  }

  /** The plugin writes its pages last, over any page with the same URL. That may be meant, unless it leads to that page. */
  #addRedirect(from: string, to: Text, files: Files): void {
    const url = urlOfPage(from, this.#settings.hasDirectoryUrls);
    const parts = splitUrl(to.value);
    const served = this.table.find(url);
    const target = hasScheme(to.value) ? undefined : this.targetOf("", parts.path);
    const end = target === undefined ? undefined : this.table.find(target);
    this.table.add(url, end && "file" in end ? { redirect: () => found(end.file, parts) } : MADE);
    if (!served || !("file" in served)) return;
    const message = `the redirect from "${brief(from, 120)}" is written over ${files.nameOf(served.file)}`;
    const problem: Problem =
      target === url
        ? {
            code: "output-conflict",
            message: `${message}, and so leads to itself`,
            hint: "remove it: the URL has not changed",
          }
        : { code: "replaced-page", message, hint: "remove one of them" };
    this.problems.push({ file: to.file, span: new Locator(textIn(files, to.file)).span(to.range), problem });
  }

  #isPage(uri: string): boolean {
    return PAGE.test(uri) || (this.#settings.plugins.has("mkdocs-jupyter") && /\.(?:ipynb|py)$/.test(uri));
  }

  #urlOf(uri: string): string {
    return this.#isPage(uri) ? urlOfPage(uri, this.#settings.hasDirectoryUrls) : `/${uri}`;
  }

  #addSources(files: Files): void {
    const { root, home, plugins, data } = this.#settings;
    const blogs = (plugins.get("blog") ?? []).map((options) => new Blog(options));
    const built = `${this.uriOf(resolve(home, asText(data.site_dir) ?? "site"))}/`;
    const sources = sourcesIn(root, files, (uri) => uri !== built && !this.#exclusion(uri));
    const placed = [...sources].flatMap(([source, file]) => {
      const { uri, prefix } = this.#locales.split(source);
      const blog = blogs.find((each) => each.holds(uri));
      const post = blog && PAGE.test(uri) ? readPost(file, this.#settings, this.#index, files) : undefined;
      const place = !blog ? uri : post ? blog.addPost(uri, post) : blog.placeOfAsset(uri);
      if (place === undefined) this.#draftPosts.add(source);
      return place === undefined ? [] : [{ file, uri, prefix, place, isMoved: blog !== undefined }];
    });
    // A language's own file comes before one without a language, and that before the default language's.
    for (const language of this.#locales.prefixes) {
      const lenders = new Set([language, undefined, ...(this.#locales.fallsBack ? [""] : [])]);
      for (const lender of lenders)
        for (const { file, uri, prefix, place } of placed) if (prefix === lender) this.#add(language, uri, place, file);
    }
    const views = blogs.flatMap((blog) => [...blog.views]);
    for (const language of this.#locales.prefixes)
      for (const view of views) if (!view.includes("*")) this.#add(language, view, view);
    const vague = [...views, ...placed.flatMap(({ place, isMoved }) => (isMoved ? place : []))].filter((place) =>
      place.includes("*"),
    );
    const mayBeOfBlog = matcher(vague.map((place) => this.#urlOf(place)));
    this.#doubts.push((url) => (mayBeOfBlog(url) || mayBeOfBlog(`${url}/`) ? OF_BLOG : undefined));
  }

  #add(language: string, uri: string, place: string, file?: string): void {
    const url = this.#urlOf(language + place);
    if (!this.#targets.has(language + uri)) this.#targets.set(language + uri, url);
    if (file && !this.urls.has(file)) this.urls.set(file, url);
    const isNotebook = this.#isPage(uri) && !PAGE.test(uri);
    this.table.add(url, file && !isNotebook ? { file } : MADE);
    if (file && PAGE.test(uri) && this.#settings.plugins.has("llmstxt"))
      this.table.add(url.replace(/\/$/, "/index.html").replace(/\.html$/, ".md"), MADE);
  }
}
