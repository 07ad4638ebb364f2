import type { LayoutInput, PageSummary } from "../config/layout.ts";
import type { Plan } from "../generators/proofmark/plan.ts";
import type { Listed, SiteNavigation } from "../site/navigation/sidebar.ts";
import type { Titles } from "../site/page/title.ts";
import type { TocEntry } from "../tree/toc.ts";
import type { Language } from "./language.ts";

export interface ThemePage extends Listed {
  title: string;
  titles: Titles;
  language: Language;
  html: string;
  toc: TocEntry[];
  summary: PageSummary;
}

/** What a theme renders. */
export interface ThemeContents<Page extends ThemePage = ThemePage> {
  plan: Plan;
  /** In reading order, without drafts. */
  pages: Page[];
  navigation: SiteNavigation;
  about: LayoutInput["site"];
}

/** The one URL under which a page should be known, if the site has a URL. */
export function canonicalUrl({ about }: ThemeContents, url: string): string | undefined {
  return about.url && new URL(url.replace(/\/index\.html$/, "/"), about.url).href;
}
