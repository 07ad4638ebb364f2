import type { Diagnostic } from "vscode-languageserver";
import type { Answer } from "../host/child.ts";
import { Supervisor } from "../host/supervisor.ts";
import type {
  Assignment,
  Failure,
  FileDiagnostics,
  FromProject,
  OpenText,
  ProjectLocation,
  ToProject,
} from "./messages.ts";
import { fileOf } from "./text.ts";

export interface HostEvents {
  openTexts(): OpenText[];
  /** These files, and the troubles, may have changed. */
  onDiagnostics(files: readonly Omit<FileDiagnostics, "diagnostics">[]): void;
  onWarning(message: string): void;
  onOutput(line: string): void;
}

/** Editors spell one file's URI in several ways. */
export const keyOf = (uri: string): string => fileOf(uri) ?? uri;

/** The server's end of one project: its process, and the diagnostics that it has reported. */
export class Host {
  readonly home: ProjectLocation;
  readonly #events: HostEvents;
  readonly #supervisor: Supervisor;
  readonly #files = new Map<string, FileDiagnostics>();
  /** Whether the diagnostics are still those of an earlier process. */
  #areFilesStale = false;
  #failures: Failure[] = [];

  constructor(home: ProjectLocation, given: Pick<Assignment, "flags" | "client">, events: HostEvents) {
    this.home = home;
    this.#events = events;
    const load = (lacksConfig: boolean): ToProject => ({
      kind: "load",
      assignment: { ...home, ...given, lacksConfig },
    });
    this.#supervisor = new Supervisor({
      args: ["lsp", ...(given.flags.cache === false ? ["--no-cache"] : [])],
      // A config's relative paths mean what they do for `check`. A loose file's folder need not exist.
      cwd: home.isLoose ? undefined : home.folder,
      configFiles: home.configFile === undefined ? [] : [home.configFile],
      load: load(false),
      standIn: home.configFile === undefined ? undefined : load(true),
      onOutput: events.onOutput,
      onMessage: (message: FromProject) =>
        message.kind === "diagnostics"
          ? this.#record(message.files, message.failures)
          : events.onWarning(message.message),
      onChange: (event) => {
        if (event === "failed") return events.onDiagnostics([]);
        if (event === "ended")
          return events.onWarning(
            "the process that checks this project has ended, and starts again with the next edit",
          );
        this.#areFilesStale = true;
        this.send({ kind: "texts", texts: events.openTexts() });
      },
    });
  }

  get failures(): Failure[] {
    const message = this.#supervisor.failure;
    return message === undefined ? this.#failures : [{ path: this.home.configFile, message }, ...this.#failures];
  }

  get files(): FileDiagnostics[] {
    return [...this.#files.values()];
  }

  diagnosticsOf(uri: string): Diagnostic[] | undefined {
    return this.#files.get(keyOf(uri))?.diagnostics;
  }

  send(message: ToProject): void {
    this.#supervisor.send(message);
  }

  ask(method: string, params: unknown): Promise<Answer | undefined> {
    return this.#supervisor.ask({ kind: "request", method, params } satisfies ToProject);
  }

  stop(): void {
    this.#supervisor.stop();
  }

  #record(files: FileDiagnostics[], failures: Failure[]): void {
    const old = this.#areFilesStale ? this.files.map(({ uri }) => ({ uri })) : [];
    if (this.#areFilesStale) this.#files.clear();
    this.#areFilesStale = false;
    this.#failures = failures;
    for (const { uri, diagnostics } of files) {
      if (diagnostics.length > 0) this.#files.set(keyOf(uri), { uri, diagnostics });
      else this.#files.delete(keyOf(uri));
    }
    this.#events.onDiagnostics([...files, ...old]);
  }
}
