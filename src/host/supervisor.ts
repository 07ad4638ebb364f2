import type { Answer, ChildOptions } from "./child.ts";
import { Child } from "./child.ts";
import { FileWatcher } from "./poller.ts";

/** A config that takes more seconds than this counts as broken, until it does load. */
const PATIENCE = 10;

export interface SupervisorOptions extends ChildOptions {
  /** The files that are the config, or would be if they were there. What it imports is watched too. */
  configFiles: readonly string[];
  /** The first question to a new child. The child takes over once it has answered without a failure. */
  load: unknown;
  /** The same for a child that stands in while the config has never loaded. */
  standIn?: unknown;
  /** Called when a child has `started` to serve, when a load has `failed`, and when the serving child has `ended`. */
  onChange(event: "started" | "failed" | "ended"): void;
}

/** Keeps a child process running for one project. A changed config gets a new one, which takes over only once it has loaded. */
export class Supervisor {
  /** Why the present config does not load. An earlier child may still be serving. */
  failure: string | undefined;
  readonly #options: SupervisorOptions;
  readonly #modules = new FileWatcher(() => this.reload());
  readonly #starting = new Map<"load" | "standIn", Child>();
  readonly #waiting: (() => void)[] = [];
  #serving: Child | undefined;
  #isStopped = false;

  constructor(options: SupervisorOptions) {
    this.#options = options;
    this.reload();
  }

  get isServing(): boolean {
    return this.#serving !== undefined;
  }

  /** A child that has ended is replaced only when there is work for it, so one that keeps ending does not spin. */
  wake(): void {
    if (!this.#serving && this.#starting.size === 0) this.reload();
  }

  send(message: unknown): void {
    this.wake();
    this.#serving?.send(message);
  }

  /** The question is put again to a child that takes over meanwhile. */
  async ask(question: unknown): Promise<Answer | undefined> {
    this.wake();
    if (!this.#serving && !this.#isStopped) await new Promise<void>((resume) => this.#waiting.push(resume));
    const asked = this.#serving;
    const answer = await asked?.ask(question);
    return answer ?? (this.#serving && this.#serving !== asked ? this.ask(question) : undefined);
  }

  /** Loads the config anew. A load that is still under way, perhaps for ever, is given up. */
  reload(): void {
    if (this.#isStopped) return;
    const { configFiles } = this.#options;
    this.#modules.reset(configFiles);
    const child = this.#start("load");
    const complain = (): void => {
      if (this.#starting.get("load") === child)
        this.#fail(`the config has not loaded after ${PATIENCE} seconds`, "load");
    };
    if (configFiles.length > 0) setTimeout(complain, PATIENCE * 1000).unref();
  }

  stop(): void {
    this.#isStopped = true;
    this.#modules.reset([]);
    for (const child of [this.#serving, ...this.#starting.values()]) child?.stop();
    this.#starting.clear();
    this.#serving = undefined;
    this.#resume();
  }

  #resume(): void {
    for (const resume of this.#waiting.splice(0)) resume();
  }

  #start(role: "load" | "standIn"): Child {
    const since = Date.now();
    const onModule = (path: string): void => void (this.#isStopped || this.#modules.add(path, since));
    const child = new Child(this.#options, onModule, () => {
      if (this.#serving !== child) return;
      this.#serving = undefined;
      this.#options.onChange("ended");
    });
    this.#starting.get(role)?.stop();
    this.#starting.set(role, child);
    void child.ask(this.#options[role]).then((answer) => {
      if (this.#starting.get(role) !== child) return;
      this.#starting.delete(role);
      const failure = answer ? answer.failure : "the process that runs the config ended unexpectedly";
      if (failure === undefined) return this.#takeOver(child, role);
      child.stop();
      this.#fail(failure, role);
    });
    return child;
  }

  #fail(failure: string, role: "load" | "standIn"): void {
    this.failure = role === "load" ? failure : (this.failure ?? failure);
    const needsStandIn = role === "load" && !this.#serving && !this.#starting.has("standIn");
    if (needsStandIn && this.#options.standIn) this.#start("standIn");
    if (this.#starting.size === 0) this.#resume();
    this.#options.onChange("failed");
  }

  #takeOver(child: Child, role: "load" | "standIn"): void {
    this.#starting.get("standIn")?.stop();
    this.#starting.delete("standIn");
    if (role === "load") this.failure = undefined;
    this.#serving?.stop();
    this.#serving = child;
    this.#options.onChange("started");
    this.#resume();
  }
}
