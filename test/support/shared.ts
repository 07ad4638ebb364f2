import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve(process.env.PROOFMARK_DATA ?? join(import.meta.dirname, "../../../shared"));

/** The path of some public data, or `undefined` if it is absent and its suite has to be skipped. CI requires it. */
export function publicData(path: string) {
  const place = join(folder, path);
  if (existsSync(place)) return place;
  if (process.env.PROOFMARK_REQUIRE_DATA) throw new Error(`${place} is required, and is not there`);
  console.warn(`Skipped: the suite that needs ${place}`);
  return undefined;
}
