// Updates what names a heading by its id: links, includes of a section, and redirects in a generator's config.
import { Locator } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import type { Directive } from "../../generators/contract.ts";
import { type Owner, syntaxOf } from "../../generators/owner.ts";
import type { LinkUse } from "../../links/collect.ts";
import { fragmentOf, splitUrl } from "../../links/url.ts";
import type { Site } from "../../site/engine/site.ts";
import { includeFinderOf } from "../../site/page/source.ts";
import { editedText } from "../../workspace/edits.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { textIn } from "../../workspace/files.ts";
import type { Changes } from "./changes.ts";
import type { Use } from "./references.ts";

/** Every id of a page, in NFC, with the id that replaces it. Most stay the same. */
export type IdMap = Map<string, string>;

const GITHUB_PREFIX = "user-content-";

/** The fragment that replaces one, or nothing if it stays. GitHub also accepts its prefix, and any letter case. */
function newFragment(fragment: string, ids: IdMap, isOnGithub: boolean): string | undefined {
  const prefix = isOnGithub && !ids.has(fragment) && fragment.startsWith(GITHUB_PREFIX) ? GITHUB_PREFIX : "";
  const bare = fragment.slice(prefix.length);
  const old =
    ids.has(bare) || !isOnGithub ? bare : [...ids.keys()].findLast((id) => id.toLowerCase() === bare.toLowerCase());
  const id = old === undefined ? undefined : ids.get(old);
  if (id === undefined || id.normalize() === old) return undefined;
  if (id === "") throw new ProofmarkError("with that text, the heading would have no id for its links to name");
  return prefix + id;
}

/** The target of an MkDocs redirect is checked without its fragment, so that is read from the config's text. */
function withWrittenFragment({ page, link }: Use, changes: Changes): LinkUse {
  if (link.origin !== "navigation" || link.url.includes("#")) return link;
  const line = changes.textOf(page).split(/\r\n?|\n/, link.line)[link.line - 1] ?? "";
  const written = line.slice(link.column - 1, link.endColumn - 1).replace(/^["']|["']$/g, "");
  return written.startsWith(`${link.url}#`) ? { ...link, url: written } : link;
}

/** The URL that one page needs for a link, or nothing if the link does not lead to a renamed page. */
function urlFor(use: Use, renamed: ReadonlyMap<string, IdMap>, changes: Changes): [LinkUse, string] | undefined {
  const { group, page } = use;
  if (!use.link.url.includes("#") && use.link.origin !== "navigation") return undefined;
  const now = group.urls.resolve(page, use.link);
  const ids = now.kind === "found" ? renamed.get(now.target.path) : undefined;
  if (now.kind !== "found" || !ids) return undefined;
  const link = withWrittenFragment(use, changes);
  // A generator may rewrite a fragment, as VitePress turns it into a slug.
  const hash = now.hash || splitUrl(link.url).hash;
  const fragment = newFragment(fragmentOf(hash), ids, group.owner.kind === "repository");
  if (fragment === undefined) return [link, link.url];
  const url = link.url.replace(/#.*?(?=:~:|$)/s, () => `#${fragment.replace(/[%\s]/g, encodeURIComponent)}`);
  if (!now.hash) return [link, url];
  // Where a redirect supplies the fragment, it is the redirect that has to change.
  const then = group.urls.resolve(page, { ...link, url });
  const arrives =
    then.kind === "found" && then.target.path === now.target.path && fragmentOf(then.hash) === fragment.normalize();
  return [link, arrives ? url : link.url];
}

/** `uses` are those of one written link. `renamed` has the pages whose ids may change. */
export function updateLink(uses: readonly Use[], renamed: ReadonlyMap<string, IdMap>, changes: Changes): void {
  const wanted = uses.flatMap((use) => {
    const [link, url] = urlFor(use, renamed, changes) ?? [];
    return link && url !== undefined ? [{ file: link.file ?? use.page, link, url }] : [];
  });
  const [first] = wanted;
  if (!first || wanted.every(({ link, url }) => url === link.url)) return;
  if (wanted.every(({ url }) => url === first.url)) changes.replaceUrl(first.file, first.link, first.url);
  else changes.leave(first.file, first.link, "the pages that include this link give its heading different ids");
}

/** The file with the heading: its text before and after the rename, and its own ids. */
interface RenamedFile {
  path: string;
  before: string;
  after: string;
  ids: IdMap;
}

/** The numbers of the lines that a directive takes from a text, or nothing if it fails. A rename moves no line. */
function linesTaken(directive: Directive | undefined, text: string): string | undefined {
  const ranges = directive?.select?.(text);
  if (!Array.isArray(ranges)) return undefined;
  const locator = new Locator(text);
  return String(ranges.flat().map((offset) => locator.point(offset).line));
}

/** Keeps each include of a page, and of the files that it includes, on the lines that it takes from the renamed file. */
export function updateIncludes(
  owner: Owner,
  page: string,
  dependsOn: readonly string[],
  { path, before, after, ids }: RenamedFile,
  changes: Changes,
): void {
  const { workspace } = owner.project;
  const find = includeFinderOf(owner, syntaxOf(owner, page, textIn(workspace, page)));
  const files = new Set([page]);
  for (const file of files) {
    const text = textIn(workspace, file);
    for (const directive of find?.(text, file, page) ?? []) {
      const target = directive.candidates.find((each) => workspace.kindOf(each) === "file");
      if (target !== undefined && !directive.isVerbatim && dependsOn.includes(target)) files.add(target);
      const lines = target === path ? linesTaken(directive, before) : undefined;
      if (lines === undefined || lines === linesTaken(directive, after)) continue;
      const [start, end] = directive.range;
      const takesSameLines = (edited: string): boolean => {
        const changed = find?.(edited, file, page).find(({ range }) => range[0] === start);
        return linesTaken(changed, after) === lines;
      };
      const edit = [...ids]
        .flatMap(([old, id]) => {
          const at = text.slice(start, end).lastIndexOf(`#${old}`);
          return at < 0 ? [] : { start: start + at + 1, end: start + at + 1 + old.length, text: id };
        })
        .find((each) => takesSameLines(editedText(text, [each])));
      if (!edit || !changes.edit(file, edit))
        changes.leave(file, start, `this would no longer include the same part of "${brief(directive.written, 120)}"`);
    }
  }
}

/** Lists the old ids in a generator's config outside its links, as in the redirects of mdBook and Docusaurus. */
export function listIdMentions(site: Site, renamed: ReadonlyMap<string, IdMap>, changes: Changes): void {
  for (const { owner, pages, navigation } of site.selection.groups) {
    const config = owner.publisher.configFile;
    const maps = pages.flatMap((page) => renamed.get(page) ?? []);
    if (config === undefined || maps.length === 0) continue;
    const text = changes.textOf(config);
    const locator = new Locator(text);
    const linkLines = new Set(navigation?.get(config)?.map(({ line }) => line));
    for (const { 0: hash, index } of text.matchAll(/(?<=[^\s"'`#])#[^\s"'`#]+/g)) {
      const id = fragmentOf(hash);
      const isOld = maps.some((ids) => (ids.get(id)?.normalize() ?? id) !== id);
      if (isOld && !linkLines.has(locator.point(index).line))
        changes.leave(config, index, `"${brief(hash, 120)}" may name the renamed heading`);
    }
  }
}
