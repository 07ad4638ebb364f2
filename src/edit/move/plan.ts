// Plans a move, and writes nothing. No rule here says how a generator resolves a link: new URLs are proposed, and
// tried on a workspace that shows the move as done.
import type { Project } from "../../config/project.ts";
import type { Site } from "../../site/engine/site.ts";
import { discover } from "../../workspace/discover.ts";
import type { Item, Listing } from "../../workspace/files.ts";
import { type Move, withAliases } from "../../workspace/moved.ts";
import { Changes, type Plan } from "./changes.ts";
import { withDryRun } from "./dry-run.ts";
import { moveImport, moveIncludes } from "./includes.ts";
import { moveLink } from "./links.ts";
import { listMentions, listSymbolicLinks, listUnread } from "./mentions.ts";
import { type MovedProject, movedProject } from "./moved-project.ts";
import { moveNavFiles } from "./navigation.ts";
import { type References, referencesOf } from "./references.ts";
import { assertMovable } from "./request.ts";

/** All that is in the folders that a check enters under `starts`, including dotfiles and symbolic links. */
function itemsIn({ workspace, discovery }: Project, starts: readonly string[]): Item[] {
  const listings = new Map<string, Listing>();
  const list = (folder: string): Listing => listings.set(folder, workspace.list(folder)).get(folder) as Listing;
  for (const start of starts)
    if (workspace.kindOf(start) === "folder") discover({ ...workspace, list }, start, discovery);
  return [...listings.values()].flatMap(({ items }) => items);
}

async function changesFor(site: Site, { links, imports }: References, after: MovedProject): Promise<Changes> {
  const changes = new Changes(site.project.workspace);
  const info = new Map(site.pages());
  for (const uses of links) await moveLink(uses, after, changes);
  for (const group of site.selection.groups)
    for (const page of group.pages) {
      const { dependsOn } = info.get(page) ?? {};
      if (dependsOn) await moveIncludes(group, page, dependsOn, after, changes);
    }
  for (const each of imports) await moveImport(each, after, changes);
  return changes;
}

/**
 * The edits that keep every link of a site at its target, and its baselines true, when files or folders move. `folders`
 * are the absolute paths that the site inspects. It throws a `ProofmarkError` for a move that cannot be made.
 */
export async function planMove(site: Site, folders: readonly string[], asked: readonly Move[]): Promise<Plan> {
  const { project } = site;
  await site.refresh();
  for (const move of asked) assertMovable(site, move);
  const items = itemsIn(project, [...folders, ...asked.map(({ from }) => from)]);
  const linkedFolders = items.filter(({ isLink, kind }) => isLink && kind === "folder").map(({ path }) => path);
  const moves = withAliases(project.workspace, asked, [...folders, ...linkedFolders]);
  const references = await referencesOf(site);
  const after = await movedProject(project, folders, moves, []);
  let changes = await changesFor(site, references, after);
  // An edit may decide what is published, as one to a book's SUMMARY.md does.
  const { files } = changes.plan();
  if (files.some(({ path }) => after.files.wasRead(after.moved(path))))
    changes = await changesFor(site, references, await movedProject(project, folders, moves, files));
  moveNavFiles(site, items, after, changes);
  listMentions(site, moves, changes);
  listSymbolicLinks(project.workspace, items, after, changes);
  listUnread(site, moves, changes);
  return withDryRun(site, folders, moves, changes.plan());
}
