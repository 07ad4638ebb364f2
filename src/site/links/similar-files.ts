import { basename, dirname, extname, posix, resolve } from "node:path";
import type { Config } from "../../config/config.ts";
import { Names } from "../../diagnostics/meant-name.ts";
import { isPageOf } from "../../generators/profile/adapter.ts";
import { endingOf, isIndex, withoutEnding } from "../../generators/urls/respell.ts";
import { isWithin, slashed, withoutDetours } from "../../workspace/paths.ts";
import type { PageGroup } from "../engine/page-provider.ts";

export interface SimilarFile {
  path: string;
  /** Set if it has the name that was written, no other file does, and it is not of another version. */
  isOnlyNamesake: boolean;
  /** Set if it is where the link says, and only has to be written in another way. */
  isThere?: boolean;
  /** Set if the link names a folder that the file is not in. */
  isInOtherFolder?: boolean;
}

/** Among more files of one name than this, none is picked. */
const MANY = 50;

/** The parts of a path by which people know it: a page has no ending, and an index page goes by its folder. */
function partsOf(path: string): string[] {
  const parts = withoutEnding(slashed(path).normalize())
    .split("/")
    .filter((part) => !/^\.{0,2}$/.test(part));
  return parts.length > 1 && isIndex(parts.at(-1) as string) ? parts.slice(0, -1) : parts;
}

function nameOf(path: string): string {
  return partsOf(path).at(-1) ?? "";
}

function sharedStart(a: readonly string[], b: readonly string[]): number {
  const index = a.findIndex((part, at) => part.toLowerCase() !== b[at]?.toLowerCase());
  return index < 0 ? a.length : index;
}

/** Whether a folder that the link names has another number in the path, as with `v2` and `v1`. */
function isOtherEdition(written: readonly string[], parts: readonly string[]): boolean {
  const unnumbered = (folder: string): string => folder.replace(/\d+(?:\.[\dx]+)*/g, "0");
  const others = parts.filter((part) => !written.includes(part)).map(unnumbered);
  return written.some((folder) => /\d/.test(folder) && !parts.includes(folder) && others.includes(unnumbered(folder)));
}

/** The start of a web URL that was written without `https://`. */
const HOST = /^(?:www\.[^/]+|[\w.-]+\.(?:com|org|net|io|dev))(?=\/)/i;

/** The files of one folder that have one extension, by their names without it. */
interface Siblings {
  files: Map<string, string>;
  names?: Names;
}

/** Finds the file that a path which leads nowhere was written for: one of that name elsewhere, or a like one beside it. */
export class SimilarFiles {
  readonly #config: Config;
  readonly #served = new Map<string, string>();
  readonly #namesakes = new Map<string, Set<string>>();
  readonly #siblings = new Map<string, Siblings>();
  readonly #all: Set<string>;

