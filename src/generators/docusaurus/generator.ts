import { dirname, join, relative } from "node:path";
import type { Profile } from "../../links/profile.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Generator, Publisher } from "../contract.ts";
import { forgetMath } from "../kit/math.ts";
import { readConfig } from "../kit/script/read.ts";
import { ABSENT, get, stringOf, type Value } from "../kit/script/value.ts";
import { type Collection, collectionsOf, exclusionsOf } from "./collections.ts";
import { headingIds } from "./headings.ts";
import { constructsOf, isMdx, type Markdown, markdownOf } from "./markdown.ts";
import { navigationOf } from "./navigation.ts";
import { notesOn } from "./notes.ts";
import { partialFinder } from "./partials.ts";
import { docUrls, docusaurus } from "./profile.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { SiteRoutes } from "./site-routes.ts";
import { urlSchemeOf } from "./urls.ts";

/** A folder of pages, or a translation of one. */
interface Folder {
  root: string;
  collection: Collection;
  markdown: Markdown;
  whyExcluded(name: string): string | undefined;
}

function profileOf(settings: Settings, { root, collection, markdown }: Folder): Profile {
  const { plugin, folder, route } = collection;
  const fromRoot = (path: string): string => slashed(relative(root, path)) || ".";
  return {
    ...docusaurus,
    base: settings.base ?? "/",
    address: docUrls(route, plugin.stripsNumbers),
    publicFolders: settings.staticFolders.map(fromRoot),
    aliases: { "@site/": fromRoot(settings.home) },
    syntax: constructsOf(markdown, markdown.format === "mdx"),
    ...(root !== folder && { fallback: fromRoot(folder) }),
  };
}

/** A publisher for each folder. They share one table, and each reads a link's target as the target's own folder would. */
function publishersOf(settings: Settings, markdownIn: (collection: Collection) => Markdown, files: Files): Publisher[] {
  const collections = collectionsOf(settings, files);
  const folders = collections
    .flatMap((collection): Folder[] => {
      const shared = { collection, markdown: markdownIn(collection), whyExcluded: exclusionsOf(collection.plugin) };
      const translations = settings.locales.map(({ folder }) => join(folder, collection.translated));
      return [collection.folder, ...translations.filter((each) => files.kindOf(each))].map((root) => ({
        ...shared,
        root,
      }));
    })
    // Where one folder lies in another, the inner one has the first word.
    .sort((one, other) => other.root.length - one.root.length);
  let routes: SiteRoutes | undefined;
  return folders.map((own): Publisher => {
    const folderOf = (path: string): Folder => folders.find(({ root }) => isWithin(root, path)) ?? own;
    const { plugin, leftOut } = own.collection;
    const isCurrent = own.root === plugin.folder && !leftOut;
    return {
      kind: "generator",
      dialect: {
        ...profileOf(settings, own),
        skipsHtml: true,
        assign: (headings) => headingIds(headings, own.markdown.keepsCase),
      },
      root: own.root,
      sourceSettings: isCurrent ? [["path", stringOf(get(plugin.written, "path"))]] : [],
      syntaxOf(path, text) {
        const { markdown } = folderOf(path);
        return constructsOf(markdown, isMdx(markdown, path, text));
      },
      findIncludes: partialFinder(settings.home, files),
      annotate(document, path, use) {
        const { root, collection, markdown, whyExcluded } = folderOf(path);
        const isPartial = whyExcluded(slashed(relative(root, path))) !== undefined;
        if (!markdown.hasMath) forgetMath(document, use);
        return notesOn(document, markdown, { kind: collection.plugin.kind, isPartial }, use);
      },
      navigation: () => navigationOf(settings, own.root, own.collection, files),
      urls(index, base) {
        routes ??= new SiteRoutes(settings, collections, files, index);
        return urlSchemeOf({ ...own, settings, routes, files, index, base: settings.base ?? base });
      },
    };
  });
}

function configured(config: Value, home: string, files: Files): Publisher[] {
  return publishersOf(settingsOf(config, home, files), ({ plugin }) => markdownOf(config, plugin), files);
}

/** The docs of a classic site that has a home page and a search, and whose sidebars are not known. */
function assume(root: string, files: Files): Publisher {
  const settings = settingsOf(ABSENT, dirname(root), files);
  const { content, routes } = settings.plugins;
  routes.push("/", "search");
  for (const plugin of content) if (plugin.kind === "docs") Object.assign(plugin, { folder: root, sidebars: null });
  const publishers = publishersOf(settings, ({ plugin }) => ({ ...markdownOf(ABSENT, plugin), hasMath: true }), files);
  return publishers.find((publisher) => publisher.root === root) as Publisher;
}

export const generator: Generator = {
  open: ({ file, home }, files) => configured(readConfig(file, files), home, files),
  assume,
};
