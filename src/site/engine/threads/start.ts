import { Worker } from "node:worker_threads";
import { packageFile } from "../../../workspace/package.ts";

export interface Thread {
  /** It is fulfilled however the thread ends. */
  ended: Promise<unknown>;
  stop(): Promise<unknown>;
}

/** Starts one of the programs in this folder. If that cannot start, or fails, it only ends early. */
export function startThread<Message>(
  program: "worker" | "tokenizer",
  workerData: unknown,
  receive: (message: Message) => void,
): Thread {
  try {
    const worker = new Worker(packageFile(`dist/site/engine/threads/${program}.js`), { workerData });
    worker.on("message", receive).on("error", () => undefined);
    return { ended: new Promise((done) => worker.on("exit", done)), stop: () => worker.terminate() };
  } catch {
    return { ended: Promise.resolve(), stop: async () => undefined };
  }
}
