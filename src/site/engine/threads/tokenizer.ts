// The program of a further thread, which tokenizes the blocks that it is given.
import { parentPort, workerData } from "node:worker_threads";
import { bundledSupply } from "../../../highlight/bundled.ts";
import { entriesOf } from "../../../highlight/entries.ts";
import type { Delivery, Share } from "./tokens-ahead.ts";

const { themes, pages } = workerData as Share;
const entries = entriesOf(bundledSupply({ themes }));
for (const blocks of pages) {
  const delivery: Delivery = [];
  for (const block of blocks) delivery.push(JSON.stringify(await entries.make(block)));
  parentPort?.postMessage(delivery);
}
