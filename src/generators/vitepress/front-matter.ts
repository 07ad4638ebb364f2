// The links that the default theme shows from a page's front matter.

import type { Key } from "../../decode/decoder.ts";
import { isRecord } from "../../decode/decoder.ts";
import type { Link } from "../../links/collect.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Document } from "../../tree/document.ts";
import type { PageNotes } from "../contract.ts";

/** Where front matter holds URLs. `*` stands for each item of a list. */
const PAGER = ["prev.link", "next.link"];
const HOME_LINKS = ["hero.actions.*.link", "features.*.link"];
const HOME_IMAGES = [
  "hero.image",
  ...["src", "light", "dark"].flatMap((key) => [`hero.image.${key}`, `features.*.icon.${key}`]),
];

function stringsAt(data: unknown, [key, ...rest]: string[], keys: Key[] = []): { url: string; keys: Key[] }[] {
  if (key === undefined) return typeof data === "string" && data !== "" ? [{ url: data, keys }] : [];
  if (key === "*")
    return Array.isArray(data) ? data.flatMap((item, index) => stringsAt(item, rest, [...keys, index])) : [];
  return isRecord(data) ? stringsAt(data[key], rest, [...keys, key]) : [];
}

export function linksInFrontMatter(document: Document): NonNullable<PageNotes["links"]> {
  const { data } = document.settings.head;
  const linksAt = (paths: string[], more: Pick<Link, "element"> = {}): (Link & { keys: Key[] })[] =>
    paths
      .flatMap((path) => stringsAt(data, path.split(".")))
      .map((each) => ({ ...each, ...more, origin: "navigation" }));
  const isHome = isRecord(data) && data.layout === "home";
  const links = isHome ? [...linksAt(HOME_LINKS), ...linksAt(HOME_IMAGES, { element: "img" })] : linksAt(PAGER);
  const head = links.length > 0 ? readFrontMatter(document.source, () => undefined) : undefined;
  return head ? links.map(({ keys, ...link }) => ({ ...link, at: head.rangeOf(keys, "value") })) : [];
}
