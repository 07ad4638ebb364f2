import { join, relative, resolve } from "node:path";
import { matcher } from "../../links/patterns.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { textAt, textsIn } from "../kit/data.ts";
import type { Recogniser } from "./description.ts";
import { settingsAt } from "./description.ts";
import { hasFrontMatter, hasSiteLiquid, isForSite } from "./shared-root.ts";

/** Whether there is more of a site than a config, which may only choose a theme for GitHub Pages. */
function isWholeSite(files: Files, home: string, root: string): boolean {
  return (
    ["_layouts", "_posts"].some((name) => files.kindOf(join(root, name)) === "folder") ||
    /^\s*gem\s+["'](?:jekyll|github-pages)["']/m.test(textIn(files, join(home, "Gemfile"))) ||
    ["index.md", "index.markdown", "index.html"].some((name) => files.learn(join(root, name), hasFrontMatter))
  );
}

function isJekyllPage(text: string): boolean {
  if (!hasFrontMatter(text)) return false;
  const head = text.slice(0, text.indexOf("\n---") + 1);
  return /^(?:layout|permalink|nav_order):/m.test(head) || hasSiteLiquid(text);
}

function sourceIn(url: string): string | undefined {
  const link = /^(?:\{\{\s*site\.baseurl\s*\}\}\/?)?\{%-?\s*link\s+\/?([^\s{}]+)\s*-?%\}(#.*)?$/.exec(url);
  return link ? `/${link[1]}${link[2] ?? ""}` : undefined;
}

export const jekyll: Recogniser = ({ file, home }, files) => {
  // Jupyter Book and Hexo have a config of the same name.
  if (["_toc.yml", "scaffolds"].some((name) => files.kindOf(join(home, name)))) return undefined;
  const settings = settingsAt(files, file);
  const root = resolve(home, textAt(settings, "source") ?? ".");
  const isWhole = isWholeSite(files, home, root);
  const excluded = textsIn(settings.exclude).map((pattern) => pattern.replace(/^\.?\/|\/$/g, ""));
  const isExcluded = matcher(excluded.flatMap((pattern) => [pattern, `${pattern}/*`]));
  const [url = "", base = ""] = [textAt(settings, "url"), textAt(settings, "baseurl")];
  return {
    name: "Jekyll",
    home,
    roots: [root],
    sourceSettings: [["source", textAt(settings, "source")]],
    builds: (page) =>
      !isExcluded(slashed(relative(root, page))) &&
      (isWhole ? isForSite(files, root, page) : files.learn(page, isJekyllPage)),
    publicFolders: [root],
    url: url + (base && `/${base.replace(/^\//, "")}`) || undefined,
    syntax: ["templates", "attributes", "math", "definition-lists", "markdown-in-html"],
    // kramdown's tables need no delimiter row, and its rows may differ in length.
    rules: { "malformed-table": "off", "table-extra-cells": "off" },
    knownIds: "headings",
    bundlesImages: false,
    ...(settings.collections_dir === undefined && { sourceIn }),
  };
};
