// The pages that an editor is shown: those of `check`, and the open files. Unlike `check`, this never gives up.

import { dirname } from "node:path";
import type { Project } from "../config/project.ts";
import type { UrlScheme } from "../generators/contract.ts";
import { isPageOf } from "../generators/profile/adapter.ts";
import { unchecked } from "../generators/urls/resolution.ts";
import { Resolver } from "../generators/urls/resolve.ts";
import type { PageGroup, Selection } from "../site/engine/page-provider.ts";
import { Owners } from "../site/ownership.ts";
import { selectPages } from "../site/selection.ts";
import { discover } from "../workspace/discover.ts";
import type { Files } from "../workspace/files.ts";
import { failureOf } from "./failures.ts";
import type { Failure } from "./messages.ts";

export interface EditorSelection extends Selection {
  failure?: Failure;
}

const NO_SETTINGS = { reason: "the site's settings cannot be read", remedy: "fix them" };

/** For a page whose generator's settings cannot be read. A link that misses may well be right. */
export async function groupWithoutGenerator(project: Project, files: Files, page: string): Promise<PageGroup> {
  const owners = new Owners({ ...project, source: undefined, config: { ...project.config, profile: "github" } }, files);
  const owner = await owners.ownerOf(page);
  const review: UrlScheme["review"] = (_page, _link, resolution) => {
    if (resolution.kind === "found") return { ...resolution, hash: "" };
    return resolution.kind === "broken" ? unchecked(NO_SETTINGS) : resolution;
  };
  const urls = new Resolver(project, files, { ...owner.publisher, urls: () => ({ ...owner.urls.scheme, review }) });
  return { owner, owners, urls, pages: [] };
}

/** `open` are the open pages. While a generator's settings are broken, the `last` selection stands in. */
export async function selectionOf(
  project: Project,
  files: Files,
  { folder, open, last }: { folder: string | undefined; open: readonly string[]; last: Selection | undefined },
): Promise<EditorSelection> {
  const ofFolder = async (path: string): Promise<Selection | undefined> => {
    try {
      return await selectPages(project, files, [path, ...open]);
    } catch (error) {
      if (discover(files, path, project.discovery).some((file) => isPageOf(project.config, file))) throw error;
      return undefined;
    }
  };
  try {
    return (folder === undefined ? undefined : await ofFolder(folder)) ?? (await selectPages(project, files, open));
  } catch (error) {
    const exists = (page: string): boolean => files.list(dirname(page)).items.some(({ path }) => path === page);
    const groups = (last?.groups ?? []).map((group) => ({ ...group, pages: group.pages.filter(exists) }));
    const covered = new Set(groups.flatMap(({ pages }) => pages));
    for (const page of open.filter((path) => !covered.has(path)))
      groups.push({ ...(await groupWithoutGenerator(project, files, page)), pages: [page] });
    return {
      owners: new Owners(project, files),
      groups,
      diagnostics: [],
      skipped: [],
      failure: failureOf(error, files),
    };
  }
}
