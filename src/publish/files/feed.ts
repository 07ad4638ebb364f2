import { dirname } from "node:path";
import { FEED_PATH } from "../../config/site.ts";
import { isRecord } from "../../decode/decoder.ts";
import { compareText, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { fileDiagnostics } from "../../generators/owner.ts";
import { configDiagnostics, configPath } from "../../generators/proofmark/config-links.ts";
import { mapMarkup } from "../../links/rewrite.ts";
import { escapeHtml } from "../../tags/html/escape.ts";
import { canonicalUrl } from "../../theme/contents.ts";
import { ignoreTest } from "../../workspace/ignore-rules.ts";
import type { Contents, SitePage } from "../contents.ts";

type Site = Pick<Contents, "plan" | "pages">;

/** What XML cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** A time without a zone is in UTC, so that every machine writes the same feed. */
function dateIn(value: unknown): Date | undefined {
  const [, day, time = "00:00", zone = "Z"] = (typeof value === "string" && ISO_DATE.exec(value.trim())) || [];
  // `Date` takes 30 February for 2 March.
  if (day && new Date(day).getUTCDate() !== Number(day.slice(-2))) return undefined;
  const date = new Date(value instanceof Date ? value.getTime() : day ? `${day}T${time}${zone}` : Number.NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function dateOf({ frontMatter, data }: SitePage, key: string): Date | undefined {
  const written = isRecord(frontMatter) ? frontMatter[key] : undefined;
  // A schema may read other spellings, but one that coerces would also let an impossible day through.
  return typeof written === "string" && ISO_DATE.test(written.trim())
    ? dateIn(written)
    : (dateIn(written) ?? dateIn(data[key]));
}

/** Patterns start at the config's folder, as its other paths do. If they then name no page, they start at the source. */
function namedPages({ plan, pages }: Site): SitePage[] {
  const { project } = plan.owner;
  const patterns = [project.config.site?.feed?.files ?? []].flat();
  const from = (folder: string): SitePage[] => {
    const names = ignoreTest({ ignore: { patterns, folder } });
    return pages.filter(({ file }) => names(file, false));
  };
  const named = from(dirname(configPath(project)));
  return named.length > 0 ? named : from(plan.source);
}

/** Tells of the pages that the feed was meant to have, and lacks. A folder's index is no post, and needs no date. */
export function feedWarnings(site: Site): Diagnostic[] {
  const { owner } = site.plan;
  if (!owner.project.config.site?.feed) return [];
  const named = namedPages(site);
  if (named.length === 0) {
    const message = "site.feed.files names no published page, so the feed is empty";
    return configDiagnostics(owner, { code: "ignored-option", message, hint: "write it as in .gitignore" }, "feed");
  }
  return named.flatMap((page) => {
    const warn = (message: string, hint: string): Diagnostic[] =>
      fileDiagnostics(owner, page.file, { code: "ignored-option", message, hint });
    if (dateOf(page, "date"))
      return page.data.updated == null || dateOf(page, "updated")
        ? []
        : warn('"updated" is not a date, so the feed uses "date" in its place', "write it as updated: 2025-04-18");
    if (page.data.date == null && /(?:^|\/)(?:index|404)\.html$/.test(page.output)) return [];
    return warn(
      "this page has no date that can be read, so it is left out of the feed",
      "write date: 2025-04-18 in its front matter, or take it out of site.feed.files",
    );
  });
}

/** The Atom feed, newest first. Nothing in it comes from the clock. */
export async function feedOf(site: Contents): Promise<string> {
  const { Feed } = await import("feed");
  const { title, base, lang } = site.about;
  const absolute = (url: string): string => canonicalUrl(site, url) as string;
  const posts = namedPages(site)
    .flatMap((page) => {
      const published = dateOf(page, "date");
      return published ? [{ page, published, updated: dateOf(page, "updated") ?? published }] : [];
    })
    .sort((a, b) => b.published.getTime() - a.published.getTime() || compareText(a.page.path, b.page.path));
  const feed = new Feed({
    id: absolute(base),
    link: absolute(base),
    feed: absolute(base + FEED_PATH),
    title,
    language: lang,
    author: { name: title },
    generator: "Proofmark",
    updated: new Date(posts.reduce((latest, { updated }) => Math.max(latest, updated.getTime()), 0)),
  });
  for (const { page, published, updated } of posts) {
    const link = absolute(page.summary.url);
    const { description, author } = page.data;
    const content = mapMarkup(page.html, (url) => (URL.canParse(url, link) ? new URL(url, link).href : url));
    feed.addItem({
      title: escapeHtml(page.title),
      link,
      published,
      date: updated,
      // The library puts HTML into a CDATA section, which this would end.
      content: content.replaceAll("]]>", "]]&gt;") || "<p></p>",
      ...(typeof description === "string" && { description: escapeHtml(description) }),
      ...(typeof author === "string" && { author: [{ name: author }] }),
    });
  }
  return `${feed.atom1().replace(NOT_XML, "")}\n`;
}
