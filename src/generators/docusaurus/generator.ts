import { dirname, join, relative } from "node:path";
import type { Profile } from "../../links/profile.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Claim, Generator } from "../generator.ts";
import { readConfig } from "../script/read.ts";
import { ABSENT, get, stringOf, type Value } from "../script/value.ts";
import { type Collection, collectionsOf, exclusionsOf } from "./collections.ts";
import { headingIds } from "./headings.ts";
import { constructsOf, isMdx, type Markdown, markdownOf } from "./markdown.ts";
import { notesOn } from "./notes.ts";
import { partialFinder } from "./partials.ts";
import { presentationOf } from "./presentation.ts";
import { docAddresses, docusaurus } from "./profile.ts";
import { PATHNAME, publisherOf } from "./publisher.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { sidebarLinks } from "./sidebars.ts";
import { Survey } from "./survey.ts";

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
    address: docAddresses(route, plugin.stripsNumbers),
    publicFolders: settings.staticFolders.map(fromRoot),
    aliases: { "@site/": fromRoot(settings.home) },
    syntax: constructsOf(markdown, markdown.format === "mdx"),
    ...(root !== folder && { fallback: fromRoot(folder) }),
  };
}

/** A claim for each folder. They share one table, and each reads a link's target as the target's own folder would. */
function claimsOf(settings: Settings, markdownIn: (collection: Collection) => Markdown, files: Files): Claim[] {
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
  let survey: Survey | undefined;
  return folders.map((own): Claim => {
    const folderOf = (path: string): Folder => folders.find(({ root }) => isWithin(root, path)) ?? own;
    const { plugin, leftOut } = own.collection;
    const isCurrent = own.root === plugin.folder && !leftOut;
    return {
      profile: profileOf(settings, own),
      root: own.root,
      sourceSettings: isCurrent ? [["path", stringOf(get(plugin.written, "path"))]] : [],
      ownScheme: PATHNAME,
      syntaxOf(path, text) {
        const { markdown } = folderOf(path);
        return constructsOf(markdown, isMdx(markdown, path, text));
      },
      assignIds: (headings) => headingIds(headings, own.markdown.keepsCase),
      findIncludes: partialFinder(settings.home, files),
      lacksMath: !own.markdown.hasMath,
      idsOnlyOnHeadings: true,
      annotate(document, path, use) {
        const { root, collection, markdown, whyExcluded } = folderOf(path);
        const isPartial = whyExcluded(slashed(relative(root, path))) !== undefined;
        return notesOn(document, markdown, { isPost: collection.plugin.kind === "blog", isPartial }, use);
      },
      navigation: () => (own.root === own.collection.folder ? sidebarLinks(own.collection, files) : new Map()),
      presentation: () => presentationOf(settings, own.root, own.collection, files),
      publisher(index, base) {
        survey ??= new Survey(settings, collections, files, index);
        return publisherOf({ ...own, settings, survey, files, index, base: settings.base ?? base });
      },
    };
  });
}

function configured(config: Value, home: string, files: Files): Claim[] {
  return claimsOf(settingsOf(config, home, files), ({ plugin }) => markdownOf(config, plugin), files);
}

/** The docs of a classic site that has a home page and a search, and whose sidebars are not known. */
function assume(root: string, files: Files): Claim {
  const settings = settingsOf(ABSENT, dirname(root), files);
  const { content, routes } = settings.plugins;
  routes.push("/", "search");
  for (const plugin of content) if (plugin.kind === "docs") Object.assign(plugin, { folder: root, sidebars: null });
  const claims = claimsOf(settings, ({ plugin }) => ({ ...markdownOf(ABSENT, plugin), hasMath: true }), files);
  return claims.find((claim) => claim.root === root) as Claim;
}

export const generator: Generator = {
  profile: docusaurus,
  claims: ({ file, text, home }, files) => configured(readConfig(file, files, text), home, files),
  assume,
};
