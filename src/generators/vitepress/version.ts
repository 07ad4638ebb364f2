import { join } from "node:path";
import { type Files, textIn } from "../../workspace/files.ts";
import { upwards } from "../../workspace/paths.ts";
import { textAt } from "../kit/data.ts";
import { dataIn } from "../kit/values.ts";

export type Version = 1 | 2;

function catalogEntryIn(folder: string, files: Files): string | undefined {
  const file = join(folder, "pnpm-workspace.yaml");
  return files.kindOf(file) ? /^ +["']?vitepress["']?: *["']?(\S+)/m.exec(textIn(files, file))?.[1] : undefined;
}

/** The major version that the nearest package asks for. Without a word on it, it is 1. */
export function versionAt(home: string, files: Files): Version {
  for (const folder of upwards(home)) {
    const manifest = dataIn(files, join(folder, "package.json"));
    const ranges = [
      textAt(manifest, "devDependencies", "vitepress"),
      textAt(manifest, "dependencies", "vitepress"),
      textAt(manifest, "name") === "vitepress" ? textAt(manifest, "version") : undefined,
      catalogEntryIn(folder, files),
    ];
    for (const range of ranges) {
      const major = /^[\^~>=v ]*(\d+|next)/.exec(range ?? "")?.[1];
      if (major) return major === "next" || Number(major) >= 2 ? 2 : 1;
    }
    if (files.kindOf(join(folder, ".git"))) break;
  }
  return 1;
}
