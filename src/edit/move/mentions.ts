// What a move may break where no link can be rewritten: in settings, symbolic links and unread files.
import { basename, relative, resolve } from "node:path";
import { Locator } from "../../diagnostics/locate.ts";
import type { Site } from "../../site/engine/site.ts";
import type { Files, Item } from "../../workspace/files.ts";
import { entryPath, type Move } from "../../workspace/moved.ts";
import { isWithin, slashed } from "../../workspace/paths.ts";
import { type Changes, START } from "./changes.ts";
import type { MovedProject } from "./moved-project.ts";

/**
 * Matches a path as a whole name in a string or in a longer path. A word alone has to be quoted, or to have a slash.
 * `openers` are further characters that may stand before it.
 */
function patternOf(path: string, openers = ""): RegExp {
  const escaped = path.replace(/\.mdx?$/, "").replace(/[^\w/]/g, "\\$&");
  const alone = path.includes("/") ? String.raw`|(?<=\s)${escaped}$` : "";
  return new RegExp(
    String.raw`(?<=["'\`/${openers}])${escaped}(?=["'\`/#]|\.mdx?\b|\.html\b)|(?<=\s)${escaped}(?=/|\.mdx?\b)${alone}`,
    "gm",
  );
}

/** Lists where a generator's own files still hold an old path, such as the key of a sidebar or a redirect. */
export function listMentions(site: Site, moves: readonly Move[], changes: Changes): void {
  const { workspace } = site.project;
  for (const { owner, navigation } of site.selection.groups) {
    const { publisher } = owner;
    if (!publisher.configFile) continue;
    const { root } = publisher;
    const inside = moves.filter(({ from }) => from !== root && isWithin(root, from));
    for (const path of new Set([publisher.configFile, ...(navigation?.keys() ?? [])])) {
      if (workspace.kindOf(path) !== "file") continue;
      const text = changes.textOf(path);
      const locator = new Locator(text);
      const lineAt = (offset: number): number => locator.point(offset).line;
      const linkLines = new Set(navigation?.get(path)?.map(({ line }) => line));
      for (const { from } of inside) {
        const name = slashed(relative(root, from));
        for (const { index } of text.matchAll(patternOf(name)))
          if (!linkLines.has(lineAt(index))) changes.leave(path, index, `this may name ${workspace.nameOf(from)}`);
      }
    }
  }
}

/** Lists each symbolic link that would lead elsewhere, or nowhere. */
export function listSymbolicLinks(files: Files, items: readonly Item[], after: MovedProject, changes: Changes): void {
  const links = new Set(items.filter(({ isLink, kind }) => isLink && kind).map(({ path }) => entryPath(files, path)));
  for (const link of links) {
    const real = files.realPath(link);
    if (after.files.realPath(after.moved(link)) !== after.files.realPath(after.moved(real)))
      changes.leave(link, START, `a symbolic link makes this ${files.nameOf(real)}, and has to be made again`);
  }
}

/** Lists the files whose links are not known, and so were not rewritten. */
export function listUnread(site: Site, moves: readonly Move[], changes: Changes): void {
  const { workspace } = site.project;
  const pages = [...site.pages()].flatMap(([path, { readable }]) => (readable ? [] : path));
  const others = site.selection.diagnostics
    .flatMap(({ code, file }) => (code === "unreadable-file" && file ? resolve(workspace.cwd, file) : []))
    .filter((path) => workspace.kindOf(path));
  for (const path of [...pages, ...others])
    changes.leave(path, START, "this could not be read, so no link in it was rewritten; proofmark check says why");
  // A page in a format such as reStructuredText.
  for (const path of site.selection.skipped)
    for (const { from } of moves) {
      const index = changes.textOf(path).search(patternOf(basename(from), "(<:"));
      if (index >= 0) changes.leave(path, index, `this may name ${workspace.nameOf(from)}`);
      else if (isWithin(from, path))
        changes.leave(path, START, "this format is not read, so no link in it was rewritten");
    }
}
