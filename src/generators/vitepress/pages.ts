// Which files VitePress builds as pages, and at which paths.

import { join, posix, relative } from "node:path";
import picomatch from "picomatch";
import { matcher } from "../../links/patterns.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { listFiles } from "../kit/pages.ts";
import { readConfig, resultOf } from "../kit/script/read.ts";
import { get, itemsOf } from "../kit/script/value.ts";
import type { Settings } from "./settings.ts";

export interface Pages {
  /** For each source, its path in the output from `/`. A template has its parameters in it. */
  outputs: Map<string, string>;
  /** Each page that is written, with its source. */
  written: [output: string, file: string][];
  /** Whether a template, whose pages are listed by a program, may be built at a path. */
  mayBeDynamic(output: string): boolean;
}

const PARAMETER = /\[(\w+)\]/g;
const SKIPPED = new Set(["node_modules", "dist"]);

/** Whether `srcExclude` names a path from the root, or a folder above it. */
export function exclusion({ excluded }: Settings): (path: string) => boolean {
  const patterns = excluded.filter((each) => !each.startsWith("!")).map((each) => each.replace(/^\.\/|\/$/g, ""));
  const globs = patterns.filter(Boolean).flatMap((each) => [each, `${each}/**`]);
  return globs.length > 0 ? picomatch(globs) : () => false;
}

/** The paths from the root of the files that VitePress searches, which it does without regard to git. */
export function sourcesOf(settings: Settings, files: Files, isWanted: (name: string) => boolean): string[] {
  const isExcluded = exclusion(settings);
  const admits = (path: string): boolean => {
    const name = posix.basename(path);
    return !name.startsWith(".") && (path.endsWith("/") ? !SKIPPED.has(name) : isWanted(name) && !isExcluded(path));
  };
  return Array.from(listFiles(files, settings.root, admits).values(), (file) => slashed(relative(settings.root, file)));
}

/** The pages that a template's `.paths` file spells out, and whether it may list more. */
function instancesOf(template: string, root: string, files: Files): { paths: string[]; isOpen: boolean } {
  const loader = ["js", "ts", "mjs", "mts"]
    .map((ending) => join(root, template.replace(/md$/, `paths.${ending}`)))
    .find((file) => files.kindOf(file));
  if (!loader) return { paths: [], isOpen: false };
  const routes = resultOf(get(readConfig(loader, files), "paths"));
  let isOpen = routes.kind !== "array" || routes.isOpen;
  const paths = itemsOf(routes).flatMap((route) => {
    let isKnown = true;
    const path = template.replace(PARAMETER, (_, name: string) => {
      const given = get(route, "params", name);
      isKnown &&= "value" in given;
      return "value" in given ? String(given.value) : "";
    });
    isOpen ||= !isKnown;
    return isKnown ? [path] : [];
  });
  return { paths, isOpen };
}

export function pagesOf(settings: Settings, files: Files): Pages {
  const { root, rewrite } = settings;
  const outputOf = (path: string): string => `/${(rewrite?.(path) ?? path).replace(/\.md$/, ".html")}`;
  const outputs: Pages["outputs"] = new Map();
  const written: Pages["written"] = [];
  const patterns: string[] = [];
  for (const path of sourcesOf(settings, files, (name) => name.endsWith(".md"))) {
    const file = join(root, path);
    const { paths, isOpen } =
      path.search(PARAMETER) < 0 ? { paths: [path], isOpen: false } : instancesOf(path, root, files);
    if (paths.length > 0 || isOpen) outputs.set(file, outputOf(path));
    for (const each of paths) written.push([outputOf(each), file]);
    if (isOpen) patterns.push(outputOf(path).replace(PARAMETER, "*"));
  }
  return { outputs, written, mayBeDynamic: matcher(patterns) };
}
