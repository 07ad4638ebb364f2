import { posix } from "node:path";
import { isMarkdown, percentDecoded } from "../../links/url.ts";
import { pageOutput } from "./output-paths.ts";

/** An entry of `site.redirects`. */
export interface Redirect {
  from: string;
  to: string;
  /** The files that stand at the old URL. */
  outputs: [string, ...string[]];
}

/** Hosts differ in which file they serve for `/old`, so that URL gets both. */
function outputsAt(path: string): Redirect["outputs"] {
  if (isMarkdown(path)) return [pageOutput(path)];
  if (path === "" || path.endsWith("/")) return [`${path}index.html`];
  return /\.html?$/i.test(path) ? [path] : [`${path}.html`, `${path}/index.html`];
}

/** The old URLs of a site. */
export class Redirects {
  /** Those that get a page. */
  all: Redirect[];
  readonly #base: string;
  readonly #byOutput = new Map<string, Redirect>();

  constructor(given: Readonly<Record<string, string>> | undefined, base: string) {
    this.#base = percentDecoded(base);
    this.all = Object.entries(given ?? {}).map(([from, to]) => ({ from, to, outputs: outputsAt(this.#inSite(from)) }));
    for (const redirect of this.all) for (const output of redirect.outputs) this.#byOutput.set(output, redirect);
  }

  /** The one that a path leads to, from a folder of the site. */
  at(folder: string, path: string): Redirect | undefined {
    const whole = path.startsWith("/") ? this.#inSite(path) : posix.join(folder, percentDecoded(path));
    return outputsAt(whole.replace(/^\.\/?$/, ""))
      .map((output) => this.#byOutput.get(output))
      .find(Boolean);
  }

  #inSite(written: string): string {
    const path = posix.join("/", percentDecoded(written));
    return path.slice(written.startsWith("/") && path.startsWith(this.#base) ? this.#base.length : 1);
  }
}
