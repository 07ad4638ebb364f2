import { join, posix } from "node:path";
import { parse } from "../../api/parse.ts";
import { collectLinks } from "../../links/collect.ts";
import type { Files } from "../../workspace/files.ts";
import { listFiles } from "../kit/pages.ts";
import { summaryWriterOf } from "./preprocessors.ts";
import type { Settings } from "./settings.ts";

export function summaryOf({ root }: Settings): string {
  return join(root, "SUMMARY.md");
}

/** A link of `SUMMARY.md` is a path and no URL: it has no fragment, and only `%20` is decoded. */
export function chapterPath(url: string): string {
  return posix.normalize(url.replaceAll("%20", " "));
}

/** Where a chapter is written, from the top of the book. */
export function outputOf(path: string, { preprocessors }: Settings): string {
  const { dir, name } = posix.parse(path);
  const isIndex = preprocessors.includes("index") && name.toLowerCase() === "readme";
  return posix.join(dir, `${isIndex ? "index" : name}.html`);
}

/** A link without a URL is a draft chapter, which has no page. */
function listedIn(text: string): string[] {
  const { links } = collectLinks(parse(text, { strict: false, frontMatter: false, html: "raw" }));
  return links.filter(({ url, origin }) => url !== "" && origin === "markdown").map(({ url }) => chapterPath(url));
}

/** The chapters' paths from the root, in order. Where the list is yet to be written, any page may be in it. */
export function chaptersOf(settings: Settings, files: Files): string[] {
  const summary = summaryOf(settings);
  const hasSummary = files.kindOf(summary) === "file";
  const listed = hasSummary ? files.learn(summary, listedIn) : [];
  if (hasSummary && !summaryWriterOf(settings.preprocessors)) return listed;
  const pages = listFiles(files, settings.root, (path) => /\.md$|(?<!(?:^|\/)(?:\.git|node_modules))\/$/.test(path));
  return listed.concat([...pages.keys()].reverse());
}
