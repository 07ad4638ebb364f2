// What `proofmark mv` is asked for, and whether that can be done.

import { basename, dirname, join, resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import { homeOf } from "../../config/project.ts";
import type { Site } from "../../site/engine/site.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import type { Files, Item } from "../../workspace/files.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { entryPath, type Move } from "../../workspace/moved.ts";
import { isWithin, upwards } from "../../workspace/paths.ts";

/** By its exact name, which the system does not ask for where it ignores letter case. */
function itemAt(files: Files, path: string): Item | undefined {
  return files.list(dirname(path)).items.find(({ name }) => name.normalize() === basename(path).normalize());
}

const differsInCase = ({ from, to }: Move): boolean => from !== to && from.toLowerCase() === to.toLowerCase();

/** As with `mv`, a destination that is a folder, or that ends in a slash, takes the source in under its own name. */
export function moveOf(files: Files, source: string, destination: string): Move {
  const given = entryPath(files, resolve(files.cwd, source));
  const to = entryPath(files, resolve(files.cwd, destination));
  const from = itemAt(files, given)?.path ?? given;
  const isFolder = files.kindOf(to) === "folder" && !(differsInCase({ from, to }) && !itemAt(files, to));
  const isNewFolder = /[\\/]$/.test(destination) && files.kindOf(from) === "file";
  return { from, to: isFolder || isNewFolder ? join(files.realPath(to), basename(from)) : to };
}

/** The top of the repository, or else of the project. */
export function topOf(cwd: string, configFile: string | undefined): string {
  const home = homeOf({ configFile }, cwd);
  return repositoryTop(cwd) ?? (isWithin(home, cwd) ? home : cwd);
}

/** The folders whose links a move rewrites. */
export function foldersAround(project: Project, { from, to }: Move): string[] {
  const { workspace, config } = project;
  const top = topOf(workspace.cwd, config.configFile);
  const outside = [from, to].find((path) => path === top || !isWithin(top, path));
  if (outside)
    throw new ProofmarkError(
      `${workspace.nameOf(outside)} is not inside the project`,
      `links are rewritten only in ${top}`,
    );
  return [top];
}

export function assertMovable({ project, selection }: Site, move: Move): void {
  const { workspace } = project;
  const { from, to } = move;
  const [source, destination] = [workspace.nameOf(from), workspace.nameOf(to)];
  const refuse = (reason: string, hint?: string): never => {
    throw new ProofmarkError(`cannot move ${source}: ${reason}`, hint);
  };
  const item = itemAt(workspace, from);
  if (!item) refuse("no such file or folder");
  if ([source, destination].some((name) => name.split(/[\\/]/).includes(".git")))
    refuse("the .git folder is git's own");
  if (from === to) refuse("it is already there");
  if (isWithin(from, to)) refuse(`${destination} is inside it`);
  if (workspace.generated().has(to)) refuse(`generate in the config makes ${destination}`, "choose another name");
  if (itemAt(workspace, to) || (workspace.kindOf(to) && !differsInCase(move)))
    refuse(`${destination} already exists`, "nothing is ever overwritten: remove it first, or choose another name");
  const file = [...upwards(dirname(to))].find((folder) => workspace.kindOf(folder) === "file");
  if (file) refuse(`${workspace.nameOf(file)} is not a folder`);
  if (item?.isLink && dirname(from) !== dirname(to))
    refuse("it is a symbolic link, which may lead elsewhere from another folder");
  const roots = selection.groups.map(({ owner: { publisher } }) => ({
    root: publisher.root,
    config: publisher.configFile,
  }));
  const configFile = resolve(workspace.cwd, project.config.configFile ?? ".");
  for (const { root, config } of [
    ...roots,
    ...[project.root, project.source].map((root) => ({ root, config: configFile })),
  ])
    if (root && config && isWithin(from, root) && !isWithin(from, config))
      refuse(
        `${workspace.nameOf(config)} looks for its pages there`,
        "move it by hand and change that setting, then run proofmark check",
      );
}
