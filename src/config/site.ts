// The settings under `site`, and what they must look like.
import { type Decoder, isRecord } from "../decode/decoder.ts";
import type { Fields } from "../decode/structures.ts";
import * as v from "../decode/v.ts";
import { hasScheme, percentDecoded, splitUrl } from "../links/url.ts";
import { isUnsafeUrl } from "../tags/html/elements.ts";
import type { Html } from "../tags/html/template.ts";
import { DEFAULT_LABELS, type Labels } from "./labels.ts";

/** A path in the folder that is built, or an entry with a title. `path` and `url` mean the same. */
export type NavConfig =
  | string
  | {
      title?: string | undefined;
      path?: string | undefined;
      url?: string | undefined;
      children?: readonly NavConfig[] | undefined;
    };

type HeadAttributes = Readonly<Record<string, string | number | boolean>>;

/** Markup, or an element as its name, attributes and text. */
export type HeadConfig = string | Html | readonly [name: string, attributes: HeadAttributes, text?: string];

/** Where `site.feed` is written. */
export const FEED_PATH = "feed.xml";

export interface SiteConfig {
  /** The folder of Markdown that `build` and `dev` publish, and that `check` then checks as they do. */
  source?: string | undefined;
  /** The folder that `build` writes. */
  out?: string | undefined;
  /** Defaults to the name in the generator's config, or else to the title of the home page. */
  title?: string | undefined;
  /** Where the site is published. Absolute links under it are checked as internal ones. */
  url?: string | undefined;
  /** The path that the site is served under. Defaults to the path of `url`, or `/`. */
  base?: string | undefined;
  /** The language of the pages. Defaults to that in the generator's config, or else to `en`. */
  lang?: string | undefined;
  /** Whether the site has a search index. */
  search?: boolean | undefined;
  /** Whether the site's content is also written as JSON. */
  json?: boolean | undefined;
  /** The sidebar, and the order of the pages. */
  nav?: readonly NavConfig[] | undefined;
  /** Added to the `head` of every page of the default theme. */
  head?: string | Html | readonly HeadConfig[] | undefined;
  /** Where a page is edited. Its path takes the place of `{path}`, or else is added at the end. */
  editUrl?: string | undefined;
  /** Leaves `.html` and `index.html` out of URLs. */
  cleanUrls?: boolean | undefined;
  /** For each old URL, the page or the web URL that it leads to. */
  redirects?: Readonly<Record<string, string>> | undefined;
  /** Writes an Atom feed of the pages that `files` names, which is written as in `.gitignore`. It needs `url`. */
  feed?: { files: string | readonly string[] } | undefined;
  /** The words of the default theme. */
  labels?: Partial<Labels> | undefined;
}

function such(description: string, test: (input: unknown) => boolean): Decoder<unknown> {
  return v.custom(description, (input) => (test(input) ? input : undefined));
}

const anything = such("", () => true);
const text = such("text", (input) => typeof input === "string");
const pathOrUrl = such(
  "a page's path or a web address",
  (input) => typeof input === "string" && /^[^?#]/.test(input.trim()) && !isUnsafeUrl(input),
);

/** Also stops at a list that holds itself. */
const DEEPEST_NAV = 12;

function navList(depth: number): Decoder<unknown> {
  if (depth === DEEPEST_NAV) return such(`at most ${DEEPEST_NAV} levels`, () => false);
  const fields = { title: text, path: pathOrUrl, url: pathOrUrl, children: navList(depth + 1) };
  const entry = v.object(Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, v.optional(each)])), {
    exact: true,
  });
  const refusal = (description: string): Decoder<unknown> => such(description, () => false);
  return v.list(
    v.select(anything, (input) => {
      if (typeof input === "string") return pathOrUrl;
      if (!isRecord(input)) return refusal("a page's path, or { title, path } or { title, children }");
      if (Object.keys(input).some((key) => !Object.hasOwn(fields, key))) return entry;
      if (input.path !== undefined && input.url !== undefined) return refusal("a path or a url, and not both");
      if (input.path !== undefined || input.url !== undefined) return entry;
      if (input.children === undefined) return refusal("an entry with a path, a url or children");
      return input.title ? entry : refusal("a title beside the children");
    }),
  );
}

function isMarkup(input: unknown): boolean {
  return typeof input === "string"
    ? /^\s*(?:<|$)/.test(input)
    : isRecord(input) && Symbol.for("proofmark.html") in input;
}

function isElement(input: unknown): boolean {
  if (!Array.isArray(input) || input.length > 3) return false;
  const [name, attributes, content = ""] = input;
  const isAttribute = ([key, value]: [string, unknown]): boolean =>
    /^[a-z][\w:.-]*$/i.test(key) && ["string", "number", "boolean"].includes(typeof value);
  return (
    /^(?:base|link|meta|noscript|script|style)$/.test(String(name)) &&
    isRecord(attributes) &&
    Object.entries(attributes).every(isAttribute) &&
    typeof content === "string"
  );
}

const headItem = such('HTML, or an element such as ["meta", { name: "robots", content: "none" }]', (input) => {
  return isMarkup(input) || isElement(input);
});

function isOldUrl(from: string): boolean {
  const isPath = from !== "" && !hasScheme(from) && splitUrl(from).path === from;
  return isPath && !/[\\*\p{Cc}]|(?:^|\/)\.\.(?:\/|$)/u.test(percentDecoded(from));
}

const redirects = v.select(v.record(anything), (given) =>
  v.object(
    Object.fromEntries(
      Object.keys(given).map((from) => [
        from,
        isOldUrl(from) ? pathOrUrl : such("its key to be a path in the site, without .., *, ? or #", () => false),
      ]),
    ),
  ),
);

const label = v.optional(such("text that is not empty", (input) => typeof input === "string" && input.trim() !== ""));

export function siteFields(flag: Decoder<unknown>, files: Decoder<unknown>): Fields {
  return {
    source: text,
    out: text,
    title: v.string(),
    url: v.url(),
    base: v.string(),
    lang: v.string(),
    search: flag,
    json: flag,
    nav: navList(0),
    head: v.select(anything, (input) => (Array.isArray(input) ? v.list(headItem) : such("HTML, or a list", isMarkup))),
    editUrl: such(
      "a web address such as https://github.com/me/repo/edit/main/docs/{path}",
      (input) => typeof input === "string" && /^https?:\/\/\S+$/i.test(input) && URL.canParse(input),
    ),
    cleanUrls: flag,
    redirects,
    feed: v.object({ files }, { exact: true }),
    labels: v.object(Object.fromEntries(Object.keys(DEFAULT_LABELS).map((key) => [key, label])), { exact: true }),
  };
}
