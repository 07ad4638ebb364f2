import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { isWithin } from "../../links/resolve.ts";
import { codeOf, ProofmarkError, reasonOf } from "../errors.ts";
import { OUTPUT_MARKER } from "../files/discover.ts";
import { markerText, writtenBefore } from "./output.ts";
import { WorkArea } from "./work-area.ts";

/** How a rename fails for a bind mount, a folder in a container's image, or one that is open on Windows. */
const IMMOVABLE = ["EBUSY", "EXDEV", "EPERM", "EACCES"];

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** Removes a file of an earlier build, and the folders that this leaves empty. */
function removeFrom(out: string, file: string): void {
  const path = join(out, file);
  if (!existsSync(path) || !isWithin(out, realpathSync(dirname(path))) || statSync(path).isDirectory()) return;
  rmSync(path);
  for (let folder = dirname(path); folder !== out && readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}

/** A new site, written apart from the old one and put in its place only when it is whole. */
export class Staging {
  readonly #out: string;
  readonly #area: WorkArea;
  readonly #folder: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #rubbish: string[];

  constructor(out: string) {
    this.#out = out;
    this.#area = new WorkArea(out);
    this.#folder = this.#area.fresh("new");
    this.#rubbish = [this.#folder];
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
    this.write(OUTPUT_MARKER, markerText(this.#files));
    this.#area.alone(() => {
      // A build in another container cannot see that this one is running, and may have cleared its work away.
      const [first = ""] = this.#files;
      if (!existsSync(join(this.#folder, first))) throw new ProofmarkError(`${this.#folder} was removed meanwhile`);
      if (!existsSync(this.#out)) return renameSync(this.#folder, this.#out);
      const before = writtenBefore(this.#out);
      // A shell that stands in the output would be left in a deleted folder.
      const staysPut = this.#area.folder === this.#out || isWithin(this.#out, process.cwd());
      if (staysPut || !this.#swap(before)) this.#merge(before);
    });
  }

  discard(): void {
    for (const path of this.#rubbish) if (existsSync(path)) rmSync(path, { recursive: true, force: true });
  }

  #place(path: string, top = this.#folder): string {
    const place = join(top, path);
    const folder = dirname(place);
    if (!this.#folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.#folders.add(folder);
    return place;
  }

  /** Exchanges the two folders, unless the output cannot be moved. */
  #swap(before: ReadonlySet<string>): boolean {
    this.#keepForeignFiles(before);
    chmodSync(this.#folder, statSync(this.#out).mode);
    const [aside, gone] = [this.#area.fresh("old"), this.#area.fresh("gone")];
    try {
      renameSync(this.#out, aside);
    } catch (error) {
      if (IMMOVABLE.includes(codeOf(error) ?? "")) return false;
      throw error;
    }
    try {
      renameSync(this.#folder, this.#out);
    } catch (error) {
      renameSync(aside, this.#out);
      throw error;
    }
    // Under its first name, a half-deleted site could be taken for one to restore.
    renameSync(aside, gone);
    this.#rubbish.push(gone);
    return true;
  }

  /** Moves the files in one by one. All that takes room on the disk is done before the first of them. */
  #merge(before: ReadonlySet<string>): void {
    let from = this.#folder;
    if (this.#area.folder !== this.#out) {
      from = this.#area.fresh("new", this.#out);
      this.#rubbish.push(from);
      for (const file of this.#files) linkOrCopy(join(this.#folder, file), this.#place(file, from));
    }
    const files = [...this.#files].filter((file) => file !== OUTPUT_MARKER);
    // Until the end the marker lists both sites, so the build after a kill still knows every file as its own.
    const both = join(from, `${OUTPUT_MARKER}-both`);
    writeFileSync(both, markerText([...before, ...files]));
    renameSync(both, join(this.#out, OUTPUT_MARKER));
    try {
      for (const file of before) if (!this.has(file)) removeFrom(this.#out, file);
      for (const file of [...files, OUTPUT_MARKER]) renameSync(join(from, file), this.#place(file, this.#out));
    } catch (error) {
      throw new ProofmarkError(
        `cannot write ${this.#out}: ${reasonOf(error)}`,
        "it holds parts of two sites until a build succeeds",
      );
    }
  }

  /** What someone else put into the output, such as `.git` or `CNAME`, moves on to the new site. */
  #keepForeignFiles(before: ReadonlySet<string>): void {
    const pending = [""];
    for (const folder of pending) {
      const entries = readdirSync(join(this.#out, folder), { withFileTypes: true });
      if (entries.length === 0) mkdirSync(join(this.#folder, folder), { recursive: true });
      for (const entry of entries) {
        // Another build may be deleting its work folder in there.
        if (folder === "" && this.#area.owns(entry.name)) continue;
        const path = folder + entry.name;
        const from = join(this.#out, path);
        if (entry.isDirectory()) pending.push(`${path}/`);
        else if (before.has(path) || this.has(path)) continue;
        else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(from), this.#place(path));
        else linkOrCopy(from, this.#place(path));
      }
    }
  }
}
