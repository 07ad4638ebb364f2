import {
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isWithin } from "../../links/resolve.ts";
import { codeOf, ProofmarkError, reasonOf } from "../errors.ts";
import { OUTPUT_MARKER } from "../files/discover.ts";

/** The format of the marker file, which lists what a build wrote. */
const MARKER_VERSION = 1;

/** What a folder may hold and still count as empty. These are kept, like any file that a build did not write. */
const PLACEHOLDERS = [".git", ".gitignore", ".gitkeep", ".nojekyll", ".DS_Store", "Thumbs.db"];

/** The real path of something that may not exist yet. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Clears up after builds that were killed. One that died between its two renames left the old site aside. */
function recover(out: string): void {
  const prefix = `.${basename(out)}.proofmark-`;
  for (const name of existsSync(dirname(out)) ? readdirSync(dirname(out)) : []) {
    const [, role, pid] = (name.startsWith(prefix) && /^(new|old)-(\d+)-\w+$/.exec(name.slice(prefix.length))) || [];
    if (!role || isRunning(Number(pid))) continue;
    const path = join(dirname(out), name);
    if (role === "old" && !existsSync(out)) renameSync(path, out);
    else rmSync(path, { recursive: true, force: true });
  }
}

/** The real path of an output folder that is safe to replace. */
export function claimOutput(given: string, source: string): string {
  const out = realPath(resolve(given));
  if (isWithin(out, realPath(resolve(source)))) {
    throw new ProofmarkError(
      `the output folder ${given} is or contains the source`,
      "choose another, such as --out dist",
    );
  }
  try {
    recover(out);
    if (!existsSync(out)) return out;
    if (!statSync(out).isDirectory()) throw new ProofmarkError(`${given} is a file, not a folder`);
    const names = readdirSync(out);
    if (names.includes(OUTPUT_MARKER) || names.every((name) => PLACEHOLDERS.includes(name))) return out;
  } catch (error) {
    if (codeOf(error) === "ENOENT") return out;
    throw error instanceof ProofmarkError ? error : new ProofmarkError(`cannot use ${given}: ${reasonOf(error)}`);
  }
  throw new ProofmarkError(
    `${given} holds files that Proofmark did not write`,
    "choose a new or empty folder, or empty this one yourself",
  );
}

function writtenBefore(out: string): Set<string> {
  try {
    return new Set(JSON.parse(readFileSync(join(out, OUTPUT_MARKER), "utf8")).files);
  } catch {
    return new Set();
  }
}

/** A new site, written beside the old one and swapped in only when it is whole. */
export class Staging {
  readonly folder: string;
  readonly #out: string;
  readonly #aside: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();

  constructor(out: string) {
    const named = (role: string): string =>
      join(dirname(out), `.${basename(out)}.proofmark-${role}-${process.pid}-${id}`);
    const id = Math.random().toString(36).slice(2);
    this.#out = out;
    this.#aside = named("old");
    this.folder = named("new");
  }

  has(path: string): boolean {
    return this.#files.has(path);
  }

  write(path: string, content: string | Uint8Array): void {
    writeFileSync(this.#place(path), content);
    this.#files.add(path);
  }

  copy(path: string, from: string): void {
    copyFileSync(from, this.#place(path), constants.COPYFILE_FICLONE);
    this.#files.add(path);
  }

  commit(): void {
    this.write(OUTPUT_MARKER, `${JSON.stringify({ version: MARKER_VERSION, files: [...this.#files].sort() })}\n`);
    this.#keepForeignFiles();
    // Another build may swap its own site in between the two renames. Then that one is set aside in turn.
    for (let attempt = 0; ; attempt++) {
      const aside = `${this.#aside}${attempt}`;
      try {
        if (existsSync(this.#out)) renameSync(this.#out, aside);
        renameSync(this.folder, this.#out);
      } catch (error) {
        if (existsSync(aside) && !existsSync(this.#out)) renameSync(aside, this.#out);
        if (attempt < 20 && ["ENOENT", "ENOTEMPTY", "EEXIST"].includes(codeOf(error) ?? "")) continue;
        throw error;
      } finally {
        if (existsSync(this.#out)) rmSync(aside, { recursive: true, force: true });
      }
      return;
    }
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  #place(path: string): string {
    const place = join(this.folder, path);
    const folder = dirname(place);
    if (!this.#folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.#folders.add(folder);
    return place;
  }

  /** What someone else put into the output, such as `.git` or `CNAME`, moves on to the new site. */
  #keepForeignFiles(): void {
    for (;;) {
      const identity = statSync(this.#out, { throwIfNoEntry: false })?.ino;
      if (identity === undefined) return;
      const foreign = this.#foreignFiles();
      // If another build swapped the folder meanwhile, the list mixes two sites.
      if (statSync(this.#out, { throwIfNoEntry: false })?.ino !== identity) continue;
      for (const { path, kind } of foreign) {
        const from = join(this.#out, path);
        if (kind === "folder") mkdirSync(join(this.folder, path), { recursive: true });
        else if (kind === "link") symlinkSync(readlinkSync(from), this.#place(path));
        else linkOrCopy(from, this.#place(path));
      }
      return;
    }
  }

  #foreignFiles(): { path: string; kind: "file" | "link" | "folder" }[] {
    const ours = writtenBefore(this.#out);
    const foreign: { path: string; kind: "file" | "link" | "folder" }[] = [];
    const pending = [""];
    for (const folder of pending) {
      const entries = existsSync(join(this.#out, folder))
        ? readdirSync(join(this.#out, folder), { withFileTypes: true })
        : [];
      if (entries.length === 0 && folder) foreign.push({ path: folder, kind: "folder" });
      for (const entry of entries) {
        const path = folder + entry.name;
        if (entry.isDirectory()) pending.push(`${path}/`);
        else if (!ours.has(path) && !this.has(path))
          foreign.push({ path, kind: entry.isSymbolicLink() ? "link" : "file" });
      }
    }
    return foreign;
  }
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}
