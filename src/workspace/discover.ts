import { join } from "node:path";
import { compareText } from "../diagnostics/diagnostic.ts";
import { isMarkdown } from "../links/url.ts";
import { type Discovery, exclusionTest } from "./exclusions.ts";
import type { Files } from "./files.ts";
import { ignoreTest } from "./ignore-rules.ts";
import { isWithin } from "./paths.ts";

/** Every file under a folder that is not excluded, in a fixed order. */
export function discover(
  files: Files,
  start: string,
  options: Discovery,
  isExcluded: (path: string, isFolder: boolean) => unknown = exclusionTest(files, start, options),
): string[] {
  const found: string[] = [];
  const pending = ignoreTest(options)(start, true) ? [] : [{ folder: start, chain: [files.realPath(start)] }];
  const entered = new Set<string>();
  for (const { folder, chain } of pending) {
    const { items, failure } = files.list(folder);
    if (failure) options.unreadable?.(folder, failure);
    for (const { name, path, kind, isLink } of items) {
      if (isExcluded(path, kind === "folder")) continue;
      if (kind === "file") found.push(path);
      if (!kind && isMarkdown(name))
        options.unreadable?.(path, isLink ? "it is a symbolic link to nothing" : "it is not a regular file");
      if (kind !== "folder") continue;
      const target = isLink ? files.realPath(path) : join(chain.at(-1) as string, name);
      // A link to a folder is followed once, and never to a folder that it stands in.
      if (isLink && (entered.has(target) || chain.some((each) => isWithin(target, each)))) continue;
      if (isLink) entered.add(target);
      pending.push({ folder: path, chain: [...chain, target] });
    }
  }
  return found.sort(compareText);
}
