// The links in mkdocs.yml, which are `nav` and the targets of redirects, and those in a folder's own navigation file.

import { basename, join, relative } from "node:path";
import { hasScheme } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import type { Publisher } from "../contract.ts";
import { textsIn } from "../kit/data.ts";
import type { NavItem, Navigation } from "../kit/navigation.ts";
import { NavReader } from "../kit/navigation.ts";
import type { Text, Value } from "../kit/script/value.ts";
import { entriesOf, get, itemsOf } from "../kit/script/value.ts";
import { dataIn, readValue } from "../kit/values.ts";
import { asOptions, asText } from "./config.ts";
import type { Settings } from "./settings.ts";
import { exclusionOf } from "./sources.ts";

const INDEX_PAGE = /(?:^|[\\/])(?:index|README)\.md$/;

/** For the files of the plugins awesome-nav and awesome-pages, the paths that are known to work in them. */
const NAV_FILES = new Map([
  [".nav.yml", /^(?!\.\.(?:\/|$))./],
  [".pages", /^(?!\.\.$)[^/]+$/],
]);

/** The old paths of the plugin redirects, each with its target. `plugins` may be a list or a map. */
export function redirectsOf({ value }: Settings): [from: string, to: Text][] {
  const within = (list: Value, name: string): Value[] =>
    [list, ...itemsOf(list)].filter(({ kind }) => kind === "object").map((each) => get(each, name));
  const plugins = get(value, "plugins");
  return [plugins, ...within(plugins, "group").map((group) => get(group, "plugins"))]
    .flatMap((list) => within(list, "redirects"))
    .flatMap((options) => entriesOf(get(options, "redirect_maps")))
    .flatMap(([from, to]): [string, Text][] => (to.kind === "string" ? [[from, to]] : []));
}

/** Whether an entry of `nav` is a plugin's own syntax: a folder, a pattern, the rest, or another config. */
function isForPlugin(entry: string, { plugins }: Settings): boolean {
  if (plugins.has("literate-nav") && /\/$|\*/.test(entry)) return true;
  if (plugins.has("awesome-pages") && entry.startsWith("...")) return true;
  return /^[!*](?:include|import) /.test(entry);
}

function entriesIn(nav: Value, settings: Settings, reader: NavReader): NavItem[] {
  const { root, data, plugins } = settings;
  const hasSectionPages =
    textsIn(asOptions(data.theme).features).includes("navigation.indexes") || plugins.has("section-index");
  const entry = (title: string | undefined, value: Value, depth: number): NavItem[] => {
    if (value.kind !== "string") {
      const children = list(value, depth + 1);
      const [first, ...rest] = children;
      const opensWithIndex = hasSectionPages && first && !first.title && INDEX_PAGE.test(first.file ?? "");
      return [opensWithIndex ? { ...first, title, children: rest } : { title, children }];
    }
    const url = value.value;
    reader.isPartial ||= isForPlugin(url, settings);
    if (isForPlugin(url, settings)) return [];
    const isPath = !hasScheme(url) && /\.md(?:#|$)/.test(url);
    return [{ title, link: reader.link(value), file: isPath ? join(root, url.replace(/#.*/s, "")) : undefined }];
  };
  // MkDocs takes a single entry for a list, too.
  const list = (items: Value, depth: number): NavItem[] =>
    reader.list(items.kind === "array" ? items : { kind: "array", items: [items], isOpen: false }, depth, (item) => {
      if (item.kind === "string") return entry(undefined, item, depth);
      const entries = entriesOf(item);
      return entries.some(([key]) => key.startsWith("!"))
        ? []
        : entries.flatMap(([title, each]) => entry(title, each, depth));
    });
  return list(nav, 0);
}

export function navigationOf(settings: Settings, files: Files): Navigation {
  const { value, data, root, plugins } = settings;
  const reader = new NavReader(files);
  const nav = get(value, "nav");
  const items = nav.kind === "array" && !plugins.has("awesome-nav") ? entriesIn(nav, settings, reader) : undefined;
  // Unlike `nav`, a redirect may name a file and a fragment.
  for (const [, to] of redirectsOf(settings)) reader.link(to, { url: to.value.replace(/#.*/, "") });
  const theme = asOptions(data.theme);
  const whyExcluded = exclusionOf(settings);
  return {
    title: asText(data.site_name),
    // YAML 1.1 reads Norwegian's `no` as false.
    lang: theme.language === false ? "no" : (asText(theme.language) ?? asText(theme.locale)),
    items,
    isPartial: reader.isPartial,
    links: reader.links(),
    excludes: (page) => whyExcluded(slashed(relative(root, page))) !== undefined,
  };
}

/** The entries in a folder's own navigation file, which are paths from that folder. */
export function pathsIn(file: string, settings: Settings, files: Files): ReturnType<NonNullable<Publisher["pathsIn"]>> {
  const allowed = NAV_FILES.get(basename(file));
  if (!allowed || dataIn(files, file) === undefined) return undefined;
  const reader = new NavReader(files);
  const value = readValue(files, file);
  for (const key of ["nav", "arrange"]) entriesIn(get(value, key), settings, reader);
  return { links: reader.links(), allows: (path) => allowed.test(path) };
}
