// The program of a further thread, which reads pages until none are left.
import { dirname } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { inspect } from "../inspect.ts";
import { openProject } from "../project.ts";
import { type Assignment, type Batch, claimBatches } from "./batches.ts";

const assignment = workerData as Assignment;
const project = await openProject(assignment.config, dirname(assignment.paths[0] as string));
for (const [first, paths] of claimBatches(assignment)) {
  const batch: Batch = { first, facts: [] };
  for (const path of paths) batch.facts.push(await inspect(project, path));
  parentPort?.postMessage(batch);
}
