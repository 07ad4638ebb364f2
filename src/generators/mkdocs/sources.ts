// Which files of the docs folder MkDocs takes.

import ignore from "ignore";
import { matcher } from "../../links/patterns.ts";
import type { Files } from "../../workspace/files.ts";
import { textsIn } from "../kit/data.ts";
import { listFiles } from "../kit/pages.ts";
import { asText } from "./config.ts";
import { metaFileOf, type Settings } from "./settings.ts";

export const PAGE = /\.(?:md|markdown|mdown|mkdn|mkd)$/;

function gitPatterns(text: string): (uri: string) => boolean {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return (uri) => rules.ignores(uri);
}

/** Gives why a path in the docs folder is left out. A folder's path ends in `/`. */
export function exclusionOf(settings: Settings): (uri: string) => string | undefined {
  const { data, plugins } = settings;
  const byDefault = ".*\n/templates/\n";
  const isHidden = gitPatterns(byDefault);
  const isExcluded = gitPatterns(byDefault + (asText(data.exclude_docs) ?? ""));
  const isDraft = gitPatterns(asText(data.draft_docs) ?? "");
  const isByPlugin = matcher(textsIn(plugins.optionsOf("exclude").glob));
  return (uri) => {
    if (isExcluded(uri))
      return isHidden(uri) ? "MkDocs leaves out dotfiles and the folder templates/" : "exclude_docs leaves it out";
    if (uri.split("/").at(-1) === metaFileOf(settings)) return "the plugin meta leaves out its own files";
    if (isDraft(uri)) return "draft_docs makes it a draft";
    return !uri.endsWith("/") && isByPlugin(uri) ? "the plugin exclude leaves it out" : undefined;
  };
}

/** The files by their path in the folder. Those further down come first, as they overwrite the others in the output. */
export function sourcesIn(root: string, files: Files, admits: (uri: string) => boolean): Map<string, string> {
  const sources = listFiles(files, root, admits);
  for (const uri of sources.keys())
    if (/(?:^|\/)README\.md$/.test(uri) && sources.has(uri.replace(/README\.md$/, "index.md"))) sources.delete(uri);
  return sources;
}
