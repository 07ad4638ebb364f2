// Plans the renaming of a heading. Ids are compared by position before and after, so a repeated heading whose number
// shifts is found like the renamed one.

import { endOf, startOf } from "../../diagnostics/locate.ts";
import type { Owner } from "../../generators/owner.ts";
import type { Site } from "../../site/engine/site.ts";
import { infoOf, type OpenPage, openPage } from "../../site/page/page.ts";
import { sourceOf, unexpandedSourceOf } from "../../site/page/source.ts";
import { headingIds, headingText } from "../../tree/heading-ids.ts";
import { type Edit, editedText } from "../../workspace/edits.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { textIn } from "../../workspace/files.ts";
import { Changes, type Plan } from "./changes.ts";
import { updateContents } from "./contents.ts";
import { withDryRun } from "./dry-run.ts";
import { type IdMap, listIdMentions, updateIncludes, updateLink } from "./heading-references.ts";
import { movedProject } from "./moved-project.ts";
import { referencesOf } from "./references.ts";

const headingsOf = ({ document }: OpenPage): ReturnType<typeof headingIds> =>
  headingIds(document.tree, document.settings.slugs);

/** Parses a text as the page at `path`, without expanding its includes. */
function openAlone(owner: Owner, path: string, text: string): Promise<OpenPage> {
  return openPage({ ...unexpandedSourceOf(owner, path), text });
}

function ownerOfPage(site: Site, path: string): Owner | undefined {
  return site.selection.groups.find(({ pages }) => pages.includes(path))?.owner;
}

/** Maps each id of a page to the one that names the same place after the rename. */
function idMapOf(before: OpenPage, after: OpenPage): IdMap {
  const [old, now] = [headingsOf(before), headingsOf(after)];
  if (old.length !== now.length) throw new ProofmarkError("with that text, the line would be no heading");
  const changed = now.filter(({ id, heading }, index) => {
    const earlier = old[index] as (typeof old)[number];
    return id !== earlier.id || headingText(heading) !== headingText(earlier.heading);
  });
  // A heading may have further ids, such as that of an older version of the generator. One that vanishes is the
  // renamed heading's, which is only certain if no other heading has changed.
  const heir = changed.length === 1 ? changed[0]?.id : undefined;
  const remaining = new Set(infoOf(after).anchors);
  const ids: IdMap = new Map(
    infoOf(before).anchors.map((id) => [id.normalize(), remaining.has(id) ? id : (heir ?? id)]),
  );
  // Of two headings with one id, a link reaches the first.
  for (const [index, { id }] of [...old.entries()].reverse()) ids.set(id.normalize(), now[index]?.id ?? id);
  return ids;
}

/** The offsets of the text of the Markdown heading on a line of a page, without its marks and any `{#id}`. */
export async function headingTextAt(site: Site, path: string, line: number): Promise<Omit<Edit, "text"> | undefined> {
  const text = textIn(site.project.workspace, path);
  const owner = ownerOfPage(site, path);
  if (!owner) return undefined;
  const heading = headingsOf(await openAlone(owner, path, text))
    .map((each) => each.heading)
    .find(
      ({ position, data }) => !data?.inHtml && position && position.start.line <= line && line <= position.end.line,
    );
  const [first, last] = [heading?.children[0], heading?.children.at(-1)];
  if (!first || !last) return undefined;
  const written = text.slice(startOf(first), endOf(last));
  const idAt = heading?.data && "hProperties" in heading.data ? written.search(/\{[^{}]*\}\s*$/) : -1;
  return {
    start: startOf(first),
    end: startOf(first) + written.slice(0, idAt < 0 ? undefined : idAt).trimEnd().length,
  };
}

/**
 * The edits that give the heading on a line a new `text`, which is Markdown, and keep every link at its heading.
 * `folders` are the absolute paths that the site inspects. It throws a `ProofmarkError` if that cannot be done.
 */
export async function planHeadingRename(
  site: Site,
  folders: readonly string[],
  { path, line, text }: { path: string; line: number; text: string },
): Promise<Plan> {
  const { workspace } = site.project;
  await site.refresh();
  const [range, home] = [await headingTextAt(site, path, line), ownerOfPage(site, path)];
  if (!range || !home) throw new ProofmarkError(`there is no heading on line ${line} of ${workspace.nameOf(path)}`);
  if (text.trim() === "" || /[\r\n]/.test(text)) throw new ProofmarkError("a heading needs one line of text");
  const changes = new Changes(workspace);
  const edit = { ...range, text: text.trim() };
  changes.edit(path, edit);

  const info = new Map(site.pages());
  const affected = site.selection.groups.flatMap(({ owner, pages }) =>
    pages.filter((page) => page === path || info.get(page)?.dependsOn?.includes(path)).map((page) => ({ owner, page })),
  );
  // Includes come first, as one that names the old id would take its headings out of the including page.
  const before = textIn(workspace, path);
  const after = editedText(before, [edit]);
  const ids = idMapOf(await openAlone(home, path, before), await openAlone(home, path, after));
  for (const { owner, page } of affected)
    updateIncludes(owner, page, info.get(page)?.dependsOn ?? [], { path, before, after, ids }, changes);

  const later = await movedProject(site.project, folders, [], changes.plan().files);
  const renamed = new Map<string, IdMap>();
  const updated = new Map<string, Awaited<ReturnType<typeof updateContents>>>();
  for (const { owner, page } of affected) {
    const [old, now] = [sourceOf(owner, page), sourceOf((await later.groupOf(page)).owner, page)];
    const [oldPage, newPage] = [await openPage(old, "checking"), await openPage(now, "checking")];
    // An include that could not be updated is listed already, and the page's headings no longer line up.
    if (headingsOf(oldPage).length !== headingsOf(newPage).length) continue;
    renamed.set(page, idMapOf(oldPage, newPage));
    updated.set(page, await updateContents(changes, old, now));
  }

  for (const uses of (await referencesOf(site)).links) {
    const isRewritten = uses.some(({ page, link }) => {
      const file = link.file ?? page;
      // A link in the heading itself goes with its old text.
      return (file === path && link.line === line) || updated.get(file)?.(link);
    });
    if (!isRewritten) updateLink(uses, renamed, changes);
  }
  listIdMentions(site, renamed, changes);
  const plan = changes.plan();
  return withDryRun(site, folders, [], { ...plan, links: plan.links - 1 });
}
