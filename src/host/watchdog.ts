import { Worker } from "node:worker_threads";

/** Signal 0 only asks whether a process is there. An orphan gets another parent, except on Windows. */
const WATCH = `
const { parent } = process.getBuiltinModule("node:worker_threads").workerData;
function isParentAlive() {
  try {
    return process.ppid === parent && process.kill(parent, 0);
  } catch {
    return false;
  }
}
setInterval(() => isParentAlive() || process.kill(process.pid, "SIGKILL"), 1000);
`;

/**
 * Ends this process when its parent has gone. A server that is killed cannot end it, and user code in an endless loop
 * keeps it from hearing of that, so another thread looks.
 */
export function endWithParent(): void {
  const worker = new Worker(WATCH, { eval: true, execArgv: [], env: {}, workerData: { parent: process.ppid } });
  // Where no thread can be started, the pages are still worth serving.
  worker.on("error", () => undefined).unref();
}
