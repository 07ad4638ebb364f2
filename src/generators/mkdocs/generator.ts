import { dirname, relative } from "node:path";
import type { Profile } from "../../links/profile.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import type { Generator, Publisher } from "../contract.ts";
import { asBase } from "../kit/data.ts";
import { forgetMath, mayReadMath } from "../kit/math.ts";
import { ABSENT } from "../kit/script/value.ts";
import { FileIndex } from "../urls/file-index.ts";
import { Blog } from "./blog.ts";
import { asText, readInherited } from "./config.ts";
import { idRuleOf } from "./heading-ids.ts";
import { withIconShown } from "./icons.ts";
import { includeFinder } from "./includes.ts";
import { localesOf } from "./locales.ts";
import { navigationOf, pathsIn, redirectsOf } from "./navigation.ts";
import { annotator } from "./notes.ts";
import { urlOfPage } from "./output.ts";
import { hasTemplates } from "./plugins.ts";
import { readPost } from "./posts.ts";
import { constructsOf, mkdocs } from "./profile.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { PAGE } from "./sources.ts";
import { urlSchemeOf } from "./urls.ts";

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

function publisherOf(settings: Settings, files: Files): Publisher {
  const { root, data, extensions, plugins, hasDirectoryUrls } = settings;
  const rule = idRuleOf(extensions);
  const findIncludes = includeFinder(settings, files);
  const isTemplated = hasTemplates(settings);
  const redirects = redirectsOf(settings).map(([from]) => from);
  const profile: Profile = {
    ...mkdocs,
    ...(!hasDirectoryUrls && { directoryUrls: false, extensionless: false, htmlLinks: true }),
    slug: (text) => rule.slug(text) || "_1",
    explicitIds: extensions.has("attr_list"),
    base: asBase(asText(data.site_url)),
    routes: [...mkdocs.routes, ...redirects.map((uri) => urlOfPage(uri, hasDirectoryUrls))],
    ignore: isTemplated ? mkdocs.ignore : [],
    syntax: [
      ...constructsOf([...extensions.keys()]),
      ...(findIncludes ? (["includes"] as const) : []),
      ...(isTemplated ? (["templates"] as const) : []),
    ],
  };
  const annotate = annotator(settings, rule);
  const hasMath = settings.isAssumed || [...extensions.keys(), ...plugins.keys()].some(mayReadMath);
  return {
    kind: "generator",
    root,
    dialect: { ...profile, skipsHtml: true, assign: (headings) => rule.assign(headings) },
    sourceSettings: [["docs_dir", asText(data.docs_dir)]],
    ...(plugins.has("meta") && { isDraft: draftTest(settings, files) }),
    findIncludes,
    annotate(document, path, use) {
      if (!hasMath) forgetMath(document, use);
      return annotate(document, path, use);
    },
    display: (node, parent) => (node.type === "emoji" ? withIconShown(node, parent) : undefined),
    urls: (index, base) => ({ ...urlSchemeOf(settings, index, files, base), computed: profile.ignore }),
    navigation: () => navigationOf(settings, files),
    pathsIn: (file) => pathsIn(file, settings, files),
  };
}

export const generator: Generator = {
  open: ({ file, home }, files) => [publisherOf(settingsOf(readInherited(file, files), home, files), files)],
  assume: (root, files) =>
    publisherOf({ ...settingsOf({ value: ABSENT, isWhole: true }, dirname(root), files), root }, files),
};
