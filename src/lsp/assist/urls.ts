// Offers for a half-typed URL. Files are proposed from the disk, and kept in a spelling that the generator resolves.

import { dirname, join, resolve } from "node:path";
import { targetOf } from "../../generators/urls/resolution.ts";
import { withEndings } from "../../generators/urls/respell.ts";
import { anchorsInHtml } from "../../links/collect.ts";
import type { Origin } from "../../links/rewrite.ts";
import { hasScheme, percentDecoded } from "../../links/url.ts";
import { infoOf } from "../../site/page/page.ts";
import { type Item, textIn } from "../../workspace/files.ts";
import { isWithin } from "../../workspace/paths.ts";
import { headingsOf } from "../headings.ts";
import type { Cursor, Offer } from "./offer.ts";
import { runAt } from "./surroundings.ts";

/** A URL from `start` to `end`, with the cursor in it. The origin `"file"` is a plain path, as in an include. */
export interface TypedUrl {
  start: number;
  end: number;
  origin: Origin | "file";
}

/** Encodes only what would end a URL or change its meaning, so that letters of any script stay readable. */
function written(name: string): string {
  return name.replace(/[\s%#?()<>"'&:\\]/g, (character) =>
    /[()']/.test(character) ? `%${character.charCodeAt(0).toString(16)}` : encodeURIComponent(character),
  );
}

/** The folders that the typed start of a path may name. */
function foldersOf({ group, path }: Cursor, typed: string, origin: TypedUrl["origin"]): string[] {
  const { project, publisher } = group.owner;
  if (origin === "file")
    return [typed.startsWith("/") ? join(project.root ?? publisher.root, typed) : resolve(dirname(path), typed)];
  // A link to a file that is not there is told where such a file would be looked for.
  const miss = group.urls.resolve(path, { url: `${typed}-.-`, origin });
  const places = miss.kind === "broken" ? (miss.places ?? []) : [];
  const decoded = percentDecoded(typed);
  return [
    ...new Set(
      [
        decoded.startsWith("/") ? join(group.urls.root, decoded) : resolve(dirname(path), decoded),
        ...places.map(dirname),
      ].map((folder) => resolve(folder)),
    ),
  ].filter((folder) => publisher.kind !== "generator" || origin !== "html" || isWithin(group.urls.root, folder));
}

function spellingOf({ state, group, path }: Cursor, folder: string, file: Item, origin: Origin): string | undefined {
  if (group.owner.privacy.ofContent(file.path) === "secret") return undefined;
  const name = written(file.name);
  return (state.isPage(file.path) ? [name, ...withEndings(name, "")] : [name]).find(
    (spelling) => targetOf(group.urls.resolve(path, { url: folder + spelling, origin })) === file.path,
  );
}

function pathOffers(cursor: Cursor, url: TypedUrl): Offer[] {
  const { state, path, text, offset } = cursor;
  const { workspace } = state;
  const { origin } = url;
  const typed = text.slice(url.start, offset);
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const start = url.start + folder.length;
  const end = Math.min(url.end, offset + runAt(/[^/#?\r\n]*/y, text, offset).length);
  const isWanted = ({ name, kind, path: own }: Item): boolean =>
    kind !== undefined &&
    own !== path &&
    name !== "node_modules" &&
    (!name.startsWith(".") || (typed.startsWith(".", folder.length) && !/^\.(?:#|git$)/.test(name))) &&
    !workspace.isGitIgnored(kind === "folder" ? join(own, "index.md") : own);
  const items = foldersOf(cursor, folder, origin)
    .flatMap((each) => (workspace.kindOf(resolve(each)) === "folder" ? workspace.list(resolve(each)).items : []))
    .filter(isWanted)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return items.flatMap((item): Offer[] => {
    const name = origin === "file" ? item.name : written(item.name);
    if (item.kind === "folder")
      return [
        { kind: "folder", label: `${item.name}/`, text: `${name}/`, start, end: end + Number(text[end] === "/") },
      ];
    if (origin === "image" && state.isPage(item.path)) return [];
    const spelling = origin === "file" ? name : spellingOf(cursor, folder, item, origin);
    const label = spelling === name ? item.name : percentDecoded(spelling ?? "");
    return spelling === undefined ? [] : [{ kind: "file", label, text: spelling, start, end }];
  });
}

/** A file's ids, each with the heading that has it. */
async function anchorsOf({ state }: Cursor, path: string): Promise<[id: string, heading?: string | undefined][]> {
  if (!state.isPage(path))
    return /\.html?$/i.test(path) ? anchorsInHtml(textIn(state.workspace, path)).map((id) => [id]) : [];
  const { anchors } = state.site.infoOf(path) ?? infoOf(await state.open(path, "checking"));
  const headings = new Map((await headingsOf(state, path)).map(({ id, text }) => [id, text]));
  const isOfFootnote = (id: string): boolean => !headings.has(id) && /^(?:user-content-)?fn(?:ref)?[-:]/.test(id);
  return [...new Set(anchors)].filter((id) => id && !isOfFootnote(id)).map((id) => [id, headings.get(id)]);
}

export async function urlOffers(cursor: Cursor, href: TypedUrl): Promise<Offer[]> {
  const { group, path, text, offset } = cursor;
  const { origin, end } = href;
  const typed = text.slice(href.start, offset);
  const hash = typed.indexOf("#");
  if (origin === "file" || hash < 0) return hasScheme(typed) || typed.includes("?") ? [] : pathOffers(cursor, href);
  const resolution = hash === 0 ? undefined : group.urls.resolve(path, { url: typed.slice(0, hash), origin });
  if (resolution && (resolution.kind !== "found" || resolution.target.isFolder)) return [];
  const start = href.start + hash;
  return (await anchorsOf(cursor, resolution?.target.path ?? path)).map(([id, detail]) => ({
    kind: "anchor",
    label: `#${id}`,
    text: `#${written(id)}`,
    detail,
    start,
    end,
  }));
}
