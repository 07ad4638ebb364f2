// Checks the site as a plan would leave it. No edit adds or removes a line, so a problem is known again by its file, its
// code and its line. One that has no earlier twin is the move's doing.
import { resolve } from "node:path";
import { inOrder } from "../../diagnostics/diagnostic.ts";
import type { Identified } from "../../diagnostics/subject.ts";
import { checkProvider } from "../../site/engine/checked-pages.ts";
import { Site } from "../../site/engine/site.ts";
import { type Move, movedPath, reversed } from "../../workspace/moved.ts";
import { baselineEdits, broughtIntoPackages, type Survivor } from "./baselines.ts";
import type { Leftover, Plan } from "./changes.ts";
import { projectAfter } from "./moved-project.ts";
import { publicationChanges } from "./publication.ts";

/** Adds to a plan the problems that it would bring, what it would publish or hide, and the edits to baselines. */
export async function withDryRun(
  site: Site,
  folders: readonly string[],
  moves: readonly Move[],
  plan: Plan,
): Promise<Plan> {
  const moved = (path: string): string => movedPath(moves, path);
  const project = projectAfter(site.project, moves, plan.files);
  const later = new Site(project, checkProvider(project, folders.map(moved)));
  await later.refresh();

  const pathOf = ({ file = "" }: Identified): string => resolve(project.workspace.cwd, file);
  const earlier = new Map<string, Identified[]>();
  for (const each of inOrder(site.diagnostics()).reverse()) {
    const key = `${moved(pathOf(each))}:${each.line} ${each.code}`;
    if (!earlier.get(key)?.push(each)) earlier.set(key, [each]);
  }
  const listed = new Set(plan.leftovers.map(({ path, line }) => `${path}:${line}`));
  const back = reversed(moves);
  const survivors: Survivor[] = [];
  const added: Leftover[] = [];
  for (const after of inOrder(later.diagnostics()) as Identified[]) {
    const { code, line, column, message } = after;
    const path = movedPath(back, pathOf(after));
    const before = earlier.get(`${pathOf(after)}:${line} ${code}`)?.pop();
    if (before) survivors.push({ path: pathOf(before), before, after });
    else if (!listed.has(`${path}:${line}`))
      added.push({ path, line, column, message: `after the ${moves.length > 0 ? "move" : "rename"}, ${message}` });
  }

  const brought = broughtIntoPackages(site.project, folders, moves, survivors);
  return {
    ...plan,
    files: plan.files.concat(baselineEdits(site.project, folders, moves, plan.files, survivors)),
    leftovers: plan.leftovers.concat(added, brought, publicationChanges(site, later, folders, moves)),
  };
}
