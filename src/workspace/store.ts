// Every cache on disk. Entries are spread over a few dozen files, so that one page reads little and a whole site opens
// few. A file is a log of lines, `key checksum value`: runs only append, so they cannot undo each other's work, and a
// torn or damaged line fails its checksum and is a miss.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "./cache-folder.ts";
import { writeAtomically } from "./write.ts";

const KEY_LENGTH = 22;
const SUM_LENGTH = 8;
/** Past this size, a file that the run used less than half of is written again with only that part. */
const LARGE_FILE = 1024 * 1024;
/** Below this size, a file is not worth writing again for the lines that later ones have replaced. */
const SMALL_FILE = 16 * 1024;
/** Entries may hold unpublished pages, and URLs with tokens in them. */
const OWNER_ONLY = 0o600;

/** Texts of one line, by key, that last between runs. It never throws: what cannot be read or written is a miss. */
export interface Store {
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  /** Nothing is written before this. */
  flush(): void;
  /** Flushes, and lets go of the entries in memory, for a run that has nothing more to get. */
  release(): void;
}

interface Shard {
  /** Whole lines, by key. */
  lines: Map<string, string>;
  used: Set<string>;
  /** The lines of this run, which need no check. */
  written: Set<string>;
  added: string;
  size: number;
  /** Set once `lines` lacks some of the file, which from then on is only added to. */
  isReleased?: true;
}

/** Loading it takes as long as checking a few pages, which needs no cache. */
let crypto: typeof import("node:crypto") | undefined;

/** Parts are hashed one after the other, which saves joining them. */
export function digest(text: string | readonly (string | Uint8Array)[], length = KEY_LENGTH): string {
  crypto ??= process.getBuiltinModule("node:crypto");
  if (typeof text === "string") return crypto.hash("sha256", text, "base64url").slice(0, length);
  const hash = crypto.createHash("sha256");
  for (const part of text) hash.update(part);
  return hash.digest("base64url").slice(0, length);
}

function lineOf(id: string, value: string): string {
  return `${id} ${digest(id + value, SUM_LENGTH)} ${value}`;
}

function shardOf(text: string): Shard {
  const lines = new Map(text.split("\n").map((line) => [line.slice(0, KEY_LENGTH), line]));
  return { lines, used: new Set(), written: new Set(), added: "", size: text.length };
}

function readShard(path: string): Shard {
  try {
    return shardOf(readFileSync(path, "utf8"));
  } catch {
    // A cache that cannot be read is empty.
    return shardOf("");
  }
}

function writeShard(path: string, shard: Shard): void {
  const { added, lines, used } = shard;
  shard.added = "";
  shard.size += added.length;
  const kept = shard.size > LARGE_FILE ? [...used].flatMap((id) => lines.get(id) ?? []) : [...lines.values()];
  const size = kept.reduce((sum, line) => sum + line.length + 1, 0);
  if (!shard.isReleased && shard.size > SMALL_FILE && size * 2 < shard.size) {
    shard.size = size;
    writeAtomically(path, kept.join("\n"), OWNER_ONLY);
  } else appendFileSync(path, added, { mode: OWNER_ONLY });
}

/** The store in one folder of the user's cache. Entries of another `version` are never found. */
export function openStore(name: string, version: string, cache = cacheFolder()): Store {
  const folder = join(cache, name);
  const shards = new Map<string, Shard>();
  const locate = (key: string): [Shard, string] => {
    const id = digest(`${version}\n${key}`);
    const file = `${id.charCodeAt(0).toString(16)}.log`;
    const shard = shards.get(file) ?? readShard(join(folder, file));
    shards.set(file, shard);
    shard.used.add(id);
    return [shard, id];
  };
  const flush = (): void => {
    for (const [file, shard] of shards) {
      if (!shard.added) continue;
      try {
        mkdirSync(folder, { recursive: true });
        writeShard(join(folder, file), shard);
      } catch {
        // The next run does the work again.
      }
    }
  };
  return {
    get(key) {
      const [shard, id] = locate(key);
      const line = shard.lines.get(id);
      const value = line?.slice(KEY_LENGTH + SUM_LENGTH + 2) ?? "";
      const isSound = shard.written.has(id) || line?.startsWith(`${id} ${digest(id + value, SUM_LENGTH)} `);
      return isSound ? value : undefined;
    },
    set(key, value) {
      const [shard, id] = locate(key);
      const line = lineOf(id, value);
      shard.lines.set(id, line);
      shard.written.add(id);
      // The line feed comes first, and so ends any line that a crash left unfinished.
      shard.added += `\n${line}`;
    },
    flush,
    release() {
      flush();
      for (const file of shards.keys()) shards.set(file, { ...shardOf(""), isReleased: true });
    },
  };
}
