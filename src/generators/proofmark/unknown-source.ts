// A config that describes a site and does not say which folder is built. No folder is chosen for it. A link is an error
// only if it is broken whichever folder that is, and is otherwise unchecked wherever the folder matters.

import { dirname, posix, relative } from "node:path";
import { baseOf } from "../../config/project.ts";
import { FEED_PATH } from "../../config/site.ts";
import type { Cause } from "../../links/collect.ts";
import { isMarkdown, splitUrl } from "../../links/url.ts";
import { discover } from "../../workspace/discover.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, slashed, upwards } from "../../workspace/paths.ts";
import type { UrlScheme } from "../contract.ts";
import type { Owner } from "../owner.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { found, pathOf, unchecked } from "../urls/resolution.ts";
import { Resolver } from "../urls/resolve.ts";
import { ANY_SPELLING, SourceFiles, withoutBases } from "../urls/source-files.ts";
import { configPath } from "./config-links.ts";
import { Redirects } from "./redirects.ts";

const NO_SOURCE: Cause = {
  reason: "the config does not say which folder the site is built from",
  remedy: "set site.source in the config",
};

export function withUnknownSource({ project, publisher }: Owner, files: Files): Resolver {
  const { site = {}, generate } = project.config;
  const config = configPath(project);
  const home = dirname(config);
  const redirects = new Redirects(site.redirects, baseOf(project));
  const foldersAbove = (file: string): string[] => [...upwards(dirname(file))].filter((each) => isWithin(home, each));
  let allFolders: string[] | undefined;
  const urls = (index: FileIndex, base: string): UrlScheme => {
    const scheme = publisher.urls(index, base);
    const review: UrlScheme["review"] = (page, link, given) => {
      const resolution = scheme.review?.(page, link, given) ?? given;
      const path = pathOf(link);
      const isOfConfig = page === config;
      if (path === "" || (resolution.kind !== "found" && resolution.kind !== "broken")) return resolution;
      if (resolution.kind === "found" && !isOfConfig) {
        const { target } = resolution;
        // Any source folder that holds the page, other than the project's own, would leave such a target out.
        const isOutside =
          dirname(page) !== home && !foldersAbove(page).some((each) => each !== home && isWithin(each, target.path));
        const dependsOnSource =
          publisher.kind === "repository" && isWithin(home, page) && (target.isFolder || isOutside);
        return dependsOnSource ? { ...resolution, doubt: NO_SOURCE } : resolution;
      }
      if (isOfConfig)
        allFolders ??= [...new Set(discover(files, home, project.discovery).filter(isMarkdown).flatMap(foldersAbove))];
      const candidates = isOfConfig ? (allFolders ?? []) : foldersAbove(page);
      const sources = new SourceFiles(index, { ...ANY_SPELLING, extensionless: isOfConfig || site.cleanUrls === true });
      const isFromTop = isOfConfig || path.startsWith("/");
      const targets = new Set(
        (isOfConfig || publisher.kind === "repository" ? candidates : []).flatMap((source) =>
          withoutBases(path, base)
            .flatMap((each) => sources.find(isFromTop ? source : dirname(page), each)?.path ?? [])
            .filter((file) => isWithin(source, file)),
        ),
      );
      const [only, other] = targets;
      if (only && !other) return { ...found(only, splitUrl(link.url)), doubt: NO_SOURCE };
      const isOld = candidates.some((source) =>
        redirects.at(isOfConfig ? "" : slashed(relative(source, dirname(page))), path),
      );
      const isMade =
        candidates.length > 0 && (generate !== undefined || (site.feed && posix.basename(path) === FEED_PATH));
      return only || isOld || isMade ? unchecked(NO_SOURCE) : resolution;
    };
    return { ...scheme, review };
  };
  return new Resolver(project, files, { ...publisher, urls });
}
