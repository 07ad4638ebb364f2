import { resolve } from "node:path";
import { isRecord } from "../../decode/decoder.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { textsIn } from "../kit/data.ts";
import type { Value } from "../kit/script/value.ts";
import { plainOf } from "../kit/values.ts";
import { asList, asOptions, asText, type Config, type Options } from "./config.ts";

/** Extensions or plugins that are on, by name, with the options of each time that it is listed. */
export class Modules extends Map<string, Options[]> {
  optionsOf(name: string): Options {
    return Object.assign({}, ...(this.get(name) ?? []));
  }

  add(name: string, options: Options = {}): void {
    this.set(name, [...(this.get(name) ?? []), options]);
  }
}

/** A Python file that takes part in the build. Its text is empty if it cannot be read. */
export interface Hook {
  name: string;
  text: string;
}

export interface Settings {
  /** The config's folder. */
  home: string;
  root: string;
  /** The config, with the places of its strings and as plain data. */
  value: Value;
  data: Options;
  hasDirectoryUrls: boolean;
  extensions: Modules;
  plugins: Modules;
  hooks: Hook[];
  /** Set if the config is not known in full. The usual extensions then count as on. */
  isAssumed: boolean;
  isWhole: boolean;
}

export const USUAL_EXTENSIONS = [
  ...["admonition", "attr_list", "def_list", "footnotes", "md_in_html"],
  ...["arithmatex", "blocks.admonition", "details", "emoji", "snippets", "tabbed"].map((name) => `pymdownx.${name}`),
];

const IN_EXTRA = ["abbr", "attr_list", "def_list", "footnotes", "md_in_html"];

/** Both `[a, { b: options }]` and `{ a: null, b: options }` list two. */
function entriesOf(list: unknown): [name: string, options: Options][] {
  return asList(list).flatMap((item): [string, Options][] =>
    typeof item === "string"
      ? [[item, {}]]
      : Object.entries(asOptions(item)).map(([name, options]) => [name, asOptions(options)]),
  );
}

function extensionsOf(list: unknown, isAssumed: boolean): Modules {
  const extensions = new Modules();
  for (const name of isAssumed ? USUAL_EXTENSIONS : []) extensions.add(name);
  for (const [written, options] of entriesOf(list)) {
    const name = written.replace(/^markdown\.extensions\.|:\w+$/g, "");
    extensions.add(name, options);
    if (name === "extra" || name === "pymdownx.extra") for (const each of IN_EXTRA) extensions.add(each);
  }
  return extensions;
}

/** `enabled` is left aside, since it is mostly off at home and on where the site is published. */
function pluginsOf(list: unknown, plugins = new Modules()): Modules {
  for (const [written, options] of entriesOf(list)) {
    const name = written.replace(/^material\//, "").replaceAll("_", "-");
    if (name === "group") pluginsOf(options.plugins, plugins);
    else plugins.add(name, options);
  }
  return plugins;
}

/** The name of the files from which Material's plugin meta takes defaults for front matter, if it is on. */
export function metaFileOf({ plugins }: Settings): string | undefined {
  return plugins.has("meta") ? (asText(plugins.optionsOf("meta").meta_file) ?? ".meta.yml") : undefined;
}

export function settingsOf({ value, isWhole }: Config, home: string, files: Files): Settings {
  const data = asOptions(plainOf(value));
  const isAssumed = !isWhole || Object.keys(data).length === 0;
  const extensions = extensionsOf(data.markdown_extensions, isAssumed);
  for (const [name, options] of isRecord(data.mdx_configs) ? entriesOf(data.mdx_configs) : [])
    if (name === "toc" || extensions.has(name)) extensions.add(name, options);
  const plugins = pluginsOf(data.plugins ?? ["search"]);
  const isOffline = plugins.has("offline") && (plugins.optionsOf("offline").enabled ?? true) === true;
  return {
    home,
    root: resolve(home, asText(data.docs_dir) ?? "docs"),
    value,
    data,
    hasDirectoryUrls: data.use_directory_urls !== false && !isOffline,
    extensions,
    plugins,
    hooks: textsIn(data.hooks).map((name) => ({ name, text: textIn(files, resolve(home, name)) })),
    isAssumed,
    isWhole,
  };
}
