import { basename } from "node:path";
import { counted } from "../diagnostics/wording.ts";
import type { Answer } from "../host/child.ts";
import { FileWatcher } from "../host/poller.ts";
import { Supervisor } from "../host/supervisor.ts";
import { watchedWorkspace } from "../host/watcher.ts";
import { discover } from "../workspace/discover.ts";
import type { Question, Status } from "./builder.ts";
import type { BuildEvent } from "./client/events.ts";

/** What a browser is told after every build. */
export interface State extends BuildEvent {
  base: string;
}

/** Of the dotfiles, only these bear on a site. */
const UNWATCHED = /^(?:node_modules$|\.(?!gitignore$|well-known$|nojekyll$))/;

/** Runs one build at a time, and keeps the last site that worked while the config is broken. */
export class Session {
  state: State = { version: "", base: "/", failed: false, headline: "", report: "" };
  readonly #announce: (state: State) => void;
  readonly #supervisor: Supervisor;
  readonly #files = watchedWorkspace(process.cwd(), (paths) => this.#onEvents(paths));
  readonly #elsewhere = new FileWatcher((paths) => this.#onEvents(paths));
  #source: string | undefined;
  #pending: string[] | undefined;
  #running: Promise<void> = Promise.resolve();
  #builds = 0;
  #stopped = false;

  /** `source` is the folder that was given. Without one, the child says which the config names. */
  constructor(source: string | undefined, configFiles: readonly string[], announce: (state: State) => void) {
    this.#announce = announce;
    this.#watch(source);
    this.#supervisor = new Supervisor({
      args: process.argv.slice(2),
      configFiles,
      load: "load" satisfies Question,
      onMessage: (folder: string) => this.#watch(folder),
      // Files may have changed while a new process was reading them.
      onChange: (event) => this.#change(event === "started" && this.#source ? [this.#source] : []),
    });
  }

  async read(path: string): Promise<string | Uint8Array | undefined> {
    await this.#running;
    return (await this.#ask({ path }))?.value as string | Uint8Array | undefined;
  }

  stop(): void {
    this.#stopped = true;
    this.#supervisor.stop();
  }

  #ask(question: Question): Promise<Answer | undefined> | undefined {
    return this.#supervisor.isServing ? this.#supervisor.ask(question) : undefined;
  }

  /** Listing a folder starts the watch on it. */
  #watch(source = this.#source): void {
    this.#source = source;
    if (source) discover(this.#files, source, { gitignore: false }, (path) => UNWATCHED.test(basename(path)));
  }

  #onEvents(paths: readonly string[]): void {
    let hasNewFolders = false;
    const stopListening = this.#files.onChange(({ isEdit }) => {
      hasNewFolders ||= !isEdit;
    });
    for (const path of paths) this.#files.notice(path);
    stopListening();
    if (hasNewFolders) this.#watch();
    const changed = paths.filter(
      (path) => this.#elsewhere.has(path) || path === this.#source || !UNWATCHED.test(basename(path)),
    );
    if (changed.length > 0 && this.#supervisor.isServing) this.#change(changed);
    else if (changed.length > 0) this.#supervisor.wake();
  }

  /** Changes that arrive during a build are gathered into the next. */
  #change(paths: readonly string[]): void {
    const queued = this.#pending;
    this.#pending = [...(queued ?? []), ...paths];
    if (!queued) this.#running = this.#running.then(() => this.#build());
  }

  async #build(): Promise<void> {
    const changed = this.#pending as string[];
    this.#pending = undefined;
    const since = Date.now();
    const answer = (await this.#ask({ changed })) ?? { failure: "the process that runs the config ended unexpectedly" };
    const status = answer.value as Status | undefined;
    const failure = this.#supervisor.failure ?? answer.failure;
    for (const path of status?.inputsElsewhere ?? []) this.#elsewhere.add(path, since);
    const { errors = 0, warnings = 0 } = status?.summary ?? {};
    const found =
      errors + warnings === 0 ? "No problems" : `${counted(errors, "error")} and ${counted(warnings, "warning")}`;
    this.state = {
      version: `${process.pid}-${++this.#builds}`,
      base: status?.base ?? this.state.base,
      failed: failure !== undefined || errors > 0,
      headline: failure === undefined ? found : "The site cannot be built",
      report: failure === undefined ? (status?.report ?? "") : `error: ${failure}`,
    };
    if (!this.#stopped) this.#announce(this.state);
  }
}
