import {
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  type Stats,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { codeOf, ProofmarkError, reasonOf } from "../../workspace/errors.ts";
import { OUTPUT_MARKER } from "../../workspace/exclusions.ts";
import { isWithin } from "../../workspace/paths.ts";
import { renameRetrying } from "../../workspace/write.ts";
import {
  assertChangeable,
  changingIn,
  clearAway,
  entryAt,
  foldersAbove,
  imitate,
  refuseObstacles,
  removeStale,
} from "./folders.ts";
import { markerText, writtenBefore } from "./marker.ts";
import { WorkArea } from "./work-area.ts";

/** How a rename fails for a bind mount, a folder in a container's image, or one that is open on Windows. */
const IMMOVABLE = ["EBUSY", "EXDEV", "EPERM", "EACCES"];
/** How it fails to read someone else's file, or to give one to an owner that is not us or has no id in a container. */
const INIMITABLE = ["EPERM", "EACCES", "EINVAL", "ENOTSUP"];

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** A new site, written apart from the old one and put in its place only when it is whole. */
export class Staging {
  readonly #out: string;
  readonly #area: WorkArea;
  readonly #folder: string;
  readonly #files = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #rubbish: string[];
  /** After `commit`: the files of an earlier build that could not be removed. */
  readonly stale: string[] = [];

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
      if (!existsSync(this.#out)) return renameRetrying(this.#folder, this.#out);
      const before = writtenBefore(this.#out);
      refuseObstacles(this.#out, foldersAbove(this.#files), before);
      // A shell that stands in the output would be left in a deleted folder.
      const staysPut = this.#area.folder === this.#out || isWithin(this.#out, process.cwd());
      if (staysPut || !this.#swap(before)) this.#merge(before);
    });
  }

  discard(): void {
    for (const path of this.#rubbish) if (existsSync(path)) clearAway(path);
  }

  #place(path: string, top = this.#folder): string {
    const place = join(top, path);
    const folder = dirname(place);
    if (!this.#folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.#folders.add(folder);
    return place;
  }

  /** Exchanges the two folders, unless the output cannot be moved, or what the user has in it would not stay the same. */
  #swap(before: ReadonlySet<string>): boolean {
    try {
      this.#keepForeignFiles(before);
    } catch (error) {
      if (INIMITABLE.includes(codeOf(error) ?? "")) return false;
      throw error;
    }
    const [aside, gone] = [this.#area.fresh("old"), this.#area.fresh("gone")];
    try {
      renameRetrying(this.#out, aside);
    } catch (error) {
      if (IMMOVABLE.includes(codeOf(error) ?? "")) return false;
      throw error;
    }
    try {
      renameRetrying(this.#folder, this.#out);
    } catch (error) {
      renameRetrying(aside, this.#out);
      throw error;
    }
    try {
      // Under its first name, a half-deleted site could be taken for one to restore.
      renameRetrying(aside, gone);
      this.#rubbish.push(gone);
    } catch {
      // The new site is in place, and the next build clears the old one away.
    }
    return true;
  }

  /** Moves the files in one by one. All that takes room on the disk is done before the first of them. */
  #merge(before: ReadonlySet<string>): void {
    const folders = foldersAbove(this.#files);
    for (const parent of new Set([...this.#files].map((file) => dirname(join(this.#out, file))))) {
      let folder = parent;
      while (!entryAt(folder)?.isDirectory()) folder = dirname(folder);
      assertChangeable(folder);
    }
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
    renameRetrying(both, join(this.#out, OUTPUT_MARKER));
    try {
      for (const file of before) if (!this.has(file) && !removeStale(this.#out, file, folders)) this.stale.push(file);
      for (const folder of [...folders].map((each) => join(this.#out, each)))
        if (!entryAt(folder)?.isDirectory()) changingIn(dirname(folder), () => mkdirSync(folder));
      // What could not be removed stays on the list, for a later build to remove.
      if (this.stale.length > 0) writeFileSync(join(from, OUTPUT_MARKER), markerText([...this.#files, ...this.stale]));
      for (const file of [...files, OUTPUT_MARKER]) {
        const place = join(this.#out, file);
        changingIn(dirname(place), () => renameRetrying(join(from, file), place));
      }
    } catch (error) {
      throw new ProofmarkError(
        `cannot write ${this.#out}: ${reasonOf(error)}`,
        "it holds parts of two sites until a build succeeds",
      );
    }
  }

  /** What someone else put into the output, such as `.git` or `CNAME`, moves on to the new site. */
  #keepForeignFiles(before: ReadonlySet<string>): void {
    // Until the folders have their modes, nobody else may look into them.
    chmodSync(this.#folder, 0o700);
    const originals: [folder: string, original: Stats][] = [];
    const pending = [""];
    for (const folder of pending) {
      originals.push([folder, lstatSync(join(this.#out, folder))]);
      const entries = readdirSync(join(this.#out, folder), { withFileTypes: true });
      if (entries.length === 0) mkdirSync(join(this.#folder, folder), { recursive: true });
      for (const entry of entries) {
        // Another build may be deleting its work folder in there.
        if (folder === "" && this.#area.owns(entry.name)) continue;
        const path = folder + entry.name;
        const from = join(this.#out, path);
        if (entry.isDirectory()) pending.push(`${path}/`);
        else if (!before.has(path) && !this.has(path)) {
          const place = this.#place(path);
          if (entry.isSymbolicLink()) symlinkSync(readlinkSync(from), place);
          else linkOrCopy(from, place);
          imitate(lstatSync(from), place);
        }
      }
    }
    // The deepest come first, and all after their files, since a mode may forbid writing.
    for (const [folder, original] of originals.reverse()) {
      const place = join(this.#folder, folder);
      if (entryAt(place)?.isDirectory()) imitate(original, place);
    }
  }
}
