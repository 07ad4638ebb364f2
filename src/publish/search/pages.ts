// What the search index is made from.
import { urlFromTop } from "../../generators/proofmark/output-paths.ts";
import { html } from "../../tags/html/template.ts";
import { spaced } from "../../theme/client/words.ts";
import type { Contents } from "../contents.ts";

export interface SearchPage {
  url: string;
  title: string;
  html: string;
}

/** All that an index follows from. */
export interface Searchable {
  pages: SearchPage[];
  lang: string;
  hasDefaultTheme: boolean;
}

/** Highlighting is most of a page's markup, and none of its words. */
const TOKEN_TAG = /<\/?span(?: style="[^"]*")?>/g;
/** Pagefind takes time for each element, and makes nothing of these. */
const PLAIN_INLINE = /<(code|em|strong|a)(?: href="[^"]*")?>([^<&]*)<\/\1>/g;

export function searchableIn({ pages, about, plan, navigation }: Contents): Searchable {
  const hasDefaultTheme = !plan.owner.project.config.layout;
  const fromTop = { ...plan, base: "/" };
  return {
    pages: pages
      .filter(
        ({ file, output, data }) => output !== "404.html" && data.search !== false && !navigation.hidden.has(file),
      )
      .map((page) => ({ url: urlFromTop(fromTop, page.output), title: page.title, html: page.html })),
    // One index serves every language. The default theme finds the words itself, and Pagefind must not split them again.
    lang: hasDefaultTheme && /^(?:zh|ja|th)\b/i.test(about.lang) ? "en" : about.lang,
    hasDefaultTheme,
  };
}

/** A page as Pagefind is to read it. */
export function documentOf({ lang, hasDefaultTheme }: Searchable, page: SearchPage): string {
  const markup = page.html.replace(TOKEN_TAG, "");
  const body = (hasDefaultTheme ? markup.replace(/(?<=^|>)[^<>]+/g, spaced) : markup).replace(PLAIN_INLINE, "$2");
  const title = html`<meta data-pagefind-meta="title[content]" content="${page.title}">`;
  return String(html`<html lang="${lang}"><body>${title}${html.raw(body)}</body></html>`);
}
