import { relative, resolve } from "node:path";
import type { Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { diagnose } from "../diagnostics/policy.ts";
import { brief } from "../diagnostics/wording.ts";
import { type Files, textIn } from "../workspace/files.ts";
import { slashed } from "../workspace/paths.ts";
import type { Publisher } from "./contract.ts";
import { FileIndex } from "./urls/file-index.ts";

/** What a generator's config declares. Its paths start from `home`. */
export interface FoundConfig {
  file: string;
  home: string;
  publishers: readonly Publisher[];
}

/** Warns of each setting whose folder of pages does not exist, since the pages then get another generator's rules. */
export function missingSourceFolders(
  project: Project,
  files: Files,
  { file, home, publishers }: FoundConfig,
): Diagnostic[] {
  const index = new FileIndex(files);
  return [...new Set(publishers.flatMap(({ sourceSettings = [] }) => sourceSettings))].flatMap(([name, path]) => {
    // A config in a project template has not been filled in.
    if (path === undefined || /\{[{%]/.test(path)) return [];
    const folder = resolve(home, path);
    const fromHome = slashed(relative(home, folder));
    if (index.find(home, fromHome)?.isFolder) return [];
    const near = index.findNear(home, fromHome);
    // A folder that git ignores is made before the site is built.
    if (near?.path.toLowerCase() !== folder.toLowerCase() && files.isGitIgnored(resolve(folder, "index.md"))) return [];
    const problem = {
      code: "ignored-option",
      message: `${name} is "${brief(path, 120)}", which is no folder, so no page is read from there`,
      hint: near?.isFolder
        ? `did you mean "${slashed(relative(home, near.path))}"?`
        : "name the folder of the pages, or add it to .gitignore if it is generated",
    };
    const text = textIn(files, file);
    const key = Math.max(0, text.search(new RegExp(`\\b${name.split(".").at(-1)}\\b["']?\\s*[:=]`, "i")));
    const start = text.indexOf(path, key);
    const span = start < 0 ? undefined : new Locator(text).span([start, start + path.length]);
    const policy = {
      file: files.nameOf(file),
      rules: project.settingsOf(file).rules,
      messages: project.config.messages,
    };
    return diagnose(policy, problem, span) ?? [];
  });
}
