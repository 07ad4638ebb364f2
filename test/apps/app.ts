import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, createLogger, createServer } from "vite";
import { onTestFinished, vi } from "vitest";
import proofmark from "../../src/vite.ts";
import { workspace } from "../support/workspace.ts";

const repository = join(import.meta.dirname, "../..");

/** A Vite project with the plugin, in which this package is installed. */
export function app(files, { options = {}, inside = ".", ...settings } = {}) {
  const project = workspace({ "package.json": '{ "type": "module" }', "node_modules/.keep": "", ...files });
  symlinkSync(repository, project.path("node_modules/proofmark"));
  vi.stubEnv("PROOFMARK_CACHE_DIR", project.cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const warnings: string[] = [];
  const customLogger = { ...createLogger("silent"), warn: (text) => void warnings.push(text) };
  const config = () => ({
    root: project.path(inside),
    configFile: false,
    customLogger,
    logLevel: "warn",
    plugins: [proofmark(options)],
    ...settings,
  });
  let builds = 0;
  return {
    ...project,
    warnings,
    /** Builds `main.js` for a browser, and gives the text of each file by its name without the hash. */
    async bundle() {
      await build({ ...config(), build: { rolldownOptions: { input: project.path(`${inside}/main.js`) } } });
      const names = readdirSync(project.path(`${inside}/dist/assets`));
      const read = (name) => readFileSync(project.path(`${inside}/dist/assets/${name}`), "utf8");
      return Object.fromEntries(names.map((name) => [name.replace(/-[\w-]{8}\./, "."), read(name)]));
    },
    /** Builds `main.js` for a server, and runs it. */
    async exports() {
      const outDir = `server-${builds++}`;
      await build({ ...config(), build: { ssr: "main.js", outDir, ssrEmitAssets: true } });
      return import(pathToFileURL(project.path(`${outDir}/main.js`)).href);
    },
    /** Starts the dev server without a port, and gives a function that imports a module through it. */
    async serve() {
      const server = await createServer({
        ...config(),
        optimizeDeps: { noDiscovery: true },
        server: { ...settings.server, middlewareMode: true, ws: false },
      });
      onTestFinished(() => server.close());
      await vi.waitUntil(() => server.watcher._readyEmitted, { timeout: 30_000 });
      return { server, load: (path) => server.ssrLoadModule(path) };
    },
  };
}
