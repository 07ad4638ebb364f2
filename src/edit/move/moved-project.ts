import { resolve } from "node:path";
import type { Project, Setup } from "../../config/project.ts";
import type { NavConfig } from "../../config/site.ts";
import type { PageGroup } from "../../site/engine/page-provider.ts";
import { selectPages } from "../../site/selection.ts";
import { type Recording, recording } from "../../workspace/files.ts";
import { afterMoves, type Move, movedPath } from "../../workspace/moved.ts";
import { editedReadings, type PlannedEdits } from "./changes.ts";

/** What the generators would publish after a move. No page is parsed for it. */
export interface MovedProject {
  files: Recording;
  moves: readonly Move[];
  /** Where a path is then. */
  moved(path: string): string;
  /** The group that a page or a file of navigation is then in, by the path that it has now. */
  groupOf(path: string): Promise<PageGroup>;
}

/** The config is not run again, so the URLs that are rewritten in its text are replaced in its value. */
function configAfter({ config, workspace }: Project, edited: readonly PlannedEdits[]): Setup {
  const file = config.configFile && workspace.realPath(resolve(workspace.cwd, config.configFile));
  const urls = edited.find(({ path }) => path === file)?.urls;
  if (!urls || !config.site) return config;
  const after = (url: string): string => urls.get(url) ?? url;
  const entryAfter = (entry: NavConfig): NavConfig => {
    if (typeof entry === "string") return after(entry);
    const { path, url, children } = entry;
    return { ...entry, path: path && after(path), url: url && after(url), children: children?.map(entryAfter) };
  };
  const { nav, redirects = {} } = config.site;
  const redirected = Object.fromEntries(Object.entries(redirects).map(([old, url]) => [old, after(url)]));
  return { ...config, site: { ...config.site, nav: nav?.map(entryAfter), redirects: redirected } };
}

export function projectAfter(project: Project, moves: readonly Move[], edited: readonly PlannedEdits[]): Project {
  const root = project.root && movedPath(moves, project.root);
  const workspace = afterMoves(project.workspace, moves, editedReadings(edited));
  return { ...project, config: configAfter(project, edited), root, workspace };
}

export async function movedProject(
  before: Project,
  folders: readonly string[],
  moves: readonly Move[],
  edited: readonly PlannedEdits[],
): Promise<MovedProject> {
  const moved = (path: string): string => movedPath(moves, path);
  const project = projectAfter(before, moves, edited);
  const files = recording(project.workspace);
  const { groups, owners } = await selectPages(project, files, folders.map(moved));
  const ofNavigation = new Map(
    groups.flatMap((group) => Array.from(group.navigation?.keys() ?? [], (path) => [path, group])),
  );
  const groupOf = async (old: string): Promise<PageGroup> => ofNavigation.get(moved(old)) ?? owners.groupOf(moved(old));
  return { files, moves, moved, groupOf };
}
