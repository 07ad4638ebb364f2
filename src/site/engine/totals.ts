// A file that several pages include is read with each of them, and perhaps by itself too. It is reported once.
import { basename } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Cause, LinkUse } from "../../links/collect.ts";
import type { PageInfo } from "../page/page.ts";
import { withoutRepeats } from "../page/source.ts";
import type { PageIndex } from "./page-index.ts";

export interface Counts {
  files: number;
  links: number;
  unchecked: number;
  skipped: number;
  /** Why most of the unchecked links are. */
  mainCause: (Cause & { links: number }) | undefined;
}

/** What one file lacks in these ways, the page around it may have. */
const SUPPLIED_BY_INCLUDER = new Set([
  "undefined-reference",
  "undefined-footnote",
  "unused-definition",
  "unpaired-html",
]);

export function ofPage(index: PageIndex<PageInfo>, path: string): Diagnostic[] {
  const { diagnostics: own, dependsOn, isDraft, ofDraft = [] } = index.infoOf(path) as PageInfo;
  const diagnostics = index.checkedLinks.get(path)?.reviewed ?? own;
  const needsPage = ({ code }: Diagnostic): boolean => SUPPLIED_BY_INCLUDER.has(code);
  const isPart = diagnostics.some(needsPage) && index.includersOf(path).size > 0;
  const all = (isPart ? diagnostics.filter((each) => !needsPage(each)) : diagnostics).concat(
    index.checkedLinks.get(path)?.diagnostics ?? [],
  );
  // A build leaves a draft out, so nothing in one fails the check of that site.
  if (isDraft && index.group.owner.kind === "site")
    return withoutRepeats([...all.map((each): Diagnostic => ({ ...each, severity: "warning" })), ...ofDraft]);
  return ofDraft.concat(dependsOn ? withoutRepeats(all) : all);
}

export function checkedPagesOf({ group, checkedLinks }: PageIndex<PageInfo>): string[] {
  return [...group.pages, ...(group.navigation?.keys() ?? [])].filter((path) => checkedLinks.has(path));
}

/** Such as README.md and CONTRIBUTING.md, which people read on GitHub even if a site includes them. */
const READ_BY_ITSELF = /^[A-Z_-]{4,}\./;

/** A part that lies outside a generator's folder is written for its pages, so only they check its links. */
function withoutIncludedLinks(
  indexes: readonly PageIndex<PageInfo>[],
  path: string,
  found: Diagnostic[],
): Diagnostic[] {
  if (found.length === 0 || READ_BY_ITSELF.test(basename(path))) return found;
  const ofSites = indexes.filter(({ group }) => group.owner.publisher.kind !== "repository");
  const pages = ofSites.flatMap((index) => Array.from(index.includersOf(path), (page) => index.infoOf(page)));
  if (pages.length === 0) return found;
  const links = pages.flatMap((page) => page?.links ?? []).filter(({ file }) => file === path);
  const places = new Set(links.map(({ line, column }) => `${line}:${column}`));
  return found.filter(({ line, column, code }) => !SUPPLIED_BY_INCLUDER.has(code) && !places.has(`${line}:${column}`));
}

/** Those of all pages, or of the `chosen` ones in each index. */
export function diagnosticsOf(indexes: readonly PageIndex<PageInfo>[], chosen = checkedPagesOf): Diagnostic[] {
  const own: Diagnostic[] = [];
  const ofParts = new Map<string, Diagnostic>();
  const keyOf = ({ file, line, column, code }: Diagnostic): string => `${file}:${line}:${column} ${code}`;
  for (const index of indexes) {
    for (const path of chosen(index)) {
      const name = index.group.owner.project.workspace.nameOf(path);
      const found = ofPage(index, path);
      for (const diagnostic of index.group.owner.publisher.kind !== "repository"
        ? found
        : withoutIncludedLinks(indexes, path, found)) {
        if (diagnostic.file === name) own.push(diagnostic);
        else if (!ofParts.has(keyOf(diagnostic))) ofParts.set(keyOf(diagnostic), diagnostic);
      }
    }
  }
  if (ofParts.size > 0) for (const diagnostic of own) ofParts.delete(keyOf(diagnostic));
  return own.concat([...ofParts.values()]);
}

export function countsOf(indexes: readonly PageIndex<PageInfo>[]): Omit<Counts, "skipped"> {
  const checkedPages = new Set(indexes.flatMap(checkedPagesOf));
  const linksOfParts = new Set<string>();
  const unchecked = new Map<string, Cause>();
  const placeOf = (page: string, { file = page, line, column, url }: LinkUse): string =>
    `${file}:${line}:${column} ${url}`;
  let [files, links] = [0, 0];
  for (const index of indexes) {
    for (const path of checkedPagesOf(index)) {
      if (index.pages.has(path)) files++;
      for (const link of index.infoOf(path)?.links ?? []) {
        if (link.file === undefined) links++;
        else if (!checkedPages.has(link.file)) linksOfParts.add(placeOf(path, link));
      }
      for (const { link, cause } of index.checkedLinks.get(path)?.unchecked ?? [])
        unchecked.set(placeOf(path, link), cause);
    }
  }
  const causes = new Map<string, Cause & { links: number }>();
  for (const cause of unchecked.values())
    causes.set(cause.reason, { ...cause, links: (causes.get(cause.reason)?.links ?? 0) + 1 });
  const [mainCause] = [...causes.values()].sort((a, b) => b.links - a.links);
  return { files, links: links + linksOfParts.size, unchecked: unchecked.size, mainCause };
}
