// Vite compiles a style sheet or a script even where only its URL is imported. A page that links to one means the file
// as it is written, so the plugin emits and serves those files itself.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, extname } from "node:path";
// A named import that an old Vite lacks would fail before the plugin can say which version it needs.
import * as vite from "vite";

/** Gives the URL of a file that the plugin handles itself. */
export type SourceUrl = (file: string) => string | undefined;

/** The dev server takes these endings for scripts, and a name without one. */
const SCRIPT_ENDING = /^(?:\.(?:[jt]sx?|[cm][jt]s|vue|marko|svelte|astro|imba))?$/;

const TYPES: Record<string, string> = { ".css": "text/css", ".js": "text/javascript", ".mjs": "text/javascript" };

/** In a build Vite changes only style sheets. It replaces the placeholder as it does for its own assets. */
export function emitSourceFiles(context: Pick<vite.Rollup.PluginContext, "emitFile">): SourceUrl {
  return (file) =>
    vite.isCSSRequest(file)
      ? `__VITE_ASSET__${context.emitFile({ type: "asset", name: basename(file), source: readFileSync(file) })}__`
      : undefined;
}

/** Serves only the files whose URL a page was given, and that `server.fs` allows. */
export function serveSourceFiles({ config, environments, middlewares }: vite.ViteDevServer): SourceUrl {
  const files = new Map<string, string>();
  middlewares.use(async ({ url = "" }, response, next) => {
    const file = files.get(/\/@proofmark\/(\w+)\//.exec(url)?.[1] ?? "");
    const content = file && (await readFile(file).catch(() => undefined));
    if (!content) return next();
    const type = `${TYPES[extname(file)] ?? "text/plain"}; charset=utf-8`;
    const headers = { "content-type": type, "x-content-type-options": "nosniff", "cache-control": "no-cache" };
    response.writeHead(200, { ...config.server.headers, ...headers }).end(content);
  });
  return (file) => {
    const isCompiled = vite.isCSSRequest(file) || SCRIPT_ENDING.test(extname(file));
    if (!isCompiled || !vite.isFileLoadingAllowed(environments.client.config, vite.normalizePath(file)))
      return undefined;
    const key = createHash("sha256").update(file).digest("hex").slice(0, 16);
    files.set(key, file);
    return `${config.server.origin ?? ""}${config.base}@proofmark/${key}/${encodeURIComponent(basename(file))}`;
  };
}
