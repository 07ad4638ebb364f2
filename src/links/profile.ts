import type { Levels } from "../diagnostics/codes.ts";
import type { HtmlMode } from "../tags/html/elements.ts";
import { githubSlugs, type SlugRule } from "../tree/heading-ids.ts";

/** The rules by which one site generator turns files into addresses, and headings into ids. */
export interface Profile extends SlugRule {
  name: string;
  /** Whether `{#id}` at the end of a heading sets its id. */
  explicitIds: boolean;
  /** The pages that stand for their folder, without extension, in order of preference. */
  indexFiles: readonly string[];
  /** Whether `guide/a` finds `guide/a.md`. */
  extensionless: boolean;
  /** Whether `guide/a.html` finds `guide/a.md`. */
  htmlLinks: boolean;
  /** Whether `a.md` is served as `a/`, so that an address the generator does not rewrite starts one level deeper. */
  directoryUrls: boolean;
  /** Whether files are browsed as in a repository: any folder can be linked to, and so can lines, as in `#L10`. */
  repository: boolean;
  /** Folders whose files are served from `/`, relative to the root. */
  publicFolders: readonly string[];
  /** Addresses of pages that the generator makes by itself, as patterns. */
  routes: readonly string[];
  /** A page's address, where it is not its path. `path` is relative to the root, and has no extension. */
  address?(path: string, frontMatter: Record<string, unknown>): string;
  /** The `html` mode, unless the config sets one. */
  html: HtmlMode;
  /** Levels that suit the generator, under those of the config. */
  rules: Levels;
  /** Blanks the generator's own syntax out of a page before it is checked. The length and the line ends must stay. */
  mask?(source: string): string;
  /** The Markdown files that a page includes, relative to it. Their headings count as the page's own. */
  includes?(source: string): string[];
}

export const github: Profile = {
  ...githubSlugs,
  name: "github",
  explicitIds: false,
  indexFiles: ["README", "index"],
  extensionless: false,
  htmlLinks: false,
  directoryUrls: false,
  repository: true,
  publicFolders: [],
  routes: [],
  html: "safe",
  rules: {},
};
