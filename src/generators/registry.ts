// Detection runs for every folder, so this file holds only names. A generator's code loads once one of them is found.

import type { Generator } from "./contract.ts";
import type { UnmappedName } from "./others/recognisers.ts";

interface Registration {
  /** The files that may give the generator away, from a folder at or above its pages. */
  configs: string[];
  load(): Promise<Generator>;
}

const scripts = (stem: string): string[] => ["ts", "js", "mts", "mjs", "cjs"].map((ending) => `${stem}.${ending}`);
const data = (stem: string): string[] => ["toml", "yaml", "yml", "json"].map((ending) => `${stem}.${ending}`);

const generator = (load: () => Promise<{ generator: Generator }>, ...configs: (string | string[])[]): Registration => ({
  configs: configs.flat(),
  load: async () => (await load()).generator,
});
const unmapped = (name: UnmappedName, ...configs: (string | string[])[]): Registration => ({
  configs: configs.flat(),
  load: async () => (await import("./others/generator.ts")).unmappedGenerator(name),
});

// biome-ignore format: a line for each generator
export const GENERATORS: Record<string, Registration> = {
  vitepress: generator(() => import("./vitepress/generator.ts"), scripts(".vitepress/config"), scripts(".vitepress/config/index"), ".vitepress"),
  docusaurus: generator(() => import("./docusaurus/generator.ts"), scripts("docusaurus.config"), scripts("website/docusaurus.config")),
  mkdocs: generator(() => import("./mkdocs/generator.ts"), "mkdocs.yml", "mkdocs.yaml"),
  mdbook: generator(() => import("./mdbook/generator.ts"), "book.toml"),
  hugo: unmapped("hugo", data("hugo"), data("config"), "config"),
  astro: unmapped("astro", scripts("astro.config")),
  next: unmapped("next", scripts("next.config")),
  vuepress: unmapped("vuepress", ".vuepress", scripts("vuepress.config")),
  sphinx: unmapped("sphinx", "conf.py"),
  docsify: unmapped("docsify", "index.html"),
  eleventy: unmapped("eleventy", scripts("eleventy.config"), ".eleventy.js", ".eleventy.cjs"),
  jekyll: unmapped("jekyll", "_config.yml", "_config.yaml", "_config.toml"),
};
