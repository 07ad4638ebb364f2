import { resolve } from "node:path";
import { Options } from "../kit/options.ts";
import { entriesOf, get, stringOf, type Value } from "../kit/script/value.ts";

export type Kind = "docs" | "blog" | "pages";

/** One instance of the docs, blog or pages plugin. */
export interface ContentPlugin {
  kind: Kind;
  id: string;
  folder: string;
  route: string;
  include: string[];
  exclude: string[];
  stripsNumbers: boolean;
  /** The file, or `false` for none. Without either they follow the folders, and with `null` they are not known. */
  sidebars: string | false | null | undefined;
  hasOwnSidebarItems: boolean;
  versions: {
    includesCurrent: boolean;
    isDisabled: boolean;
    only: string[] | undefined;
    last: string | undefined;
    paths: Map<string, string | undefined>;
  };
  /** The parts of the URLs of its lists, and what those are made from. */
  lists: Record<"tags" | "tagsFile" | "authors" | "authorsFile" | "archive" | "page", string> & {
    postsPerPage: number;
    feeds: string[];
  };
  /** The options that URLs depend on, and that could not be read. */
  computed: string[];
  /** Its options as they are written. */
  written: Value;
}

const PARTIALS_AND_TESTS = ["**/_*.{js,jsx,ts,tsx,md,mdx}", "**/_*/**", "**/*.test.{js,jsx,ts,tsx}", "**/__tests__/**"];

const FEEDS = { rss: "rss.xml", atom: "atom.xml", json: "feed.json" };

function feedsOf(options: Options): string[] {
  const types = options.texts("feedOptions", "type") ?? (options.isOff("feedOptions", "type") ? [] : ["rss", "atom"]);
  return Object.entries(FEEDS).flatMap(([type, name]) => (types.includes(type) || types.includes("all") ? name : []));
}

function postsPerPage(value: Value): number {
  if (value.kind === "constant") return Math.max(1, Number(value.value));
  return stringOf(value) === "ALL" ? Infinity : 10;
}

export function contentPlugin(kind: Kind, written: Value, home: string): ContentPlugin {
  const options = new Options(written);
  const versions = get(written, "versions");
  if (versions.kind === "unknown" || (versions.kind === "object" && versions.isOpen)) options.computed.push("versions");
  for (const key of ["postsPerPage", "processBlogPosts"])
    if (["unknown", "function"].includes(get(written, key).kind)) options.computed.push(key);
  const sidebars = get(written, "sidebarPath");
  const unread = sidebars.kind === "absent" ? undefined : null;
  const patterns = (key: string): string[] | undefined => options.texts(key)?.filter(Boolean);
  return {
    kind,
    id: options.text("id") ?? "default",
    folder: resolve(home, options.text("path") ?? (kind === "pages" ? "src/pages" : kind)),
    route: options.text("routeBasePath") ?? (kind === "pages" ? "" : kind),
    include: patterns("include") ?? [kind === "pages" ? "**/*.{js,jsx,ts,tsx,md,mdx}" : "**/*.{md,mdx}"],
    exclude: patterns("exclude") ?? PARTIALS_AND_TESTS,
    stripsNumbers: options.flag("numberPrefixParser") ?? true,
    sidebars: sidebars.kind === "string" ? resolve(home, sidebars.value) : !options.isOff("sidebarPath") && unread,
    hasOwnSidebarItems: get(written, "sidebarItemsGenerator").kind !== "absent",
    versions: {
      includesCurrent: options.flag("includeCurrentVersion") ?? true,
      isDisabled: options.flag("disableVersioning") ?? false,
      only: options.texts("onlyIncludeVersions"),
      last: options.text("lastVersion"),
      paths: new Map(entriesOf(versions).map(([name]) => [name, options.text("versions", name, "path")])),
    },
    lists: {
      tags: options.text("tagsBasePath") ?? "tags",
      tagsFile: options.isOff("tags") ? "" : (options.text("tags") ?? "tags.yml"),
      authors: options.text("authorsBasePath") ?? "authors",
      authorsFile: options.text("authorsMapPath") ?? "authors.yml",
      archive: options.isOff("archiveBasePath") ? "" : (options.text("archiveBasePath") ?? "archive"),
      page: options.text("pageBasePath") ?? "page",
      postsPerPage: postsPerPage(get(written, "postsPerPage")),
      feeds: kind === "blog" ? feedsOf(options) : [],
    },
    computed: options.computed,
    written,
  };
}
