import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

const folder = resolve(process.env.PROOFMARK_DATA ?? join(import.meta.dirname, "../../../shared"));

/** The path of some public data, or `undefined` if it is absent and its suite has to be skipped. CI requires it. */
export function publicData(path: string) {
  const place = join(folder, path);
  if (existsSync(place)) return place;
  if (process.env.PROOFMARK_REQUIRE_DATA) throw new Error(`${place} is required, and is not there`);
  skipping(`the suite that needs ${place}`);
  return undefined;
}

/** The path of Chromium, or `undefined` if it is absent and its suite has to be skipped. CI requires it. */
export function chromiumPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const usual = ["chromium", "chromium-browser"].flatMap((name) => folders.map((each) => join(each, name)));
  const place = (process.env.PROOFMARK_CHROMIUM ? [process.env.PROOFMARK_CHROMIUM] : usual).find(existsSync);
  if (place) return place;
  if (process.env.PROOFMARK_REQUIRE_DATA) throw new Error("Chromium is required, and is not installed");
  skipping("the suite that needs Chromium");
  return undefined;
}

/** Written past the test runner, which may hide the console of a file whose tests are all skipped. */
export function skipping(what: string) {
  process.stderr.write(`Skipped: ${what}\n`);
}
