import { dirname, relative } from "node:path";
import type { Profile } from "../../links/profile.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { FileIndex } from "../file-index.ts";
import type { Claim, Generator } from "../generator.ts";
import { mayReadMath } from "../no-math.ts";
import { asBase } from "../settings.ts";
import { Blog } from "./blog.ts";
import { asOptions, asText, type Layer, readConfig } from "./config.ts";
import { idRuleOf } from "./heading-ids.ts";
import { includeFinder } from "./includes.ts";
import { localesOf } from "./locales.ts";
import { navigationOf, redirectConflicts } from "./navigation.ts";
import { annotator } from "./notes.ts";
import { addressOfPage } from "./output.ts";
import { hasTemplates } from "./plugins.ts";
import { readPost } from "./posts.ts";
import { presentationOf } from "./presentation.ts";
import { constructsOf, mkdocs } from "./profile.ts";
import { publisherOf } from "./publisher.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { PAGE } from "./sources.ts";

/** A test for the posts of a blog that are drafts once `.meta.yml` files are applied. */
function draftTest(settings: Settings, files: Files): (page: string) => boolean {
  const blogs = (settings.plugins.get("blog") ?? []).map((options) => new Blog(options));
  const locales = localesOf(settings.plugins.optionsOf("i18n"));
  const index = new FileIndex(files);
  return (page) => {
    const { uri } = locales.split(slashed(relative(settings.root, page)));
    const isPost = PAGE.test(uri) && blogs.some((blog) => blog.holds(uri));
    return isPost && readPost(page, settings, index, files).isDraft === true;
  };
}

function claimOf(settings: Settings, layers: readonly Layer[], files: Files): Claim {
  const { root, data, extensions, plugins, hasDirectoryUrls } = settings;
  const rule = idRuleOf(extensions);
  const findIncludes = includeFinder(settings, files);
  const isTemplated = hasTemplates(settings);
  const redirects = Object.keys(asOptions(plugins.optionsOf("redirects").redirect_maps));
  const profile: Profile = {
    ...mkdocs,
    ...(!hasDirectoryUrls && { directoryUrls: false, extensionless: false, htmlLinks: true }),
    slug: (text) => rule.slug(text) || "_1",
    explicitIds: extensions.has("attr_list"),
    base: asBase(asText(data.site_url)),
    routes: [...mkdocs.routes, ...redirects.map((uri) => addressOfPage(uri, hasDirectoryUrls))],
    ignore: isTemplated ? mkdocs.ignore : [],
    syntax: [
      ...constructsOf([...extensions.keys()]),
      ...(findIncludes ? (["includes"] as const) : []),
      ...(isTemplated ? (["templates"] as const) : []),
    ],
  };
  return {
    profile,
    root,
    sourceSettings: [["docs_dir", asText(data.docs_dir)]],
    ...(plugins.has("meta") && { isDraft: draftTest(settings, files) }),
    assignIds: (headings) => rule.assign(headings),
    lacksMath: !settings.isAssumed && ![...extensions.keys(), ...plugins.keys()].some(mayReadMath),
    annotate: annotator(settings, rule),
    ...(findIncludes && { findIncludes }),
    publisher: (index, base) => publisherOf(settings, index, files, base),
    navigation: () => navigationOf(layers, settings),
    ...(redirects.length > 0 && { configProblems: (table) => redirectConflicts(layers, settings, table, files) }),
    presentation: () => presentationOf(settings, layers[0]?.file ?? root),
  };
}

export const generator: Generator = {
  profile: mkdocs,
  claims({ file, text, home }, files) {
    const config = readConfig(file, text, files);
    return [claimOf(settingsOf(config, home, files), config.layers, files)];
  },
  assume: (root, files) =>
    claimOf({ ...settingsOf({ data: {}, isWhole: true }, dirname(root), files), root }, [], files),
};
