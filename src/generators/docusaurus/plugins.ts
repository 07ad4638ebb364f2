import { basename } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Cause } from "../../links/collect.ts";
import { Options } from "../kit/options.ts";
import { resultOf } from "../kit/script/read.ts";
import { ABSENT, choicesOf, get, itemsOf, stringOf, truthOf, UNKNOWN, type Value } from "../kit/script/value.ts";
import { because } from "../urls/resolution.ts";
import { type ContentPlugin, contentPlugin, type Kind } from "./content-plugin.ts";

/** A URL under the prefix may be served, though it is not in the table. */
export interface Doubt {
  prefix: string;
  cause: Cause;
}

/** What a site's presets, plugins and themes add up to. */
export interface Plugins {
  content: ContentPlugin[];
  /** Other pages, and other files. */
  routes: string[];
  files: string[];
  redirects: { from: string[]; fromExtensions: string[]; toExtensions: string[] };
  doubts: Doubt[];
  /** Set if something may write Markdown files before the build. */
  writer?: Cause;
  changesFrontMatter?: boolean;
}

/** An item of a list of plugins. It has no name if it is written in place or computed. */
export interface Use {
  name: string | undefined;
  options: Value;
}

/** Plugins and themes that are known to make no page, by their names without scope and prefix. */
const PAGELESS =
  /^(?:classic|debug|svgr|css-cascade-layers|ideal-image|pwa|rsdoctor|mermaid|live-codeblock|sass|less|tailwind(?:css)?|dotenv|image-zoom|copy-page-button|github-codeblock|openapi-docs-theme|search-algolia|search-pagefind|lunr-search|google-.*|.*analytics|gtag|umami|posthog|plausible|matomo|hotjar|sentry|segment)$/;
const SEARCHES = /^search-(?:local|typesense)$/;
const WRITERS = /typedoc|openapi|remote-content|graphql/;

/** The hooks by which a plugin adds a route or writes a file. */
const MAKING_HOOKS = ["loadContent", "contentLoaded", "allContentLoaded", "postBuild"];

export function usesIn(list: Value): Use[] {
  const isOpen = choicesOf(list).some((each) => each.kind === "unknown" || (each.kind === "array" && each.isOpen));
  const uses = itemsOf(list)
    .flatMap(choicesOf)
    .filter((item) => truthOf(item) !== false)
    .map((item): Use => {
      const [plugin = UNKNOWN, options = ABSENT] = item.kind === "array" ? item.items : [item];
      if (plugin.kind === "function") return { name: undefined, options: plugin };
      return { name: plugin.kind === "unknown" ? plugin.module : stringOf(plugin), options };
    });
  return isOpen ? [...uses, { name: undefined, options: UNKNOWN }] : uses;
}

/** `@docusaurus/plugin-content-docs` may be written `content-docs`. */
function shortName(name = ""): string {
  return name.replace(/^@[^/]+\//, "").replace(/^(?:docusaurus2?-)?(?:(?:plugin|theme|preset)-)?/, "");
}

function addContent(plugins: Plugins, kind: Kind, options: Value, home: string): void {
  const plugin = contentPlugin(kind, options, home);
  plugins.content.push(plugin);
  const [key] = plugin.computed;
  const prefix = plugin.computed.includes("routeBasePath") ? "/" : `${plugin.route}/`;
  if (key) plugins.doubts.push({ prefix, cause: because(`the ${kind} plugin's option ${key} is computed`) });
}

function addClassic(plugins: Plugins, options: Value, home: string): void {
  const preset = new Options(options);
  for (const kind of ["docs", "blog", "pages"] as const)
    if (!preset.isOff(kind)) addContent(plugins, kind, get(options, kind), home);
  if (!preset.isOff("sitemap")) plugins.files.push(preset.text("sitemap", "filename") ?? "sitemap.xml");
}

function addRedirects({ redirects, doubts }: Plugins, written: Value): void {
  const options = new Options(written);
  redirects.fromExtensions.push(...(options.texts("fromExtensions") ?? []));
  redirects.toExtensions.push(...(options.texts("toExtensions") ?? []));
  const list = get(written, "redirects");
  const rules = itemsOf(list).map((rule) => new Options(rule));
  for (const path of rules.flatMap((rule) => rule.texts("from") ?? [])) redirects.from.push(path);
  const isKnown =
    (list.kind === "absent" || (list.kind === "array" && !list.isOpen)) &&
    get(written, "createRedirects").kind === "absent" &&
    [options, ...rules].every(({ computed }) => computed.length === 0);
  if (!isKnown) doubts.push({ prefix: "/", cause: because("the site's redirects are computed") });
}

function addUnknown(plugins: Plugins, { name, options }: Use): void {
  const made = options.kind === "function" ? resultOf(options, [UNKNOWN, UNKNOWN]) : UNKNOWN;
  if (made.kind === "object" && MAKING_HOOKS.every((hook) => get(made, hook).kind === "absent")) return;
  const who = name ? `the plugin ${brief(name.startsWith("/") ? basename(name) : name, 80)}` : "a plugin of the site";
  const prefix = `${stringOf(get(options, "routeBasePath")) ?? ""}/`;
  plugins.doubts.push({ prefix, cause: because(`${who} may make that page`) });
  if (WRITERS.test(name ?? "")) plugins.writer = because(`${who} may write that file`);
}

export function pluginsOf(config: Value, home: string): Plugins {
  const redirects = { from: [], fromExtensions: [], toExtensions: [] };
  const plugins: Plugins = { content: [], routes: [], files: [], redirects, doubts: [] };
  for (const use of usesIn(get(config, "presets"))) {
    const isClassic = shortName(use.name) === "classic";
    // Other presets often wrap the classic one, and then take its options.
    if (isClassic || get(use.options, "docs").kind === "object") addClassic(plugins, use.options, home);
    if (!isClassic) addUnknown(plugins, use);
  }
  for (const use of [...usesIn(get(config, "plugins")), ...usesIn(get(config, "themes"))]) {
    const name = shortName(use.name);
    const kind = /^content-(docs|blog|pages)$/.exec(name)?.[1] as Kind | undefined;
    if (kind) addContent(plugins, kind, use.options, home);
    else if (name === "client-redirects") addRedirects(plugins, use.options);
    else if (name === "sitemap") plugins.files.push(stringOf(get(use.options, "filename")) ?? "sitemap.xml");
    else if (SEARCHES.test(name)) plugins.routes.push("search");
    else if (!PAGELESS.test(name)) addUnknown(plugins, use);
  }
  // The site's pages are then built by something that could not be read.
  if (plugins.content.length === 0) addClassic(plugins, ABSENT, home);
  const algolia = get(config, "themeConfig", "algolia");
  if (truthOf(algolia) !== false && !new Options(algolia).isOff("searchPagePath")) {
    plugins.routes.push(stringOf(get(algolia, "searchPagePath")) ?? "search");
    plugins.files.push("opensearch.xml");
  }
  plugins.changesFrontMatter = get(config, "markdown", "parseFrontMatter").kind === "function";
  if (plugins.changesFrontMatter)
    plugins.doubts.push({ prefix: "/", cause: because("parseFrontMatter may give a page that URL") });
  return plugins;
}
