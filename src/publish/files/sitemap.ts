import { escapeHtml } from "../../tags/html/escape.ts";
import { canonicalUrl } from "../../theme/contents.ts";
import type { Contents } from "../contents.ts";

/** The most URLs that the sitemap protocol allows in one file. */
const CAPACITY = 50_000;

function list(name: string, item: string, urls: readonly string[]): string {
  const items = urls.map((url) => `<${item}><loc>${escapeHtml(url)}</loc></${item}>\n`).join("");
  return `<?xml version="1.0" encoding="UTF-8"?>\n<${name} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items}</${name}>\n`;
}

/** `sitemap.xml` and any parts of it, by their path in the site. A site without a URL has none. */
export function sitemapFiles(site: Contents): Map<string, string> {
  const urls = site.pages.flatMap(({ file, output, summary }) =>
    output === "404.html" || site.navigation.hidden.has(file) ? [] : (canonicalUrl(site, summary.url) ?? []),
  );
  if (urls.length === 0) return new Map();
  if (urls.length <= CAPACITY) return new Map([["sitemap.xml", list("urlset", "url", urls)]]);
  const files = new Map<string, string>();
  for (let start = 0; start < urls.length; start += CAPACITY)
    files.set(`sitemap-${files.size + 1}.xml`, list("urlset", "url", urls.slice(start, start + CAPACITY)));
  const parts = [...files.keys()].flatMap((name) => canonicalUrl(site, site.about.base + name) ?? []);
  return files.set("sitemap.xml", list("sitemapindex", "sitemap", parts));
}
