// One reading of a generator's navigation serves both the check of its links and the sidebar of a built site.

import { Locator } from "../../diagnostics/locate.ts";
import type { LinkUse } from "../../links/collect.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import type { Text, Value } from "./script/value.ts";
import { itemsOf } from "./script/value.ts";

/** A link, with the file that it is written in. */
export type NavLink = LinkUse & { from: string };

/** An entry of a navigation. Without a file or a link, it only holds others. */
export interface NavItem {
  /** By default that of its page. */
  title?: string | undefined;
  /** Absolute. */
  file?: string | undefined;
  /** Beside a `file`, it only gives the fragment. */
  link?: Pick<NavLink, "url" | "origin" | "from"> | undefined;
  children?: NavItem[] | undefined;
}

/** What a config says about how the pages of a folder are presented. */
export interface Navigation {
  title?: string | undefined;
  lang?: string | undefined;
  /** Set for a site in several languages. */
  langOf?(page: string): string | undefined;
  items?: NavItem[] | undefined;
  /** Set if a script or a plugin may add to `items`. The pages that they omit then follow them. */
  isPartial?: boolean | undefined;
  /** Every link in the config: those of `items`, and others such as a logo or the target of a redirect. */
  links?: NavLink[];
  /** Whether the generator makes no page of a file, as of a partial. */
  excludes?(page: string): boolean;
}

/** Scripts and YAML aliases can share their parts, and so describe a tree without end. No real one comes near these. */
const MOST_ITEMS = 100_000;
const DEEPEST = 20;

/** Gathers the links of a navigation while its tree is read. */
export class NavReader {
  /** Set once a list was met that may have more entries than can be read. */
  isPartial = false;
  readonly #files: Files;
  readonly #locators = new Map<string, Locator>();
  readonly #links = new Map<string, NavLink>();
  #count = 0;

  constructor(files: Files) {
    this.#files = files;
  }

  /** The entries of a list at some depth of the tree, each as `read` gives it. */
  list<Item>(list: Value, depth: number, read: (entry: Value) => Item[]): Item[] {
    this.isPartial ||= list.kind === "unknown" || (list.kind === "array" && list.isOpen);
    return itemsOf(list).flatMap((entry) => (depth <= DEEPEST && ++this.#count <= MOST_ITEMS ? read(entry) : []));
  }

  /** The link that a string in a config spells. One that is met twice is recorded once. */
  link({ value, file, range }: Omit<Text, "kind">, more: Partial<LinkUse> = {}): NavLink {
    const locator = this.#locators.get(file) ?? new Locator(textIn(this.#files, file));
    this.#locators.set(file, locator);
    const link: NavLink = { url: value, origin: "navigation", from: file, ...locator.span(range), ...more };
    if (!/^(?:#|$)/.test(link.url)) this.#links.set(`${file} ${range} ${link.url}`, link);
    return link;
  }

  links(): NavLink[] {
    return [...this.#links.values()];
  }
}

/** A navigation's links by the file that holds them, which counts as their page. */
export function linksByFile({ links = [] }: Navigation = {}): Map<string, LinkUse[]> {
  const byFile = new Map<string, LinkUse[]>();
  for (const { from, ...link } of links) if (!byFile.get(from)?.push(link)) byFile.set(from, [link]);
  return byFile;
}
