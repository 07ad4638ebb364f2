import { resolve } from "node:path";
import type { ResolvedConfig } from "vite";
import { findConfig } from "../config/load.ts";
import { openProject, type Setup } from "../config/project.ts";
import { validateConfig } from "../config/validate.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { defaultRoute, type Route } from "../generators/app/urls.ts";
import { withSchemaEnforced } from "../publish/load-pages.ts";
import { highlighting } from "../site/page/highlighting.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";
import { importConfig } from "./import-config.ts";
import { AppPages } from "./pages.ts";

/** The options of the Vite plugin. Everything else is in Proofmark's config. */
export interface PluginOptions {
  /** The config file, relative to Vite's root. Defaults to the nearest `proofmark.config.ts` from there upwards. */
  config?: string | undefined;
  /**
   * The URL at which the app shows a page. `path` is relative to the config's `root`, or else Vite's. A result that
   * starts with `/` is put under Vite's `base`. By default `a/b.md` is at `/a/b`, and `a/index.md` at `/a/`.
   */
  route?: Route | undefined;
}

/** What lasts until the config changes. */
export interface Opened {
  pages: AppPages;
  /** The config file, and the files that it imports. */
  configFiles: string[];
}

async function loadConfig(vite: ResolvedConfig, file: string, name: string): Promise<[Setup, files: string[]]> {
  const { config, dependencies } = await importConfig(vite, file).catch((error: unknown) => {
    throw new ProofmarkError(`${name} could not be loaded: ${messageOf(error)}`);
  });
  validateConfig(config, name);
  return [{ ...config, configFile: file }, [file, ...dependencies.map((path) => resolve(path))]];
}

export async function open(
  vite: ResolvedConfig,
  { config: given, route = defaultRoute }: PluginOptions,
  workspace: Workspace,
): Promise<Opened> {
  const root = resolve(vite.root);
  const file = findConfig(openWorkspace(root), given);
  const [config, configFiles] = file ? await loadConfig(vite, file, workspace.nameOf(file)) : [{}, []];
  const project = await openProject(withSchemaEnforced(config), workspace);
  const highlighter = await highlighting(project);
  // A relative base says nothing of where a router's URLs start.
  const base = new URL(vite.base, "http://localhost/").pathname.replace(/\/?$/, "/");
  const app = { root, publicDir: vite.publicDir ? resolve(vite.publicDir) : undefined, base, route };
  return { pages: new AppPages(project, app, highlighter), configFiles };
}
