import { join } from "node:path";
import type { Cause } from "../../links/collect.ts";
import type { Files } from "../../workspace/files.ts";
import { dataIn } from "../kit/values.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { ASK_THE_OUTPUT, because } from "../urls/resolution.ts";
import type { Served } from "../urls/table.ts";
import { UrlTable } from "../urls/table.ts";
import { type Collection, exclusionsOf, headIn, joinRoute, type Member, namesIn } from "./collections.ts";
import type { Doubt } from "./plugins.ts";
import { listRoutes, routeOf } from "./routes.ts";
import type { Locale, Settings } from "./settings.ts";
import { generatedIndexes } from "./sidebars.ts";

/** A collection, as one locale's build has it. */
export interface Edition {
  collection: Collection;
  locale: Locale;
  /** Where its files are looked for: the translation first. */
  folders: string[];
  /** The files that its pages are made from. An original is not among them once it is translated. */
  sources: Map<string, Placed>;
}

export interface Placed extends Member {
  edition: Edition;
  /** For a file that is left out, the URL that it would have. */
  url: string;
}

const RENDERED: Served = { idsUnknown: { reason: "a component renders the target", remedy: ASK_THE_OUTPUT } };
const REDIRECT: Served = { idsUnknown: { reason: "the target is a redirect", remedy: "link to where it leads" } };
const SIDEBARS = because("a computed sidebar may generate that page");
const ABSENT: Cause = { reason: "the folder of those docs is not there", remedy: "make it before the check" };

/** Everything that a site publishes, in all its locales. */
export class SiteRoutes {
  readonly table: UrlTable;
  readonly placed = new Map<string, Placed>();
  readonly editions: Edition[] = [];
  /** The files that are left out, by the URL that they would have. */
  readonly unpublished = new Map<string, string>();
  readonly doubts: Doubt[] = [];
  readonly #settings: Settings;
  readonly #files: Files;

  constructor(settings: Settings, collections: Collection[], files: Files, index: FileIndex) {
    this.#settings = settings;
    this.#files = files;
    this.table = new UrlTable(index, { cleanUrls: true });
    const listings = collections.map((each) => [each, this.#membersOf(each)] as const);
    for (const locale of settings.locales) {
      const urls = listings.flatMap(([collection, members]) => this.#addEdition(collection, members, locale));
      this.#addOthers(locale, urls);
    }
  }

  #membersOf(collection: Collection): Member[] {
    const whyExcluded = exclusionsOf(collection.plugin);
    const page = collection.plugin.kind === "pages" ? /\.(?:mdx?|markdown|[jt]sx?)$/ : /\.(?:mdx?|markdown)$/i;
    return namesIn(this.#files, collection.folder)
      .filter((name) => page.test(name))
      .map((name) => this.#member(name, join(collection.folder, name), whyExcluded(name) ?? collection.leftOut));
  }

  #member(name: string, file: string, leftOut: string | undefined): Member {
    const head = headIn(this.#files, file);
    return { name, head, leftOut, isDraft: String(head.draft) === "true" };
  }

  /** A route's URL, as `trailingSlash` has it. */
  #urlOf({ prefix }: Locale, route: string): string {
    const { trailingSlash } = this.#settings;
    const url = joinRoute(prefix, route);
    if (trailingSlash === undefined || url === prefix) return url;
    return url.replace(/\/?$/, trailingSlash ? "/" : "");
  }

  #serve(url: string, served: Served): void {
    const isFile = /\.html?$/i.test(url) || url.endsWith("/");
    const ending = this.#settings.trailingSlash === false ? ".html" : "/";
    this.table.add(isFile ? url : url + ending, served);
  }

  /** Gives the URLs that it added. */
  #addEdition(collection: Collection, originals: Member[], locale: Locale): string[] {
    const files = this.#files;
    const translation = join(locale.folder, collection.translated);
    const edition: Edition = { collection, locale, folders: [translation, collection.folder], sources: new Map() };
    this.editions.push(edition);
    const translated = new Set(namesIn(files, translation));
    const place = (file: string, member: Member): Placed => {
      const url = this.#urlOf(locale, routeOf(collection, member.name, member.head));
      const placed = { ...member, edition, url };
      // One plugin's folder may lie in another's, which then excludes it.
      if (this.placed.get(file)?.leftOut !== undefined && !member.leftOut) this.placed.delete(file);
      if (!this.placed.has(file)) this.placed.set(file, placed);
      return placed;
    };
    const published: Placed[] = [];
    for (const original of originals) {
      const { name, leftOut } = original;
      let file = join(collection.folder, name);
      let placed = place(file, original);
      if (translated.delete(name)) {
        file = join(translation, name);
        placed = place(file, this.#member(name, file, leftOut));
      }
      edition.sources.set(file, placed);
      if (leftOut || placed.isDraft) this.unpublished.set(placed.url.replace(/\/$/, ""), file);
      else {
        published.push(placed);
        this.#serve(placed.url, /\.[jt]sx?$/.test(name) ? RENDERED : { file });
      }
    }
    for (const name of [...translated].filter((each) => /\.mdx?$/.test(each))) {
      const file = join(translation, name);
      place(file, this.#member(name, file, "a translation is only built if its original exists"));
    }
    const lists = collection.leftOut ? [] : this.#addLists(edition, published);
    return published.map(({ url }) => url).concat(lists);
  }

  #addLists({ collection, locale, folders }: Edition, published: Member[]): string[] {
    const files = this.#files;
    const { plugin, route } = collection;
    const prefix = joinRoute(locale.prefix, route, "/");
    if (plugin.kind === "docs" && !files.kindOf(collection.folder)) this.doubts.push({ prefix, cause: ABSENT });
    if (published.length === 0 && plugin.kind !== "blog") return [];
    const data = (name: string): unknown => folders.map((folder) => dataIn(files, join(folder, name))).find(Boolean);
    const indexes = plugin.kind === "docs" ? generatedIndexes(collection, published, files) : undefined;
    if (indexes?.isComplete === false) this.doubts.push({ prefix: `${prefix}category/`, cause: SIDEBARS });
    const urls = listRoutes(collection, published, data)
      .concat(indexes?.slugs.map((slug) => joinRoute(route, slug)) ?? [])
      .map((each) => this.#urlOf(locale, each));
    for (const url of urls) this.#serve(url, RENDERED);
    for (const feed of published.length > 0 ? plugin.lists.feeds : []) this.table.add(prefix + feed, RENDERED);
    return urls;
  }

  #addOthers(locale: Locale, urls: string[]): void {
    const { plugins, staticFolders } = this.#settings;
    const { prefix } = locale;
    for (const folder of staticFolders) this.table.mount(prefix, folder);
    for (const name of ["404.html", ...plugins.files]) this.table.add(joinRoute(prefix, name), RENDERED);
    for (const route of plugins.routes) this.#serve(this.#urlOf(locale, route), RENDERED);
    for (const doubt of plugins.doubts) this.doubts.push({ ...doubt, prefix: joinRoute(prefix, doubt.prefix) });
    const { from, fromExtensions, toExtensions } = plugins.redirects;
    for (const path of from) this.table.add(joinRoute(prefix, path, "/"), REDIRECT);
    for (const url of urls.map((each) => each.replace(/\/$/, ""))) {
      const served = this.table.find(url) ?? REDIRECT;
      for (const extension of fromExtensions) this.table.add(`${url}.${extension}/`, served);
      for (const extension of toExtensions.filter((each) => url.endsWith(`.${each}`)))
        this.table.add(`${url.slice(0, -extension.length - 1)}/`, served);
    }
  }
}