  constructor({ owner, urls }: PageGroup) {
    this.#config = owner.project.config;
    const pages = new Map([...urls.scheme.table.files()].map(([, file]) => [urls.scheme.urlOf(file) ?? "", file]));
    pages.delete("");
    this.#all = new Set([...urls.allFiles(), ...urls.staticFiles(), ...pages.values()]);
    const folders = new Set<string>();
    for (const file of this.#all) {
      this.#add(file, file);
      if (isIndex(withoutEnding(basename(file)))) this.#addNamesake(withoutEnding(basename(file)), file);
      if (owner.kind !== "repository") continue;
      folders.add(dirname(file));
      this.#addNamesake(file.slice(0, file.length - extname(file).length), file);
    }
    for (const folder of folders) this.#addNamesake(`${basename(folder)}/`, folder);
    for (const [url, file] of pages) {
      if (!this.#served.has(file)) this.#served.set(file, url);
      this.#add(url, file);
    }
  }

  /** At most two, which fit equally. `places` are where the generator looked for the `path`. */
  find(page: string, path: string, places: readonly string[], base: string): SimilarFile[] {
    const written = withoutDetours(path);
    const isFromRoot = written.startsWith("/");
    const tried = isFromRoot ? places : [resolve(dirname(page), written), ...places];
    // A file that is where the link says is either not published or linked to in the wrong way. It has not moved.
    const stems = tried.map(withoutEnding);
    const there = [...tried, ...stems.flatMap((stem) => [`${stem}.md`, `${stem}.mdx`])].find((file) =>
      this.#all.has(file),
    );
    if (there) return [{ path: there, isOnlyNamesake: false, isThere: true }];
    const [withExtension, another] = this.#namesakes.get((tried[0] ?? "").normalize().toLowerCase()) ?? [];
    if (withExtension && !another) return [{ path: withExtension, isOnlyNamesake: false }];
    const [host] = HOST.exec(written) ?? [];
    const namesakes = this.#namesakesOf(written).filter((file) => !host || partsOf(file).includes(host));
    if (namesakes.length > 0) return this.#closest(namesakes, written, tried[0] ?? page, dirname(page));
    const from = this.#served.get(page)?.replace(/[^/]*$/, "") ?? "/";
    const url = isFromRoot
      ? written.startsWith(base)
        ? written.slice(base.length - 1)
        : written
      : posix.join(from, written);
    const like = [...tried, url].map((place) => this.#likeSibling(place)).find(Boolean);
    return like ? [{ path: like, isOnlyNamesake: false }] : [];
  }

  #namesakesOf(written: string): string[] {
    const name = nameOf(written).toLowerCase();
    const namesFile = /\.\w+$/.test(written);
    // In a repository, `guide` is a folder or a file of just that name before it is `guide.md`.
    const found = (namesFile ? undefined : this.#namesakes.get(`${name}/`)) ?? this.#namesakes.get(name);
    if (!found || found.size > MANY) return [];
    const exact = [...found].filter((file) => basename(file).toLowerCase() === posix.basename(written).toLowerCase());
    if (exact.length > 0) return exact;
    return [...found].filter((file) => endingOf(written) === "" || isPageOf(this.#config, file));
  }

  /** By the folders that the link names, and then by how near it is, as in the same translation or version. */
  #closest(files: readonly string[], written: string, place: string, home: string): SimilarFile[] {
    const [backwards, forwards] = [partsOf(written).reverse(), partsOf(place)];
    const scored = files.map((path) => {
      const parts = partsOf(path);
      return { path, score: sharedStart(backwards, parts.toReversed()) * 1000 + sharedStart(forwards, parts) };
    });
    const most = Math.max(...scored.map(({ score }) => score));
    const best = scored.filter(({ score }) => score === most);
    const wanted = posix.basename(withoutEnding(written)).normalize().toLowerCase();
    const hasName = (path: string): boolean =>
      [withoutEnding(basename(path)), ...(/\.\w+$/.test(written) ? [] : [nameOf(path)])].some(
        (name) => name.normalize().toLowerCase() === wanted,
      );
    // Of several files that share nothing with the link but its name, only one close by is likely.
    const isNear =
      Math.floor(most / 1000) > 1 ||
      most % 1000 >= forwards.length - 2 ||
      best.every(({ path }) => isWithin(home, path));
    const isTie = best.length > 2 || (best.length > 1 && /^index\./.test(wanted));
    if (isTie || (files.length > 1 && !isNear)) return [];
    return best.map(({ path }) => ({
      path,
      isOnlyNamesake:
        files.length === 1 &&
        this.#all.has(path) &&
        hasName(path) &&
        !isOtherEdition(backwards.slice(1), partsOf(path)),
      isInOtherFolder: backwards.slice(1).some((folder) => !partsOf(path).includes(folder)),
    }));
  }

  #likeSibling(place: string): string | undefined {
    const { key, stem } = this.#seatOf(place);
    const siblings = this.#siblings.get(key);
    if (!siblings) return undefined;
    siblings.names ??= new Names(siblings.files.keys());
    const meant = siblings.names.meant(stem);
    return meant?.likeness === "spelling" || meant?.likeness === "words" ? siblings.files.get(meant.name) : undefined;
  }

  #seatOf(path: string): { key: string; stem: string } {
    const parts = partsOf(path);
    const name = parts.pop() ?? "";
    const extension = endingOf(path) === "" ? extname(name) : "";
    return {
      key: `${parts.join("/")} ${extension.toLowerCase()}`,
      stem: name.slice(0, name.length - extension.length),
    };
  }

  #add(path: string, file: string): void {
    this.#addNamesake(nameOf(path), file);
    const { key, stem } = this.#seatOf(path);
    const siblings = this.#siblings.get(key) ?? { files: new Map() };
    this.#siblings.set(key, siblings);
    siblings.files.set(stem, file);
  }

  #addNamesake(name: string, file: string): void {
    const key = name.normalize().toLowerCase();
    if (key !== "") this.#namesakes.set(key, (this.#namesakes.get(key) ?? new Set<string>()).add(file));
  }
}
