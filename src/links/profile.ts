import type { Levels } from "../diagnostics/codes.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { HtmlMode } from "../tags/html/elements.ts";
import type { SlugRule } from "../tree/heading-ids.ts";

/** The rules by which one site generator turns files into URLs, and headings into ids. */
export interface Profile extends SlugRule {
  name: string;
  /** The slug rule of earlier versions of the generator. Links to its ids pass too. */
  formerSlug?(text: string): string;
  /** Whether `{#id}` sets the id of the heading or other element that it follows. */
  explicitIds: boolean;
  /** The extensions of pages besides `.md`, `.markdown` and `.mdx`. */
  extensions: readonly string[];
  /** The pages that stand for their folder, without extension, in order of preference. */
  indexFiles: readonly string[];
  /** Whether `index.md` finds the page that stands for the folder, whatever its name. */
  indexAlias: boolean;
  /** Whether `guide/a` finds `guide/a.md`. */
  extensionless: boolean;
  /** Whether `guide/a.html` finds `guide/a.md`. */
  htmlLinks: boolean;
  /** Whether `a.md` is served as `a/`, so that a URL the generator does not rewrite starts one level deeper. */
  directoryUrls: boolean;
  /** Whether files are browsed as in a repository: any folder can be linked to, and so can lines, as in `#L10`. */
  repository: boolean;
  /** Whether only the files under the root are published. */
  confined: boolean;
  /** The path that the generator serves the site under, with a slash at both ends. */
  base: string;
  /** Folders whose files are served from `/`, relative to the root. */
  publicFolders: readonly string[];
  /** A folder, relative to the root, that supplies the files which the root lacks, as the original of a translation does. */
  fallback?: string;
  /** Whether a page such as `[name].md` stands for every URL in its folder. */
  dynamicPages: boolean;
  /** Prefixes of URLs that name a folder, with that folder relative to the root. */
  aliases: Readonly<Record<string, string>>;
  /** URLs of pages that the generator makes by itself, as patterns. */
  routes: readonly string[];
  /** URLs, as written, that only the generator can work out, as patterns. */
  ignore: readonly string[];
  /** A page's URL from `/`, where it is not its path. `path` is relative to the root, and has no extension. */
  address?(path: string, frontMatter: Record<string, unknown>): string;
  /** The `html` mode, unless the config sets one. */
  html: HtmlMode;
  /** Levels that suit the generator, under those of the config. */
  rules: Levels;
  /** The constructs that pages are read with, unless the config sets `syntax`. */
  syntax?: readonly SyntaxName[];
  /** Rewrites the generator's own syntax as GFM, for checking only. The length and the line ends must stay. */
  mask?(source: string): string;
  /** The Markdown files that a page includes. Their headings count as the page's own. */
  includes?(source: string): string[];
  /** The ids that the generator adds to a page, as patterns. */
  generatedIds?(source: string): string[];
}
