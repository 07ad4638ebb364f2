// Where a response sends a browser next: by its Location, or by a refresh.
import { attributeOf, htmlTokens } from "../../tags/html/tokens.ts";

/** A page that waits longer before it leaves is meant to be read, as before a session's time-out. */
const LONGEST_REFRESH = 30;

/** Headers arrive as Latin-1. Browsers keep a URL's bytes, whichever encoding they are in. */
function withBytesEscaped(header: string): string {
  return header.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}

function resolved(reference: string, base: URL): URL | undefined {
  if (!URL.canParse(reference, base.href)) return undefined;
  const url = new URL(reference, base);
  // A relative URL would carry a password into the cache.
  url.username = "";
  url.password = "";
  return url;
}

/** The fragment with its `#`. Unlike `url.hash`, it tells an empty fragment from none. */
export function hashOf({ href }: URL): string {
  return href.includes("#") ? href.slice(href.indexOf("#")) : "";
}

export function isWeb({ protocol }: URL): boolean {
  return protocol === "http:" || protocol === "https:";
}

/** Where a `Location` leads, if it is valid. Without a fragment of its own, it inherits that of `from`. */
export function redirectTarget(location: string, from: URL): URL | undefined {
  return resolved(withBytesEscaped(location) + (location.includes("#") ? "" : hashOf(from)), from);
}

/** Reads `5`, `0; url=next`, `0,'next'` and the like, by the HTML standard's declarative refresh steps. */
function parseRefresh(content: string): { seconds: number; href: string } | undefined {
  const time = /^\s*([\d.]+)(?:$|(?=[\s;,])\s*[;,]?\s*)/.exec(content);
  if (!time) return undefined;
  const rest = content.slice(time[0].length).replace(/^url\s*=\s*/i, "");
  const quote = /^["']/.exec(rest)?.[0];
  return { seconds: Number.parseInt(`0${time[1]}`, 10), href: quote ? (rest.split(quote)[1] ?? "") : rest };
}

/** The other web page to which a page soon leaves by itself. Only its first valid refresh counts. */
export function refreshTarget(page: string, header: string | undefined, url: URL): URL | undefined {
  let refresh = parseRefresh(withBytesEscaped(header ?? ""));
  let base: URL | undefined;
  for (const token of !refresh && /refresh/i.test(page) ? htmlTokens(page) : []) {
    if (token.kind !== "open") continue;
    const href = token.name === "base" ? attributeOf(token, "href") : undefined;
    if (href !== undefined) base ??= resolved(href, url);
    if (token.name === "meta" && attributeOf(token, "http-equiv")?.toLowerCase() === "refresh")
      refresh = parseRefresh(attributeOf(token, "content") ?? "");
    if (refresh) break;
  }
  if (!refresh?.href || refresh.seconds > LONGEST_REFRESH) return undefined;
  const target = resolved(refresh.href, base ?? url);
  return target && isWeb(target) && target.href.split("#")[0] !== url.href.split("#")[0] ? target : undefined;
}
