/** What is known of a live URL. */
export interface Alive {
  state: "alive";
  /** Where its permanent redirects lead. */
  movedTo?: string | undefined;
  /** Where all its redirects lead. The validators belong to that URL. */
  finalUrl?: string | undefined;
  etag?: string | undefined;
  modified?: string | undefined;
  /** The page's ids, if asked for: `any` where it is not HTML, and `unknown` where it could not be read whole. */
  anchors?: string[] | "any" | "unknown" | undefined;
}

/** Where the cache keeps its texts between runs. Keys are hashed there, so they may hold secrets. */
export interface Records {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  flush(): void;
}

interface Entry {
  time: number;
  alive: Alive;
}

/** A run that is killed loses at most this many milliseconds of what it learnt. */
const FLUSH_DELAY = 100;
/** An old record is still good for a conditional request, but not for ever. */
const LEAST_KEPT = 30 * 86_400_000;

/** Live URLs, with their age. */
export class UrlCache {
  readonly #records: Records;
  readonly #maxAge: number;
  #timer: NodeJS.Timeout | undefined;

  /** `maxAge` is in milliseconds. */
  constructor(records: Records, maxAge: number) {
    this.#records = records;
    this.#maxAge = maxAge;
  }

  get(key: string): { alive: Alive; isFresh: boolean } | undefined {
    const json = this.#records.get(key);
    if (json === undefined) return undefined;
    const { time, alive }: Entry = JSON.parse(json);
    const age = Date.now() - time;
    return age < Math.max(this.#maxAge, LEAST_KEPT) ? { alive, isFresh: age >= 0 && age < this.#maxAge } : undefined;
  }

  set(key: string, alive: Alive): void {
    this.#records.set(key, JSON.stringify({ time: Date.now(), alive } satisfies Entry));
    this.#timer ??= setTimeout(() => this.flush(), FLUSH_DELAY);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#records.flush();
  }
}
