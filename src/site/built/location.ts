// A generator's flags can move a site, so what the output shows counts for more than its config.
import { asBase } from "../../generators/kit/data.ts";
import { hasScheme, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Output } from "./output.ts";

/** Where a built site is served. */
export interface Location {
  /** With a slash at both ends. */
  base: string;
  /** A web URL on one of these is the site's own. */
  hosts: Set<string>;
}

/** A theme repeats its URLs on every page, so this many show them. */
const SAMPLED_PAGES = 40;
const SAMPLED_URLS = 400;
const DEEPEST_BASE = 6;

export function hostOf(url: string): string | undefined {
  return /^(?:https?:)?\/\/([^/?#]+)/i.exec(url)?.[1]?.toLowerCase();
}

export function withoutHost(url: string): string {
  return url.replace(/^(?:https?:)?\/\/[^/?#]+\/?/i, "/");
}

/** The base under which most of some URLs lead to a file, and how many do. The shorter wins a tie. */
function likeliestBase(output: Output, urls: readonly string[]): { base: string; hits: number } | undefined {
  const hits = new Map<string, number>();
  const paths = new Set(urls.map((url) => percentDecoded(splitUrl(withoutHost(url)).path)));
  for (const path of [...paths].filter((each) => each.startsWith("/")).slice(0, SAMPLED_URLS)) {
    for (const { index } of [...path.matchAll(/\//g)].slice(0, DEEPEST_BASE)) {
      const base = path.slice(0, index + 1);
      if (output.find(path.slice(index))) hits.set(base, (hits.get(base) ?? 0) + 1);
    }
  }
  const [best] = [...hits].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length);
  return best && { base: best[0], hits: best[1] };
}

/** `chosen` is the URL or base in Proofmark's config, and `configured` the one in the generator's. */
export function locate(
  output: Output,
  chosen: { url?: string | undefined; base?: string | undefined },
  configured: string | undefined,
): Location {
  const pages = output.pages.slice(0, SAMPLED_PAGES).flatMap((path) => output.page(path) ?? []);
  const listed = [...output.textOf("/sitemap.xml").matchAll(/<loc>([^<]+)</g)].map(([, url = ""]) => url.trim());
  const own = listed.concat(pages.flatMap(({ canonical, redirect }) => (redirect ? [] : (canonical ?? []))));
  const isLocal = (url: string): boolean => !hasScheme(url);
  const ofAssets = likeliestBase(output, pages.flatMap(({ assets }) => assets).filter(isLocal));
  const ofLinks = likeliestBase(output, pages.flatMap(({ links }) => links.map(({ href }) => href)).filter(isLocal));
  const stated = asBase(configured) === "/" ? undefined : configured;
  const base =
    chosen.base ??
    chosen.url ??
    ofAssets?.base ??
    likeliestBase(output, own)?.base ??
    stated ??
    // One link may be a mistake that looks like a base.
    (ofLinks && ofLinks.hits > 2 ? ofLinks.base : "/");
  // A page's canonical URL may be on the site that it was copied from.
  const home = output.page("/index.html")?.canonical;
  const hosts = [chosen.url, configured, listed[0], home].flatMap((url) => hostOf(url ?? "") ?? []);
  return { base: asBase(base), hosts: new Set(hosts) };
}
