import type { Cause } from "../../links/collect.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import { textAt } from "../kit/data.ts";
import { constant, get, stringOf, truthOf, type Value } from "../kit/script/value.ts";
import { because } from "../urls/resolution.ts";
import type { ContentPlugin } from "./content-plugin.ts";
import { usesIn } from "./plugins.ts";

/** How one content plugin reads its pages. */
export interface Markdown {
  /** The value of `markdown.format`. */
  format: string;
  hasMath: boolean;
  keepsCase: boolean;
  /** Whether HTML comments are taken out, so that none can hold a heading's id. */
  dropsComments: boolean;
  /** Set if the site's own code may add ids, or change the URLs of links. */
  addsIds: Cause | undefined;
  rewritesLinks: Cause | undefined;
}

/** remark and rehype plugins that are known to leave ids and URLs alone. */
const HARMLESS =
  /(?:math|katex|mathjax|npm2yarn|typescript-tools|remark-gfm|breaks|smartypants|mermaid|kroki|plantuml|shiki|twoslash|pretty-code|code-import|external-links|deflist|github-admonitions)/;

export function markdownOf(config: Value, { written }: ContentPlugin): Markdown {
  const markdown = get(config, "markdown");
  const namesIn = (...keys: string[]): string[] =>
    keys.flatMap((key) => usesIn(get(written, key)).map(({ name }) => name ?? ""));
  const early = namesIn("beforeDefaultRemarkPlugins");
  const all = early.concat(namesIn("remarkPlugins", "beforeDefaultRehypePlugins", "rehypePlugins"));
  const isUnknown = (name: string): boolean => !HARMLESS.test(name);
  const isFunction = (...keys: string[]): boolean => get(markdown, ...keys).kind === "function";
  const hasPreprocessor = isFunction("preprocessor");
  const fixes = isFunction("hooks", "onBrokenMarkdownLinks") || isFunction("hooks", "onBrokenMarkdownImages");
  const changer = hasPreprocessor ? "the site's preprocessor" : "a remark or rehype plugin";
  const isRewritten =
    hasPreprocessor || early.some(isUnknown) || all.some((name) => /link|url/.test(name) && isUnknown(name));
  const comments = get(markdown, "mdx1Compat", "comments");
  const v4 = get(config, "future", "v4");
  const isV4 = truthOf(v4.kind === "object" ? get(v4, "mdx1CompatDisabledByDefault") : v4);
  return {
    format: stringOf(get(markdown, "format")) ?? "mdx",
    hasMath: all.some((name) => name === "" || name.includes("math")),
    keepsCase: truthOf(get(markdown, "anchors", "maintainCase")) === true,
    dropsComments: truthOf(comments.kind === "absent" ? constant(!isV4) : comments) === true,
    addsIds: hasPreprocessor || all.some(isUnknown) ? because(`${changer} may add ids to the target`) : undefined,
    rewritesLinks:
      isRewritten || fixes ? because(`${isRewritten ? changer : "a hook of the site"} may change the URL`) : undefined,
  };
}

/** Whether a page is read as MDX, and not as CommonMark. */
export function isMdx({ format }: Markdown, path: string, text: string): boolean {
  const mayChoose = /^[ \t]*["']?mdx["']?\s*:/m.test(text.slice(0, text.indexOf("\n---") + 1));
  const chosen = (mayChoose && textAt(readFrontMatter(text, () => {})?.data, "mdx", "format")) || format;
  return chosen === "detect" ? !/\.(?:md|markdown)$/.test(path) : chosen !== "md";
}

export function constructsOf({ hasMath }: Pick<Markdown, "hasMath">, asMdx: boolean): SyntaxName[] {
  return ["containers", ...(asMdx ? (["mdx", "includes"] as const) : []), ...(hasMath ? (["math"] as const) : [])];
}
