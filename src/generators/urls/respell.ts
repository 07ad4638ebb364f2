// The ways to write a link to a file, for fixes, moves and completion. Nothing here knows which of them a publisher
// accepts: the caller resolves each, and takes the first that reaches the file.

import { dirname, posix, relative } from "node:path";
import type { Link } from "../../links/collect.ts";
import { percentDecoded, splitUrl } from "../../links/url.ts";
import { slashed } from "../../workspace/paths.ts";
import type { Resolver } from "./resolve.ts";

export interface Spelling {
  /** Without a query or a fragment. */
  url: string;
  /** Whether it ends as the written link does: in `.md`, in `.html`, or as a route. */
  keepsEnding: boolean;
}

const PAGE_ENDING = /(?:\.(?:mdx?|markdown|html?)|\/)$/i;
const INDEX = /(?:^|(?<=\/))(?:_?index|readme)$/i;

export function endingOf(path: string): string {
  return PAGE_ENDING.exec(path)?.[0] ?? "";
}

export function withoutEnding(path: string): string {
  return path.replace(PAGE_ENDING, "");
}

export function isIndex(stem: string): boolean {
  return INDEX.test(stem);
}

/** A route's last slash is no part of its style, since the generator decides on that. */
function styleOf(path: string): string {
  return endingOf(path)
    .toLowerCase()
    .replace("/", "")
    .replace(/^\.m.*/, ".md");
}

/** The path of a page with each ending that it may take, those like the `written` one first. */
export function withEndings(path: string, written: string): string[] {
  const stem = withoutEnding(path);
  const folder = path.endsWith("/") ? path : isIndex(stem) ? stem.replace(INDEX, "") || "./" : undefined;
  const routes = folder === undefined ? [stem, `${stem}/`] : [folder, folder.slice(0, -1)];
  const isRoute = styleOf(written) === "";
  if ((written.endsWith("/") || !isRoute) !== (folder !== undefined)) routes.reverse();
  const index = `${folder ?? `${stem}/`}index`.replace(/^\.\//, path.startsWith("./") ? "./" : "");
  const named = path.endsWith("/") ? index : stem;
  const ofIndex = isIndex(withoutEnding(written)) ? [named + endingOf(written), index + endingOf(written)] : [];
  const first = /(?:^|\/)index\b[^/]*$/.test(written) ? ofIndex.reverse() : ofIndex;
  return [...first, ...(isRoute ? [...routes, path] : [path, ...routes]), `${named}.html`, `${index}.html`].filter(
    Boolean,
  );
}

/** Each end of a path, the shortest first, because only the publisher knows which folder `/` stands for. */
function endsOf(path: string): string[] {
  const names = slashed(path).split("/").filter(Boolean).slice(-12);
  return names.map((_, index) => names.slice(-index - 1).join("/"));
}

/** A relative path, which keeps the slash at the end of its target. */
export function pathFrom(start: string, target: string): string {
  const way = posix.relative(posix.join("/", start), posix.join("/", target)) || ".";
  return target.endsWith("/") ? `${way}/` : way;
}

/** A relative path with `./` and without, the wanted one first. */
export function dotted(path: string, wantsDot: boolean): string[] {
  if (/^\.\.?(?:\/|$)/.test(path)) return [path];
  return wantsDot ? [`./${path}`, path] : [path, `./${path}`];
}

/** A path as a URL, in which the parts that it shares with the `old` one are encoded as they were there. */
export function encodedAs(old: string, path: string): string {
  const known = new Map(old.split("/").map((part) => [percentDecoded(part), part]));
  return path.replace(/[^/]+/g, (part) => known.get(part) ?? part.replace(/[\s%?#\\:]/g, encodeURIComponent));
}

/** The paths of a file in the style of a `written` one: after an alias such as `@site/`, from `/`, or from some folders. */
export function filePaths(
  written: string,
  starts: readonly string[],
  file: string,
  wantsDot = written.startsWith("./"),
): string[] {
  const prefix = /^[@~][\w-]*\/|^[@/]/.exec(written)?.[0];
  if (prefix) return endsOf(file).map((end) => prefix + end);
  return starts.flatMap((start) => dotted(slashed(relative(start, file)) || ".", wantsDot));
}

function pathsTo(
  { scheme }: Resolver,
  page: string,
  link: Link,
  written: string,
  file: string,
  wantsDot: boolean,
): string[] {
  const url = scheme.urlOf(file);
  const fromTop = [...(url ? [url.slice(1)] : []), ...endsOf(file)];
  if (/^[@~]/.test(written)) return filePaths(written, [], file);
  if (written.startsWith("/")) {
    const { base } = scheme;
    const starts = new Set(written.startsWith(base) ? [base, "/"] : ["/", base]);
    return [...starts].flatMap((start) => fromTop.map((path) => start + path));
  }
  const relatives = [link.file ?? page, page].flatMap((start) => {
    const bySource = slashed(relative(dirname(start), file)) || ".";
    const from = scheme.urlOf(start)?.replace(/[^/]*$/, "");
    // Where a page is served as a folder, what the generator does not rewrite starts one level deeper.
    return [bySource, ...(from && url ? [pathFrom(from, url)] : []), `../${bySource}`];
  });
  const paths = relatives.flatMap((path) => dotted(path, wantsDot));
  // A generator's navigation counts from the top of the site, without a slash.
  return link.origin === "navigation" ? [scheme.idOf?.(file) ?? [], endsOf(file), fromTop, paths].flat() : paths;
}

/**
 * The URLs that may take a link to a file, those in the link's own style first. A relative link stays relative, and one
 * from the root stays so. `prefersDot` decides on `./` for a link that starts with `../`.
 */
export function spellings(urls: Resolver, page: string, link: Link, file: string, prefersDot = false): Spelling[] {
  const { siteUrl, scheme } = urls;
  const prefix = [siteUrl, scheme.ownScheme].find((each) => each && link.url.startsWith(each)) ?? "";
  const old = splitUrl(link.url.slice(prefix.length)).path || (prefix ? "/" : "page.md");
  const written = percentDecoded(old).normalize().replaceAll("\\", "/");
  const wantsDot = written.startsWith("./") || (written.startsWith("..") && prefersDot);
  const slash = written.endsWith("/") ? "/" : "";
  const paths = pathsTo(urls, page, link, written, file, wantsDot).flatMap((path) =>
    endingOf(file) || endingOf(path) ? withEndings(path, written) : [path + slash, path],
  );
  return [...new Set(paths)]
    .flatMap((path) =>
      // Some navigation holds paths, in which nothing is decoded.
      [...(link.origin === "navigation" ? [path] : []), encodedAs(old, path)].map((url) => ({
        url: prefix + url,
        keepsEnding: styleOf(path) === styleOf(written),
      })),
    )
    .sort((a, b) => Number(b.keepsEnding) - Number(a.keepsEnding));
}
