// A repository as github.com shows it. It publishes every page that no generator does.

import { dirname, join, relative, resolve } from "node:path";
import type { Cause } from "../../links/collect.ts";
import { encodePath, splitUrl } from "../../links/url.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Publisher, UrlScheme } from "../contract.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { found, missing, pathOf, unchecked } from "../urls/resolution.ts";
import { outside } from "../urls/resolve.ts";
import { SourceFiles, withoutBases } from "../urls/source-files.ts";
import { UrlTable } from "../urls/table.ts";
import { annotate } from "./notes.ts";
import { github } from "./profile.ts";

/** GitHub serves a file from `/owner/repo/blob/branch/`, so `../../issues` is a page of the repository. */
const REPOSITORY_PAGE =
  /^(?:\.\.\/){2,}(?:[\w.-]+\/){0,2}(?:issues|pulls?|wiki|releases|actions|discussions|projects|labels|milestones?|security|tags|branches|commits?|compare|graphs|contributors|stargazers|network|forks?|tree|blob|raw|archive|workflows)(?:\/|$)/;
const OF_REPOSITORY: Cause = {
  reason: "the URL is a page of the repository on GitHub",
  remedy: "write the whole web address, which --external checks",
};
const IN_SUBMODULE: Cause = {
  reason: "the target is in a submodule that is not checked out",
  remedy: "run git submodule update --init",
};

/** Where the pages that no generator publishes lie. */
export interface Checkout {
  /** What a link's leading `/` means. */
  root: string;
  /** The top of the repository, which links may not leave. */
  top: string | undefined;
  /** The files that a broken link may have meant. */
  files(): string[];
}

/** Says what is wrong with a link that leads to no file of the repository. */
export function missInRepository({ root, top }: Checkout, files: Files): NonNullable<UrlScheme["explain"]> {
  const submodules = textIn(files, join(top ?? root, ".gitmodules")).matchAll(/^\s*path\s*=\s*"?(.*?)"?\s*$/gm);
  const folders = Array.from(submodules, ([, path = ""]) => join(top ?? root, path));
  const absent = folders.filter((folder) => files.list(folder).items.length === 0);
  return (page, link, url) => {
    const path = pathOf(link);
    const place = path.startsWith("/") ? join(root, path) : resolve(dirname(link.file ?? page), path);
    if (REPOSITORY_PAGE.test(slashed(relative(top ?? root, place)))) return unchecked(OF_REPOSITORY);
    if (absent.some((folder) => isWithin(folder, place))) return unchecked(IN_SUBMODULE);
    return top !== undefined && !isWithin(top, place) ? outside(path, top, url) : missing(path, [place]);
  };
}

export function repositoryPublisher(checkout: Checkout, files: Files): Publisher {
  const { root, top } = checkout;
  const urls = (index: FileIndex, base: string): UrlScheme => {
    const sources = new SourceFiles(index, { indexFiles: ["README", "index"], repository: true });
    const table = new UrlTable(index, { cleanUrls: false });
    table.mount("/", root, (file) => top === undefined || isWithin(top, file));
    return {
      table,
      base: "/",
      urlOf: (page) => `/${slashed(relative(root, page))}`,
      href(page, link) {
        const path = pathOf(link);
        if (path === "") return link.url;
        const [folder, paths] = path.startsWith("/")
          ? [root, withoutBases(path, base)]
          : [dirname(link.file ?? page), [path]];
        const target = paths.map((each) => sources.find(folder, each)).find(Boolean);
        if (target && (top === undefined || isWithin(top, target.path))) return found(target, splitUrl(link.url));
        // A link in an included file starts from that file.
        return link.file && !path.startsWith("/")
          ? `/${encodePath(slashed(relative(root, folder)) || ".")}/${link.url}`
          : (withoutBases(link.url, base)[0] as string);
      },
      explain: missInRepository(checkout, files),
      files: checkout.files,
    };
  };
  return { kind: "repository", root, dialect: github, annotate, urls };
}
