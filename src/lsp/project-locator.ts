// Which project a file belongs to. A config is code, so only one that the editor's folders lead to is ever run.
import { dirname, join, sep } from "node:path";
import { CONFIG_NAMES, findConfig } from "../config/load.ts";
import type { Files } from "../workspace/files.ts";
import { isWithin, upwards } from "../workspace/paths.ts";
import { failureText } from "./failures.ts";
import type { ProjectLocation } from "./messages.ts";
import { folderOf } from "./text.ts";

export const locationKey = ({ folder, configFile, isLoose }: ProjectLocation): string =>
  JSON.stringify([folder, configFile, isLoose]);

/** It holds until the editor's folders change, or a config comes or goes. */
export class ProjectLocator {
  /** Why a config could not be chosen, by the one that is used meanwhile. */
  readonly doubts = new Map<string, string>();
  readonly #files: Files;
  readonly #folders: readonly string[];
  readonly #givenConfig: string | undefined;
  readonly #known = new Map<string, ProjectLocation>();

  /** For an editor that names no folder, the project in which it started the server is one. */
  constructor(files: Files, folders: readonly string[], givenConfig: string | undefined) {
    this.#files = files;
    this.#givenConfig = givenConfig;
    const implied = folders.length === 0 ? this.#configFor(files.cwd) : undefined;
    this.#folders = implied ? [dirname(implied)] : folders.filter((folder) => files.kindOf(folder) === "folder");
  }

  get ofFolders(): ProjectLocation[] {
    return this.#folders.map((folder) => this.#homeIn(folder));
  }

  /** A document that names no path belongs to the first folder. */
  of(uri: string): ProjectLocation {
    return this.#homeIn(folderOf(uri) ?? this.#folders[0] ?? this.#files.cwd);
  }

  #homeIn(start: string): ProjectLocation {
    const home = this.#known.get(start) ?? this.#find(start);
    this.#known.set(start, home);
    return home;
  }

  #find(start: string): ProjectLocation {
    const [top] = this.#folders.filter((folder) => isWithin(folder, start)).sort((a, b) => b.length - a.length);
    if (top === undefined) return { folder: start, configFile: undefined, isLoose: true };
    // The config of an installed package is not the user's.
    const installed = `${start}${sep}`.indexOf(`${sep}node_modules${sep}`, top.length);
    const configFile = this.#configFor(installed < 0 ? start : start.slice(0, installed));
    const isInside = configFile !== undefined && !this.#givenConfig && isWithin(top, configFile);
    return { folder: isInside ? dirname(configFile) : top, configFile, isLoose: false };
  }

  #configFor(folder: string): string | undefined {
    const files = this.#files;
    try {
      return this.#givenConfig ?? findConfig({ ...files, cwd: folder }, undefined);
    } catch (error) {
      const candidates = [...upwards(folder)].flatMap((each) => CONFIG_NAMES.map((name) => join(each, name)));
      const first = candidates.find((path) => files.kindOf(path));
      if (first) this.doubts.set(first, failureText(error));
      return first;
    }
  }
}
