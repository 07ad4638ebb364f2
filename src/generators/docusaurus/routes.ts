// Where each content plugin puts a page, and the lists that it makes of its pages.
import { posix } from "node:path";
import { isRecord } from "../../decode/decoder.ts";
import { at, textAt } from "../kit/data.ts";
import { type Collection, joinRoute, type Member } from "./collections.ts";

type Head = Record<string, unknown>;

/** `02-setup` is `setup`, while a date or a version, as in `2021-11-news`, keeps its number. */
export function unnumbered(name: string): string {
  return /^\d+[-_.]\d/.test(name) ? name : name.replace(/^\d+\s*[-_.]+\s*(?=[^-_.\s])/, "");
}

/** What a sidebar calls a doc. */
export function docId(name: string, { id, parse_number_prefixes: strip }: Head, stripsNumbers: boolean): string {
  const written = name.replace(/\.\w+$/, "").split("/");
  const names = stripsNumbers && String(strip) !== "false" ? written.map(unnumbered) : written;
  return [...names.slice(0, -1), id ?? names.at(-1)].join("/");
}

/** A doc's URL within its version. `path` has no extension. */
export function docSlug(path: string, { id, slug, parse_number_prefixes: strip }: Head, stripsNumbers = true): string {
  const written = path.split("/");
  const names = stripsNumbers && String(strip) !== "false" ? written.map(unnumbered) : [...written];
  const name = names.pop() ?? "";
  if (typeof slug === "string" && slug.startsWith("/")) return slug;
  if (slug) return posix.join("/", ...names, String(slug).replace(/(?<=^|\/)\.\.?$/, "$&/"));
  const isIndex = ["index", "readme", written.at(-2)?.toLowerCase()].includes(written.at(-1)?.toLowerCase());
  return posix.join("/", ...names, isIndex ? "/" : String(id ?? name));
}

function postSlug(path: string): string {
  const name = path.replace(/\/index$/, "");
  const [, folder, date, text] = /^(.*)(\d{4}[-/]\d{1,2}[-/]\d{1,2})[-/]?(.*)$/.exec(name) ?? [];
  return date ? `${date.replaceAll("-", "/")}/${folder}${text}` : name;
}

export function routeOf({ plugin, route }: Collection, name: string, head: Head): string {
  const path = name.replace(/\.\w+$/, "");
  if (plugin.kind === "docs") return joinRoute(route, docSlug(path, head, plugin.stripsNumbers));
  const slug = plugin.kind === "blog" ? postSlug(path) : `/${path}`.replace(/\/index$/i, "/");
  return joinRoute(route, String(head.slug ?? slug));
}

const UNACCENTED: Record<string, string> = {
  ...{ ß: "ss", æ: "ae", Æ: "Ae", œ: "oe", Œ: "Oe", þ: "th", Þ: "Th", ı: "i" },
  ...{ ø: "o", Ø: "O", ł: "l", Ł: "L", đ: "d", Đ: "D", ð: "d", Ð: "D" },
};

/** A word as lodash sees it: an ordinal, a number, capitals before a capitalised word, or letters of one case. */
const WORD =
  /\d*(?:1st|2nd|3rd|[04-9]th)(?![a-z\d])|\d+|[A-Z]+(?=[A-Z][a-z])|[A-Z]?(?:[a-z]|[^\0-\xff\u2000-\u206f\s])+|[A-Z]+/gu;

/** The URL of a tag or an author, which Docusaurus makes with lodash's `kebabCase`. */
export function kebabCase(name: string): string {
  const plain = name
    .replace(/[\xc0-\u017f]/g, (letter) => UNACCENTED[letter] ?? letter.normalize("NFD"))
    .replace(/[\u0300-\u036f'’]/g, "");
  return (plain.match(WORD) ?? []).join("-").toLowerCase();
}

function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

const isListed = ({ head }: Member): boolean => String(head.unlisted) !== "true";

/** The pages of each tag, by its URL. */
function byTag({ route, plugin }: Collection, members: Member[], defined: unknown): Map<string, Set<Member>> {
  const tags = new Map<string, Set<Member>>();
  for (const member of members) {
    for (const tag of listOf(member.head.tags)) {
      const own = isRecord(tag) ? textAt(tag, "permalink") : textAt(defined, String(tag), "permalink");
      const url = joinRoute(route, plugin.lists.tags, own || kebabCase(String(tag)));
      tags.set(url, (tags.get(url) ?? new Set<Member>()).add(member));
    }
  }
  return tags;
}

/** The URLs of a collection's lists. `data` reads one of its YAML files. */
export function listRoutes(collection: Collection, members: Member[], data: (name: string) => unknown): string[] {
  const { route, plugin } = collection;
  const { lists } = plugin;
  if (plugin.kind === "pages") return [];
  const tags = byTag(collection, members, lists.tagsFile && data(lists.tagsFile));
  const ofTags = tags.size > 0 ? [joinRoute(route, lists.tags)] : [];
  if (plugin.kind === "docs") return [...ofTags, ...tags.keys()];

  const paginated = (first: string, posts: Member[]): string[] =>
    Array.from({ length: Math.max(1, Math.ceil(posts.length / lists.postsPerPage)) }, (_, index) =>
      index === 0 ? first : joinRoute(first, lists.page, String(index + 1)),
    );
  const listed = members.filter(isListed);
  const map = data(lists.authorsFile);
  const authors = isRecord(map) ? Object.entries(map) : [];
  const ofAuthors = authors.flatMap(([key, author]) => {
    if (!at(author, "page")) return [];
    const hasAuthor = ({ head }: Member): boolean =>
      listOf(head.authors).some((each) => each === key || textAt(each, "key") === key);
    const slug = textAt(author, "page", "permalink") ?? kebabCase(key);
    return paginated(joinRoute(route, lists.authors, slug), listed.filter(hasAuthor));
  });
  return [
    ...paginated(route, listed),
    ...ofTags,
    ...[...tags].flatMap(([url, [...posts]]) => paginated(url, posts.some(isListed) ? posts.filter(isListed) : posts)),
    ...(lists.archive && listed.length > 0 ? [joinRoute(route, lists.archive)] : []),
    ...(authors.length > 0 ? [joinRoute(route, lists.authors)] : []),
    ...ofAuthors,
  ];
}
