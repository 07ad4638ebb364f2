import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A file of this package, whether the caller runs from source, from `dist` or from the command's bundle. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("proofmark/package.json")), path);
}

export function manifest(): { version: string; exports: Record<string, string> } {
  return JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
}
