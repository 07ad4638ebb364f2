import { posix } from "node:path";
import { compareText } from "../../diagnostics/diagnostic.ts";
import type { NavItem } from "../../generators/kit/navigation.ts";
import { configPath } from "../../generators/proofmark/config-links.ts";
import type { Plan } from "../../generators/proofmark/plan.ts";
import { hasScheme, splitUrl } from "../../links/url.ts";
import { isUnsafeUrl } from "../../tags/html/elements.ts";
import { textIn } from "../../workspace/files.ts";
import { summaryItems } from "./summary.ts";

/** What the navigation needs to know of a page. */
export interface Listed {
  file: string;
  /** Its path in the site. */
  output: string;
  /** Its title in the sidebar, unless the navigation gives one. */
  label: string;
  /** Set if another page includes it. */
  isIncluded: boolean;
  /** Set if its generator makes no page of it. */
  isExcluded: boolean;
  /** The front matter, as it was written. */
  data: Record<string, unknown>;
}

/** A file of the site with a query and a fragment, or a URL elsewhere. */
export type Destination = { file: string; output: string; suffix: string } | { url: string };

/** A page or a group of pages, in the tree that the sidebar shows. The root stands for the site. */
export interface NavEntry {
  title: string;
  /** The page whose place this is. Each has only one. */
  page: Listed | undefined;
  /** Where it leads, if not to the top of that page. */
  destination?: Destination | undefined;
  children: NavEntry[];
}

export interface SiteNavigation {
  sidebar: NavEntry;
  /** The pages that a complete navigation omits, by folder. */
  others: NavEntry[];
  /** The titles that the navigation gives to whole pages, by file. */
  labels: Map<string, string>;
  /** The files that are no pages for a reader: the summary, and the parts of other pages. */
  hidden: Set<string>;
}

/** Ours, then those of Docusaurus, Jekyll and Hugo. */
const ORDER_KEYS = ["order", "sidebar_position", "nav_order", "weight"];

function orderOf({ page }: NavEntry): number {
  const given = ORDER_KEYS.map((key) => page?.data[key]).find((value) => Number.isFinite(value));
  return typeof given === "number" ? given : Number.MAX_VALUE;
}

/** Sorts `2-a` before `10-a`, and the same on every machine, which a collator would not. */
function sortKey(name: string): string {
  return name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(16, "0"));
}

function folderTree(pages: readonly Listed[]): NavEntry {
  const root: NavEntry = { title: "", page: undefined, children: [] };
  const folders = new Map([[".", root]]);
  const keys = new Map<NavEntry, string>();
  const add = (path: string, section: NavEntry, isFolder: boolean): NavEntry => {
    // A folder's own pages come before the folders in it.
    keys.set(section, `${isFolder ? 1 : 0}${sortKey(posix.basename(path, ".html"))}`);
    folderAt(posix.dirname(path)).children.push(section);
    if (isFolder) folders.set(path, section);
    return section;
  };
  const folderAt = (path: string): NavEntry => {
    const known = folders.get(path);
    if (known) return known;
    const title = posix.basename(path).replace(/[-_]+/g, " ");
    return add(path, { title: title.charAt(0).toUpperCase() + title.slice(1), page: undefined, children: [] }, true);
  };
  for (const page of pages) {
    const isIndex = posix.basename(page.output) === "index.html";
    const folder = folderAt(posix.dirname(page.output));
    if (isIndex && !folder.page) Object.assign(folder, { title: page.label, page });
    else add(page.output, { title: page.label, page, children: [] }, false);
  }
  for (const { children } of folders.values())
    children.sort((a, b) => orderOf(a) - orderOf(b) || compareText(keys.get(a) ?? "", keys.get(b) ?? ""));
  return root;
}

/** Where an entry leads, if that is anywhere. */
export function destinationOf(plan: Plan, { file, link }: NavItem): Destination | undefined {
  const inSite = (path: string, { query, hash }: { query: string; hash: string }): Destination | undefined => {
    const output = plan.outputs.get(path);
    return output === undefined ? undefined : { file: path, output, suffix: query + hash };
  };
  if (file) return inSite(file, splitUrl(link?.url ?? ""));
  if (!link || isUnsafeUrl(link.url)) return undefined;
  const { url, from, origin } = link;
  const isOwn = plan.outputs.has(from) || from === configPath(plan.owner.project);
  const resolution = isOwn
    ? plan.resolve(from, { url, origin: "markdown" })
    : plan.owner.urls.resolve(from, { url, origin });
  if (resolution.kind === "found") return inSite(resolution.target.path, resolution);
  // What only the generator would make is not in this site.
  return resolution.kind !== "broken" && (isOwn || hasScheme(url)) ? { url } : undefined;
}

