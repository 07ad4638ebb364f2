import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { asDecoder } from "../../decode/standard.ts";
import { cacheFolder } from "../files/cache-folder.ts";
import { readText } from "../files/read.ts";
import { writeAtomically } from "../files/write.ts";
import { type Highlighting, highlighting } from "../highlighting.ts";
import type { Project } from "../project.ts";
import { type CompiledPage, compilePage } from "./compile.ts";
import { fingerprint, hashOf } from "./fingerprint.ts";
import { builtAddress, type Plan } from "./plan.ts";

const FORMAT = "pages-1";

interface Entry {
  /** Of the file's text. */
  hash: string;
  page: CompiledPage;
}

/**
 * Compiles pages, or takes them from an earlier run. A page is reused while its text, the fingerprint of its
 * surroundings and the built address of each of its links are the same. Links are checked anew in any case.
 */
export class PageCache {
  readonly #project: Project;
  readonly #withText: boolean;
  #entries = new Map<string, Entry>();
  /** The plan under which each entry was last found to be current. */
  readonly #verified = new Map<string, Plan>();
  #disk: { path: string; key: string } | undefined;
  #highlighter: Highlighting | undefined;
  #changed = false;

  constructor(project: Project, plan: Plan, withText: boolean) {
    this.#project = project;
    this.#withText = withText;
    const key = project.config.cache === false ? undefined : fingerprint(project, plan, withText);
    if (key === undefined) return;
    this.#disk = { path: join(cacheFolder(), FORMAT, hashOf(`${plan.source}\n${withText}`)), key };
    try {
      // The file is a checksum of the key and the payload, and then the payload.
      const bytes = readFileSync(this.#disk.path);
      const payload = bytes.subarray(64);
      if (bytes.toString("latin1", 0, 64) === hashOf(key + hashOf(payload))) this.#entries = deserialize(payload);
    } catch {
      // A cache that is absent or damaged is rebuilt.
    }
  }

  /** Says that a file may have changed since it was last asked for. */
  forget(file: string): void {
    this.#verified.delete(file);
  }

  async page(plan: Plan, file: string): Promise<CompiledPage> {
    const entry = this.#entries.get(file);
    if (entry && this.#verified.get(file) === plan) return entry.page;
    const reading = readText(file);
    const hash = hashOf(`${reading.problem?.message}\n${reading.decoded?.text}`);
    const current =
      entry?.hash === hash &&
      !entry.page.loads &&
      entry.page.links.every((link) => builtAddress(plan, file, link.url, link.origin) === link.href);
    let page: CompiledPage;
    if (current) page = { ...entry.page, frontMatter: this.#decode(entry.page.data) };
    else {
      this.#highlighter ??= await highlighting(this.#project);
      page = await compilePage(this.#project, plan, file, reading, {
        highlight: this.#highlighter.transform,
        withText: this.#withText,
      });
      this.#changed = true;
    }
    this.#entries.set(file, { hash, page });
    this.#verified.set(file, plan);
    return page;
  }

  /** Writes the cache, without the pages that the plan no longer has. A cache that cannot be written is no error. */
  save(plan: Plan): void {
    this.#highlighter?.flush();
    if (!this.#disk || (!this.#changed && this.#entries.size === plan.pages.length)) return;
    this.#changed = false;
    // A schema may decode to anything, so its value is not stored but made again.
    const kept = [...this.#entries].filter(([file]) => plan.outputs.has(file));
    try {
      const payload = serialize(
        new Map(kept.map(([file, { hash, page }]) => [file, { hash, page: { ...page, frontMatter: undefined } }])),
      );
      mkdirSync(dirname(this.#disk.path), { recursive: true });
      writeAtomically(this.#disk.path, Buffer.concat([Buffer.from(hashOf(this.#disk.key + hashOf(payload))), payload]));
    } catch {
      // The next run compiles the pages again.
    }
  }

  #decode(data: Record<string, unknown>): unknown {
    const schema = this.#project.config.frontMatter;
    const decoded = schema ? asDecoder(schema).decode(data) : undefined;
    return decoded?.ok ? (decoded.value ?? data) : data;
  }
}
