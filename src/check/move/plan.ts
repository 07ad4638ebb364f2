// Plans a move, and writes nothing. No rule here says how a generator resolves a link: new addresses are proposed, and
// tried on a workspace that shows the move as done.
import type { Project } from "../../config/project.ts";
import type { Site } from "../../site/site.ts";
import { discover } from "../../workspace/discover.ts";
import type { Item, Listing } from "../../workspace/files.ts";
import { type Move, withAliases } from "../../workspace/moved.ts";
import { type Aftermath, aftermathOf } from "./aftermath.ts";
import { Changes, type Plan } from "./changes.ts";
import { moveImport, moveIncludes } from "./includes.ts";
import { moveLink } from "./links.ts";
import { listMentions, listSymbolicLinks, listUnread } from "./mentions.ts";
import { moveNavFiles, paginationLinks } from "./navigation.ts";
import { type References, referencesOf } from "./references.ts";
import { rehearsed } from "./rehearsal.ts";
import { assertMovable } from "./request.ts";

/** All that is in the folders that a check enters under `starts`, including dotfiles and symbolic links. */
function itemsIn({ workspace, discovery }: Project, starts: readonly string[]): Item[] {
  const listings = new Map<string, Listing>();
  const list = (folder: string): Listing => listings.set(folder, workspace.list(folder)).get(folder) as Listing;
  for (const start of starts)
    if (workspace.kindOf(start) === "folder") discover({ ...workspace, list }, start, discovery);
  return [...listings.values()].flatMap(({ items }) => items);
}

async function changesFor(site: Site, { links, imports }: References, after: Aftermath): Promise<Changes> {
  const changes = new Changes(site.project.workspace);
  const facts = new Map(site.pages());
  for (const uses of links) await moveLink(uses, after, changes);
  for (const part of site.survey.parts)
    for (const page of part.pages) {
      const { dependsOn } = facts.get(page) ?? {};
      if (dependsOn) await moveIncludes(part, page, dependsOn, after, changes);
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
  const { links, imports } = await referencesOf(site);
  const references = { links: links.concat(paginationLinks(site)), imports };
  const after = await aftermathOf(project, folders, moves, []);
  let changes = await changesFor(site, references, after);
  // An edit may decide what is published, as one to a book's SUMMARY.md does.
  const { files } = changes.plan();
  if (files.some(({ path }) => after.files.wasRead(after.moved(path))))
    changes = await changesFor(site, references, await aftermathOf(project, folders, moves, files));
  await moveNavFiles(site, items, after, changes);
  listMentions(site, moves, changes);
  listSymbolicLinks(project.workspace, items, after, changes);
  listUnread(site, moves, changes);
  return rehearsed(site, folders, moves, changes.plan());
}
