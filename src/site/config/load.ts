import { existsSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { messageOf } from "../../diagnostics/policy.ts";
import { ProofmarkError } from "../errors.ts";
import { upwards } from "../files/discover.ts";
import { manifest, packageFile } from "../package.ts";
import type { Config } from "./config.ts";
import { validateConfig } from "./validate.ts";

export const CONFIG_NAMES = ["ts", "mts", "mjs", "js"].map((extension) => `proofmark.config.${extension}`);

/** The file that was asked for, or else the nearest one from the working directory upwards. */
export function findConfig(given: string | undefined): string | undefined {
  if (given === undefined) {
    return [...upwards(process.cwd())]
      .flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)))
      .find(existsSync);
  }
  if (!existsSync(given)) throw new ProofmarkError(`the config ${given} does not exist`);
  return resolve(given);
}

/** A config may import `proofmark` even where only the command is installed. */
function ownEntries(): Record<string, string> {
  return Object.fromEntries(
    Object.entries(manifest().exports).map(([entry, file]) => [`proofmark${entry.slice(1)}`, packageFile(file)]),
  );
}

function placeIn(file: string, error: unknown): string {
  const stack = error instanceof Error ? `${error.message}\n${error.stack}` : "";
  const position = stack.split(`${basename(file)}:`)[1]?.match(/^\d+(?::\d+)?/)?.[0];
  return relative(process.cwd(), file) + (position ? `:${position}` : "");
}

export async function loadConfig(file: string): Promise<Config> {
  const { createJiti } = await import("jiti");
  let loaded: { default?: unknown };
  try {
    loaded = await createJiti(file, { alias: ownEntries(), interopDefault: false, moduleCache: true }).import(file);
  } catch (error) {
    throw new ProofmarkError(`${placeIn(file, error)} could not be loaded: ${messageOf(error).split("\n")[0]?.trim()}`);
  }
  const name = relative(process.cwd(), file);
  const isCommonJs = !("__esModule" in loaded) && !(Symbol.toStringTag in loaded);
  const config = await (loaded.default ?? (isCommonJs ? loaded : undefined));
  if (config === undefined)
    throw new ProofmarkError(`${name} has no default export`, "write export default defineConfig({ … })");
  validateConfig(config, name);
  return config;
}
