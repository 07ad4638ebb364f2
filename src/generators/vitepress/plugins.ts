// What a config's plugins and hooks may do to URLs and ids. Most only change how a page looks, so a plugin counts
// where its package's name, or the words of its code, say that it touches them.

import { type TextFunction, textFunctionOf } from "../kit/script/text-function.ts";
import { choicesOf, get, itemsOf, truthOf, type Value } from "../kit/script/value.ts";

export interface Effects {
  /** The config's slug function, if it can be followed. */
  ownSlug: TextFunction | undefined;
  /** Whether ids are made in any other way of its own. */
  changesIds: boolean;
  changesLinks: boolean;
  /** Whether pages may get headings from elsewhere. */
  fillsPages: boolean;
  hasFootnotes: boolean;
  hasMath: boolean;
  /** Whether files other than pages may be written to the output. */
  writesFiles: boolean;
}

/** Packages that are known to write nothing that a page would link to. */
const WRITES_NOTHING =
  /^vitepress$|group-icons|mermaid|unocss|tailwind|^unplugin-|^@vitejs\/|svg-loader|inspect|sidebar/;

/** The packages and the words that some functions use, with those of the functions that they mention. */
function usedBy(hooks: Value[]): { packages: string[]; words: Set<string> } {
  const packages: string[] = [];
  const words = new Set<string>();
  const seen = new Set(hooks.flatMap(choicesOf));
  for (const value of seen) {
    if (value.kind === "unknown" && value.module) packages.push(`${value.module} ${value.name}`);
    if (value.kind !== "function") continue;
    for (const word of value.words()) words.add(word);
    for (const mentioned of value.mentions()) seen.add(mentioned);
  }
  return { packages, words };
}

function writesFiles(config: Value): boolean {
  const plugins = get(config, "vite", "plugins");
  const packages = itemsOf(plugins)
    .flatMap(choicesOf)
    .filter((plugin) => truthOf(plugin) !== false)
    .map((plugin) => (plugin.kind === "unknown" && plugin.module) || "")
    .concat((config.kind === "object" && config.wrappers?.filter((name) => !name.startsWith("define"))) || []);
  const hasMore = plugins.kind === "unknown" || (plugins.kind === "array" && plugins.isOpen);
  return hasMore || get(config, "buildEnd").kind !== "absent" || packages.some((name) => !WRITES_NOTHING.test(name));
}

export function effectsOf(config: Value): Effects {
  const markdown = get(config, "markdown");
  const { packages, words } = usedBy([get(markdown, "config"), get(markdown, "preConfig")]);
  const uses = (name: RegExp): boolean => packages.some((each) => name.test(each));
  const ownSlug = textFunctionOf(get(markdown, "anchor", "slugify"));
  const anchorOptions = [
    ...(ownSlug ? [] : ["slugify"]),
    "slugifyWithState",
    "getTokensText",
    "uniqueSlugStartIndex",
    "level",
  ];
  return {
    ownSlug,
    changesIds:
      anchorOptions.some((name) => get(markdown, "anchor", name).kind !== "absent") ||
      uses(/anchor|slug|named-head/i) ||
      (words.has("heading_open") && words.has("id")),
    changesLinks: uses(/replace-?link|link-?replace/i) || (words.has("link_open") && words.has("href")),
    fillsPages: uses(/include/i),
    hasFootnotes: uses(/footnote/i),
    hasMath: truthOf(get(markdown, "math")) !== false || uses(/katex|math/i),
    writesFiles: writesFiles(config),
  };
}
