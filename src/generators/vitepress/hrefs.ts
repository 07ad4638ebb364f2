// What VitePress writes for a URL, in Markdown and in its default theme.

import { posix } from "node:path";
import { percentDecoded, splitUrl } from "../../links/url.ts";
import { withoutDetours } from "../../workspace/paths.ts";
import { slug } from "./profile.ts";
import type { Settings } from "./settings.ts";

/** A URL with any other ending, such as `.tar` or `.py`, is taken for that of a page. */
const FILE_ENDINGS = new Set(
  `3g2 3gp aac ai apng au avif bin bmp cer class conf crl css csv dll doc eps epub exe gif gz ics ief jar jpe jpeg jpg js
  json jsonld m4a man mid midi mjs mov mp2 mp3 mp4 mpe mpeg mpg mpp oga ogg ogv ogx opus otf p10 p7c p7m p7s pdf png ps
  qt roff rtf rtx ser svg t tif tiff tr ts tsv ttf txt vtt wav weba webm webp woff woff2 xhtml xml yaml yml zip`.split(
    /\s+/,
  ),
);

export function isTakenForPage(path: string): boolean {
  return !path.includes(".") || !FILE_ENDINGS.has(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
}

export function withBase(base: string, url: string): string {
  return url.startsWith("/") ? base + url.slice(1) : url;
}

function withEnding(path: string, { cleanUrls }: Settings): string {
  if (path.endsWith("/") || path.endsWith(".html")) return path;
  return path.replace(/\.md$/, "") + (cleanUrls === false ? ".html" : "");
}

/** From version 2 on, a fragment goes through the rule for ids, so `#Spring_Tides` finds `#spring-tides`. */
function fragmentFor(hash: string, { version, changesIds }: Settings): string {
  if (version === 1 || changesIds || hash === "") return hash;
  return `#${slug(percentDecoded(hash.slice(1).split(":~:")[0] ?? ""))}`;
}

/** For a Markdown link. The base is still to be added. */
export function markdownHref(url: string, settings: Settings): string {
  const { path, query, hash } = splitUrl(url);
  if (!isTakenForPage(path)) return url;
  const rest = query + fragmentFor(hash, settings);
  if (path === "") return rest;
  const page = /(?:^|\/)index\.md$/i.test(path) ? path.slice(0, -"index.md".length) : withEnding(path, settings);
  return (/^\.?\//.test(page) ? page : `./${page}`) + rest;
}

/** A page's URL as VitePress's own check for dead links names it. */
export function asTested(href: string): string {
  return splitUrl(href)
    .path.replace(/\.html$/, "")
    .replace(/\/$/, "/index");
}

/** For a link of the theme. A file's URL gets no base, and a page's starts at the top unless it starts with a dot. */
export function themeHref(url: string, base: string, settings: Settings): string {
  const { path, query, hash } = splitUrl(url);
  if (path === "" || !isTakenForPage(path)) return url;
  if (path.endsWith("/") || path.endsWith(".html")) return withBase(base, url);
  const dots = /^\.+(?=\/)/.exec(path)?.[0] ?? "";
  return withBase(base, dots + withEnding(posix.join("/", withoutDetours(path)), settings) + query + hash);
}
