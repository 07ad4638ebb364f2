// The URL table that follows from a profile's fields.

import { dirname, join, posix, relative, resolve } from "node:path";
import type { Link } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import type { Profile } from "../../links/profile.ts";
import { isWrittenInMarkdown } from "../../links/rewrite.ts";
import { isMarkdown, MARKDOWN_EXTENSION, splitUrl } from "../../links/url.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import type { Checkout } from "../github/publisher.ts";
import { missInRepository } from "../github/publisher.ts";
import type { Entry, FileIndex } from "../urls/file-index.ts";
import { because, FINE, found, missing, pathOf, unchecked } from "../urls/resolution.ts";
import { outside } from "../urls/resolve.ts";
import { SourceFiles, withoutBases } from "../urls/source-files.ts";
import { UrlTable } from "../urls/table.ts";
import { isPageOf } from "./adapter.ts";

const MADE_AT_BUILD = because("the page is made when the site is built");

function frontMatterIn(text: string): Record<string, unknown> {
  return readFrontMatter(text, () => undefined)?.data ?? {};
}

/** `isGenerated` says that a link in an included file starts from the page, as a generator has it. */
export function profileUrls(
  profile: Profile,
  checkout: Checkout,
  { files, index, base, isGenerated }: { files: Files; index: FileIndex; base: string; isGenerated: boolean },
): UrlScheme {
  const { root, top } = checkout;
  const { address, directoryUrls, fallback } = profile;
  const boundary = profile.confined && !profile.repository ? root : top;
  const sources = new SourceFiles(index, profile);
  const fromRoot = (file: string): string => `/${slashed(relative(root, file))}`;
  const isPage = (file: string): boolean => isPageOf({ profile }, file) && isWithin(root, file);
  /** With `directoryUrls`, `a.md` is served from `a/`. */
  const servedFrom = (page: string): string =>
    directoryUrls && sources.indexOf(dirname(page))?.path !== page
      ? page.replace(MARKDOWN_EXTENSION, "")
      : dirname(page);
  const urlOf = (page: string): string => {
    if (address && isPage(page))
      return address(
        fromRoot(page)
          .slice(1)
          .replace(/\.\w+$/, ""),
        files.learn(page, frontMatterIn),
      );
    return directoryUrls && isPage(page) ? posix.join(fromRoot(servedFrom(page)), "/") : fromRoot(page);
  };

  const table = new UrlTable(index, { cleanUrls: true });
  const pages = address || profile.dynamicPages ? checkout.files().filter(isPage) : [];
  for (const file of address ? pages : []) {
    const stem = urlOf(file).replace(/(?:\/index)?(?:\.html|\/)?$/, "");
    // A generator that serves `a.html` also turns a link to `a.md` into that.
    for (const ending of ["/", ".html", ...(profile.htmlLinks ? [".md", "/index.md"] : [])])
      table.add(stem + ending, { file });
  }
  for (const folder of profile.publicFolders) table.mount("/", resolve(root, folder));
  const templates = profile.dynamicPages ? pages.map(fromRoot).filter((path) => /\[\w+\]/.test(path)) : [];
  const isDynamic = matcher(templates.map((path) => path.replace(/\[\w+\]/g, "*").replace(/(?:\/index)?\.\w+$/, "*")));

  const sourceOf = (page: string, path: string, { origin }: Link): Entry | undefined => {
    const [prefix, aliased] = Object.entries(profile.aliases).find(([each]) => path.startsWith(each)) ?? [];
    if (prefix !== undefined) return index.findFile(root, `${aliased}/${path.slice(prefix.length)}`);
    const find = (folder: string, each: string): Entry | undefined =>
      address ? index.findFile(folder, each) : sources.find(folder, each);
    if (path.startsWith("/"))
      return withoutBases(path, base, profile.base)
        .map((each) => find(root, each))
        .find(Boolean);
    const folder = dirname(page);
    if (address) {
      // A path to a file starts from the page, from the root, or from the original of a translation.
      const file = find(folder, path) ?? (path.startsWith(".") ? undefined : find(root, path));
      const original = fallback === undefined ? undefined : posix.join(fallback, fromRoot(folder), path);
      return file ?? (original ? (find(root, original) ?? sources.pageNamed(root, original)) : undefined);
    }
    if (!directoryUrls) return find(folder, path);
    const file = isWrittenInMarkdown(origin) ? index.findFile(folder, path) : undefined;
    return file || isMarkdown(path) ? file : find(servedFrom(page), path);
  };

  const inRepository = profile.repository ? missInRepository(checkout, files) : undefined;
  const isRoute = matcher(profile.routes);
  return {
    table,
    base: "/",
    urlOf,
    href(page, link) {
      const path = pathOf(link);
      const target = path === "" ? undefined : sourceOf((!isGenerated && link.file) || page, path, link);
      const isInside = boundary === undefined || isWithin(boundary, target?.path ?? "") || !isWithin(boundary, page);
      if (target && isInside) return found(target, splitUrl(link.url));
      const forms = withoutBases(link.url, base, profile.base);
      return forms.find((url) => table.find(pathOf({ url }))) ?? (forms[0] as string);
    },
    explain(page, link, url) {
      const path = pathOf(link);
      const place = path.startsWith("/") ? join(root, path) : resolve(dirname(page), path);
      // A generator also rewrites a Markdown link to a file that its theme brings.
      if (directoryUrls && isWrittenInMarkdown(link.origin) && isRoute(fromRoot(place))) return FINE;
      // The URL of a page outside the root, such as a blog post, is not known, so neither is one relative to it.
      const isUnplaced = address && !path.startsWith("/") && !isWithin(root, page) && !/\.\w+$/.test(path);
      if (isDynamic(url) || isUnplaced) return unchecked(MADE_AT_BUILD);
      if (inRepository || isWithin(root, place)) return inRepository?.(page, link, url);
      return boundary === undefined || isWithin(boundary, place)
        ? missing(path, [place])
        : outside(path, boundary, url);
    },
    files: checkout.files,
    routes: profile.routes,
    computed: profile.ignore,
  };
}
