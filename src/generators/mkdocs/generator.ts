import { dirname } from "node:path";
import type { Profile } from "../../links/profile.ts";
import type { Files } from "../../workspace/files.ts";
import type { Claim, Generator } from "../generator.ts";
import { mayReadMath } from "../no-math.ts";
import { asBase } from "../settings.ts";
import { asOptions, asText, type Layer, readConfig } from "./config.ts";
import { idRuleOf } from "./heading-ids.ts";
import { includeFinder } from "./includes.ts";
import { navigationOf } from "./navigation.ts";
import { annotator } from "./notes.ts";
import { addressOfPage } from "./output.ts";
import { hasTemplates } from "./plugins.ts";
import { presentationOf } from "./presentation.ts";
import { constructsOf, mkdocs } from "./profile.ts";
import { publisherOf } from "./publisher.ts";
import { type Settings, settingsOf } from "./settings.ts";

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
    assignIds: (headings) => rule.assign(headings),
    lacksMath: !settings.isAssumed && ![...extensions.keys(), ...plugins.keys()].some(mayReadMath),
    annotate: annotator(settings, rule),
    ...(findIncludes && { findIncludes }),
    publisher: (index, base) => publisherOf(settings, index, files, base),
    navigation: () => navigationOf(layers, settings),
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
