import { basename, join, resolve } from "node:path";
import { isRecord } from "../../decode/decoder.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin } from "../../workspace/paths.ts";
import type { SourceSetting } from "../contract.ts";
import { at, textAt, textsIn } from "../kit/data.ts";
import type { Recogniser } from "./description.ts";
import { settingsAt } from "./description.ts";

const OWN_KEYS = ["languagecode", "theme", "taxonomies", "permalinks", "markup", "params", "module", "contentdir"];
const OWN_FOLDERS = ["archetypes", "layouts", "themes"];

/** Hugo ignores the letter case of keys. */
function lowered(value: unknown): Record<string, unknown> {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.map(([key, each]) => [key.toLowerCase(), each]));
}

/** In `config/_default`, each file but the main one holds the key that it is named for. */
function settingsInFolder(files: Files, folder: string): Record<string, unknown> {
  const parts = files.list(folder).items.flatMap(({ name, path }) => {
    const [, key] = /^(hugo|config|languages|module)\.(?:toml|ya?ml|json)$/.exec(name) ?? [];
    if (key === undefined) return [];
    return key === "hugo" || key === "config" ? settingsAt(files, path) : { [key]: settingsAt(files, path) };
  });
  return Object.assign({}, ...parts);
}

function sourceSettingsOf(settings: Record<string, unknown>): SourceSetting[] {
  const mounts = [at(settings, "module", "mounts")].flat().filter((mount) => textAt(mount, "target") === "content");
  const languages = Object.values(lowered(settings.languages)).map(lowered);
  return [
    ...mounts.map((mount): SourceSetting => ["module.mounts.source", textAt(mount, "source")]),
    ...[...languages, settings].map((each): SourceSetting => ["contentDir", textAt(each, "contentdir")]),
  ];
}

function sourceIn(url: string): string | undefined {
  const [, , path, hash = ""] = /^\{\{[<%]\s*(?:rel)?ref\s+(["`]?)([^"`\s=]+)\1\s*[>%]\}\}(#.*)?$/.exec(url) ?? [];
  return path && path + hash;
}

export const hugo: Recogniser = ({ file, home }, files) => {
  const isFolder = basename(file) === "config";
  const defaults = join(file, "_default");
  if (isFolder && files.kindOf(defaults) !== "folder") return undefined;
  const settings = lowered(isFolder ? settingsInFolder(files, defaults) : settingsAt(files, file));
  const url = textAt(settings, "baseurl");
  const signs = [
    url !== undefined,
    OWN_KEYS.some((key) => key in settings),
    OWN_FOLDERS.some((name) => files.kindOf(join(home, name)) === "folder"),
  ];
  // Zola has a `config.toml`, `content`, `themes` and a `theme` too.
  const isHugo = !("base_url" in settings) && signs.filter(Boolean).length >= 2;
  const isNamed =
    basename(file).startsWith("hugo.") || (file.endsWith(".toml") && "baseURL" in settingsAt(files, file));
  if (!isHugo && !isNamed) return undefined;
  const named = sourceSettingsOf(settings);
  const folders = [...named.flatMap(([, path]) => path ?? []), ...(textAt(settings, "contentdir") ? [] : ["content"])];
  const roots = folders.map((folder) => resolve(home, folder));
  return {
    name: "Hugo",
    home,
    roots: roots.filter((root) => isWithin(home, root)),
    // A mount may be a single file.
    sourceSettings: named.filter(([, path = ""]) => files.kindOf(resolve(home, path)) !== "file"),
    publicFolders: textsIn(settings.staticdir ?? "static").map((folder) => resolve(home, folder)),
    url,
    syntax: ["templates", "attributes", "math", "definition-lists"],
    knownIds:
      (textAt(settings, "markup", "goldmark", "parser", "autoHeadingIDType") ?? "github") === "github"
        ? "headings"
        : "none",
    bundlesImages: false,
    findsPages: "by name",
    sourceIn,
  };
};
