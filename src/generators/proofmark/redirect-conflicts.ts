import { posix } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { brief } from "../../diagnostics/wording.ts";
import { isMarkdown } from "../../links/address.ts";
import { draftStatusOfText } from "../../workspace/drafts.ts";
import type { Files } from "../../workspace/files.ts";
import type { Section } from "../section.ts";
import { aboutConfig } from "./config-links.ts";
import { PAGE_DATA } from "./outputs.ts";
import type { Redirects } from "./redirects.ts";

/** What has a path in the site. `to` is the target of a redirect. */
interface Owner {
  name: string;
  to?: string;
}

/** Some file systems take two paths with the same key for one. */
function keyOf(output: string): string {
  return output.normalize().toLowerCase();
}

function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [] : [folder, ...foldersOf(folder)];
}

/**
 * Takes out and reports the redirects whose pages cannot be written: a file has their path or that of one of their
 * folders, or a folder has their path. `outputs` has the path in the site for each source file.
 */
export function dropConflictingRedirects(
  redirects: Redirects,
  outputs: ReadonlyMap<string, string>,
  section: Section,
  files: Files,
): Diagnostic[] {
  const { config, workspace } = section.project;
  const [asFile, asFolder] = [new Map<string, Owner>(), new Map<string, Owner>()];
  const take = (output: string, owner: Owner): void => {
    asFile.set(keyOf(output), owner);
    for (const folder of foldersOf(keyOf(output))) asFolder.set(folder, owner);
  };
  const wanted = new Set(redirects.all.flatMap((redirect) => redirect.outputs.map(keyOf)));
  const isDraft = (file: string): boolean =>
    isMarkdown(file) && files.learn(file, (text) => draftStatusOfText(text).isDraft);
  for (const [file, output] of wanted.size > 0 ? outputs : [])
    if (!wanted.has(keyOf(output)) || !isDraft(file)) take(output, { name: workspace.nameOf(file) });
  if (config.site?.json) take(PAGE_DATA, { name: "the pages as JSON" });
  if (config.site?.url) take("sitemap.xml", { name: "the sitemap" });

  const diagnostics: Diagnostic[] = [];
  redirects.all = redirects.all.filter(({ from, to, outputs: paths }) => {
    const keys = paths.map(keyOf);
    const shown = `"${brief(from, 120)}"`;
    const twin = keys.map((key) => asFile.get(key)).find((owner) => owner && owner.to !== to);
    const inTheWay = keys.flatMap((key) => [asFolder.get(key), ...foldersOf(key).map((each) => asFile.get(each))]);
    const owner = twin ?? inTheWay.find(Boolean);
    if (!owner) {
      for (const path of paths) take(path, { name: `the one from ${shown}`, to });
      return true;
    }
    const message = twin
      ? `the redirect from ${shown} has the same address as ${owner.name}`
      : `the redirect from ${shown} and ${owner.name} need one path to be both a file and a folder`;
    const problem = { code: "output-conflict", message, hint: "remove one of them" };
    diagnostics.push(...aboutConfig(section, problem, `"${from}"`, `'${from}'`));
    return false;
  });
  return diagnostics;
}
