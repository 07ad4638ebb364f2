// Includes and imports name files by their paths, whatever the generator's URLs are.

import { dirname, join, sep } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Directive } from "../../generators/contract.ts";
import { syntaxOf } from "../../generators/owner.ts";
import { filePaths } from "../../generators/urls/respell.ts";
import type { PageGroup } from "../../site/engine/page-provider.ts";
import { includeFinderOf } from "../../site/page/source.ts";
import { type Edit, editedText } from "../../workspace/edits.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { upwards } from "../../workspace/paths.ts";
import type { Changes } from "./changes.ts";
import type { MovedProject } from "./moved-project.ts";
import type { Import } from "./references.ts";

function pathsFor(written: string, holders: string[], target: string, { moved }: MovedProject): Set<string> {
  // A path may also start from a folder that a setting names.
  const starts = [...holders.map((file) => dirname(moved(file))), ...upwards(dirname(target))];
  return new Set(filePaths(written, starts, moved(target)));
}

function noPath(written: string, target: string, { files, moved }: MovedProject): string {
  return `"${brief(written, 120)}" is left, as no path leads to ${files.nameOf(moved(target))} from here`;
}

/** A file that is missing may be made before the site is, so its place counts too. */
function fileOf(directive: Directive | undefined, files: Files): string | undefined {
  return directive?.candidates.find((path) => files.kindOf(path) === "file") ?? directive?.candidates[0];
}

/** Each place in a directive that may be its path. Reading the directive again tells which one is. */
function offsetsOf(text: string, { range: [start, end], written }: Directive): number[] {
  const offsets: number[] = [];
  const whole = text.slice(start, end);
  for (let at = whole.indexOf(written); at >= 0 && written; at = whole.indexOf(written, at + 1))
    offsets.push(start + at);
  return offsets;
}

/** Plans the changes to a page's includes, and to those in the files that it includes. */
export async function moveIncludes(
  { owner }: PageGroup,
  page: string,
  dependsOn: readonly string[],
  after: MovedProject,
  changes: Changes,
): Promise<void> {
  const { workspace } = owner.project;
  const own = textIn(workspace, page);
  const find = includeFinderOf(owner, syntaxOf(owner, page, own));
  if (!find) return;
  const later = (await after.groupOf(page)).owner;
  const findLater = includeFinderOf(later, syntaxOf(later, after.moved(page), own));
  const files = new Set([page]);
  const isRead = new Set(dependsOn);
  for (const file of files) {
    const text = textIn(workspace, file);
    const directivesIn = (each: string): Map<number, Directive> =>
      new Map(findLater?.(each, after.moved(file), after.moved(page)).map((found) => [found.range[0], found]));
    let unedited: Map<number, Directive> | undefined;
    const reaches = (found: Directive | undefined, target: string): boolean =>
      fileOf(found, after.files) === after.moved(target);
    let pending: { directive: Directive; target: string; edits: Edit[] }[] = [];
    for (const directive of find(text, file, page)) {
      const { written, range } = directive;
      const target = fileOf(directive, workspace);
      if (target === undefined) continue;
      if (!directive.isVerbatim && isRead.has(target)) files.add(target);
      const offsets = offsetsOf(text, directive);
      unedited ??= directivesIn(text);
      if (offsets.length === 0 || reaches(unedited.get(range[0]), target)) continue;
      const edits = [...pathsFor(written, [file, page], target, after)].flatMap((path) =>
        offsets.map((start): Edit => ({ start, end: start + written.length, text: path })),
      );
      pending.push({ directive, target, edits });
    }
    // Every directive tries its next edit in the same round, so the file is not read again for each of them.
    for (let round = 0; pending.length > 0; round++) {
      const tried = pending.flatMap(({ edits }) => edits[round] ?? []);
      const found = directivesIn(editedText(text, tried));
      let shift = 0;
      pending = pending.filter(({ directive: { written, range }, target, edits }) => {
        const edit = edits[round];
        const isWrong = edit !== undefined && !reaches(found.get(range[0] + shift), target);
        if (edit) shift += edit.text.length - written.length;
        if (!isWrong && !(edit && changes.edit(file, edit)))
          changes.leave(file, range[0], noPath(written, target, after));
        return isWrong;
      });
    }
  }
}

const ENDINGS = ["", ...[".js", ".jsx", ".ts", ".tsx", ".mjs"].flatMap((ending) => [ending, `${sep}index${ending}`])];

/** The file that a bundler would take, or else the place that is named. */
function importedBy(written: string, page: string, { owner }: PageGroup, files: Files): string | undefined {
  const home = owner.publisher?.configFile && dirname(owner.publisher.configFile);
  const place = written.startsWith("@site/")
    ? home && join(home, written.slice("@site/".length))
    : /^\.\.?\//.test(written) && join(dirname(page), written);
  if (!place) return undefined;
  return ENDINGS.map((ending) => place + ending).find((path) => files.kindOf(path) === "file") ?? place;
}

export async function moveImport(
  { group, page, written, offset }: Import,
  after: MovedProject,
  changes: Changes,
): Promise<void> {
  const target = importedBy(written, page, group, group.owner.project.workspace);
  if (target === undefined) return;
  const later = await after.groupOf(page);
  const reaches = (path: string): boolean =>
    importedBy(path, after.moved(page), later, after.files) === after.moved(target);
  if (reaches(written)) return;
  const text = [...pathsFor(written, [page], target, after)]
    // An import that leaves out the extension, or the index file, goes on doing so.
    .flatMap((path) => [
      ...ENDINGS.filter((ending) => ending && target.endsWith(written.replace(/.*\//, "") + ending)).map((ending) =>
        path.slice(0, -ending.length),
      ),
      path,
    ])
    .find((path) => !/["'\\]/.test(path) && reaches(path));
  if (text === undefined || !changes.edit(page, { start: offset, end: offset + written.length, text }))
    changes.leave(page, offset, noPath(written, target, after));
}
