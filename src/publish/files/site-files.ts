import type { Layout } from "../../config/layout.ts";
import type { Project } from "../../config/project.ts";
import { FEED_PATH } from "../../config/site.ts";
import { messageOf } from "../../diagnostics/policy.ts";
import { printableJson } from "../../diagnostics/reporters/json.ts";
import { fileDiagnostics } from "../../generators/owner.ts";
import { PAGE_DATA } from "../../generators/proofmark/output-paths.ts";
import { html } from "../../tags/html/template.ts";
import { defaultTheme } from "../../theme/theme.ts";
import type { Contents, SitePage } from "../contents.ts";
import { pageData } from "../pages/page-data.ts";
import { feedOf } from "./feed.ts";
import { LayoutLinks } from "./layout-links.ts";
import { redirectPages } from "./redirect-pages.ts";
import { sitemapFiles } from "./sitemap.ts";

/** A file of the site: a copy of a source file, or content that is made when it is asked for. */
export type SiteFile = { copyOf: string } | { make(): string | Uint8Array | Promise<string> };

/** Renders pages with the config's layout. Where it fails, the page gets a diagnostic and its bare content. */
function layoutRenderer(layout: Layout, site: Contents, links: LayoutLinks): (page: SitePage) => Promise<string> {
  const pages = site.pages.map(({ summary }) => summary);
  return async (page) => {
    const { summary, html: content, toc, file } = page;
    try {
      const input = { page: { ...summary, html: html.raw(content) }, toc, pages, site: site.about };
      const result: unknown = await layout(input);
      const markup = String(result);
      if (typeof result !== "string" && (!result || markup.startsWith("[object ")))
        throw new Error(`it returned ${markup}, not HTML`);
      links.note(page, markup);
      return markup;
    } catch (error) {
      const message = `the layout failed: ${messageOf(error)}`;
      site.diagnostics.push(...fileDiagnostics(site.plan.owner, file, { code: "render-failed", message }));
      return content;
    }
  };
}

/** A file that is not a page: a copy, one that `generate` gave, or the feed. */
export function assetFile(site: Contents, file: string): SiteFile {
  const { config, workspace } = site.plan.owner.project;
  const content = workspace.generated().get(file)?.content;
  if (content === undefined) return { copyOf: file };
  const isFeed = config.site?.feed && site.plan.outputs.get(file) === FEED_PATH;
  return { make: () => (isFeed ? feedOf(site) : content) };
}

/** Every file of a site but its search index, by path. `build` writes them, and `dev` serves them. */
export function publication(project: Project, site: Contents, hasSearch: boolean): Map<string, SiteFile> {
  const { layout, site: { json } = {} } = project.config;
  const { plan, pages } = site;
  const files = new Map<string, SiteFile>();
  const has = (output: string): boolean => files.has(output) || (hasSearch && output.startsWith("pagefind/"));
  const theme = layout
    ? { render: layoutRenderer(layout, site, new LayoutLinks(site, has)), files: [] }
    : defaultTheme(site, hasSearch);
  // A file of the user's own, such as a sitemap, comes later and wins.
  for (const [path, make] of theme.files) files.set(path, { make });
  for (const [path, content] of sitemapFiles(site)) files.set(path, { make: () => content });
  for (const [path, content] of redirectPages(site)) files.set(path, { make: () => content });
  if (json) files.set(PAGE_DATA, { make: () => printableJson({ version: 1, pages: pageData(site) }) });
  for (const page of pages) files.set(page.output, { make: () => theme.render(page) });
  for (const asset of site.assets) files.set(plan.outputs.get(asset) as string, assetFile(site, asset));
  return files;
}
