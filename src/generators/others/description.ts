import { isRecord } from "../../decode/decoder.ts";
import type { Levels } from "../../diagnostics/codes.ts";
import type { SyntaxName } from "../../parse/syntax.ts";
import type { Files } from "../../workspace/files.ts";
import type { SourceSetting } from "../contract.ts";
import { dataIn } from "../kit/values.ts";

/** The little that is known of a site whose generator has no profile. Paths are absolute. */
export interface SiteDescription {
  /** As its makers write it. */
  name: string;
  /** The folder of its config. */
  home: string;
  /** The folders of its pages, the innermost first. */
  roots: string[];
  sourceSettings?: SourceSetting[];
  /** For a generator that leaves some of the Markdown in those folders alone. */
  builds?(page: string): boolean;
  /** The folders whose files are served from `/`. */
  publicFolders: string[];
  /** The site's URL or its base, as the config has it. */
  url?: string | undefined;
  syntax: SyntaxName[];
  rules?: Levels;
  /**
   * With `whole`, headings get GitHub's ids and the theme adds only `themeIds`. With `headings`, they get those ids, and
   * a layout may add any other. With `none`, the rule is not known.
   */
  knownIds: "whole" | "headings" | "none";
  themeIds?: string[];
  /** Whether a relative image is taken from beside the source, and not from the page's URL. */
  bundlesImages: boolean;
  /** Set if a path to a page may lead to one of that name with other endings: in the same folder, or `by name` in any. */
  findsPages?: "by stem" | "by name";
  /** Whether `a` means `a.md`, and a path may start from the root without a `/`. */
  linksFromRoot?: boolean;
  /** The path, with any fragment, that a templated URL names. */
  sourceIn?(url: string): string | undefined;
  /** For a generator that writes no output to check against. */
  remedy?: string;
}

/** Looks into a file that the registry names. `home` is the folder that holds it. */
export type Recogniser = (
  sign: { file: string; home: string },
  files: Files,
) => SiteDescription | undefined | Promise<SiteDescription | undefined>;

/** The settings in a TOML, YAML or JSON file. One that is not valid has none: it may be another tool's. */
export function settingsAt(files: Files, file: string): Record<string, unknown> {
  const data = dataIn(files, file);
  return isRecord(data) ? data : {};
}
