// The cache is a log with one JSON record a line. Appending is safe for two runs at once, a run that is killed
// loses at most its last moment, and a damaged line costs only its own record.
import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** What is known of a live address. */
export interface Alive {
  state: "alive";
  /** Where its permanent redirects lead. */
  movedTo?: string | undefined;
  /** Where all its redirects lead. The validators belong to that address. */
  finalUrl?: string | undefined;
  etag?: string | undefined;
  modified?: string | undefined;
  /** The page's ids, if asked for: `any` where it is not HTML, and `unknown` where it could not be read whole. */
  anchors?: string[] | "any" | "unknown" | undefined;
}

interface Entry {
  key: string;
  time: number;
  alive: Alive;
}

const FLUSH_DELAY = 100;
/** An old record is still good for a conditional request, but not for ever. */
const LEAST_KEPT = 30 * 86_400_000;

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

/** Each line starts with its checksum, and with a line end in case the line before was cut off. */
function lineOf(entry: Entry): string {
  const json = JSON.stringify(entry);
  return `\n${digest(json)} ${json}`;
}

/** Live addresses, kept on disk. A file that cannot be read or written is an empty cache, and no error. */
export class UrlCache {
  readonly #file: string;
  readonly #maxAge: number;
  readonly #entries = new Map<string, Entry>();
  #unwritten = "";
  #timer: NodeJS.Timeout | undefined;

  /** `maxAge` is in milliseconds. */
  constructor(file: string, maxAge: number) {
    this.#file = file;
    this.#maxAge = maxAge;
    try {
      const lines = readFileSync(file, "utf8").split("\n");
      for (const line of lines) {
        const json = line.slice(line.indexOf(" ") + 1);
        if (!line.startsWith(`${digest(json)} `)) continue;
        const entry: Entry = JSON.parse(json);
        if (Date.now() - entry.time < Math.max(maxAge, LEAST_KEPT)) this.#entries.set(entry.key, entry);
      }
      if (lines.length > this.#entries.size * 2 + 1000) this.#compact();
    } catch {
      // Every address is requested.
    }
  }

  /** `key` is hashed, so it may hold secrets. */
  get(key: string): { alive: Alive; isFresh: boolean } | undefined {
    const entry = this.#entries.get(digest(key));
    const age = Date.now() - (entry?.time ?? 0);
    return entry && { alive: entry.alive, isFresh: age >= 0 && age < this.#maxAge };
  }

  set(key: string, alive: Alive): void {
    this.#unwritten += lineOf({ key: digest(key), time: Date.now(), alive });
    this.#timer ??= setTimeout(() => this.flush(), FLUSH_DELAY);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#unwritten) return;
    try {
      mkdirSync(dirname(this.#file), { recursive: true });
      appendFileSync(this.#file, this.#unwritten, { mode: 0o600 });
    } catch {
      // The next run asks again.
    }
    this.#unwritten = "";
  }

  /** What another run appends meanwhile is lost, and is requested again. */
  #compact(): void {
    const temporary = `${this.#file}.${process.pid}.tmp`;
    try {
      writeFileSync(temporary, [...this.#entries.values()].map(lineOf).join(""), { mode: 0o600 });
      renameSync(temporary, this.#file);
    } finally {
      rmSync(temporary, { force: true });
    }
  }
}
