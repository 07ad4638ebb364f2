// A project's config runs in a process of its own. A new process is the only way to load an ES module and its imports
// afresh, and it keeps a config that throws, exits or never ends away from the server. This file has both ends.

import { type ChildProcess, fork } from "node:child_process";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { MODULE_PIPE, reportMissing } from "./modules.ts";

const ROLE = "PROOFMARK_CHILD";

export interface Answer {
  value?: unknown;
  failure?: string;
}

/** A question and its answer have the same `id`. A message without one needs no answer. */
interface Envelope extends Answer {
  id?: number;
  message?: unknown;
}

export interface ChildOptions {
  /** The arguments with which this command is run again. */
  args: readonly string[];
  cwd?: string | undefined;
  onMessage?(message: never): void;
  /** Takes each line that the child prints. Without it, the child shares this process's output. */
  onOutput?(line: string): void;
}

export class Child {
  readonly #process: ChildProcess;
  readonly #waiting = new Map<number, (answer: Answer | undefined) => void>();
  #lastId = 0;
  #hasEnded = false;

  /** `onModule` gets each file that the config loads, or looks for in vain. `onEnd` is not called after `stop`. */
  constructor({ args, cwd, onMessage, onOutput }: ChildOptions, onModule: (path: string) => void, onEnd: () => void) {
    const output = onOutput ? "pipe" : "inherit";
    this.#process = fork(resolve(process.argv[1] as string), args, {
      cwd,
      env: { ...process.env, [ROLE]: "1" },
      serialization: "advanced",
      stdio: ["ignore", output, output, "ipc", "pipe"],
    });
    const onLines = (descriptor: number, listener: ((line: string) => void) | undefined): void => {
      const stream = this.#process.stdio?.[descriptor] as Readable | undefined;
      if (stream && listener) createInterface(stream).on("line", listener);
    };
    onLines(1, onOutput);
    onLines(2, onOutput);
    onLines(MODULE_PIPE, (line) => onModule(JSON.parse(line)));
    this.#process.on("message", (envelope: Envelope | null) => {
      if (this.#hasEnded || !envelope) return;
      if (envelope.id === undefined) return envelope.message && onMessage?.(envelope.message as never);
      this.#waiting.get(envelope.id)?.(envelope);
      this.#waiting.delete(envelope.id);
    });
    const end = (): void => {
      if (this.#hasEnded) return;
      onEnd();
      this.stop();
    };
    this.#process.on("exit", end).on("error", end);
  }

  send(message: unknown, id?: number): void {
    // If it cannot be written, the process has ended, and `onEnd` will say so.
    if (!this.#hasEnded && this.#process.connected) this.#process.send({ id, message }, () => undefined);
  }

  /** Gives nothing if the process ends first. */
  ask(question: unknown): Promise<Answer | undefined> {
    if (this.#hasEnded) return Promise.resolve(undefined);
    const id = ++this.#lastId;
    this.send(question, id);
    return new Promise((resolve) => this.#waiting.set(id, resolve));
  }

  stop(): void {
    this.#hasEnded = true;
    this.#process.kill("SIGKILL");
    for (const resolve of this.#waiting.values()) resolve(undefined);
    this.#waiting.clear();
  }
}

export function isChild(): boolean {
  return process.env[ROLE] === "1" && process.send !== undefined;
}

export function tellParent(message: unknown): void {
  if (process.connected) process.send?.({ message });
}

/** The child's side: gives each message to `handle`, and answers with its result, until the parent goes away. */
export function answerParent<Message>(
  handle: (message: Message) => unknown,
  failureText: (error: unknown) => string,
): Promise<number> {
  delete process.env[ROLE];
  process.on("message", async ({ id, message }: Envelope) => {
    const answer: Envelope = { id };
    try {
      answer.value = await handle(message as Message);
    } catch (error) {
      reportMissing(error);
      answer.failure = failureText(error);
    }
    if (id !== undefined && process.connected) process.send?.(answer);
  });
  return new Promise((resolve) => process.on("disconnect", () => resolve(0)));
}
