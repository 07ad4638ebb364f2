import { dirname } from "node:path";
import { type Suggest, suggester } from "../../diagnostics/suggest.ts";
import type { Files } from "../../workspace/files.ts";

export interface Entry {
  /** As the disk spells it. */
  path: string;
  isFolder: boolean;
}

/**
 * Finds files by listing their folders, because asking the system whether a path exists ignores letter case on
 * macOS and Windows. Names are compared in NFC, so that `é` is one letter however it was stored.
 */
export class FileIndex {
  readonly #listings = new Map<string, Map<string, Entry>>();
  readonly #suggesters = new Map<string, Suggest>();

  readonly #files: Files;

  constructor(files: Files) {
    this.#files = files;
  }

  list(folder: string): Map<string, Entry> {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    listing = new Map();
    this.#listings.set(folder, listing);
    for (const { name, path, kind } of this.#files.list(folder).items)
      if (kind) listing.set(name.normalize(), { path, isFolder: kind === "folder" });
    return listing;
  }

  /** Follows a relative path with `/` between its parts. */
  find(folder: string, path: string): Entry | undefined {
    return this.#follow(folder, path, (at, name) => this.list(at).get(name));
  }

  findFile(folder: string, path: string): Entry | undefined {
    const entry = this.find(folder, path);
    return entry?.isFolder ? undefined : entry;
  }

  /** The existing path that is closest to a missing one, part by part. */
  findNear(folder: string, path: string): Entry | undefined {
    return this.#follow(folder, path, (at, name) => {
      const listing = this.list(at);
      if (listing.has(name)) return listing.get(name);
      const suggest = this.#suggesters.get(at) ?? suggester(listing.keys());
      this.#suggesters.set(at, suggest);
      const stem = name.replace(/\.html?$/, "");
      return (
        listing.get(`${stem}.md`) ??
        listing.get(suggest(name, Math.min(4, Math.ceil(name.replace(/\.\w+$/, "").length / 4))) ?? "")
      );
    });
  }

  #follow(folder: string, path: string, step: (folder: string, name: string) => Entry | undefined): Entry | undefined {
    const names: string[] = [];
    let start = folder;
    for (const name of path.normalize().split("/")) {
      // As in a browser, `..` cancels the name before it whether or not that exists.
      if (name === "..") start = names.pop() === undefined ? dirname(start) : start;
      else if (name !== "" && name !== ".") names.push(name);
    }
    let entry: Entry | undefined = { path: start, isFolder: true };
    for (const name of names) entry = entry?.isFolder ? step(entry.path, name) : undefined;
    return entry;
  }
}
