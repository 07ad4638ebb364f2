// A command only selects pages. Who publishes each is for `Owners` to say.

import { dirname, join, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import { addsFiles, describesSite } from "../config/project.ts";
import { linksByFile } from "../generators/kit/navigation.ts";
import { fileDiagnostics, isRendered, reportUnreadable } from "../generators/owner.ts";
import { isPageOf } from "../generators/profile/adapter.ts";
import { discover } from "../workspace/discover.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import type { Files } from "../workspace/files.ts";
import { isGivenFolder } from "../workspace/files.ts";
import { ignoreTest } from "../workspace/ignore-rules.ts";
import { isWithin } from "../workspace/paths.ts";
import type { PageGroup, Selection } from "./engine/page-provider.ts";
import { Owners } from "./ownership.ts";

/** Rare extensions of Markdown, its relatives, and the other formats that docs are written in. */
const PAGE_LIKE = /\.(?:mdown|mdwn|mkdn?|mdoc|mdsvex|svx|[qr]md|rst|adoc|asciidoc)$/i;

function noMarkdown(name: string, isFolder: boolean): ProofmarkError {
  const hint = `Proofmark reads .md, .markdown and .mdx files${isFolder ? ", and skips node_modules and what is ignored" : ""}`;
  return new ProofmarkError(isFolder ? `there is no Markdown in ${name}` : `${name} is not a Markdown file`, hint);
}

/** Adds the links and problems that belong to a whole site, for each site that lies within the `folders`. */
async function addWholeSites(
  owners: Owners,
  project: Project,
  files: Files,
  folders: readonly string[],
  selection: Selection,
): Promise<void> {
  const { groups, diagnostics } = selection;
  const isWhole = (root: string): boolean => folders.some((folder) => isWithin(folder, root));
  for (const group of groups) {
    const { owner } = group;
    if (isRendered(owner) || !isWhole(owner.publisher.root)) continue;
    group.navigation = linksByFile(owner.publisher.navigation?.(owner.publisher.root));
    for (const { file, span, problem } of group.urls.scheme.problems ?? [])
      diagnostics.push(...fileDiagnostics(owner, file, problem, span));
  }
  if (!describesSite(project)) return;
  const { configPath, configuredNavigation } = await import("../generators/proofmark/config-links.ts");
  const home = dirname(configPath(project));
  if (project.source !== undefined && files.kindOf(project.source) !== "folder")
    throw new ProofmarkError(`site.source in the config is ${files.nameOf(project.source)}, which is not a folder`);
  const plan = await owners.plan();
  if (plan ? !isWhole(plan.source) : !folders.some((folder) => isWithin(folder, home) || dirname(folder) === home))
    return;
  // The selection has met the files that cannot be read itself.
  for (const each of plan?.diagnostics ?? []) if (each.code !== "unreadable-file") diagnostics.push(each);
  const group = await owners.groupOf(plan ? join(plan.source, "index.md") : configPath(project));
  const links = linksByFile(plan?.configured ?? configuredNavigation(project, files));
  group.navigation = new Map([...(group.navigation ?? []), ...links]);
  if (links.size > 0 && !groups.includes(group)) groups.push(group);
}

/**
 * Finds the pages in some files and folders, and groups them by their owner.
 * Those that the config generates are targets of links, and are among the pages only `withGenerated`.
 */
export async function selectPages(
  project: Project,
  files: Files,
  given: readonly string[],
  withGenerated = false,
): Promise<Selection> {
  const folders = given.filter((name) => isGivenFolder(files, name)).map((name) => resolve(files.cwd, name));
  const owners = new Owners(project, files, { folders });
  if (addsFiles(project)) await owners.plan();
  const isIgnored = ignoreTest(project.discovery);
  const groups = new Set<PageGroup>();
  const unreadable: [path: string, reason: string][] = [];
  const [skipped, seen] = [new Set<string>(), new Set<string>()];
  const builtFolder = project.config.links?.built;
  const built =
    builtFolder === undefined ? undefined : (await import("./built/checker.ts")).openBuilt(project, files, builtFolder);
  const skip = (path: string): boolean => {
    const generated = project.workspace.generated().get(path);
    return generated ? !withGenerated || generated.content !== undefined : path === built?.folder;
  };
  for (const name of given) {
    const path = resolve(files.cwd, name);
    const isFolder = folders.includes(path);
    const before = unreadable.length;
    const options = { ...project.discovery, skip, unreadable: (...each: [string, string]) => unreadable.push(each) };
    const all = isFolder ? discover(files, path, options) : [path];
    const pages = all.filter((file) => isPageOf(project.config, file));
    if (pages.length === 0 && unreadable.length === before) throw noMarkdown(name, isFolder);
    for (const file of all) if (PAGE_LIKE.test(file) && !isPageOf(project.config, file)) skipped.add(file);
    for (const page of pages) {
      // A pre-commit hook passes every changed file, also those that the config ignores.
      if (seen.has(page) || (!isFolder && isIgnored(page, false))) continue;
      const group = await owners.groupOf(page);
      group.pages.push(page);
      groups.add(group);
      seen.add(page);
    }
  }
  const selection: Selection = { owners, groups: [...groups], diagnostics: [], skipped: [...skipped] };
  for (const [path, reason] of unreadable)
    reportUnreadable(selection.diagnostics, await owners.ownerOf(path))(path, reason);
  await addWholeSites(owners, project, files, folders, selection);
  selection.diagnostics.push(...owners.diagnostics);
  for (const group of selection.groups) group.built = built?.checkerOf(group);
  return selection;
}
