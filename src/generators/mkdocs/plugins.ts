// What plugins, hooks and themes can add to a site. Their code is never run, so a hook is known only by its words.

import type { Cause } from "../../links/collect.ts";
import { matcher } from "../../links/patterns.ts";
import { because } from "../urls/resolution.ts";
import { asOptions, asText, type Options } from "./config.ts";
import type { Hook, Settings } from "./settings.ts";

/** Plugins that make no URL and no id, or whose work is read elsewhere in this folder. */
const UNDERSTOOD = new Set(
  `alias autorefs awesome-nav awesome-pages blog charts codeinclude exclude exclude-search git-authors git-committers
  git-revision-date git-revision-date-localized glightbox htmlproofer i18n include-markdown info literate-nav macros
  markdown-exec markdownextradata mermaid2 meta meta-descriptions mike minify minify-html mkdocs-jupyter mkdocs-video
  offline open-in-new-tab optimize panzoom redirects same-dir section-index spellcheck table-reader typeset`.split(
    /\s+/,
  ),
);

/** The URLs that a plugin makes. One with `*` is a pattern for those that it may make. */
const MADE = new Map<string, (options: Options) => string[]>([
  ["search", () => ["search/search_index.json"]],
  ["tags", (options) => [asText(options.export_file) ?? "tags.json"]],
  ["mkdocstrings", () => ["objects.inv", "assets/_mkdocstrings.css"]],
  ["social", (options) => [`${asText(options.cards_dir) ?? "assets/images/social"}/*`]],
  ["privacy", (options) => [`${asText(options.assets_fetch_dir) ?? "assets/external"}/*`]],
  ["rss", (options) => ["feed_*", ...Object.values(asOptions(options.feeds_filenames)).map(String)]],
  ["llmstxt", (options) => ["llms.txt", asText(options.full_output) ?? "llms.txt"]],
  ["print-site", (options) => [`${asText(options.print_page_basename) ?? "print_page"}*`]],
  ["with-pdf", (options) => [asText(options.output_path) ?? "pdf/document.pdf"]],
  ["api-autonav", (options) => [`${asText(options.api_root_uri) ?? "reference"}/*`]],
  ["mkdocs-autoapi", (options) => [`${asText(options.autoapi_root) ?? "autoapi"}/*`]],
  ["coverage", (options) => [`${asText(options.page_path) ?? "coverage"}*`]],
]);

const THEME_FILES = new Map([
  ["mkdocs", ["img/favicon.ico", "img/grid.png", "css/base.css", "js/base.js", "css/bootstrap*", "js/bootstrap*"]],
  ["readthedocs", ["img/favicon.ico", "search.html", "css/theme.css", "css/theme_extra.css", "js/theme.js"]],
  ["material", ["assets/images/favicon.png", "assets/stylesheets/*.min.css", "assets/javascripts/*.min.js"]],
]);
const ANY_THEME = ["search.html", ...["assets", "css", "fonts", "img", "js"].map((folder) => `${folder}/*`)];

export function themeOf({ data }: Settings): Options {
  return typeof data.theme === "string" ? { name: data.theme } : { name: "mkdocs", ...asOptions(data.theme) };
}

export function strangePlugins({ plugins }: Settings): string[] {
  return [...plugins.keys()].filter((name) => !UNDERSTOOD.has(name) && !MADE.has(name));
}

function writesFiles({ text }: Hook): boolean {
  return (
    text === "" ||
    /\bFile(?:\.generated)?\(|\bwrite(?:_\w+|lines)?\(|\b(?:shutil|subprocess|copy_file)\b|\.dest_(?:uri|path) *=/.test(
      text,
    )
  );
}

export function editsPages({ text }: Hook): boolean {
  return text === "" || /\bon_(?:page_(?:markdown|content|read_source)|post_page)\b/.test(text);
}

/** Whether `{{ … }}` and `{% … %}` may be filled in. */
export function hasTemplates(settings: Settings): boolean {
  const { plugins, hooks, isAssumed } = settings;
  const byPlugin = ["macros", "markdownextradata", "table-reader", "include-markdown", "git-revision-date-localized"];
  return (
    isAssumed ||
    byPlugin.some((name) => plugins.has(name)) ||
    hooks.some(editsPages) ||
    strangePlugins(settings).length > 0
  );
}

export interface Additions {
  /** Paths in the output, without the first slash. */
  certain: string[];
  /** Why such a path may be served, although nothing that was read makes it. */
  causeOf(path: string): Cause | undefined;
}

function isPattern(path: string): boolean {
  return path.includes("*");
}

export function additionsOf(settings: Settings): Additions {
  const theme = asText(themeOf(settings).name);
  const ofTheme = theme === undefined ? [] : (THEME_FILES.get(theme) ?? ANY_THEME);
  const makers: [maker: string, paths: string[]][] = [
    ["MkDocs", ["404.html", "sitemap.xml", "sitemap.xml.gz", ...(settings.isAssumed ? ["search.html"] : [])]],
    ["the theme", ofTheme],
    ...[...settings.plugins].map(([name, instances]): [string, string[]] => [
      `the plugin ${name}`,
      instances.flatMap((options) => MADE.get(name)?.(options) ?? (UNDERSTOOD.has(name) ? [] : "*")),
    ]),
    ...settings.hooks.filter(writesFiles).map(({ name }): [string, string[]] => [`the hook ${name}`, ["*"]]),
    ["a part of the config that is not there", settings.isWhole ? [] : ["*"]],
  ];
  const tests = makers.map(([maker, paths]) => ({
    matches: matcher(paths.filter(isPattern)),
    cause: because(`${maker} may make it`),
  }));
  return {
    certain: makers.flatMap(([, paths]) => paths.filter((path) => !isPattern(path))),
    causeOf: (path) => tests.find(({ matches }) => matches(path))?.cause,
  };
}
