// The top bar and the sidebars of the default theme, in each language of a site.

import { join, posix, relative } from "node:path";
import type { Cause } from "../../links/collect.ts";
import { hasScheme } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import { textOfMarkup } from "../kit/markup.ts";
import type { NavItem, Navigation, NavLink } from "../kit/navigation.ts";
import { NavReader } from "../kit/navigation.ts";
import { readConfig } from "../kit/script/read.ts";
import type { Text, Value } from "../kit/script/value.ts";
import { ABSENT, choicesOf, entriesOf, get, stringOf, truthOf } from "../kit/script/value.ts";
import { COMPUTED } from "../urls/resolution.ts";
import { exclusion, sourcesOf } from "./pages.ts";
import type { Settings } from "./settings.ts";

const RELATIVE: Cause = { reason: "it leads elsewhere from each page that shows it", remedy: "start it with /" };

const textsOf = (value: Value): Text[] => choicesOf(value).filter((each) => each.kind === "string");

/** One language of a site. The first of its `configs` that has a setting gives it. */
interface Locale {
  /** `root`, or the folder that its pages are served from. */
  key: string;
  configs: Value[];
}

function settingOf(configs: readonly Value[], ...keys: string[]): Value {
  const given = configs.map((config) => get(config, ...keys)).filter(({ kind }) => kind !== "absent");
  return given.find(({ kind }) => kind !== "unknown") ?? given[0] ?? ABSENT;
}

function localesOf({ config, root, version }: Settings, files: Files): Locale[] {
  const keys = new Set(["root", ...entriesOf(get(config, "locales")).map(([key]) => key)]);
  return [...keys].map((key) => {
    // Version 2 also reads a config in the folder itself.
    const paths = ["ts", "js", "mts", "mjs"].map((ending) => join(root, key === "root" ? "" : key, `config.${ending}`));
    const own = version === 1 ? undefined : paths.find((path) => files.kindOf(path) === "file");
    const configs = [own ? readConfig(own, files) : ABSENT, get(config, "locales", key)];
    return { key, configs: key === "root" ? [...configs, config] : configs };
  });
}

/** Reads the lists of a theme's settings. Each is read once, however many locales share it. */
class Theme {
  readonly reader: NavReader;
  readonly #version: Settings["version"];
  readonly #known = new Map<Value, { prefix: string; items: NavItem[]; isPartial: boolean }[]>();

  constructor({ version }: Settings, files: Files) {
    this.reader = new NavReader(files);
    this.#version = version;
  }

