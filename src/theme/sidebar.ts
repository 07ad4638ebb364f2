import type { Labels } from "../config/labels.ts";
import type { Destination, Listed, NavEntry, SiteNavigation } from "../site/navigation/sidebar.ts";
import { type Html, html } from "../tags/html/template.ts";
import { filled } from "./settings.ts";

/** A site with at most this many entries shows them all on every page. */
const WHOLE = 100;
/** In a larger one, a page shows only the lists on its own path, and this many entries of each. */
const WINDOW = 30;

/** The URL of a file of the site, from the page that is being written. */
export type LinkTo = (output: string) => string;

/** A site's tree, indexed so that rendering it for one page takes time that does not grow with the site. */
export interface Sidebar {
  /** Whether every page shows all pages. */
  whole: boolean;
  /** `listing` is the page that lists everything. */
  around(page: Listed | undefined, linkTo: LinkTo, listing: string): Html;
  everything(linkTo: LinkTo): Html;
}

function firstDestination({ page, destination, children }: NavEntry): Destination | undefined {
  if (destination) return destination;
  return page ? { file: page.file, output: page.output, suffix: "" } : children[0] && firstDestination(children[0]);
}

export function hrefOf(destination: Destination, linkTo: LinkTo): string {
  return "url" in destination ? destination.url : linkTo(destination.output) + destination.suffix;
}

function entry(section: NavEntry, inner: Html | undefined, current: Listed | undefined, linkTo: LinkTo): Html {
  const { title, children } = section;
  const target = firstDestination(inner ? { ...section, children: [] } : section);
  const mark = html.raw(current && section.page === current ? ' aria-current="page"' : "");
  const kind = html.raw(children.length === 0 ? "" : inner ? ' class="open"' : ' class="shut"');
  const label = target ? html`<a href="${hrefOf(target, linkTo)}"${mark}>${title}</a>` : html`<span>${title}</span>`;
  return html`<li${kind}>${label}${inner}</li>\n`;
}

function wholeList({ children }: NavEntry, current: Listed | undefined, linkTo: LinkTo): Html | undefined {
  if (children.length === 0) return undefined;
  return html`<ul>\n${children.map((child) => entry(child, wholeList(child, current, linkTo), current, linkTo))}</ul>`;
}

/** Prepares the sidebar of a site. */
export function sidebarOf({ sidebar: root, others }: SiteNavigation, labels: Labels): Sidebar {
  /** For each page, the index of its section in each list from the root down. */
  const paths = new Map<Listed, number[]>();
  const pending = [{ section: root, path: [] as number[] }];
  for (const { section, path } of pending) {
    if (section.page) paths.set(section.page, path);
    for (const [index, child] of section.children.entries()) pending.push({ section: child, path: [...path, index] });
  }
  const whole = pending.length - 1 <= WHOLE;

  let rendered = { linkTo: undefined as LinkTo | undefined, entries: new Map<NavEntry, Html>() };
  /** An entry off a page's own path is the same for the next page in that folder. */
  const closedEntry = (section: NavEntry, linkTo: LinkTo): Html => {
    if (rendered.linkTo !== linkTo) rendered = { linkTo, entries: new Map() };
    const markup = rendered.entries.get(section) ?? entry(section, undefined, undefined, linkTo);
    rendered.entries.set(section, markup);
    return markup;
  };

  const around: Sidebar["around"] = (page, linkTo, listing) => {
    const all = html`<a class="all" href="${linkTo(listing)}">${labels.allPages}</a>`;
    if (whole) return html`${wholeList(root, page, linkTo)}${others.length > 0 && all}`;
    const more = (count: number): Html | false =>
      count > 0 &&
      html`<li class="more"><a href="${linkTo(listing)}">${filled(labels.morePages, "count", count)}</a></li>\n`;
    const windowed = ({ children }: NavEntry, [at, ...below]: number[]): Html | undefined => {
      if (children.length === 0) return undefined;
      const start = Math.max(0, Math.min((at ?? 0) - WINDOW / 2, children.length - WINDOW));
      const items = children
        .slice(start, start + WINDOW)
        .map((child, index) =>
          start + index === at ? entry(child, windowed(child, below), page, linkTo) : closedEntry(child, linkTo),
        );
      return html`<ul>\n${more(start)}${items}${more(children.length - start - WINDOW)}</ul>`;
    };
    return html`${windowed(root, (page && paths.get(page)) ?? [])}${all}`;
  };
  const complete = { ...root, children: [...root.children, ...others] };
  const everything = (linkTo: LinkTo): Html => html`${wholeList(complete, undefined, linkTo)}`;
  return { whole: whole && others.length === 0, around, everything };
}
