// Navigation that a check does not follow, but that names pages which a move may rename.
import { dirname, join, relative } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Site } from "../../site/engine/site.ts";
import type { Item } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Changes } from "./changes.ts";
import type { MovedProject } from "./moved-project.ts";

/** Plans the changes to those files. Their entries are paths from their own folder. */
export function moveNavFiles(
  site: Site,
  items: readonly Item[],
  { moved, files }: MovedProject,
  changes: Changes,
): void {
  const publishers = site.selection.groups.map(({ owner }) => owner.publisher).filter(({ pathsIn }) => pathsIn);
  for (const { path } of items) {
    const list = publishers.find(({ root }) => isWithin(root, path))?.pathsIn?.(path);
    for (const link of list?.links ?? []) {
      const target = join(dirname(path), link.url.replace(/\/$/, ""));
      if (!site.project.workspace.kindOf(target)) continue;
      const wanted = slashed(relative(dirname(moved(path)), moved(target)));
      if (wanted === slashed(relative(dirname(path), target))) continue;
      if (list?.allows(wanted)) changes.replaceUrl(path, link, wanted);
      else
        changes.leave(
          path,
          link,
          `"${brief(link.url, 120)}" is left, as this file cannot name ${files.nameOf(moved(target))}`,
        );
    }
  }
}
