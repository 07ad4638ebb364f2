import { dirname, join } from "node:path";
import { PROFILE_NAMES } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { hasTemplate } from "../links/url.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import type { Files } from "../workspace/files.ts";
import { textIn } from "../workspace/files.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Generator, Publisher } from "./contract.ts";
import { withInputs } from "./kit/inputs.ts";
import { chosenProfile } from "./profile/adapter.ts";
import { GENERATORS } from "./registry.ts";
import { missingSourceFolders } from "./source-settings.ts";

/** A publisher, with the config that describes it. */
export interface Detected extends Publisher {
  configFile?: string;
  /** All that was read to make it. Two with the same inputs read a page in the same way. */
  inputs: string;
}

/** Finds the generator that publishes a page, by the configs in and above its folder. */
export class Detector {
  /** The problems of the configs that were met. */
  readonly diagnostics: Diagnostic[] = [];
  readonly #project: Project;
  readonly #files: Files;
  readonly #known = new Map<string, Detected[]>();

  constructor(project: Project, files: Files) {
    this.#project = project;
    this.#files = files;
  }

  /** The nearest one wins, and one with a URL table wins over any without. */
  async publisherOf(page: string): Promise<Detected | undefined> {
    const around = await this.#around(dirname(page));
    const owns = (each: Publisher): boolean => isWithin(each.root, page) && each.owns?.(page) !== false;
    return around.find((each) => each.kind === "generator" && owns(each)) ?? around.find(owns);
  }

  /** Nearest first, up to the top of the repository. */
  async #around(folder: string): Promise<Detected[]> {
    let found = this.#known.get(folder);
    if (found) return found;
    found = await this.#declaredIn(folder);
    const isTop = folder === dirname(folder) || this.#files.kindOf(join(folder, ".git"));
    if (!isTop) found.push(...(await this.#around(dirname(folder))));
    this.#known.set(folder, found);
    return found;
  }

  async #declaredIn(folder: string): Promise<Detected[]> {
    const { config, root } = this.#project;
    const chosen = chosenProfile(config);
    // A config with a root or a layout has said how its pages are published, which no mere sign overrules.
    const isDescribed = root !== undefined || config.layout !== undefined;
    const names = new Set(this.#files.list(folder).items.map(({ name }) => name));
    const found: Detected[] = [];
    for (const [name, { configs, load }] of Object.entries(GENERATORS)) {
      if ((chosen ?? name) !== name || (isDescribed && !PROFILE_NAMES.some((each) => each === name))) continue;
      for (const path of configs) {
        if (!names.has(path.split("/")[0] as string) || !this.#files.kindOf(join(folder, path))) continue;
        // A config in a dot folder is about the folder around that.
        const home = path.startsWith(".") ? folder : dirname(join(folder, path));
        const publishers = await this.#open(await load(), { file: join(folder, path), home });
        found.push(...publishers);
        if (publishers.length > 0) break;
      }
    }
    return found;
  }

  async #open(generator: Generator, config: { file: string; home: string }): Promise<Detected[]> {
    const { file } = config;
    const open = async (files: Files): Promise<Detected[]> => {
      const [publishers, inputs] = await withInputs(files, (watched) => generator.open(config, watched));
      this.diagnostics.push(...missingSourceFolders(this.#project, files, { ...config, publishers }));
      return publishers.map((publisher) => ({ ...publisher, configFile: file, inputs: `${file}\n${inputs}` }));
    };
    const files = this.#files;
    try {
      return await open(files);
    } catch (error) {
      // A config in a project template is not valid until it has been filled in.
      if (hasTemplate(textIn(files, file)))
        return open({ ...files, read: (path) => (path === file ? {} : files.read(path)) });
      throw new ProofmarkError(
        `${files.nameOf(file)} could not be read: ${messageOf(error).split("\n")[0]?.replace(/:$/, "")}`,
        "fix it, or pass --profile github to leave it aside",
      );
    }
  }
}
