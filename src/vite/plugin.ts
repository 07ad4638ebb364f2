import { resolve } from "node:path";
import {
  type DevEnvironment,
  type EnvironmentModuleNode,
  normalizePath,
  type Plugin,
  type ViteDevServer,
  version,
} from "vite";
import { messageOf } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { isWithin } from "../workspace/paths.ts";
import { type Compiled, Compiler } from "./compiler.ts";
import { EXPORT_ID, exportIn, facadeCode, moduleCode } from "./module.ts";
import type { PluginOptions } from "./setup.ts";
import { emitSourceFiles, type SourceUrl, serveSourceFiles } from "./source-files.ts";

/** An id with a query, such as `?raw` or `?url`, is Vite's or another plugin's, and so is a virtual one. */
const PAGE_ID = /^[^\0?]+\.(?:md|markdown)$/i;

/** A page that is imported both at once and later is two modules, or all of it would go with the first import. */
const LAZY = "?proofmark-lazy";
const LAZY_ID = /\?proofmark-lazy$/;

const OPTION_TYPES: Record<string, string> = { config: "string", route: "function" };

/** The peer range allows any, so that a project with an older Vite can still install Proofmark for its checks. */
const OLDEST_VITE = 7;

function validate(options: PluginOptions): void {
  if (Number.parseInt(version, 10) < OLDEST_VITE)
    throw new ProofmarkError(`the Proofmark plugin needs Vite ${OLDEST_VITE} or later, and this is ${version}`);
  for (const [key, value] of Object.entries(options)) {
    const meant = nearest(key, Object.keys(OPTION_TYPES));
    if (!Object.hasOwn(OPTION_TYPES, key)) {
      const advice = meant ? `did you mean "${meant}"?` : "settings such as tags go into proofmark.config.ts";
      throw new ProofmarkError(`the Proofmark plugin has no option "${key}": ${advice}`);
    }
    if (value !== undefined && typeof value !== OPTION_TYPES[key])
      throw new ProofmarkError(`the option "${key}" of the Proofmark plugin must be a ${OPTION_TYPES[key]}`);
  }
}

/** The fault is in the page, so our own stack would only hide the excerpt. */
function failure({ report }: Compiled): Error {
  return Object.assign(new Error(`\n${report}\n`), { stack: "" });
}

function isSame(a: Compiled, b: Compiled): boolean {
  if (a.report !== b.report || !a.page || !b.page) return a.report === b.report;
  return a.page.plain === b.page.plain || moduleCode(a.page) === moduleCode(b.page);
}

/** Makes `.md` files modules: checked, and as plain data for `proofmark/runtime`. */
export function proofmark(options: PluginOptions = {}): Plugin {
  validate(options);
  let compiler: Compiler;
  let server: ViteDevServer | undefined;
  let sourceUrl: SourceUrl | undefined;
  /** What each environment was last given, by file. */
  const served = new WeakMap<object, Map<string, Compiled>>();
  const servedTo = (environment: object): Map<string, Compiled> => {
    const known = served.get(environment) ?? new Map<string, Compiled>();
    served.set(environment, known);
    return known;
  };

  /** The modules that a change has outdated, whichever file it was in. */
  const outdatedIn = async (environment: DevEnvironment): Promise<EnvironmentModuleNode[]> => {
    const outdated: EnvironmentModuleNode[] = [];
    for (const [file, before] of servedTo(environment)) {
      const module = environment.moduleGraph.getModuleById(normalizePath(file));
      if (!module || isSame(before, await compiler.compile(file))) continue;
      // It is compared again once it has been asked for again.
      if (before.page) servedTo(environment).delete(file);
      outdated.push(module);
    }
    compiler.flush();
    // Vite stops an update at a module that has never compiled, and the app that failed to start has to start again.
    if (outdated.some(({ isSelfAccepting }) => isSelfAccepting === undefined))
      environment.hot.send({ type: "full-reload" });
    return outdated;
  };

  /** For a change that Vite does not watch. */
  const update = async (environment: DevEnvironment): Promise<void> => {
    for (const module of await outdatedIn(environment)) {
      environment.moduleGraph.invalidateModule(module);
      await environment.reloadModule(module);
    }
  };

  return {
    name: "proofmark",
    enforce: "pre",
    sharedDuringBuild: true,
    configResolved(config) {
      compiler = new Compiler(config, options);
    },
    configureServer(started) {
      server = started;
      sourceUrl = serveSourceFiles(started);
      if (started.config.server.watch === null) return;
      compiler.watchOutsideRoot(() => {
        for (const environment of Object.values(started.environments))
          update(environment).catch((error: unknown) => started.config.logger.error(messageOf(error)));
      });
    },
    resolveId: {
      filter: { id: [EXPORT_ID, PAGE_ID] },
      async handler(id, importer, { kind }) {
        if (this.environment.mode !== "build") return undefined;
        if (exportIn(id)) return id;
        if (kind !== "dynamic-import") return undefined;
        const resolved = await this.resolve(id, importer);
        return resolved && !resolved.external && PAGE_ID.test(resolved.id) ? resolved.id + LAZY : resolved;
      },
    },
    load: {
      filter: { id: EXPORT_ID },
      async handler(id) {
        const { name, file } = exportIn(id) ?? {};
        // Anyone who reaches the dev server can ask for an id, and so could name any file.
        if (!name || !file || this.environment.mode !== "build") return undefined;
        const compiled = await compiler.compile(resolve(file));
        if (!compiled.page) throw failure(compiled);
        return {
          code: moduleCode(compiled.page, emitSourceFiles(this), [name]),
          map: { mappings: "" },
          moduleSideEffects: false,
        };
      },
    },
    // Not `load`, which would pass over the dev server's rules for the files that it may serve.
    transform: {
      filter: { id: [PAGE_ID, LAZY_ID] },
      async handler(_, given) {
        const id = given.replace(LAZY_ID, "");
        const file = resolve(id);
        const { environment } = this;
        const compiled = await compiler.compile(file);
        const { page, report, inputs } = compiled;
        const isDev = environment.mode === "dev";
        // In development `addWatchFile` would update every page that links here, and those that link to them.
        if (isDev)
          server?.watcher.add(compiler.configFiles.filter((path) => !isWithin(resolve(environment.config.root), path)));
        else for (const path of inputs) this.addWatchFile(path);
        const isNews = servedTo(environment).get(file)?.report !== report;
        servedTo(environment).set(file, compiled);
        if (!page) throw failure(compiled);
        if (report && (isNews || isDev)) this.warn(`\n${report}\n`);
        const code = isDev ? moduleCode(page, sourceUrl) : facadeCode(id);
        return { code, map: { mappings: "" }, moduleType: "js", moduleSideEffects: false };
      },
    },
    watchChange(id) {
      compiler.notice(resolve(id));
    },
    async hotUpdate({ modules }) {
      const outdated = await outdatedIn(this.environment);
      return outdated.length > 0 ? [...new Set([...modules, ...outdated])] : undefined;
    },
    buildEnd() {
      if (this.environment.mode === "dev") compiler.close();
      else compiler.flush();
    },
  };
}