  /** A top bar, or a setting `sidebar` with a list for each folder of pages. */
  lists(value: Value, hasBases: boolean): { prefix: string; items: NavItem[]; isPartial: boolean }[] {
    const read = (
      list: Value,
      base: Value,
      folder: string,
    ): { prefix: string; items: NavItem[]; isPartial: boolean } => {
      this.reader.isPartial = value.kind === "object" && value.isOpen;
      const items = this.#items(list, hasBases ? base : undefined, folder, 0);
      return { prefix: posix.join("/", folder), items, isPartial: this.reader.isPartial };
    };
    const lists = this.#known.get(value) ?? [
      ...(value.kind === "object" ? [] : [read(value, ABSENT, "/")]),
      ...entriesOf(value).map(([folder, part]) =>
        part.kind === "object" ? read(get(part, "items"), get(part, "base"), folder) : read(part, ABSENT, folder),
      ),
    ];
    this.#known.set(value, lists);
    return lists;
  }

  /** `folder` is where the pages that show the link lie. */
  link(text: Text, base: Value = ABSENT, folder = "/"): NavLink {
    const prefix = this.#version === 2 && hasScheme(text.value) ? "" : (stringOf(base) ?? "");
    const url = prefix + (this.#version === 2 && prefix.endsWith("/") ? text.value.replace(/^\//, "") : text.value);
    if (base.kind === "unknown") return this.reader.link(text, { url, excuse: COMPUTED });
    const isRelative = !hasScheme(url) && !url.startsWith("/") && /^\.|(?:\/|\.html)(?:[?#]|$)/.test(url);
    return this.reader.link(text, isRelative ? { url: posix.join("/", folder, url), excuse: RELATIVE } : { url });
  }

  #items(list: Value, outer: Value | undefined, folder: string, depth: number): NavItem[] {
    return this.reader.list(list, depth, (item) => {
      const base = outer && (truthOf(get(item, "base")) === false ? outer : get(item, "base"));
      this.reader.isPartial ||= get(item, "link").kind === "unknown";
      const [link] = textsOf(get(item, "link")).map((text) => this.link(text, base, folder));
      const title = textOfMarkup(stringOf(get(item, "text")) ?? "");
      return [{ title, link, children: this.#items(get(item, "items"), base, folder, depth + 1) }];
    });
  }
}

/** A locale's sidebars as one. Where it has several, the top bar gives their names and their order. */
function sidebarOf({ configs }: Locale, theme: Theme): { items: NavItem[]; isPartial: boolean } {
  const parts = theme.lists(settingOf(configs, "themeConfig", "sidebar"), true);
  const bar = theme.lists(settingOf(configs, "themeConfig", "nav"), false)[0]?.items ?? [];
  const tabs = bar.flatMap((tab) => [tab, ...(tab.children ?? [])]);
  const longestFirst = parts.toSorted((a, b) => b.prefix.length - a.prefix.length);
  const partOfTabs = tabs.map(({ link }) =>
    longestFirst.find(({ prefix }) => link && posix.join("/", link.url).startsWith(prefix)),
  );
  const items = [...new Set([...partOfTabs.filter((part) => part !== undefined), ...parts])].flatMap((part) => {
    const title = parts.length > 1 ? tabs[partOfTabs.indexOf(part)]?.title : undefined;
    const isNamed = part.items.length === 1 && part.items[0]?.children?.length;
    return title && !isNamed ? [{ title, children: part.items }] : part.items;
  });
  return { items, isPartial: parts.some(({ isPartial }) => isPartial) };
}

/** Every link in a site's settings, also in those that no page of the folder shows. */
function allLinks(settings: Settings, theme: Theme, files: Files): NavLink[] {
  const locales = entriesOf(get(settings.config, "locales")).map(([, locale]) => locale);
  // Version 2 lets a `config.ts` in any folder give that folder's theme settings.
  const hasMore = settings.version === 2 && get(settings.config, "additionalConfig").kind === "absent";
  const paths = hasMore ? sourcesOf(settings, files, (name) => /^config\.m?[jt]s$/.test(name)) : [];
  for (const config of [
    settings.config,
    ...locales,
    ...paths.map((path) => readConfig(join(settings.root, path), files)),
  ]) {
    theme.lists(get(config, "themeConfig", "nav"), false);
    theme.lists(get(config, "themeConfig", "sidebar"), true);
    for (const keys of [[], ["src"], ["light"], ["dark"]])
      for (const text of textsOf(get(config, "themeConfig", "logo", ...keys)))
        theme.reader.link(text, { element: "img" });
  }
  for (const text of locales.flatMap((locale) => textsOf(get(locale, "link")))) theme.link(text);
  return theme.reader.links();
}

export function navigationOf(settings: Settings, folder: string, files: Files): Navigation {
  const { config, root, rewrite } = settings;
  const locales = localesOf(settings, files);
  const fromRoot = (path: string): string => slashed(relative(root, path));
  const localeOf = (page: string): Locale => {
    const [top] = (rewrite?.(fromRoot(page)) ?? fromRoot(page)).split("/");
    return locales.find(({ key }) => key === top) ?? (locales[0] as Locale);
  };
  const textOf = ({ configs }: Locale, key: string): string | undefined =>
    stringOf(settingOf([...configs, config], key));
  const own = localeOf(join(folder, "index.md"));
  const translations = locales.filter((each) => each !== own && isWithin(folder, join(root, each.key)));
  const theme = new Theme(settings, files);
  const main = sidebarOf(own, theme);
  const others = translations.map((locale) => ({ locale, ...sidebarOf(locale, theme) }));
  const sections = others.map(({ locale, items }): NavItem => {
    const file = join(root, locale.key, "index.md");
    return { title: stringOf(settingOf(locale.configs, "label")) ?? locale.key, file, children: items };
  });
  const isExcluded = exclusion(settings);
  return {
    title: textOf(own, "title"),
    lang: textOf(own, "lang"),
    langOf: (page) => (localeOf(page) === own ? undefined : textOf(localeOf(page), "lang")),
    links: allLinks(settings, theme, files),
    items: main.items.length > 0 ? [...main.items, ...sections] : undefined,
    isPartial: main.isPartial || others.some(({ isPartial }) => isPartial),
    excludes: (page) => isExcluded(fromRoot(page)),
  };
}
