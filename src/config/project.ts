import { dirname, relative, resolve } from "node:path";
import { messageOf } from "../diagnostics/policy.ts";
import type { Reader } from "../parse/reader.ts";
import type { Transform } from "../tree/document.ts";
import type { AttachedPlugins } from "../unified/plugins.ts";
import type { Rehype } from "../unified/rehype.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import type { Discovery } from "../workspace/exclusions.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";
import type { Config } from "./config.ts";
import { type FileSettings, settingsFinder } from "./overrides.ts";

/** A name that the config's code imports, and that its module does not export. */
export interface MissingImport {
  file: string;
  at: [number, number];
  message: string;
  hint: string;
}

/** A config, with what the command knows about where it came from. */
export interface Setup extends Config {
  /** The file that the config was loaded from. Its paths are relative to that. */
  configFile?: string | undefined;
  /** Internal. They are reported as warnings. */
  missingImports?: readonly MissingImport[] | undefined;
  /** `false` neither reads nor writes a cache. */
  cache?: boolean | undefined;
  /** `false` reports the problems that `proofmark-baseline.json` records too. */
  baseline?: boolean | undefined;
  /** Told how far a long run has come. */
  onProgress?: ((progress: { stage: string; done: number; total: number }) => void) | undefined;
}

export const SETUP_KEYS = ["configFile", "missingImports", "cache", "baseline", "onProgress"];

export const BASELINE_NAME = "proofmark-baseline.json";

/** A config made ready for use in a workspace. */
export interface Project {
  config: Setup;
  workspace: Workspace;
  /** The configured root, as an absolute path. */
  root: string | undefined;
  /** `site.source`, as an absolute path. */
  source: string | undefined;
  /** Set if the default reader will not do. */
  reader: Reader | undefined;
  transforms: readonly Transform[];
  rehype: Rehype | undefined;
  discovery: Discovery;
  /** The config's levels and schema for a file, with its overrides. */
  settingsOf(path: string): FileSettings;
}

async function attached(plugins: Config["plugins"]): Promise<AttachedPlugins | undefined> {
  if (!plugins?.length) return undefined;
  const { attachPlugins } = await import("../unified/plugins.ts");
  try {
    return attachPlugins(plugins);
  } catch (error) {
    throw new ProofmarkError(`plugins in the config could not be attached: ${messageOf(error)}`);
  }
}

async function attachedRehype(plugins: Config["rehypePlugins"]): Promise<Rehype | undefined> {
  if (!plugins?.length) return undefined;
  const { attachRehype } = await import("../unified/rehype.ts");
  try {
    return await attachRehype(plugins);
  } catch (error) {
    throw new ProofmarkError(`rehypePlugins in the config could not be attached: ${messageOf(error)}`);
  }
}

/** The folder that a config's paths start from. */
export function homeOf({ configFile }: Setup, cwd: string): string {
  return configFile ? dirname(resolve(cwd, configFile)) : cwd;
}

/** `site.source` or `site.out` as a path from the working directory. Throws if a command needs it, and it is not set. */
export function siteFolder(config: Setup, key: "source" | "out", argument: string): string {
  const given = config.site?.[key];
  if (given === undefined)
    throw new ProofmarkError(
      `the site's ${key} folder is not known`,
      `pass ${argument}, or set site.${key} in the config`,
    );
  return relative(process.cwd(), resolve(homeOf(config, process.cwd()), given)) || ".";
}

export async function openProject(config: Setup, workspace: Workspace = openWorkspace()): Promise<Project> {
  const home = homeOf(config, workspace.cwd);
  const remark = await attached(config.plugins);
  const needsMicromark = remark?.syntax !== undefined || config.reader === "micromark";
  return {
    config,
    workspace,
    root: config.root === undefined ? undefined : resolve(home, config.root),
    source: config.site?.source === undefined ? undefined : resolve(home, config.site.source),
    reader: needsMicromark ? (await import("../parse/micromark/reader.ts")).micromarkReader(remark?.syntax) : undefined,
    transforms: [...(remark ? [remark.transform] : []), ...(config.transforms ?? [])],
    rehype: await attachedRehype(config.rehypePlugins),
    settingsOf: settingsFinder(config, home),
    discovery: {
      gitignore: config.gitignore ?? true,
      ignore: config.ignore && { patterns: config.ignore, folder: home },
    },
  };
}

/** The path that the site is served under, with a slash at both ends. */
export function baseOf({ config }: Project, given?: string): string {
  const { base = config.site?.url ? new URL(config.site.url).pathname : "/" } = config.site ?? {};
  return `/${given ?? base}/`.replace(/\/+/g, "/");
}

/** Whether the config shows that its pages are meant for `proofmark build`. */
export function describesSite({ config }: Project): boolean {
  return config.layout !== undefined || config.generate !== undefined || Object.keys(config.site ?? {}).length > 0;
}

/** Whether the site has files that are not in its source. */
export function addsFiles({ config }: Project): boolean {
  return config.generate !== undefined || config.site?.feed !== undefined;
}
