import { posix } from "node:path";
import { hasTemplate, percentDecoded, splitUrl } from "../../links/url.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { type HtmlPage, lettersOf } from "./html-page.ts";

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Whether a built URL still shows the name of its file, and the fragment, that were written. */
function resembles(url: string, href: string): boolean {
  const { path, hash } = splitUrl(percentDecoded(href));
  const name = posix.basename(path.replace(/\/index\.html$/, "")).replace(/\..*/s, "");
  const written = lettersOf(percentDecoded(url));
  return url.includes("#") === (hash !== "") && [name, hash].every((part) => written.includes(lettersOf(part)));
}

/** Gives a search for the URLs that a link of the source may have become in its built page. */
export function builtLinkFinder(page: HtmlPage, fingerprint: Fingerprint, base: string): (url: string) => string[] {
  const verbatim = new Map(page.links.map(({ href }) => [percentDecoded(href), href]));
  const builtByLabel = grouped(page.links, ({ label }) => label);
  const writtenByLabel = grouped(fingerprint.links, ({ label }) => label);
  const writtenByUrl = grouped(fingerprint.links, ({ url }) => url);
  const places = new Map([...writtenByLabel.values()].flatMap((links) => links.map((link, index) => [link, index])));
  const answers = new Map<string, string[]>();

  const search = (url: string): string[] => {
    const same = verbatim.get(percentDecoded(url));
    if (same !== undefined) return [same];
    const use = writtenByUrl.get(url)?.find(({ label }) => label !== "");
    const hrefs = (use && builtByLabel.get(use.label))?.map(({ href }) => href) ?? [];
    // As many links with this text as in the source are those links, in their order.
    if (use && hrefs.length === writtenByLabel.get(use.label)?.length) return [hrefs[places.get(use) ?? 0] as string];
    if (hrefs.length > 0) return [...new Set(hrefs)].filter((href) => resembles(url, href));
    // Raw HTML has no label here. A template or the generator may have put the base before its path.
    const tail = percentDecoded(hasTemplate(url) ? url.replace(/^.*[}%]\}/s, "") : url);
    const named = /^\{\{\s*["'](\/[^"']+)["']\s*\|[^{}]*\}\}$/.exec(url)?.[1] ?? tail;
    const based = named.startsWith("/") ? verbatim.get(base + named.slice(1)) : undefined;
    return based === undefined ? [] : [based];
  };
  return (url) => {
    const hrefs = answers.get(url) ?? search(url);
    answers.set(url, hrefs);
    return hrefs;
  };
}
