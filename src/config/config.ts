import type { PluggableList } from "unified";
import type { FrontMatterOf, ParseOptions } from "../api/parse.ts";
import type { Infer, Schema } from "../decode/decoder.ts";
import type { ExternalConfig } from "../links/external/settings.ts";
import type { Profile } from "../links/profile.ts";
import type { Transform } from "../tree/document.ts";
import type { Generate } from "./generate.ts";
import type { Layout } from "./layout.ts";
import type { SiteConfig } from "./site.ts";

export const PROFILE_NAMES = ["github", "vitepress", "docusaurus", "mkdocs", "mdbook"] as const;

/** The built-in profiles. */
export type ProfileName = (typeof PROFILE_NAMES)[number];

/** What `proofmark.config.ts` exports. Paths in it are relative to that file. */
export interface Config extends Omit<ParseOptions, "file" | "slugs" | "reader"> {
  /** remark plugins, as unified takes them. They run before `transforms`. */
  plugins?: PluggableList | undefined;
  /** rehype plugins, as unified takes them. They run on each page's HTML, before the layout. */
  rehypePlugins?: PluggableList | undefined;
  /** Run on every page, in order, before links are checked. */
  transforms?: readonly Transform[] | undefined;
  /** Levels and a front matter schema for some files. Where several name a file, the later one wins. */
  overrides?: readonly Override[] | undefined;
  /** Whose rules links follow. A record changes the profile that it `extends`, by default `github`. */
  profile?: ProfileName | (Partial<Profile> & { extends?: ProfileName }) | undefined;
  /** What a link's leading `/` means. */
  root?: string | undefined;
  /** Files to leave out, written as in `.gitignore`. */
  ignore?: readonly string[] | undefined;
  /** `false` reads the files that `.gitignore` names too. */
  gitignore?: boolean | undefined;
  links?: LinkConfig | undefined;
  site?: SiteConfig | undefined;
  /** The Shiki themes for code, or `false` for no highlighting. */
  highlight?: false | { themes?: { light: string; dark: string } | undefined } | undefined;
  /** `"micromark"` reads with micromark instead of the fast reader. */
  reader?: "fast" | "micromark" | undefined;
  /** Replaces the default theme. */
  layout?: Layout | undefined;
  /** Adds pages and other files to the site. */
  generate?: Generate | undefined;
}

export interface Override extends Pick<ParseOptions, "rules" | "frontMatter"> {
  /** Written as in `.gitignore`. */
  files: string | readonly string[];
}

/** In a pattern that is a string, `*` stands for any run of characters. */
export interface LinkConfig {
  /** URLs, as they are written, that are never checked. */
  ignore?: readonly (string | RegExp)[] | undefined;
  /** URLs from the root that exist although no file makes them, such as `/api/*`. */
  routes?: readonly (string | RegExp)[] | undefined;
  /** The folder that the site's generator has written. Its files and ids decide what the source cannot. */
  built?: string | undefined;
  /** How `--external` checks web URLs. */
  external?: ExternalConfig | undefined;
}

export type { SiteConfig };

type NoOtherKeys<C> = Record<Exclude<keyof C, keyof Config>, never>;

/** The types that the overrides with a `frontMatter` of their own give it. */
export type OverriddenBy<Each> = Each extends { frontMatter: false | object } ? FrontMatterOf<Each> : never;

/** The parts of a config that share the type of its front matter. */
interface Typed<S extends Schema, O extends readonly Override[]> {
  frontMatter: S;
  overrides?: O | undefined;
  layout?: Layout<NoInfer<Infer<S> | OverriddenBy<O[number]>>> | undefined;
  generate?: Generate<NoInfer<Infer<S> | OverriddenBy<O[number]>>> | undefined;
}

type Untyped = Omit<Config, "layout" | "generate">;

/** Gives a config its types. `layout` and `generate` get the type of its front matter. */
export function defineConfig<const C extends Untyped, S extends Schema, const O extends readonly Override[] = []>(
  config: C & Typed<S, O> & NoOtherKeys<C>,
): C;
/** Gives a config its types. */
export function defineConfig<const C extends Config>(config: C & NoOtherKeys<C>): C;
export function defineConfig(config: Config): Config {
  return config;
}
