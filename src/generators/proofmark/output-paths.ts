// Where a file of the source lies in the site, and under which URL it is known there.
import { posix } from "node:path";
import { encodePath, isMarkdown, MARKDOWN_EXTENSION } from "../../links/url.ts";

/** Where `site.json` puts the pages as data. */
export const PAGE_DATA = "pages.json";

/** The dotfiles that are written for the web. They mean something only at the top of a site. */
const PUBLIC_DOT_NAMES = [".well-known", ".nojekyll"];

export function publicDotPaths(publicFolders: readonly string[]): string[] {
  return [".", "public", ...publicFolders].flatMap((folder) =>
    PUBLIC_DOT_NAMES.map((name) => posix.join(folder, name)),
  );
}

export function pageOutput(path: string): string {
  return `${path.replace(MARKDOWN_EXTENSION, "").replace(/(^|\/)(?:readme|index)$/i, "$1index")}.html`;
}

/** Gives the output for each of some paths. A README stands for its folder only where no index page does. */
export function outputPaths(paths: readonly string[], publicFolders: readonly string[]): string[] {
  const dotPaths = publicDotPaths(publicFolders);
  const isPageNamed = (path: string, name: string): boolean =>
    isMarkdown(path) && posix.parse(path).name.toLowerCase() === name;
  const indexed = new Set(paths.filter((path) => isPageNamed(path, "index")).map(posix.dirname));
  return paths.map((path) => {
    const dotPath = dotPaths.find((each) => path === each || path.startsWith(`${each}/`));
    if (dotPath) return posix.basename(dotPath) + path.slice(dotPath.length);
    const served = publicFolders.find((folder) => path.startsWith(`${folder}/`));
    if (served) return path.slice(served.length + 1);
    if (!isMarkdown(path)) return path;
    const isBesideIndex = isPageNamed(path, "readme") && indexed.has(posix.dirname(path));
    return isBesideIndex ? path.replace(MARKDOWN_EXTENSION, ".html") : pageOutput(path);
  });
}

/** What the URLs in a site follow from. */
export interface UrlStyle {
  base: string;
  cleanUrls: boolean;
}

function served(path: string, { cleanUrls }: UrlStyle): string {
  return encodePath(cleanUrls ? path.replace(/(?<=^|\/)index\.html$|(?<=[^/.])\.html$/, "") : path);
}

export function urlFromTop(urlStyle: UrlStyle, output: string): string {
  return urlStyle.base + served(output, urlStyle);
}

/** Gives the URLs that a page uses. They are relative, but a host serves the 404 page at any URL. */
export function urlsFrom(urlStyle: UrlStyle, page: string): (output: string) => string {
  if (page === "404.html") return (output) => urlFromTop(urlStyle, output);
  const folders = page.split("/").slice(0, -1);
  return (output) => {
    const parts = output.split("/");
    let shared = 0;
    while (shared < parts.length - 1 && parts[shared] === folders[shared]) shared++;
    return "../".repeat(folders.length - shared) + served(parts.slice(shared).join("/"), urlStyle) || "./";
  };
}

/** Some file systems take two paths with the same key for one. */
export function outputKey(output: string): string {
  return output.normalize().toLowerCase();
}

/** The folders above a path in the site, the nearest first. */
export function outputFolders(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [folder, ...outputFolders(folder)];
}
