import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** Every file under a folder with its bytes, for comparing two sites. */
export function snapshot(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    names.map((name) => [
      name,
      statSync(join(folder, name)).isDirectory() ? "a folder" : readFileSync(join(folder, name), "latin1"),
    ]),
  );
}
