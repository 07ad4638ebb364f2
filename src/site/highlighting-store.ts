// Tokens on disk. Entries are spread over a few dozen files, so that one page reads little and a whole site opens
// few. A file is a log of lines, `key checksum value`: runs only append, so they cannot undo each other's work, and a
// torn or damaged line fails its checksum and is a miss.
import { createHash } from "node:crypto";
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { TokenStore } from "../highlight/transform.ts";
import { writeAtomically } from "./files/write.ts";

const KEY_LENGTH = 22;
const SUM_LENGTH = 6;
/** A file that has grown past this is written again with only what the run used. That bounds the cache at about 64 MB. */
const LARGEST_FILE = 1024 * 1024;

interface Shard {
  /** Whole lines, by key. */
  lines: Map<string, string>;
  used: Set<string>;
  added: string;
  size: number;
}

function digest(text: string, length: number): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, length);
}

function readShard(path: string): Shard {
  let text = "";
  try {
    text = readFileSync(path, "utf8");
  } catch {
    // A cache that cannot be read is empty.
  }
  const lines = new Map(text.split("\n").map((line) => [line.slice(0, KEY_LENGTH), line]));
  return { lines, used: new Set(), added: "", size: text.length };
}

/** Nothing is written before `flush`. Entries of another `version` are never found. */
export function diskStore(folder: string, version: string): TokenStore & { flush(): void } {
  const shards = new Map<string, Shard>();
  const locate = (key: string): [Shard, string] => {
    const id = digest(`${version}\n${key}`, KEY_LENGTH);
    const name = `${id.charCodeAt(0).toString(16)}.log`;
    const shard = shards.get(name) ?? readShard(join(folder, name));
    shards.set(name, shard);
    shard.used.add(id);
    return [shard, id];
  };
  const lineOf = (id: string, value: string): string => `${id} ${digest(id + value, SUM_LENGTH)} ${value}`;
  return {
    get(key) {
      const [shard, id] = locate(key);
      const line = shard.lines.get(id);
      const value = line?.slice(KEY_LENGTH + SUM_LENGTH + 2);
      return value !== undefined && line === lineOf(id, value) ? value : undefined;
    },
    set(key, value) {
      const [shard, id] = locate(key);
      const line = lineOf(id, value);
      shard.lines.set(id, line);
      // The line feed comes first, and so ends any line that a crash left unfinished.
      shard.added += `\n${line}`;
    },
    flush() {
      for (const [name, shard] of shards) {
        const { added, lines, used } = shard;
        if (!added) continue;
        shard.added = "";
        shard.size += added.length;
        try {
          mkdirSync(folder, { recursive: true });
          if (shard.size <= LARGEST_FILE) appendFileSync(join(folder, name), added);
          else {
            const kept = [...used].flatMap((id) => lines.get(id) ?? []).join("\n");
            writeAtomically(join(folder, name), kept);
            shard.size = kept.length;
          }
        } catch {
          // A cache that cannot be written is no error.
        }
      }
    },
  };
}
