// An image or a video is not a URL in the built page: Vite imports the file, from where the page's source lies.

import { dirname, join, relative, resolve } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Link } from "../../links/collect.ts";
import { get } from "../kit/script/value.ts";
import type { FileIndex } from "../urls/file-index.ts";
import { because, broken, found, missing, pathOf, type Resolution, unchecked } from "../urls/resolution.ts";
import type { Settings } from "./settings.ts";

const BUNDLING_ELEMENTS = new Set(["img", "video", "source"]);

const ALIASED = because("Vite may find the file by an alias, or in a package");
export const FOLDER_COMPUTED = because("the config computes srcDir or publicDir");

export function isBundled({ origin, element = "" }: Link): boolean {
  return origin === "image" || (origin === "html-source" && BUNDLING_ELEMENTS.has(element));
}

export function assetFinder(settings: Settings, index: FileIndex): (page: string, link: Link) => Resolution {
  const { root, publicFolder, knowsRoot, version, config } = settings;
  const hasAliases = get(config, "vite", "resolve", "alias").kind !== "absent";

  const foldersFor = (page: string, { file }: Link, path: string): string[] => {
    if (path.startsWith("/")) return publicFolder ? [publicFolder, root] : [root];
    return version === 2 && file ? [dirname(file), dirname(page)] : [dirname(page)];
  };

  return (page, link) => {
    const path = pathOf(link);
    if (path === "") return { kind: "fine" };
    const shown = `"${brief(path, 120)}"`;
    const folders = foldersFor(page, link, path);
    const file = folders.map((folder) => index.findFile(folder, path)).find(Boolean);
    // Markdown's images get a `./` in front. In HTML, a path without one names a package.
    if (link.origin !== "image" && !/^[./]/.test(path)) {
      if (hasAliases || /^[@~]/.test(path) || (!file && path.includes("/"))) return unchecked(ALIASED);
      if (file) return broken("missing-file", `Vite takes ${shown} for a package`, `write "./${brief(path, 120)}"`);
    }
    if (file) return found(file.path);
    if (path.startsWith("/") && !(knowsRoot && publicFolder)) return unchecked(FOLDER_COMPUTED);
    const inPublic = publicFolder && index.find(publicFolder, relative(root, resolve(dirname(page), path)));
    const hint = inPublic
      ? `write "/${relative(publicFolder, inPublic.path)}" for the file in the public folder`
      : undefined;
    return missing(
      path,
      folders.map((folder) => join(folder, path)),
      hint,
    );
  };
}
