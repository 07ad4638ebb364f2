// Which files a config is made of, as its loaders tell it. Each is written to a pipe at once, so the server knows it
// even if the config then throws, exits or never ends.
import { writeSync } from "node:fs";
import { createRequire, type ResolveHook, register } from "node:module";
import { dirname, join, resolve as resolvePath, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { packageFile } from "../workspace/package.ts";
import { upwards } from "../workspace/paths.ts";

/** The child's file descriptor for these reports: one path a line, as JSON. */
export const MODULE_PIPE = 4;

/** Installed packages and our own code are not edited. A linked package has a real path outside `node_modules`. */
export function reportModule(path: string): void {
  if (path.includes(`${sep}node_modules${sep}`) || path.startsWith(packageFile("dist") + sep)) return;
  writeSync(MODULE_PIPE, `${JSON.stringify(resolvePath(path))}\n`);
}

/** The hook for Node's loader of ES modules, which runs this file on a thread of its own. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  const resolved = await next(specifier, context);
  if (resolved.url.startsWith("file:")) reportModule(fileURLToPath(resolved.url));
  return resolved;
};

/** From here on, reports what Node imports or requires. */
export function reportModules(): void {
  register(pathToFileURL(packageFile("dist/host/modules.js")));
  const { extensions } = createRequire(import.meta.url);
  for (const [ending, load] of Object.entries(extensions)) {
    extensions[ending] = (module, path) => {
      reportModule(path);
      return load?.(module, path);
    };
  }
}

/** A module that was not found may come under several names, so the folders in which it would appear are reported. */
export function reportMissing(failure: unknown): void {
  const { message = "", requireStack } = ((failure as Error | undefined)?.cause ?? {}) as {
    message?: string;
    requireStack?: string[];
  };
  const specifier = /^Cannot find module '(.+)'/.exec(message)?.[1];
  if (specifier === undefined || !requireStack?.[0]) return;
  const from = dirname(requireStack[0]);
  const path = resolvePath(from, specifier);
  const isPath = /^[./]/.test(specifier);
  const folders = isPath ? [path, dirname(path)] : [...upwards(from)].map((folder) => join(folder, "node_modules"));
  for (const folder of folders) reportModule(folder);
}
