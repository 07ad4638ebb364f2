import { compareText, type Span } from "../../diagnostics/diagnostic.ts";
import { Locator, lastAtMost } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { LinkUse } from "../../links/collect.ts";
import { urlEdit } from "../../links/url-edit.ts";
import { type Edit, editedText } from "../../workspace/edits.ts";
import type { Files } from "../../workspace/files.ts";
import type { Reading } from "../../workspace/read.ts";
import type { FileEdits } from "./relocate.ts";

/** Something that is left for a person to change. Its place is the one before any edit or move. */
export interface Leftover extends Pick<Span, "line" | "column"> {
  path: string;
  message: string;
}

/** The place of a leftover that is about a whole file. */
export const START = { line: 1, column: 1 };

export interface PlannedEdits extends FileEdits {
  /** Each URL that the edits rewrite, with the one that takes its place. */
  urls: Map<string, string>;
}

/** A file's edits are kept in order, with their `starts` beside them for a binary search. */
interface OpenFile {
  file: PlannedEdits;
  starts: number[];
  locator: Locator;
  prefersDot?: boolean;
}

/** What a move or a rename would write. Offsets count in the texts that the workspace has now, saved or not. */
export interface Plan {
  files: PlannedEdits[];
  /** How many URLs the edits change. */
  links: number;
  leftovers: Leftover[];
}

const overlap = (a: Edit, b: Edit): boolean => a.start === b.start || (a.start < b.end && b.start < a.end);

/** Gathers edits by file. A file that symbolic links give several names is edited once. */
export class Changes {
  readonly #files: Files;
  readonly #opened = new Map<string, OpenFile>();
  readonly #leftovers = new Map<string, Leftover>();

  constructor(files: Files) {
    this.#files = files;
  }

  textOf(path: string): string {
    return this.#open(path).file.read.text;
  }

  /** Whether a file writes links as `./a.md`. */
  prefersDot(path: string): boolean {
    const opened = this.#open(path);
    opened.prefersDot ??= opened.file.read.text.includes("](./");
    return opened.prefersDot;
  }

  /** Says whether the edit is in the plan, which it cannot be if it overlaps another. */
  edit(path: string, edit: Edit): boolean {
    const { file, starts } = this.#open(path);
    const index = edit.start >= (starts[0] ?? Infinity) ? lastAtMost(starts, edit.start) + 1 : 0;
    const other = [file.edits[index - 1], file.edits[index]].find((each) => each && overlap(each, edit));
    if (!other) {
      file.edits.splice(index, 0, edit);
      starts.splice(index, 0, edit.start);
    }
    return !other || (other.start === edit.start && other.end === edit.end && other.text === edit.text);
  }

  replaceUrl(path: string, link: LinkUse, url: string): void {
    const { file, locator } = this.#open(path);
    const edit = urlEdit(file.read.text, link, url, locator);
    if (edit && this.edit(path, edit)) file.urls.set(link.url, url);
    else this.leave(path, link, `"${brief(link.url, 120)}" should become "${brief(url, 120)}"`);
  }

  /** `at` is a place or an offset. */
  leave(path: string, at: Pick<Span, "line" | "column"> | number, message: string): void {
    const { line, column } = typeof at === "number" ? this.#open(path).locator.point(at) : at;
    this.#leftovers.set(`${path}:${line}:${column} ${message}`, { path, line, column, message });
  }

  plan(): Plan {
    const files = [...this.#opened.values()]
      .flatMap(({ file }) => (file.edits.length > 0 ? { ...file, edits: [...file.edits] } : []))
      .sort((a, b) => compareText(a.path, b.path));
    const leftovers = [...this.#leftovers.values()].sort((a, b) => compareText(a.path, b.path) || a.line - b.line);
    return { files, links: files.reduce((sum, { edits }) => sum + edits.length, 0), leftovers };
  }

  #open(name: string): OpenFile {
    const path = this.#files.realPath(name);
    let opened = this.#opened.get(path);
    if (!opened) {
      const read = this.#files.read(name).decoded ?? { text: "", encoding: "utf-8", bom: false };
      opened = { file: { path, read, edits: [], urls: new Map() }, starts: [], locator: new Locator(read.text) };
      this.#opened.set(path, opened);
    }
    return opened;
  }
}

/** The edited files, as `afterMoves` takes them. */
export function editedReadings(files: readonly FileEdits[]): Map<string, Reading> {
  return new Map(
    files.map(({ path, read, edits }) => [path, { decoded: { ...read, text: editedText(read.text, edits) } }]),
  );
}
