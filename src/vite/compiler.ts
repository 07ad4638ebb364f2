import { basename, resolve } from "node:path";
import type { ResolvedConfig } from "vite";
import { ignoredIn } from "../config/ignored.ts";
import { CONFIG_NAMES } from "../config/load.ts";
import { type Diagnostic, isError } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { formatDiagnostics } from "../diagnostics/reporters/pretty.ts";
import { type WatchedWorkspace, watchedWorkspace } from "../host/watcher.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { isWithin } from "../workspace/paths.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";
import type { ImportedPage } from "./pages.ts";
import { type Opened, open, type PluginOptions } from "./setup.ts";

/** What an import of a page comes to. */
export interface Compiled {
  /** Absent if there is an error. */
  page: ImportedPage | undefined;
  /** The errors and warnings with their excerpts, or else empty. */
  report: string;
  /** The other files that went into it. */
  inputs: string[];
}

/** Compiles an app's pages, and loads the config anew when that has changed. */
export class Compiler {
  readonly #vite: ResolvedConfig;
  readonly #options: PluginOptions;
  #opening: Promise<Opened> | undefined;
  #opened: Opened | undefined;
  #watched: WatchedWorkspace | undefined;
  #onOutsideChange: (() => void) | undefined;
  #configFiles: string[] = [];

  constructor(vite: ResolvedConfig, options: PluginOptions) {
    this.#vite = vite;
    this.#options = options;
  }

  /** It never rejects: a broken config is reported like a broken page, so that the next edit can fix it. */
  async compile(file: string): Promise<Compiled> {
    try {
      const { pages } = await this.#open();
      const page = await pages.page(file);
      const { diagnostics } = page;
      const inputs = [...page.inputs, ...this.#configFiles].filter((path) => path !== file);
      return { page: diagnostics.some(isError) ? undefined : page, report: reportOf(diagnostics, pages), inputs };
    } catch (error) {
      const hint = error instanceof ProofmarkError && error.hint ? `\n  = ${error.hint}` : "";
      return { page: undefined, report: `error: ${messageOf(error)}${hint}`, inputs: this.#configFiles };
    }
  }

  /** Called when a file was edited, added or removed. A config that did not load has not said which files it needs. */
  notice(file: string): void {
    const isConfig = this.#configFiles.includes(file) || CONFIG_NAMES.includes(basename(file));
    if (this.#opened && !isConfig) this.#opened.pages.project.workspace.forget(file);
    else this.close();
  }

  /** The config file and what it imports, as of the last time that it loaded. */
  get configFiles(): readonly string[] {
    return this.#configFiles;
  }

  /**
   * Tells of changes to what pages include or link to outside Vite's root. Vite's own watcher takes no path whose folder
   * is missing, and loses one whose folder is removed.
   */
  watchOutsideRoot(onChange: () => void): void {
    this.#onOutsideChange = onChange;
  }

  /** Writes the caches and ends the watches. The next page loads the config again. */
  close(): void {
    this.flush();
    this.#watched?.close();
    this.#opening = this.#opened = this.#watched = undefined;
  }

  /** Writes the caches. */
  flush(): void {
    this.#opened?.pages.flush();
  }

  #openWorkspace(): Workspace {
    if (!this.#onOutsideChange) return openWorkspace();
    const watched = watchedWorkspace(process.cwd(), (paths) => {
      for (const path of paths) watched.notice(path);
      if (paths.some((path) => !isWithin(resolve(this.#vite.root), path))) this.#onOutsideChange?.();
    });
    this.#watched = watched;
    return watched;
  }

  #open(): Promise<Opened> {
    if (this.#opening) return this.#opening;
    const opening = open(this.#vite, this.#options, this.#openWorkspace()).then((opened) => {
      if (this.#opening !== opening) return this.#open();
      const ignored = reportOf(ignoredIn(opened.pages.project), opened.pages);
      if (ignored) this.#vite.logger.warn(ignored);
      this.#opened = opened;
      this.#configFiles = opened.configFiles;
      return opened;
    });
    this.#opening = opening;
    return opening;
  }
}

function reportOf(diagnostics: readonly Diagnostic[], { project: { workspace } }: Opened["pages"]): string {
  const source = (name = ""): string | undefined => workspace.read(resolve(workspace.cwd, name)).decoded?.text;
  return formatDiagnostics(diagnostics, { source }).trimEnd();
}
