import { join, resolve } from "node:path";
import { openProject, type Setup } from "../config/project.ts";
import { checkProvider } from "../site/engine/checked-pages.ts";
import { Site } from "../site/engine/site.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { isGivenFolder } from "../workspace/files.ts";
import { readBytes } from "../workspace/read.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** The site of a command that only opens single pages. */
export async function readingSite(setup: Setup, workspace?: Workspace): Promise<Site> {
  const project = await openProject(setup, workspace);
  return new Site(project, checkProvider(project, []));
}

/** The path of a file that the user named. For `-`, standard input becomes an unsaved file in the working directory. */
export async function inputPath(workspace: Workspace, given: string): Promise<string> {
  if (given !== "-") {
    if (isGivenFolder(workspace, given))
      throw new ProofmarkError(`${given} is a folder`, "this command takes one file");
    return resolve(workspace.cwd, given);
  }
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  const path = join(workspace.cwd, "<stdin>");
  workspace.overlay(path, readBytes(Buffer.concat(chunks)));
  return path;
}
