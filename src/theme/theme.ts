import { createHash } from "node:crypto";
import { FEED_PATH } from "../config/site.ts";
import { urlsFrom } from "../generators/proofmark/output-paths.ts";
import type { Listed, NavEntry } from "../site/navigation/sidebar.ts";
import { type Html, html } from "../tags/html/template.ts";
import type { TocEntry } from "../tree/toc.ts";
import { articleOf } from "./article.ts";
import { canonicalUrl, type ThemeContents, type ThemePage } from "./contents.ts";
import { heroOf } from "./hero.ts";
import { type Frame, type Neighbour, pageMarkup } from "./page.ts";
import { themeScript } from "./script.ts";
import { editUrl, filled, headOf, labelsOf } from "./settings.ts";
import { type LinkTo, sidebarOf } from "./sidebar.ts";
import { themeStyle } from "./style.ts";

/** The default theme, made for one site. */
export interface Theme {
  render(page: ThemePage): string;
  /** Its styles, its script and the pages that it adds, by their path in the site. */
  files: Map<string, () => string>;
}

const NOT_FOUND = "404.html";
/** The user's styles, such as those of custom tags. */
const OWN_STYLE = "proofmark.css";

/** Named for its content, so that a browser never pairs a new page with an old copy. */
function assetPath(content: string, extension: string): string {
  return `proofmark-theme/${createHash("sha256").update(content).digest("hex").slice(0, 10)}.${extension}`;
}

/** The entries that are the places of pages, as a reader meets them. */
function stopsIn(entry: NavEntry): (Neighbour & { page: Listed })[] {
  const { title, page, children } = entry;
  return (page ? [{ title, output: page.output, page }] : []).concat(children.flatMap(stopsIn));
}

/** A lower heading that is the title, and has all others under it, is left out like a first-level one. */
function sectionsOf({ html: markup, toc, titles }: ThemePage): TocEntry[] {
  // With `headingIds: false` there is nothing for the contents to link to.
  if (!/<h[1-6] id="/.test(markup)) return [];
  const [first] = toc;
  return toc.length === 1 && first && first.depth > 1 && first.text === titles.heading ? first.children : toc;
}

/** `search` says whether the site has an index in `pagefind/`. */
export function defaultTheme(site: ThemeContents, search: boolean): Theme {
  const { about, navigation, plan, pages } = site;
  const published = [...pages.map(({ output }) => output), ...plan.assets.map((file) => plan.outputs.get(file) ?? "")];
  const moved = plan.redirects.all.flatMap(({ outputs }) => outputs);
  const taken = new Set([...published, ...moved].map((output) => output.toLowerCase()));
  const icon = published.findLast((output) => /^favicon\.(?:ico|png|svg)$/.test(output));
  const [style, script] = [themeStyle(), themeScript()];
  const stylePath = assetPath(style, "css");
  const styles = published.includes(OWN_STYLE) ? [stylePath, OWN_STYLE] : [stylePath];
  const settings = plan.owner.project.config.site ?? {};
  const labels = labelsOf(settings);
  const frame: Frame = {
    site: about,
    styles,
    script: assetPath(script, "js"),
    icon,
    feed: settings.feed && FEED_PATH,
    search,
    labels,
    head: headOf(settings),
  };
  const sidebar = sidebarOf(navigation, labels);
  const order = stopsIn(navigation.sidebar);
  const places = new Map(order.map(({ page }, index) => [page.file, index]));

  // A site without a home page gets the list of all pages as one.
  const hasHome = taken.has("index.html");
  let listing = hasHome ? "all-pages.html" : "index.html";
  for (let count = 2; taken.has(listing); count++) listing = `all-pages-${count}.html`;

  const files = new Map([
    [stylePath, () => style],
    [frame.script, () => script],
  ]);
  const add = (output: string, title: string, body: (linkTo: LinkTo) => Html): void => {
    files.set(output, () => {
      const linkTo = urlsFrom(plan, output);
      const content = html`<h1>${title}</h1>\n${body(linkTo)}\n`;
      return pageMarkup(frame, { title, content, linkTo, sidebar: sidebar.around(undefined, linkTo, listing) });
    });
  };
  if (!hasHome || !sidebar.whole) add(listing, hasHome ? labels.allPages : about.title, sidebar.everything);
  if (!taken.has(NOT_FOUND)) {
    const home = (linkTo: LinkTo): Html => html`<a href="${linkTo("index.html")}">${labels.homePage}</a>`;
    add(NOT_FOUND, labels.notFound, (linkTo) => html`<p>${filled(labels.notFoundText, "home", home(linkTo))}</p>`);
  }

  // The pages of one folder have the same links, and so can share the entries of their sidebars.
  const linkers = new Map<string, LinkTo>();
  const render = (page: ThemePage): string => {
    const { file, output, title, titles, language, data } = page;
    const folder = output === NOT_FOUND ? output : output.slice(0, output.lastIndexOf("/") + 1);
    const linkTo = linkers.get(folder) ?? urlsFrom(plan, output);
    linkers.set(folder, linkTo);
    const place = places.get(page.file) ?? Number.NaN;
    return pageMarkup(frame, {
      title: titles.given ?? navigation.labels.get(file) ?? title,
      toc: sectionsOf(page),
      language,
      edit:
        output === NOT_FOUND || plan.owner.project.workspace.generated().has(file)
          ? undefined
          : editUrl(settings, page.summary.path),
      linkTo,
      content: articleOf(page, labels, heroOf(plan, page, linkTo)),
      sidebar: sidebar.around(order[place]?.page, linkTo, listing),
      description: typeof data.description === "string" ? data.description : undefined,
      canonical: output === NOT_FOUND ? undefined : canonicalUrl(site, page.summary.url),
      previous: order[place - 1],
      next: order[place + 1],
    });
  };
  return { render, files };
}
