import { dirname, join } from "node:path";
import type { ProfileName } from "../config/config.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { type Files, textIn } from "../workspace/files.ts";
import { isWithin } from "../workspace/paths.ts";
import type { Claim, Generator } from "./generator.ts";
import { isSign } from "./others/signs.ts";
import type { FoundConfig } from "./source-settings.ts";
import { withTrail } from "./trail.ts";

interface Signs {
  /** The files that give the generator away, from a folder at or above its pages. */
  configs: string[];
  load(): Promise<{ generator: Generator }>;
}

/** A claim, with the names and texts of the files that it follows from. */
export interface Detected extends Claim {
  config: string;
  /** The first of those files, for a generator with a profile. */
  configFile?: string;
}

/** Hears of each config that a search reads, once. */
export type OnConfig = (config: FoundConfig) => void;

const scripts = (stem: string): string[] => ["ts", "js", "mts", "mjs", "cjs"].map((ending) => `${stem}.${ending}`);

export const GENERATORS: Record<Exclude<ProfileName, "github">, Signs> = {
  vitepress: {
    configs: [...scripts(".vitepress/config"), ...scripts(".vitepress/config/index"), ".vitepress"],
    load: () => import("./vitepress/generator.ts"),
  },
  docusaurus: {
    configs: [...scripts("docusaurus.config"), ...scripts("website/docusaurus.config")],
    load: () => import("./docusaurus/generator.ts"),
  },
  mkdocs: { configs: ["mkdocs.yml", "mkdocs.yaml"], load: () => import("./mkdocs/generator.ts") },
  mdbook: { configs: ["book.toml"], load: () => import("./mdbook/generator.ts") },
};

function claimsOf(generator: Generator, files: Files, folder: string, name: string, onConfig?: OnConfig): Detected[] {
  const file = join(folder, name);
  const text = textIn(files, file);
  const home = name.startsWith(".vitepress") ? folder : dirname(file);
  const claims = (settings: string): Detected[] => {
    const [made, trail] = withTrail(files, (watched) => generator.claims({ file, text: settings, home }, watched));
    const config = [file, settings, trail].join("\n");
    onConfig?.({ file, home, claims: made });
    return made.map((claim) => ({ ...claim, config, configFile: file }));
  };
  try {
    return claims(text);
  } catch (error) {
    // A config in a project template is not valid until it has been filled in.
    if (/\{[{%]/.test(text)) return claims("");
    throw new ProofmarkError(
      `${files.nameOf(file)} could not be read: ${messageOf(error).split("\n")[0]?.replace(/:$/, "")}`,
      "fix it, or pass --profile github to leave it aside",
    );
  }
}

/** The claims of the generators that have no profile. Their code loads only where a folder has one of their signs. */
async function othersIn(files: Files, folder: string, onConfig?: OnConfig): Promise<Detected[]> {
  const names = files
    .list(folder)
    .items.map(({ name }) => name)
    .filter(isSign);
  return names.length > 0 ? (await import("./others/claims.ts")).otherClaims(files, folder, names, onConfig) : [];
}

/**
 * Gives a search for the generator that builds a folder. If one is `wanted`, no other is found. Those without a profile
 * are found only for a `page` in the folder.
 */
export function detector(
  files: Files,
  wanted: ProfileName | undefined,
  onConfig?: OnConfig,
): (folder: string, page?: string) => Promise<Detected | undefined> {
  const profiledIn = async (folder: string): Promise<Detected[]> => {
    const found: Detected[] = [];
    for (const [name, { configs, load }] of Object.entries(GENERATORS)) {
      const config = (wanted ?? name) === name && configs.find((each) => files.kindOf(join(folder, each)));
      if (config) found.push(...claimsOf((await load()).generator, files, folder, config, onConfig));
    }
    return found;
  };
  /** What the configs in and above a folder declare, nearest first, up to the top of the repository. */
  const around = (declaredIn: (folder: string) => Promise<Detected[]>): ((folder: string) => Promise<Detected[]>) => {
    const known = new Map<string, Detected[]>();
    return async function declared(folder): Promise<Detected[]> {
      let found = known.get(folder);
      if (found) return found;
      found = await declaredIn(folder);
      const isTop = folder === dirname(folder) || files.kindOf(join(folder, ".git"));
      if (!isTop) found.push(...(await declared(dirname(folder))));
      known.set(folder, found);
      return found;
    };
  };
  const [profiled, others] = [around(profiledIn), around((folder) => othersIn(files, folder, onConfig))];
  return async (folder, page) => {
    const holds = (claim: Claim): boolean => isWithin(claim.folder ?? claim.root, folder);
    const claim = (await profiled(folder)).find(holds);
    if (claim || wanted !== undefined || page === undefined) return claim;
    return (await others(folder)).find((each) => holds(each) && each.outline?.builds(page));
  };
}