/** The entries that lead somewhere. A page's place is the first entry for the whole of it, or else for a part. */
function entriesOf(
  plan: Plan,
  items: readonly NavItem[],
  pages: ReadonlyMap<string, Listed>,
  labels: Map<string, string>,
): NavEntry[] {
  const sources = new Set(plan.pages);
  const places = new Map<Listed, NavEntry>();
  const whole = new Set<Listed>();
  const convert = (item: NavItem): NavEntry[] => {
    const found = destinationOf(plan, item);
    const own = found && "file" in found ? found : undefined;
    const page = own && pages.get(own.file);
    const isDraft = own !== undefined && !page && sources.has(own.file);
    const isWhole = page !== undefined && own?.suffix === "";
    const isRepeat = isWhole && whole.has(page);
    const destination = isDraft ? undefined : found;
    const title = item.title || page?.label || (destination && (own ? posix.basename(own.output) : item.link?.url));
    const entry: NavEntry = { title: title ?? "", page: undefined, destination, children: [] };
    if (page && (isWhole ? !isRepeat : !places.has(page))) places.set(page, entry);
    if (isWhole && !isRepeat && item.title) labels.set(page.file, item.title);
    if (isWhole) whole.add(page);
    entry.children = (item.children ?? []).flatMap(convert);
    if (!title) return entry.children;
    return entry.children.length > 0 || (destination && !isRepeat) ? [entry] : [];
  };
  const entries = items.flatMap(convert);
  for (const [page, entry] of places) entry.page = page;
  return entries;
}

/** The first of `site.nav`, the generator's navigation and a `SUMMARY.md` that a site has. */
function declaredNav(plan: Plan, summary: Listed | undefined): { items: NavItem[]; isPartial: boolean } {
  const { project } = plan.owner;
  const declared = [plan.configured, plan.navigation].find(({ items }) => items);
  if (declared?.items) return { items: declared.items, isPartial: declared.isPartial === true };
  return { items: summary ? summaryItems(textIn(project.workspace, summary.file), summary.file) : [], isPartial: true };
}

/** The tree of a site: what its navigation lists, then the other pages by folder. The 404 page is left out. */
export function sidebarOf(plan: Plan, all: readonly Listed[]): SiteNavigation {
  const pages = all.filter(({ output }) => output !== "404.html");
  const summary = pages.find(({ output }) => output === "SUMMARY.html");
  const { items, isPartial } = declaredNav(plan, summary);
  const labels = new Map<string, string>();
  const entries = entriesOf(plan, items, new Map(pages.map((page) => [page.file, page])), labels);
  const placed = new Set(entries.flatMap(readingOrder));
  // Of a generator's navigation for other folders, only the web URLs would be left.
  const listed = placed.size > 0 || plan.owner.project.config.site?.nav ? entries : [];
  const isPart = (page: Listed): boolean =>
    page.isIncluded && page.output !== "index.html" && (listed.length > 0 || /(?:^|\/)_/.test(page.output));
  const isHidden = (page: Listed): boolean =>
    page.isExcluded || isPart(page) || (page === summary && listed.length > 0);
  const unlisted = pages.filter((page) => !placed.has(page));
  const { title, page, children } = folderTree(unlisted.filter((each) => !isHidden(each)));
  const home = page ? [{ title, page, children: [] }] : [];
  const restFollows = isPartial || listed.length === 0;
  return {
    sidebar: { title: "", page: undefined, children: [...home, ...listed, ...(restFollows ? children : [])] },
    others: restFollows ? [] : children,
    labels,
    hidden: new Set(unlisted.filter(isHidden).map(({ file }) => file)),
  };
}

/** The pages of a section, as a reader meets them. */
export function readingOrder({ page, children }: NavEntry): Listed[] {
  return (page ? [page] : []).concat(children.flatMap(readingOrder));
}
