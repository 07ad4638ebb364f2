// Finds the built page of a source page where no table says. A path only proposes one: what it holds has to agree.
import { posix } from "node:path";
import type { Fingerprint } from "./fingerprint.ts";
import type { HtmlPage } from "./html-page.ts";
import type { Output } from "./output.ts";

/** Templates may leave some of a page's text out. */
const MOST = 0.7;
/** Fewer letters than this could stand in an unrelated page. */
const TELLING_LENGTH = 20;

function hasTitle({ titles }: HtmlPage, { title }: Fingerprint): boolean {
  return title !== "" && titles.includes(title);
}

function hasText({ text }: HtmlPage, { passages }: Fingerprint): boolean {
  return passages.filter((passage) => text.includes(passage)).length >= passages.length * MOST;
}

/** The URLs that generators commonly give a path, such as `/Guide/a.md`, in both spellings. */
function urlsFor(path: string, slug: unknown): string[] {
  const [, stem = "", language] = /^(.*?)(?:\.([a-z]{2}(?:-\w{2,4})?))?\.\w+$/s.exec(path) ?? [];
  const stems = language ? [`${stem}.${language}`, `/${language}${stem}`, stem] : [stem];
  return stems.flatMap((each) => {
    const plain = each.replace(/\/(?:_?index|readme|page)$/i, "/");
    const named = typeof slug === "string" ? [posix.join(posix.dirname(plain), slug), posix.join("/", slug)] : [];
    return [...named, plain, each].flatMap((url) => [url, url.toLowerCase().replaceAll(" ", "-")]);
  });
}

export class Pairing {
  readonly #output: Output;
  #byTitle: Map<string, Set<string>> | undefined;

  constructor(output: Output) {
    this.#output = output;
  }

  /** `path` starts with `/`. If `isFromRoot`, it is known to start from the folder of the site's pages. */
  find(path: string, isFromRoot: boolean, fingerprint: Fingerprint): string | undefined {
    const { permalink, url, slug } = fingerprint.frontMatter;
    const stated = [permalink, url].flatMap((each) => (typeof each === "string" ? posix.join("/", each) : []));
    const isTelling = fingerprint.passages.join("").length >= TELLING_LENGTH;
    const isSame = (page: HtmlPage): boolean =>
      hasText(page, fingerprint) && (isTelling || hasTitle(page, fingerprint));
    // A page that a script renders has no text to disagree with.
    const mayBeSame = (page: HtmlPage): boolean =>
      page.text === "" || hasText(page, fingerprint) || hasTitle(page, fingerprint);
    const expected = stated.length > 0 ? stated : isFromRoot ? urlsFor(path, slug) : [];
    const parts = path.split("/");
    const shortened = parts.slice(1).flatMap((_, index) => urlsFor(`/${parts.slice(index + 1).join("/")}`, slug));
    const isTitled = (page: HtmlPage): boolean => fingerprint.title === "" || hasTitle(page, fingerprint);
    return (
      this.#first(expected, isSame) ??
      this.#first(shortened, (page) => isSame(page) && isTitled(page)) ??
      this.#first(expected, mayBeSame) ??
      (isTelling ? this.#only(fingerprint.title, isSame) : undefined)
    );
  }

  #first(urls: readonly string[], agrees: (page: HtmlPage) => boolean): string | undefined {
    const paths = urls.flatMap((url) => [url, `${url}/`].flatMap((each) => this.#output.find(each) ?? []));
    return paths.find((path) => this.#holds(path, agrees));
  }

  /** A list of posts, or a copy in another language, may hold the same text. Then neither is taken. */
  #only(title: string, agrees: (page: HtmlPage) => boolean): string | undefined {
    const paths = this.#titled(title).filter((path) => this.#holds(path, agrees));
    return paths.length === 1 ? paths[0] : undefined;
  }

  #titled(title: string): string[] {
    if (!this.#byTitle) {
      this.#byTitle = new Map();
      for (const path of this.#output.pages) {
        for (const each of new Set(this.#output.page(path)?.titles))
          if (each !== "") this.#byTitle.set(each, (this.#byTitle.get(each) ?? new Set<string>()).add(path));
      }
    }
    return [...(this.#byTitle.get(title) ?? [])];
  }

  #holds(path: string, agrees: (page: HtmlPage) => boolean): boolean {
    const page = this.#output.page(path);
    return page !== undefined && page.redirect === undefined && agrees(page);
  }
}
