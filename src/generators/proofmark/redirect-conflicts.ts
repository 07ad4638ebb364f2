import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { brief } from "../../diagnostics/wording.ts";
import { isMarkdown } from "../../links/url.ts";
import { draftStatusOfText } from "../../workspace/drafts.ts";
import type { Files } from "../../workspace/files.ts";
import type { Owner } from "../owner.ts";
import { configDiagnostics } from "./config-links.ts";
import { outputFolders, outputKey, PAGE_DATA } from "./output-paths.ts";
import type { Redirects } from "./redirects.ts";

/** What has a path in the site. `to` is the target of a redirect. */
interface Holder {
  name: string;
  to?: string;
}

/**
 * Takes out and reports the redirects whose pages cannot be written: a file has their path or that of one of their
 * folders, or a folder has their path. `outputs` has the path in the site for each source file.
 */
export function dropConflictingRedirects(
  redirects: Redirects,
  outputs: ReadonlyMap<string, string>,
  owner: Owner,
  files: Files,
): Diagnostic[] {
  const { config, workspace } = owner.project;
  const [asFile, asFolder] = [new Map<string, Holder>(), new Map<string, Holder>()];
  const take = (output: string, holder: Holder): void => {
    asFile.set(outputKey(output), holder);
    for (const folder of outputFolders(outputKey(output))) asFolder.set(folder, holder);
  };
  const wanted = new Set(redirects.all.flatMap((redirect) => redirect.outputs.map(outputKey)));
  const isDraft = (file: string): boolean =>
    isMarkdown(file) && files.learn(file, (text) => draftStatusOfText(text).isDraft);
  for (const [file, output] of wanted.size > 0 ? outputs : [])
    if (!wanted.has(outputKey(output)) || !isDraft(file)) take(output, { name: workspace.nameOf(file) });
  if (config.site?.json) take(PAGE_DATA, { name: "the pages as JSON" });
  if (config.site?.url) take("sitemap.xml", { name: "the sitemap" });

  const diagnostics: Diagnostic[] = [];
  redirects.all = redirects.all.filter(({ from, to, outputs: paths }) => {
    const keys = paths.map(outputKey);
    const shown = `"${brief(from, 120)}"`;
    const twin = keys.map((key) => asFile.get(key)).find((each) => each && each.to !== to);
    const inTheWay = keys.flatMap((key) => [asFolder.get(key), ...outputFolders(key).map((each) => asFile.get(each))]);
    const holder = twin ?? inTheWay.find(Boolean);
    if (!holder) {
      for (const path of paths) take(path, { name: `the one from ${shown}`, to });
      return true;
    }
    const message = twin
      ? `the redirect from ${shown} has the same URL as ${holder.name}`
      : `the redirect from ${shown} and ${holder.name} need one path to be both a file and a folder`;
    const problem = { code: "output-conflict", message, hint: "remove one of them" };
    diagnostics.push(...configDiagnostics(owner, problem, `"${from}"`, `'${from}'`));
    return false;
  });
  return diagnostics;
}
