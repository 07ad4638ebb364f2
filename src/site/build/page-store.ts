// Compiled pages on disk. They are spread over a few dozen files, so that one edit rewrites a small part of the whole.
// Each file is a checksum of the key and the payload, and then the payload. So one that is damaged, or was written for
// another config, is a miss, and any mix of files from different runs is sound.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { writeAtomically } from "../files/write.ts";

const SHARDS = 32;
const SUM_LENGTH = 20;

function shardOf(name: string): number {
  let sum = 0;
  for (let index = 0; index < name.length; index++) sum = (sum * 31 + name.charCodeAt(index)) % 65_521;
  return sum % SHARDS;
}

/** A map that lasts between runs with the same `key`. Without a place, it is only in memory. */
export class PageStore<Entry> {
  readonly #place: { folder: string; key: string } | undefined;
  readonly #shards: Map<string, Entry>[];
  readonly #changed = new Set<number>();

  constructor(place: { folder: string; key: string } | undefined) {
    this.#place = place;
    this.#shards = Array.from({ length: SHARDS }, (_, shard) => this.#read(shard) ?? new Map());
  }

  get(name: string): Entry | undefined {
    return this.#shards[shardOf(name)]?.get(name);
  }

  set(name: string, entry: Entry): void {
    this.#shards[shardOf(name)]?.set(name, entry);
    this.#changed.add(shardOf(name));
  }

  /** Drops the entries that are no longer wanted, and writes what has changed. It never throws. */
  save(isWanted: (name: string) => boolean): void {
    for (const [shard, entries] of this.#shards.entries()) {
      for (const name of entries.keys()) if (!isWanted(name) && entries.delete(name)) this.#changed.add(shard);
      if (!this.#changed.delete(shard) || !this.#place) continue;
      try {
        const payload = serialize(entries);
        mkdirSync(this.#place.folder, { recursive: true });
        writeAtomically(join(this.#place.folder, String(shard)), Buffer.concat([this.#sum(payload), payload]));
      } catch {
        // The next run compiles these pages again.
      }
    }
  }

  #sum(payload: Buffer): Buffer {
    return createHash("sha1").update(`${this.#place?.key}`).update(payload).digest();
  }

  #read(shard: number): Map<string, Entry> | undefined {
    if (!this.#place) return undefined;
    try {
      const bytes = readFileSync(join(this.#place.folder, String(shard)));
      const payload = bytes.subarray(SUM_LENGTH);
      return this.#sum(payload).equals(bytes.subarray(0, SUM_LENGTH)) ? deserialize(payload) : undefined;
    } catch {
      return undefined;
    }
  }
}
