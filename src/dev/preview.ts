import { readFile, realpath } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Outcome } from "../check/outcome.ts";
import { baseOf, type Project } from "../config/project.ts";
import { type Contents, contentsOf, outcomeOfContents } from "../publish/contents.ts";
import { publication, type SiteFile } from "../publish/files/site-files.ts";
import { type PublishedSite, publishedSite } from "../publish/pages/published-site.ts";
import { startIndexing, wantsSearch } from "../publish/search/indexing.ts";
import { isWithin, upwards } from "../workspace/paths.ts";

/** A site that is kept in memory, and brought up to date one edit at a time. */
export class Preview {
  readonly #project: Project;
  readonly #source: string;
  readonly #site: PublishedSite;
  #contents: Contents | undefined;
  #files = new Map<string, SiteFile>();
  /** Where each image beside the source really lay when the site was planned. */
  #besides = new Map<string, string>();
  #search: Promise<Map<string, Uint8Array> | undefined> | undefined;

  constructor(project: Project, source: string) {
    this.#project = project;
    this.#source = resolve(project.workspace.cwd, source);
    this.#site = publishedSite(project, { source, base: baseOf(project) });
  }

  async update(changed: readonly string[]): Promise<Outcome> {
    const project = this.#project;
    for (const file of changed) project.workspace.forget(file);
    const contents = await contentsOf(this.#site);
    this.#contents = contents;
    this.#besides = new Map([...contents.plan.beside].map((file) => [file, project.workspace.realPath(file)]));
    this.#search = undefined;
    this.#files = publication(project, contents, wantsSearch(project));
    // A layout is the user's code, and can fail on any page. The default theme renders pages as they are asked for.
    if (project.config.layout) for (const { output } of contents.pages) await this.read(output);
    return outcomeOfContents(contents);
  }

  /** The files that the site depends on, and that the watch on the source does not see. */
  inputsElsewhere(): string[] {
    const included = [...this.#site.pages()].flatMap(([, { dependsOn = [] }]) => dependsOn);
    const ignoreFiles = [...upwards(this.#source)].flatMap((folder) => [
      join(folder, ".gitignore"),
      join(folder, ".git", "info", "exclude"),
    ]);
    const baseline = this.#contents ? [this.#contents.baseline.path] : [];
    const all = [...new Set(included), ...this.#besides.keys(), ...ignoreFiles, ...baseline];
    const configs = this.#site.selection.groups.flatMap(({ owner }) => owner.publisher.configFile ?? []);
    return all.filter((path) => !isWithin(this.#source, path)).concat(configs);
  }

  /** The content at a path of the site, which is only ever looked up, and never joined to a folder. */
  async read(path: string): Promise<string | Uint8Array | undefined> {
    const file = this.#files.get(path);
    if (file && "make" in file) return file.make();
    if (file) {
      // The file may have become a link to elsewhere since the site was planned.
      const [folder, real] = await Promise.all([realpath(this.#source), realpath(file.copyOf)]);
      const isBeside = this.#besides.get(file.copyOf) === real;
      return isBeside || isWithin(folder, real) ? readFile(real) : undefined;
    }
    if (!path.startsWith("pagefind/") || !this.#contents) return undefined;
    this.#search ??= startIndexing(this.#project, this.#contents).then((indexing) => indexing?.files);
    return (await this.#search)?.get(path);
  }
}
