// Makes a publisher of the `profile` record in a config. No other folder reads the fields of `Profile` that are about
// URLs, nor its hooks.

import { dirname } from "node:path";
import type { Config, ProfileName } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import type { Profile } from "../../links/profile.ts";
import { isMarkdown } from "../../links/url.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import { discover } from "../../workspace/discover.ts";
import type { Files } from "../../workspace/files.ts";
import { withoutDetours } from "../../workspace/paths.ts";
import type { Publisher } from "../contract.ts";
import { github } from "../github/profile.ts";
import type { Checkout } from "../github/publisher.ts";
import { FileIndex } from "../urls/file-index.ts";
import { SourceFiles } from "../urls/source-files.ts";
import { parseByProfile } from "./markdown.ts";
import { profileUrls } from "./urls.ts";

/** A user who sets one of these has described another publisher than the generator. */
const URL_FIELDS: readonly (keyof Profile)[] = [
  ...(["address", "aliases", "base", "confined", "directoryUrls", "dynamicPages", "extensionless"] as const),
  ...(["extensions", "fallback", "htmlLinks", "indexAlias", "indexFiles", "publicFolders", "repository"] as const),
];

function recordIn({ profile }: Config): Partial<Profile> {
  const entries = Object.entries(typeof profile === "object" ? profile : {});
  return Object.fromEntries(entries.filter(([key, value]) => key !== "extends" && value !== undefined));
}

/** The built-in profile that a config chooses, by name or as what its record extends. */
export function chosenProfile({ profile }: Config): ProfileName | undefined {
  return typeof profile === "object" ? (profile.extends ?? "github") : profile;
}

export function isPageOf({ profile }: Config, path: string): boolean {
  return (
    isMarkdown(path) || (typeof profile === "object" && (profile.extensions ?? []).some((each) => path.endsWith(each)))
  );
}

/** The folders under a site's source whose files are served from its top. */
export function publicFoldersOf({ dialect }: Publisher): readonly string[] {
  return (dialect as Partial<Profile>).publicFolders ?? [];
}

/**
 * A publisher with the config's record laid over it. A `root` that is not the generator's makes links follow the
 * profile's fields too. `start` is the root of pages that are neither a generator's nor a repository's.
 */
export function withProfile(
  inner: Publisher,
  project: Project,
  files: Files,
  checkout: Checkout,
  start: string,
): Publisher {
  const own = recordIn(project.config);
  const isGenerated = inner.kind !== "repository";
  const hasOwnUrls = URL_FIELDS.some((field) => field in own) || (project.root ?? inner.root) !== inner.root;
  if (!hasOwnUrls && Object.keys(own).length === 0) return inner;
  // A built-in dialect is a whole profile, which describes its generator as well as these fields can.
  const base = { ...github, ...inner.dialect };
  const withoutLists = (syntax: readonly SyntaxName[] = []): readonly SyntaxName[] =>
    own.explicitIds === false ? syntax.filter((name) => name !== "attributes") : syntax;
  const profile: Profile = {
    ...base,
    ...(own.slug && { formerSlug: undefined }),
    ...((own.slug ?? own.repeatSeparator) !== undefined && { assign: undefined }),
    syntax: withoutLists(base.syntax),
    ...own,
    rules: { ...base.rules, ...own.rules },
  };
  const root = project.root ?? (isGenerated || profile.repository ? inner.root : start);
  const place = {
    ...checkout,
    root,
    ...(!profile.repository && { files: () => discover(files, root, project.discovery) }),
  };
  const urls: Publisher["urls"] = (index, fallbackBase) => {
    if (hasOwnUrls) return profileUrls(profile, place, { files, index, base: fallbackBase, isGenerated });
    return { ...inner.urls(index, fallbackBase), routes: own.routes, computed: profile.ignore };
  };
  const index = new FileIndex(files);
  const sources = new SourceFiles(index, profile);
  // An include names a file from the page, from the root, or from the generator's own folder above that.
  const included = (page: string, path: string): string | undefined =>
    [dirname(page), root, dirname(root)].map((folder) => sources.find(folder, withoutDetours(path))).find(Boolean)
      ?.path;
  const { includes } = profile;
  return {
    ...inner,
    ...(hasOwnUrls && { kind: profile.repository ? "repository" : "unmapped", root }),
    dialect: profile,
    syntaxOf: own.syntax ? undefined : inner.syntaxOf,
    ...(includes && { idSources: (page, text) => includes(text).map((path) => included(page, path)) }),
    parse: (text, parse, use) => parseByProfile(profile, text, parse, use, !isGenerated),
    urls,
  };
}
