import { relative, resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import { homeOf } from "../../config/project.ts";
import { FileIndex } from "../../generators/urls/file-index.ts";
import { matcher } from "../../links/patterns.ts";
import { discover } from "../../workspace/discover.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { type HtmlPage, readHtmlPage } from "./html-page.ts";

/** The URL at which a built file is shown. */
export function shownAt(path: string): string {
  return path.replace(/\/index\.html$/, "/");
}

/** The folder that a generator wrote. Paths in it are decoded and start with `/`, as in `/guide/index.html`. */
export class Output {
  readonly folder: string;
  /** The paths of its HTML files, the shallowest first. */
  readonly pages: readonly string[];
  readonly #files: Files;
  readonly #index: FileIndex;
  readonly #read = new Map<string, HtmlPage | undefined>();
  #isRedirected: ((url: string) => boolean) | undefined;

  constructor(files: Files, folder: string) {
    this.folder = folder;
    this.#files = files;
    this.#index = new FileIndex(files);
    this.pages = discover(files, folder, { gitignore: false })
      .filter((file) => /\.html?$/i.test(file))
      .map((file) => this.#pathOf(file))
      .sort((a, b) => a.split("/").length - b.split("/").length);
  }

  /** The file that a static host serves at a URL. */
  find(url: string): string | undefined {
    if (url.split("/").includes("..")) return undefined;
    for (const ending of url.endsWith("/") ? ["index.html"] : ["", ".html", "/index.html"]) {
      const entry = this.#index.find(this.folder, url + ending);
      if (entry?.isFolder === false) return this.#pathOf(entry.path);
    }
    return undefined;
  }

  /** Nothing for a file that is not HTML, or that cannot be read. */
  page(path: string): HtmlPage | undefined {
    if (!this.#read.has(path)) {
      const markup = /\.html?$/i.test(path)
        ? this.#files.read(resolve(this.folder, `.${path}`)).decoded?.text
        : undefined;
      this.#read.set(path, markup === undefined ? undefined : readHtmlPage(markup));
    }
    return this.#read.get(path);
  }

  textOf(path: string): string {
    return textIn(this.#files, resolve(this.folder, `.${path}`));
  }

  /** Whether a rule in `_redirects`, which Netlify and Cloudflare read, covers a URL. */
  isRedirected(url: string): boolean {
    this.#isRedirected ??= matcher(
      this.textOf("/_redirects")
        .split("\n")
        .map((line) => line.trim().split(/\s+/))
        .filter(([from, , status]) => from?.startsWith("/") && !status?.startsWith("4"))
        .map(([from = ""]) => from.replace(/:\w+/g, "*").replace(/\/$/, "")),
    );
    return this.#isRedirected(url) || this.#isRedirected(url.replace(/\/$/, ""));
  }

  #pathOf(file: string): string {
    return `/${slashed(relative(this.folder, file))}`;
  }
}

/** Opens the folder of `links.built`. Throws if no site is there. */
export function openOutput({ config }: Project, files: Files, given: string): Output {
  const folder = resolve(homeOf(config, files.cwd), given);
  const kind = files.kindOf(folder);
  const output = kind === "folder" ? new Output(files, folder) : undefined;
  if (output?.pages.length) return output;
  const failure = output && files.list(folder).failure;
  const fault = failure
    ? `cannot be read: ${failure}`
    : output
      ? "has no HTML files"
      : kind
        ? "is not a folder"
        : "does not exist";
  throw new ProofmarkError(
    `the built site ${files.nameOf(folder) || "."} ${fault}`,
    "build the site first, and give --built or links.built the folder that its generator writes",
  );
}
