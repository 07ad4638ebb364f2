import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "../../../src/config/project.ts";
import { planMove } from "../../../src/edit/move/plan.ts";
import { relocate } from "../../../src/edit/move/relocate.ts";
import { foldersAround, moveOf } from "../../../src/edit/move/request.ts";
import { checkProvider } from "../../../src/site/engine/checked-pages.ts";
import { Site } from "../../../src/site/engine/site.ts";
import { openWorkspace } from "../../../src/workspace/workspace.ts";

export async function siteIn(folder: string, config = {}) {
  const project = await openProject(config, openWorkspace(folder));
  const site = new Site(project, checkProvider(project, [folder]));
  await site.refresh();
  return site;
}

export async function move(site: Site, from: string, to: string) {
  const { workspace } = site.project;
  const asked = moveOf(workspace, from, to);
  const plan = await planMove(site, foldersAround(site.project, asked), [asked]);
  relocate(workspace, workspace.cwd, asked, plan.files, []);
  return { ...plan, asked };
}

/** Every file's text, and `null` for each folder. */
export function contentsOf(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    names.map((name) => [
      name.replaceAll("\\", "/"),
      statSync(join(folder, name)).isDirectory() ? null : readFileSync(join(folder, name), "utf8"),
    ]),
  );
}

/** Where each link leads, and which problems there are, with paths as `moved` gives them. */
export function meaningOf(site: Site, moved = (path: string) => path) {
  const facts = new Map(site.pages());
  const links = site.selection.groups.flatMap(({ pages, navigation = new Map(), urls }) =>
    [...pages.map((page) => [page, facts.get(page).links]), ...navigation].flatMap(([page, links]) =>
      links.map((link, index) => {
        const to = urls.resolve(page, link);
        return `${moved(page)} ${index} ${to.kind === "found" ? moved(to.target.path) + to.query + to.hash : to.kind}`;
      }),
    ),
  );
  const { cwd } = site.project.workspace;
  const problems = site.diagnostics().map(({ file, line, code }) => `${moved(join(cwd, file))}:${line} ${code}`);
  return { links: links.sort(), problems: problems.sort() };
}
