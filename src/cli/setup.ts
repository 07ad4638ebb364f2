import { Console } from "node:console";
import { resolve } from "node:path";
import type { ProfileName } from "../config/config.ts";
import { findConfig, loadConfig } from "../config/load.ts";
import type { OnCompile } from "../config/loader.ts";
import type { Setup } from "../config/project.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { isGivenFolder } from "../workspace/files.ts";
import { openWorkspace } from "../workspace/workspace.ts";

export interface CommonFlags {
  config?: string;
  root?: string;
  profile?: ProfileName;
  cache: boolean;
  color?: boolean;
  /** Only of the commands that read a baseline. */
  baseline?: boolean;
}

/** The config, with the flags laid over it. */
export async function setupFrom(flags: CommonFlags, onCompile?: OnCompile): Promise<Setup> {
  const files = openWorkspace();
  const configFile = findConfig(files, flags.config);
  // What the user's code logs must not end up in the JSON or HTML on standard output.
  if (configFile) globalThis.console = new Console(process.stderr);
  const loading = { cache: flags.cache, onCompile, library: () => import("../index.ts") };
  const config = configFile ? await loadConfig(files, configFile, loading) : {};
  if (flags.root !== undefined && !isGivenFolder(files, flags.root))
    throw new ProofmarkError(`--root ${flags.root} is not a folder`);
  return {
    ...config,
    configFile,
    cache: flags.cache,
    baseline: flags.baseline,
    root: flags.root === undefined ? config.root : resolve(flags.root),
    profile: flags.profile ?? config.profile,
  };
}
