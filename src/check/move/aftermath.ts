import { dirname, resolve } from "node:path";
import type { Project, Setup } from "../../config/project.ts";
import type { NavConfig } from "../../config/site.ts";
import { addressesOf } from "../../generators/by-profile/addresses.ts";
import { sectionFinder } from "../../generators/section.ts";
import { findParts } from "../../site/parts.ts";
import type { Part } from "../../site/purpose.ts";
import { type Recording, recording } from "../../workspace/files.ts";
import { afterMoves, type Move, movedPath } from "../../workspace/moved.ts";
import { editedReadings, type PlannedEdits } from "./changes.ts";

/** What the generators would publish after a move. No page is parsed for it. */
export interface Aftermath {
  files: Recording;
  /** Where a path is then. */
  moved(path: string): string;
  /** The part that a page or a file of navigation is then in, by the path that it has now. */
  partOf(path: string): Promise<Part>;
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

export async function aftermathOf(
  before: Project,
  folders: readonly string[],
  moves: readonly Move[],
  edited: readonly PlannedEdits[],
): Promise<Aftermath> {
  const moved = (path: string): string => movedPath(moves, path);
  const project = projectAfter(before, moves, edited);
  const files = recording(project.workspace);
  const { parts } = await findParts(project, files, folders.map(moved));
  const byPath = new Map(
    parts.flatMap((part) => [...part.pages, ...(part.navigation?.keys() ?? [])].map((path) => [path, part] as const)),
  );
  const sectionAt = sectionFinder(project, files);
  const partOf = async (old: string): Promise<Part> => {
    const path = moved(old);
    let part = byPath.get(path);
    if (!part) {
      // It has gone where no check looks, such as into an ignored folder.
      const section = await sectionAt(dirname(path));
      part = parts.find((each) => each.section.key === section.key);
      part ??= { section, addresses: addressesOf(section, files, dirname(path)), pages: [] };
      byPath.set(path, part);
    }
    return part;
  };
  return { files, moved, partOf };
}
