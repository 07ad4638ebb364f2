import { join, relative } from "node:path";
import picomatch from "picomatch";
import { compareText } from "../../diagnostics/diagnostic.ts";
import { isMarkdown } from "../../links/url.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import { discover } from "../../workspace/discover.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { dataIn } from "../kit/values.ts";
import type { ContentPlugin } from "./content-plugin.ts";
import type { Settings } from "./settings.ts";

/** One folder of pages: a version of some docs, a blog, or the standalone pages. */
export interface Collection {
  plugin: ContentPlugin;
  folder: string;
  /** The URL that its pages stand under, without the base or a locale. */
  route: string;
  /** The folder of its translation, from the folder of a locale. */
  translated: string;
  /** Why the site is built without it. */
  leftOut?: string | undefined;
  /** Its sidebars, for docs. */
  sidebars?: ContentPlugin["sidebars"];
}

/** A file of a collection. */
export interface Member {
  /** From the collection's folder, with `/`. */
  name: string;
  head: Record<string, unknown>;
  /** Why it has no page. */
  leftOut: string | undefined;
  isDraft: boolean;
}

/** Joins parts of a URL. It ends in a slash if the last part does. */
export function joinRoute(...parts: string[]): string {
  return `/${parts.filter(Boolean).join("/")}`.replace(/\/+/g, "/");
}

function versionsOf(plugin: ContentPlugin, home: string, files: Files, translated: string): Collection[] {
  const { id, versions } = plugin;
  const own = (name: string): string => join(home, id === "default" ? name : `${id}_${name}`);
  const listed = dataIn(files, own("versions.json"));
  const released = Array.isArray(listed) ? listed.map(String).filter((name) => name !== "current") : [];
  const isBuilt = (name: string): boolean =>
    (name === "current" ? versions.includesCurrent : !versions.isDisabled) && versions.only?.includes(name) !== false;
  const last = versions.last ?? released.find(isBuilt) ?? "current";
  const all = ["current", ...released].map((name): Collection => {
    const isCurrent = name === "current";
    const path = versions.paths.get(name) ?? (name === last ? "" : isCurrent ? "next" : name);
    return {
      plugin,
      folder: isCurrent ? plugin.folder : join(own("versioned_docs"), `version-${name}`),
      route: joinRoute(plugin.route, path),
      translated: join(translated, isCurrent ? name : `version-${name}`),
      leftOut: isBuilt(name) ? undefined : `the config leaves the version "${name}" out`,
      sidebars: isCurrent ? plugin.sidebars : join(own("versioned_sidebars"), `version-${name}-sidebars.json`),
    };
  });
  // A version starts as a copy of the current docs. Some sites make that copy before each build, and do not keep it.
  const [current, newest, ...older] = all;
  const isCopied = current?.leftOut && newest && !files.kindOf(newest.folder);
  return isCopied ? [{ ...newest, folder: plugin.folder }, ...older] : all;
}

export function collectionsOf({ plugins, home }: Settings, files: Files): Collection[] {
  return plugins.content.flatMap((plugin) => {
    const { kind, id, folder, route } = plugin;
    const translated = `docusaurus-plugin-content-${kind}${id === "default" ? "" : `-${id}`}`;
    if (kind === "docs") return versionsOf(plugin, home, files, translated);
    return [{ plugin, folder, route: joinRoute(route), translated }];
  });
}

const HEAD_KEYS = ["id", "slug", "draft", "unlisted", "tags", "authors", "parse_number_prefixes"];

/** The part of a page's front matter that URLs follow from. */
function headOf(text: string): Record<string, unknown> {
  const data = readFrontMatter(text, () => {})?.data ?? {};
  return Object.fromEntries(HEAD_KEYS.flatMap((key) => (data[key] == null ? [] : [[key, data[key]]])));
}

export function headIn(files: Files, file: string): Record<string, unknown> {
  return isMarkdown(file) ? files.learn(file, headOf) : {};
}

/** The names of the files in a folder and below it. */
export function namesIn(files: Files, folder: string): string[] {
  return discover(files, folder, { gitignore: false })
    .map((file) => slashed(relative(folder, file)))
    .sort(compareText);
}

/** Says why a file of a plugin's folder, by its name there, is no page. */
export function exclusionsOf({ include, exclude }: ContentPlugin): (name: string) => string | undefined {
  const [isIncluded, isExcluded] = [picomatch(include), picomatch(exclude, { dot: true })];
  return (name) => {
    if (!isIncluded(name)) return "the plugin's include option does not match it";
    if (!isExcluded(name)) return undefined;
    return /(?:^|\/)_/.test(name)
      ? "a name that starts with _ marks a partial, which has no page: link to a page that imports it"
      : "the plugin's exclude option matches it";
  };
}
