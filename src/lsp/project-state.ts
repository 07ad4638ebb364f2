import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type { ClientCapabilities, Location } from "vscode-languageserver";
import type { Project } from "../config/project.ts";
import type { Span } from "../diagnostics/diagnostic.ts";
import type { Use } from "../generators/contract.ts";
import { isPageOf } from "../generators/profile/adapter.ts";
import { checkProvider } from "../site/engine/checked-pages.ts";
import type { PageGroup } from "../site/engine/page-provider.ts";
import { Site } from "../site/engine/site.ts";
import { type OpenPage, openPage, type PageInfo } from "../site/page/page.ts";
import { sourceOf } from "../site/page/source.ts";
import { textIn } from "../workspace/files.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { Reported, shown } from "./diagnostics.ts";
import type { Assignment, Failure, FileDiagnostics, OpenText } from "./messages.ts";
import { type EditorSelection, groupWithoutGenerator, selectionOf } from "./selection.ts";
import { fileOf, folderOf, Text } from "./text.ts";

/** One project as an editor has it: its site, with the open texts laid over the disk. Features are handed this. */
export class ProjectState {
  readonly project: Project;
  readonly workspace: Workspace;
  readonly site: Site<PageInfo, EditorSelection>;
  readonly reported: Reported;
  readonly client: ClientCapabilities;
  /** What the site inspects besides the open pages: the project's folder, if it has one. */
  readonly folder: string | undefined;
  /** Shows a message in the editor. */
  readonly warn: (message: string) => void;
  readonly #texts = new Map<string, Text>();
  readonly #ownPages = new Set<string>();
  /** The files whose diagnostics changed while another text was tried. They need not have changed back. */
  readonly #untold = new Set<string>();
  readonly #edited = new Set<string>();
  /** The open pages that `check` would not find in the folder, such as those that git ignores. */
  readonly #strays = new Set<string>();
  #selection: EditorSelection | undefined;

  constructor(project: Project, assignment: Assignment, warn: (message: string) => void) {
    this.project = project;
    this.workspace = project.workspace;
    this.client = assignment.client;
    this.folder = assignment.isLoose ? undefined : assignment.folder;
    this.warn = warn;
    this.site = new Site<PageInfo, EditorSelection>(project, {
      ...checkProvider(project, []),
      select: async (files) => {
        const open = [...this.#strays];
        this.#selection = await selectionOf(project, files, { folder: this.folder, open, last: this.#selection });
        return this.#selection;
      },
    });
    this.reported = new Reported(this.site);
  }

  /** Any file, open or not. */
  textOf(path: string): Text {
    return this.#texts.get(path) ?? new Text(this.uriOf(path), path, null, textIn(this.workspace, path));
  }

  /** Nothing if the URI is not that of a page. */
  pageAt(uri: string): Text | undefined {
    const path = this.#pathOf(uri);
    return this.isPage(path) && this.workspace.kindOf(path) === "file" ? this.textOf(path) : undefined;
  }

  isPage(path: string): boolean {
    return isPageOf(this.project.config, path);
  }

  uriOf(path: string): string {
    return this.#texts.get(path)?.uri ?? pathToFileURL(path).href;
  }

  locationOf(path: string, span: Span): Location {
    const text = this.#texts.get(path) ?? new Text(this.uriOf(path), path, null, "");
    return { uri: text.uri, range: text.rangeOf(span) };
  }

  /** The editor's name for a real path, which differs if it has reached the file through a symbolic link. */
  asOpened(real: string): string {
    const { cwd, realPath } = this.workspace;
    const open = [...this.#texts.keys()].find((path) => realPath(path) === real);
    return open ?? (isWithin(realPath(cwd), real) ? join(cwd, relative(realPath(cwd), real)) : real);
  }

  /** How a page is read and where its links lead, also for one that is not checked. */
  async groupOf(path: string): Promise<PageGroup> {
    const { site, project, workspace } = this;
    return (
      site.groupOf(path) ??
      site.selection.owners.groupOf(path).catch(() => groupWithoutGenerator(project, workspace, path))
    );
  }

  /** A page with its tree. Unlike `site.open`, it works while a generator's settings are broken. */
  async open(path: string, use?: Use): Promise<OpenPage> {
    return openPage(sourceOf((await this.groupOf(path)).owner, path), use);
  }

  setText({ uri, version, text: given, isOwn }: OpenText): void {
    if (!isOwn && fileOf(uri) === undefined) return;
    const text = new Text(uri, this.#pathOf(uri), version, given);
    const { path } = text;
    this.#texts.set(path, text);
    if (isOwn) this.#edited.add(path);
    if (isOwn && this.isPage(path)) this.#ownPages.add(path);
    else this.#disown(path);
    this.#lay(path, text.text);
  }

  /** Looks at the project as it would be if a file had another text. Nothing is sent to the editor. */
  async trying<T>(path: string, text: string, look: () => T | Promise<T>): Promise<T> {
    const catchUp = async (): Promise<void> => {
      await this.site.refresh();
      for (const changed of this.reported.update()) this.#untold.add(changed);
    };
    try {
      this.#lay(path, text);
      await catchUp();
      return await look();
    } finally {
      this.#lay(path, this.#texts.get(path)?.text);
      await catchUp();
    }
  }

  close(uri: string): void {
    const path = this.#pathOf(uri);
    if (!this.#texts.delete(path)) return;
    this.#edited.delete(path);
    this.#disown(path);
    this.#lay(path, undefined);
  }

  /** Brings the site up to date, and gives what the editor has to be told. */
  async refresh(): Promise<{ files: FileDiagnostics[]; failures: Failure[] }> {
    await this.site.refresh();
    const strays = [...this.#ownPages].filter((path) => !this.#strays.has(path) && !this.site.groupOf(path));
    for (const path of strays) this.#strays.add(path);
    if (strays.length > 0) {
      this.site.reselect();
      await this.site.refresh();
    }
    const files = [...new Set([...this.reported.update(), ...this.#untold, ...this.#edited])].map(
      (path): FileDiagnostics => {
        const text = this.#texts.get(path) ?? new Text(this.uriOf(path), path, null, "");
        const diagnostics = this.reported.of(path).map((each) => shown(text, each));
        return { uri: text.uri, ...(this.#edited.has(path) && { version: text.version as number }), diagnostics };
      },
    );
    this.#edited.clear();
    this.#untold.clear();
    return { files, failures: [this.site.selection.failure, this.reported.failure].flatMap((each) => each ?? []) };
  }

  #lay(path: string, text: string | undefined): void {
    // Only in a folder that it has listed can the workspace tell an edit from a new file.
    this.workspace.list(dirname(path));
    this.workspace.overlay(path, text === undefined ? undefined : { decoded: { text, encoding: "utf-8", bom: false } });
  }

  #disown(path: string): void {
    this.#ownPages.delete(path);
    if (this.#strays.delete(path)) this.site.reselect();
  }

  /** No listing of pages takes in a name that starts with `.#`. */
  #pathOf(uri: string): string {
    return fileOf(uri) ?? join(folderOf(uri) ?? this.workspace.cwd, `.#${encodeURIComponent(uri)}.md`);
  }
}
