import { basename, join, resolve } from "node:path";
import { type Files, textIn } from "../../workspace/files.ts";
import { get, stringOf } from "../kit/script/value.ts";
import type { Recogniser } from "./description.ts";
import { hugo } from "./hugo.ts";
import { jekyll } from "./jekyll.ts";
import { isForSite } from "./shared-root.ts";

/** The plain strings in a config that is a program. It is read and never run. */
async function stringsOf(files: Files, file: string): Promise<(...keys: string[]) => string | undefined> {
  const { readExports, resultOf } = await import("../kit/script/read.ts");
  const exports = readExports(file, files);
  const configs = [resultOf(get(exports, "default")), get(exports, "config")];
  return (...keys) => configs.map((config) => stringOf(get(config, ...keys))).find((text) => text !== undefined);
}

const astro: Recogniser = async ({ file, home }, files) => {
  const script = textIn(files, file);
  const setting = await stringsOf(files, file);
  const source = resolve(home, setting("srcDir") ?? "src");
  const isStarlight = script.includes("@astrojs/starlight");
  // Plugins and replaced components may add ids.
  const isExtended = /(?:rehypeP|remarkP|\bp)lugins\b|\bcomponents\s*:/.test(script);
  return {
    name: "Astro",
    home,
    roots: ["content/docs", "content", "pages", "data"].map((folder) => join(source, folder)),
    sourceSettings: [["srcDir", setting("srcDir")]],
    publicFolders: [resolve(home, setting("publicDir") ?? "public")],
    url: setting("base"),
    syntax: ["containers", "math"],
    knownIds: isStarlight && !isExtended ? "whole" : "headings",
    themeIds: ["_top", "starlight__*", "footnote-label", "user-content-fn*"],
    bundlesImages: true,
  };
};

const next: Recogniser = async ({ file, home }, files) => {
  const [, framework] = /["'](nextra|fumadocs-mdx\/\w+)["']/.exec(textIn(files, file)) ?? [];
  if (framework === undefined) return undefined;
  return {
    name: framework === "nextra" ? "Nextra" : "Fumadocs",
    home,
    roots: ["content", "pages", "app"].flatMap((folder) => [join(home, folder), join(home, "src", folder)]),
    publicFolders: [join(home, "public")],
    url: (await stringsOf(files, file))("basePath"),
    syntax: ["math"],
    knownIds: "headings",
    bundlesImages: true,
    findsPages: "by stem",
  };
};

const vuepress: Recogniser = ({ file, home }, files) => {
  const isInFolder = basename(file) === ".vuepress";
  const root = isInFolder || !files.kindOf(join(home, "docs")) ? home : join(home, "docs");
  return {
    name: "VuePress",
    home,
    roots: [root],
    builds: (page) => !page.startsWith(join(root, ".github")),
    publicFolders: [join(root, ".vuepress/public")],
    syntax: ["containers", "attributes", "math", "templates", "vue"],
    findsPages: "by stem",
    knownIds: "none",
    bundlesImages: true,
  };
};

const sphinx: Recogniser = ({ file, home }, files) => {
  if (!/^[^#\n]*["'](?:myst_parser|myst_nb|recommonmark|m2r2?)["']/m.test(textIn(files, file))) return undefined;
  const isAtTop = files.kindOf(join(home, ".git")) !== undefined;
  return {
    name: "Sphinx",
    home,
    roots: [home],
    builds: (page) => !isAtTop || !(page === join(home, "README.md") || page.startsWith(join(home, ".github"))),
    publicFolders: [],
    syntax: ["containers", "attributes", "math", "templates", "definition-lists"],
    knownIds: "none",
    bundlesImages: true,
  };
};

const docsify: Recogniser = ({ file, home }, files) => {
  if (!/\$docsify\s*=/.test(textIn(files, file))) return undefined;
  return {
    name: "Docsify",
    home,
    roots: [home],
    builds: (page) => !page.startsWith(join(home, ".github")),
    publicFolders: [home],
    syntax: ["math"],
    knownIds: "none",
    bundlesImages: false,
    findsPages: "by name",
    linksFromRoot: true,
    remedy: "it has no output for --built, so add the links that work to links.ignore in the config",
  };
};

const eleventy: Recogniser = async ({ file, home }, files) => {
  const setting = await stringsOf(files, file);
  const byCall = /\.setInputDirectory\(\s*["']([^"'\n]+)/.exec(textIn(files, file))?.[1];
  const input = setting("dir", "input") ?? byCall;
  const root = resolve(home, input ?? ".");
  return {
    name: "Eleventy",
    home,
    roots: [root],
    sourceSettings: [["dir.input", input]],
    builds: (page) => root !== home || isForSite(files, root, page),
    publicFolders: [],
    url: setting("pathPrefix"),
    syntax: ["templates", "attributes", "containers", "math"],
    knownIds: "none",
    bundlesImages: false,
  };
};

export const RECOGNISERS = {
  hugo,
  astro,
  next,
  vuepress,
  sphinx,
  docsify,
  eleventy,
  jekyll,
} satisfies Record<string, Recogniser>;

export type UnmappedName = keyof typeof RECOGNISERS;
