// The program of a further thread, which reads pages until none are left.

import { parentPort, workerData } from "node:worker_threads";
import { openProject } from "../../../config/project.ts";
import { openWorkspace } from "../../../workspace/workspace.ts";
import { Owners } from "../../ownership.ts";
import { inspector } from "../cache-keys.ts";
import { type Assignment, type Batch, claimBatches } from "./batches.ts";

const assignment = workerData as Assignment;
const project = await openProject(assignment.config, openWorkspace(assignment.cwd));
const owners = new Owners(project, project.workspace, { folders: [assignment.root] });
const owner = await owners.ownerOf(assignment.paths[0] as string);
const read = inspector(owner, assignment.withDigests);
for (const [first, paths] of claimBatches(assignment)) {
  const batch: Batch = { first, info: [] };
  for (const path of paths) batch.info.push(await read(path));
  parentPort?.postMessage(batch);
}
