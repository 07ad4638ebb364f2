import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { digest } from "./store.ts";

/** A file of this package, whether the caller runs from source, from `dist` or from the command's bundle. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("proofmark/package.json")), path);
}

export function manifest(): { version: string; exports: Record<string, string | { types: string }> } {
  return JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
}

export function versionOf(dependency: string): string {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve(`${dependency}/package.json`), "utf8")).version;
}

/** The manifest of a package that may be absent, or may not export it. */
function manifestText(dependency: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(dependency) ?? [];
  const path = folders.map((folder) => join(folder, dependency, "package.json")).find(existsSync);
  return path ? readFileSync(path, "utf8") : "";
}

/** Differs between any two builds of Proofmark and versions of what renders for it. The launcher holds a hash of all our code. */
export function buildId(): string {
  const launcher = packageFile("dist/proofmark.cjs");
  const code = existsSync(launcher) ? readFileSync(launcher, "utf8") : manifest().version;
  return digest(
    code + versionOf("shiki") + ["temml", "gemoji", "beautiful-mermaid", "pagefind"].map(manifestText).join(),
  );
}
