import { make } from "./dom.ts";
import type { FoundPage, Owner } from "./pagefind.ts";
import { unspaced } from "./words.ts";

/** The section with the most matches, or else the page itself. */
function bestSection({ url, excerpt, sub_results: sections }: FoundPage): Owner {
  if (sections.length === 0) return { url, excerpt };
  return sections.reduce((best, section) => (section.locations.length > best.locations.length ? section : best));
}

function decodeEntities(text: string): string {
  return new DOMParser().parseFromString(`<body>${text.replaceAll("<", "&lt;")}`, "text/html").body.textContent;
}

/** Only the marks are taken as markup: the rest is text from a page. */
function markedWords(excerpt: string): (HTMLElement | string)[] {
  const parts = unspaced(excerpt)
    .split(/<\/?mark>/)
    .map(decodeEntities);
  return parts.map((text, index) => (index % 2 === 1 ? make("mark", {}, text) : text));
}

/** One entry in the list of results. */
export function searchResult(page: FoundPage): HTMLLIElement {
  const section = bestSection(page);
  const heading = unspaced(section.title ?? "");
  const hasOwnTitle = section.anchor && heading !== unspaced(page.meta.title);
  const title = make("strong", {}, hasOwnTitle ? `${page.meta.title} › ${heading}` : page.meta.title);
  const excerpt = make("span", {}, ...markedWords(section.excerpt));
  return make("li", {}, make("a", { href: section.url }, title, excerpt));
}
