// With no table of URLs, only the source can be asked. A link is broken only if no build could fix it.

import { basename, dirname, join, relative, resolve } from "node:path";
import type { Cause, Link } from "../../links/collect.ts";
import { hasTemplate, isMarkdown, percentDecoded, splitUrl } from "../../links/url.ts";
import { discover } from "../../workspace/discover.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed, withoutDetours } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import { asBase } from "../kit/data.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { found, missing, type Resolution, unchecked } from "../urls/resolution.ts";
import { UrlTable } from "../urls/table.ts";
import type { SiteDescription } from "./description.ts";

const INDEX_STEMS = ["index", "readme", "page"];

/** A name without its endings, of which one may be a language: `tides` for `Tides.fr.md`. */
function stemOf(name: string): string {
  return name.replace(/\..*/s, "").normalize().toLowerCase();
}

export function sourceLinks(
  description: SiteDescription,
  root: string,
  cause: Cause,
  files: Files,
  index: FileIndex,
): UrlScheme {
  const base = asBase(description.url);
  let all: string[] | undefined;
  const allFiles = (): string[] => (all ??= discover(files, description.home, { gitignore: true }));
  let stems: Set<string> | undefined;
  const hasNamesake = (path: string): boolean => {
    stems ??= new Set(allFiles().flatMap((file) => [stemOf(basename(file)), stemOf(basename(dirname(file)))]));
    return stems.has(stemOf(basename(path)));
  };

  const fileFor = (page: string, path: string): string | undefined => {
    const isAbsolute = path.startsWith("/");
    const served = base === "/" ? description.publicFolders : [];
    const ofAbsolute = isMarkdown(path) ? [root] : served;
    const folders = [...(isAbsolute ? ofAbsolute : [dirname(page)]), ...(description.linksFromRoot ? [root] : [])];
    const names = description.linksFromRoot ? [path, `${path}.md`, `${path}/README.md`] : [path];
    const entries = folders.flatMap((folder) => names.map((name) => index.find(folder, name)));
    return entries.find((entry) => entry?.isFolder === false)?.path;
  };

  const mayFindPage = (page: string, path: string): boolean => {
    if (description.findsPages !== "by stem") return description.findsPages === "by name" && hasNamesake(path);
    const stem = stemOf(basename(path));
    const wanted = INDEX_STEMS.includes(stem) ? INDEX_STEMS : [stem];
    return [...index.list(resolve(dirname(page), dirname(path))).keys()].some((name) => wanted.includes(stemOf(name)));
  };

  /** Whether a path that leads to no file can only have meant one. */
  const isSurelyMissing = (page: string, path: string, { origin }: Link, isNamed: boolean): boolean => {
    if (!isNamed && (path.startsWith("/") || /^[@~]|\*/.test(path))) return false;
    if (isMarkdown(path)) return origin !== "component" && !mayFindPage(page, path);
    if (origin !== "image" || !/\.\w+$/.test(path)) return false;
    if (description.bundlesImages) return path.startsWith(".") || !hasNamesake(path);
    // From the page's URL, a path that climbs may reach the files of a theme.
    return !path.startsWith("../") && isWithin(root, page) && !hasNamesake(path);
  };

  const resolveLink = (page: string, link: Link): Resolution => {
    const named = description.sourceIn?.(link.url);
    const url = named ?? link.url;
    if (hasTemplate(url)) return unchecked(cause);
    const parts = splitUrl(url);
    const path = withoutDetours(percentDecoded(parts.path));
    const fromRoot = named === undefined ? undefined : index.find(root, path);
    const file =
      path === "" ? page : (fileFor(page, path) ?? (fromRoot?.isFolder === false ? fromRoot.path : undefined));
    if (file === undefined) {
      if (!isSurelyMissing(page, path, link, named !== undefined)) return unchecked(cause);
      const place = path.startsWith("/") ? join(root, path) : resolve(dirname(page), path);
      return missing(path, [place]);
    }
    const asksForId = parts.hash.length > 1 || /^\?id=/.test(parts.query);
    const areIdsKnown = isMarkdown(file) ? description.knownIds !== "none" : !/\.html?$/.test(file);
    return asksForId && !areIdsKnown ? unchecked(cause) : found(file, parts);
  };

  return {
    table: new UrlTable(index, { cleanUrls: false }),
    base,
    urlOf: (page) => `/${slashed(relative(root, page))}`,
    // Any other URL misses the empty table, and comes to `explain` unless `links.routes` has it.
    siteUrl: description.url,
    href: (page, link) => (hasTemplate(link.url) || /^[?#]/.test(link.url) ? resolveLink(page, link) : link.url),
    explain: resolveLink,
  };
}
