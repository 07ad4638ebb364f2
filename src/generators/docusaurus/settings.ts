import { join, resolve } from "node:path";
import type { Files } from "../../workspace/files.ts";
import { asBase } from "../kit/data.ts";
import { Options } from "../kit/options.ts";
import { get, stringOf, type Value } from "../kit/script/value.ts";
import { type Plugins, pluginsOf } from "./plugins.ts";

export interface Locale {
  lang: string;
  /** What its URLs start with after the base, with a slash at both ends. */
  prefix: string;
  /** The folder of its translations. */
  folder: string;
}

export interface Settings {
  /** The folder of the config. */
  home: string;
  title: string | undefined;
  base: string | undefined;
  trailingSlash: boolean | undefined;
  staticFolders: string[];
  /** The default one comes first. */
  locales: Locale[];
  plugins: Plugins;
  /** Those of `baseUrl`, `trailingSlash` and `staticDirectories` that could not be read. */
  computed: string[];
}

/** A folder of translations counts even if the config does not list it, since `build --locale` builds it. */
function localesOf(i18n: Value, home: string, base: string, files: Files): Locale[] {
  const options = new Options(i18n);
  const top = resolve(home, options.text("path") ?? "i18n");
  const first = options.text("defaultLocale") ?? "en";
  const folderOf = (name: string): string => join(top, stringOf(get(i18n, "localeConfigs", name, "path")) ?? name);
  const listed = [first, ...(options.texts("locales") ?? [])];
  const others = files
    .list(top)
    .items.filter(({ kind, path }) => kind === "folder" && !listed.some((name) => folderOf(name) === path));
  return [...new Set([...listed, ...others.map(({ name }) => name)])].map((name) => {
    const own = asBase(stringOf(get(i18n, "localeConfigs", name, "baseUrl")));
    // A locale with a host of its own keeps its name as a prefix here, so that its URLs stay apart.
    const prefix = own.startsWith(base) && own !== base ? own.slice(base.length - 1) : `/${name}/`;
    const lang = stringOf(get(i18n, "localeConfigs", name, "htmlLang")) ?? name;
    return { lang, prefix: name === first ? "/" : prefix, folder: folderOf(name) };
  });
}

export function settingsOf(config: Value, home: string, files: Files): Settings {
  const options = new Options(config);
  const written = options.text("baseUrl");
  const base = written === undefined || options.computed.includes("baseUrl") ? undefined : asBase(written);
  return {
    home,
    title: stringOf(get(config, "title")),
    base,
    trailingSlash: options.flag("trailingSlash"),
    staticFolders: (options.texts("staticDirectories") ?? ["static"]).map((name) => resolve(home, name)),
    locales: localesOf(get(config, "i18n"), home, base ?? "/", files),
    plugins: pluginsOf(config, home),
    computed: options.computed,
  };
}
