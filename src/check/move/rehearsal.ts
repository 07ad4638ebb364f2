// Checks the site as a plan would leave it. No edit adds or removes a line, so a problem is known again by its file, its
// code and its line. One that has no earlier twin is the move's doing.
import { dirname, join, relative, resolve } from "node:path";
import { inOrder } from "../../diagnostics/diagnostic.ts";
import type { Identified } from "../../diagnostics/subject.ts";
import { inspection } from "../../site/inspection.ts";
import { Site } from "../../site/site.ts";
import { type Move, movedPath } from "../../workspace/moved.ts";
import { openBaseline, renamedInBaseline } from "../baseline/file.ts";
import { keyOf } from "../baseline/format.ts";
import { projectAfter } from "./aftermath.ts";
import type { Leftover, Plan } from "./changes.ts";

/** Adds to a plan the problems that it would bring, and the edits to the baseline. */
export async function rehearsed(
  site: Site,
  folders: readonly string[],
  moves: readonly Move[],
  plan: Plan,
): Promise<Plan> {
  const moved = (path: string): string => movedPath(moves, path);
  const back = moves.map(({ from, to }) => ({ from: to, to: from }));
  const project = projectAfter(site.project, moves, plan.files);
  const later = new Site(project, inspection(project, folders.map(moved)));
  await later.refresh();

  const pathOf = ({ file = "" }: Identified): string => resolve(project.workspace.cwd, file);
  const earlier = new Map<string, Identified[]>();
  for (const each of inOrder(site.diagnostics()).reverse()) {
    const key = `${pathOf(each)}:${each.line} ${each.code}`;
    if (!earlier.get(key)?.push(each)) earlier.set(key, [each]);
  }
  const listed = new Set(plan.leftovers.map(({ path, line }) => `${path}:${line}`));
  const subjects = new Map<string, string | undefined>();
  const added: Leftover[] = [];
  for (const each of inOrder(later.diagnostics()) as Identified[]) {
    const { code, line, column, message } = each;
    const path = movedPath(back, pathOf(each));
    const twin = earlier.get(`${path}:${line} ${code}`)?.pop();
    if (twin) subjects.set(keyOf({ file: path, code, subject: twin.subject ?? "" }), each.subject);
    else if (!listed.has(`${path}:${line}`))
      added.push({ path, line, column, message: `after the ${moves.length > 0 ? "move" : "rename"}, ${message}` });
  }

  const baseline = openBaseline(site.project);
  const renamed = renamedInBaseline(baseline, (entry) => ({
    // The baseline may move too, and its paths start from where it lies.
    file: join(dirname(baseline.path), relative(dirname(moved(baseline.path)), moved(entry.file))),
    subject: subjects.get(keyOf(entry)) ?? entry.subject,
  }));
  return { ...plan, files: plan.files.concat(renamed ?? []), leftovers: plan.leftovers.concat(added) };
}
