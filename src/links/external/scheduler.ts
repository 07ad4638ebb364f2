import { setTimeout as sleep } from "node:timers/promises";

/** Lets a number of holders in at a time, in order of arrival. */
class Gate {
  #free: number;
  readonly #waiting: ((() => void) | undefined)[] = [];
  #next = 0;

  constructor(size: number) {
    this.#free = size;
  }

  async through<T>(work: () => Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((admit) => this.#waiting.push(admit));
    try {
      return await work();
    } finally {
      const admit = this.#waiting[this.#next];
      if (admit) this.#waiting[this.#next++] = undefined;
      else this.#free++;
      admit?.();
    }
  }
}

/**
 * Limits requests overall and by host. A request takes its host's place first, and one of the shared places only
 * when it is about to be sent, so the queue of a slow or resting host is in nobody's way.
 */
export class Scheduler {
  readonly #all: Gate;
  readonly #perHost: number;
  readonly #signal: AbortSignal;
  readonly #hosts = new Map<string, { gate: Gate; restsUntil: number }>();

  constructor(concurrency: number, perHost: number, signal: AbortSignal) {
    this.#all = new Gate(concurrency);
    this.#perHost = perHost;
    this.#signal = signal;
  }

  run<T>(name: string, work: () => Promise<T>): Promise<T> {
    const host = this.#hosts.get(name) ?? { gate: new Gate(this.#perHost), restsUntil: 0 };
    this.#hosts.set(name, host);
    return host.gate.through(async () => {
      while (host.restsUntil > Date.now()) await sleep(host.restsUntil - Date.now(), null, { signal: this.#signal });
      return this.#all.through(work);
    });
  }

  /** Sends nothing to a host for some time, because it has asked for that. */
  rest(name: string, milliseconds: number): void {
    const host = this.#hosts.get(name);
    if (host) host.restsUntil = Math.max(host.restsUntil, Date.now() + milliseconds);
  }
}
