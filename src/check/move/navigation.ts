// Navigation that a check does not follow, but that names pages which a move may rename.
import { dirname, join, relative } from "node:path";
import { Locator } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Site } from "../../site/site.ts";
import { type Item, textIn } from "../../workspace/files.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import type { Aftermath } from "./aftermath.ts";
import type { Changes } from "./changes.ts";
import type { Use } from "./references.ts";

/** The ids by which a Docusaurus doc chooses its previous and next page. They resolve as those of a sidebar do. */
export function paginationLinks(site: Site): Use[][] {
  const parts = site.survey.parts.filter(({ section }) => section.profile.name === "docusaurus");
  return parts.flatMap((part) =>
    part.pages.flatMap((page) => {
      const text = textIn(site.project.workspace, page);
      const found = text.includes("pagination_") ? readFrontMatter(text, () => undefined) : undefined;
      return ["pagination_prev", "pagination_next"].flatMap((key): Use[][] => {
        const url = found?.data?.[key];
        if (!found || typeof url !== "string") return [];
        const span = new Locator(text).span(found.rangeOf([key], "value"));
        return [[{ part, page, link: { url, origin: "navigation", ...span } }]];
      });
    }),
  );
}

/** For the files of the MkDocs plugins awesome-nav and awesome-pages, the paths that are known to work in them. */
const NAV_FILES = new Map([
  [".nav.yml", /^(?!\.\.(?:\/|$))./],
  [".pages", /^(?!\.\.$)[^/]+$/],
]);

/** Plans the changes to those files. Their entries are paths from their own folder. */
export async function moveNavFiles(
  site: Site,
  items: readonly Item[],
  { moved, files }: Aftermath,
  changes: Changes,
): Promise<void> {
  const roots = site.survey.parts.flatMap(({ section: { claim } }) =>
    claim?.profile.name === "mkdocs" ? claim.root : [],
  );
  for (const { name, path } of items) {
    const allowed = NAV_FILES.get(name);
    if (!allowed || !roots.some((root) => isWithin(root, path))) continue;
    const { navEntriesIn } = await import("../../generators/mkdocs/navigation.ts");
    for (const link of navEntriesIn(changes.textOf(path))) {
      const target = join(dirname(path), link.url.replace(/\/$/, ""));
      if (!site.project.workspace.kindOf(target)) continue;
      const wanted = slashed(relative(dirname(moved(path)), moved(target)));
      if (wanted === slashed(relative(dirname(path), target))) continue;
      if (allowed.test(wanted)) changes.readdress(path, link, wanted);
      else
        changes.leave(
          path,
          link,
          `"${brief(link.url, 120)}" is left, as this file cannot name ${files.nameOf(moved(target))}`,
        );
    }
  }
}
