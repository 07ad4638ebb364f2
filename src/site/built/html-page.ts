import { decodeHTML } from "entities/decode";
import { attributeOf, htmlTokens, type OpenTag } from "../../tags/html/tokens.ts";

/** A URL in a built page, with the text of its link or the `alt` of its image. In a `nav` it has no label. */
export interface BuiltLink {
  href: string;
  label: string;
}

/** What is kept of a built page. Its texts are given as `lettersOf` gives them. */
export interface HtmlPage {
  ids: string[];
  links: BuiltLink[];
  /** The URLs of its scripts and styles. */
  assets: string[];
  canonical: string | undefined;
  /** Where it sends the reader at once. */
  redirect: string | undefined;
  /** Each `h1`, and its `title` with and without the site's name. */
  titles: string[];
  text: string;
}

/** A text without what generators change in it: quotes, dashes, spaces and letter case. */
export function lettersOf(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "");
}

/** The site's name may stand first or last. */
function withoutSiteName(title: string): string[] {
  const parts = title.split(/\s[|·•»:–—-]+\s/);
  return parts.length > 1 ? [parts.slice(1).join(""), parts.slice(0, -1).join("")] : [];
}

function redirectIn(tag: OpenTag): string | undefined {
  if (attributeOf(tag, "http-equiv")?.toLowerCase() !== "refresh") return undefined;
  return /^\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(attributeOf(tag, "content") ?? "")?.[1]?.trim();
}

function urlsIn(tag: OpenTag): string[] {
  const plain = ["href", "src", "poster", "data"].flatMap((name) => attributeOf(tag, name)?.trim() ?? []);
  const set = attributeOf(tag, "srcset")?.split(/,\s+/) ?? [];
  return plain.concat(set.map((each) => each.trim().replace(/\s.*/s, "")));
}

export function readHtmlPage(markup: string): HtmlPage {
  const page: HtmlPage = {
    ids: [],
    links: [],
    assets: [],
    canonical: undefined,
    redirect: undefined,
    titles: [],
    text: "",
  };
  const pieces: string[] = [];
  const starts = new Map<string, number>();
  let openLink: BuiltLink | undefined;
  let isInCode = false;
  let isInNoscript = false;
  let navDepth = 0;
  const open = (tag: OpenTag): void => {
    const { name } = tag;
    for (const id of [attributeOf(tag, "id"), name === "a" ? attributeOf(tag, "name") : undefined])
      if (id !== undefined) page.ids.push(id);
    if (name === "a" || name === "h1" || name === "title") starts.set(name, pieces.length);
    if (name === "meta" && !isInNoscript) page.redirect ??= redirectIn(tag);
    const rel = name === "link" ? attributeOf(tag, "rel") : undefined;
    for (const href of urlsIn(tag)) {
      if (rel === "canonical") page.canonical = href;
      else if (rel === "stylesheet" || name === "script") page.assets.push(href);
      const link = { href, label: lettersOf(attributeOf(tag, "alt") ?? "") };
      if (rel !== "canonical") page.links.push(link);
      if (name === "a" && navDepth === 0) openLink = link;
    }
  };
  const close = (name: string): void => {
    const start = starts.get(name);
    if (start === undefined) return;
    starts.delete(name);
    const text = pieces.slice(start).join("");
    if (name !== "a") page.titles.push(text);
    else if (openLink) [openLink.label, openLink] = [text, undefined];
  };
  for (const token of htmlTokens(markup)) {
    if (token.kind === "text" && !isInCode) {
      const text = decodeHTML(markup.slice(token.start, token.end));
      pieces.push(lettersOf(text));
      if (starts.has("title")) page.titles.push(...withoutSiteName(text).map(lettersOf));
    }
    if (token.kind !== "open" && token.kind !== "close") continue;
    if (token.name === "script" || token.name === "style") isInCode = token.kind === "open";
    if (token.name === "noscript") isInNoscript = token.kind === "open";
    if (token.name === "nav") navDepth = Math.max(0, navDepth + (token.kind === "open" ? 1 : -1));
    if (token.kind === "open") open(token);
    else close(token.name);
  }
  // A slice of a string keeps the whole file alive, and a clone lets it go.
  return structuredClone({ ...page, text: pieces.join("") });
}
