import { resolve } from "node:path";
import type { Files } from "../../workspace/files.ts";
import { asBase } from "../kit/data.ts";
import { get, itemsOf, stringOf, truthOf, type Value } from "../kit/script/value.ts";
import { merged } from "../kit/values.ts";
import { type Effects, effectsOf } from "./plugins.ts";
import { type Rewrite, rewriterOf } from "./rewrites.ts";
import { type Version, versionAt } from "./version.ts";

/** What a config says. A setting that is computed is `undefined`. */
export interface Settings extends Effects {
  config: Value;
  version: Version;
  /** `srcDir`, or the folder that holds `.vitepress` if that is computed. */
  root: string;
  knowsRoot: boolean;
  /** Absent and computed differ: only with the first is the site known to be at `/`. */
  base: string | undefined;
  isBaseComputed: boolean;
  cleanUrls: boolean | undefined;
  excluded: string[];
  rewrite: Rewrite | undefined;
  publicFolder: string | undefined;
  /** What stands around an attribute list. There are none if those lists are off. */
  delimiters: [left: string, right: string] | undefined;
  /** Whether VitePress stops at a dead link that `ignoreDeadLinks` does not name. */
  stopsAtDeadLinks: boolean;
  /** Whether `ignoreDeadLinks` names a link, which is given in the form that VitePress tests. */
  isIgnored(url: string): boolean;
}

/** Lays a config over the one that it `extends`. One from a package is a theme's, which does not place a site's pages. */
function withExtended(config: Value, depth = 0): Value {
  const under = get(config, "extends");
  return under.kind === "object" && depth < 8 ? merged(withExtended(under, depth + 1), config, true) : config;
}

function ignoring(patterns: Value): (url: string) => boolean {
  const tests = itemsOf(patterns).map((pattern): ((url: string) => boolean) => {
    if (pattern.kind !== "regexp") return (url) => url === stringOf(pattern);
    try {
      const expression = new RegExp(pattern.source, pattern.flags);
      return (url) => url.search(expression) >= 0;
    } catch {
      return () => false;
    }
  });
  return (url) => tests.some((test) => test(url));
}

function delimitersOf(attrs: Value): Settings["delimiters"] {
  if (truthOf(get(attrs, "disable")) || (attrs.kind === "constant" && attrs.value === false)) return undefined;
  return [stringOf(get(attrs, "leftDelimiter")) || "{", stringOf(get(attrs, "rightDelimiter")) || "}"];
}

function publicFolderOf(given: Value, root: string): string | undefined {
  if (given.kind === "unknown") return undefined;
  return resolve(root, stringOf(given) || "public");
}

export function settingsOf(own: Value, home: string, files: Files): Settings {
  const config = withExtended(own);
  const [srcDir, base, deadLinks] = [get(config, "srcDir"), get(config, "base"), get(config, "ignoreDeadLinks")];
  const root = resolve(home, stringOf(srcDir) ?? ".");
  return {
    ...effectsOf(config),
    config,
    version: versionAt(home, files),
    root,
    knowsRoot: srcDir.kind !== "unknown",
    base: base.kind === "string" ? asBase(base.value.replace(/^\.\/?$/, "")) : undefined,
    isBaseComputed: base.kind === "unknown",
    cleanUrls: truthOf(get(config, "cleanUrls")),
    excluded: itemsOf(get(config, "srcExclude")).flatMap((pattern) => stringOf(pattern) || []),
    rewrite: rewriterOf(get(config, "rewrites")),
    publicFolder: publicFolderOf(get(config, "vite", "publicDir"), root),
    delimiters: delimitersOf(get(config, "markdown", "attrs")),
    stopsAtDeadLinks:
      truthOf(deadLinks) === false ||
      deadLinks.kind === "string" ||
      (deadLinks.kind === "array" &&
        !deadLinks.isOpen &&
        deadLinks.items.every(({ kind }) => kind === "string" || kind === "regexp")),
    isIgnored: ignoring(deadLinks),
  };
}
