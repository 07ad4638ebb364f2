// Finds the URL that a link needs after a move.

import { dirname, posix } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Resolution } from "../../generators/urls/resolution.ts";
import { pathOf, targetOf } from "../../generators/urls/resolution.ts";
import { dotted, encodedAs, pathFrom, spellings, withoutEnding } from "../../generators/urls/respell.ts";
import { isWrittenInMarkdown } from "../../links/rewrite.ts";
import { hasScheme, hasTemplate, isMarkdown, percentDecoded, splitUrl } from "../../links/url.ts";
import type { PageGroup } from "../../site/engine/page-provider.ts";
import type { Move } from "../../workspace/moved.ts";
import { slashed } from "../../workspace/paths.ts";
import type { Changes } from "./changes.ts";
import type { MovedProject } from "./moved-project.ts";
import type { Use } from "./references.ts";

/** A use of a link, with where it leads now and the means to try a URL after the move. */
interface Trial extends Use {
  now: Resolution;
  later: PageGroup;
  resolve(url: string): Resolution;
}

function* candidatesFor(trial: Trial, target: string, after: MovedProject, prefersDot: boolean): Generator<string> {
  const { moved } = after;
  const { page, link, later } = trial;
  const { path, query, hash } = splitUrl(link.url);
  // A link through a redirect may get its fragment from that, and only loses it if it names the target itself.
  const viaRedirect = hash === "" && trial.now.kind === "found" && trial.now.hash ? trial.now.hash : "";
  if (viaRedirect) yield rebased(trial, after) ?? link.url;
  const namesSource = isMarkdown(path) && isMarkdown(moved(target));
  const from = { ...link, ...(link.file && { file: moved(link.file) }) };
  // A link that only works from the root, as one in a file that several folders include, keeps naming its source.
  const fromRoot = namesSource && !path.startsWith("/") ? [{ ...from, url: `/${path}` }] : [];
  // A link to a page's source never becomes the URL of the built page.
  for (const written of [from, ...fromRoot])
    for (const { url } of spellings(later.urls, moved(page), written, moved(target), prefersDot))
      if (!namesSource || isMarkdown(url)) yield url + query + (hash || viaRedirect);
}

/** A relative link to no known file keeps pointing at the same place, where one may be made or be served. */
function rebased(trial: Trial, after: MovedProject): string | undefined {
  const { page, link, now } = trial;
  const { path, query, hash } = splitUrl(link.url);
  if (path === "" || /^[/@~$]/.test(path) || hasScheme(path) || hasTemplate(path) || link.origin === "navigation")
    return undefined;
  const namesFile = isWrittenInMarkdown(link.origin) && /\.(?!html$)\w+$/.test(path);
  const [before, moved] = [trial.group.urls.scheme.urlOf(page), trial.later.urls.scheme.urlOf(after.moved(page))];
  const served =
    !namesFile && trial.group.owner.publisher.kind !== "repository" && before && moved ? [before, moved] : undefined;
  // The padding keeps the steps that lead above the top of a site.
  const padding = served ? "/-".repeat(path.split("..").length) : "";
  const [start = "", next = ""] = (served ?? [page, after.moved(page)].map(slashed)).map(
    (path) => padding + path.replace(/[^/]*$/, ""),
  );
  const place = posix.join(start, percentDecoded(path));
  const target = served ? place : slashed(after.moved(place));
  if (posix.join(next, percentDecoded(path)) === target) return undefined;
  const url = encodedAs(path, dotted(pathFrom(next, target), path.startsWith("./"))[0] as string) + query + hash;
  // What the config excuses by its spelling must keep that.
  const isSpoiled =
    now.kind !== "broken" && trial.resolve(url).kind === "broken" && trial.resolve(link.url).kind !== "broken";
  return isSpoiled ? undefined : url;
}

async function trialOf(use: Use, { moved, groupOf }: MovedProject): Promise<Trial> {
  const { group, page, link } = use;
  const later = await groupOf(page);
  const resolve = (url: string): Resolution =>
    later.urls.resolve(moved(page), { ...link, url, ...(link.file && { file: moved(link.file) }) });
  return { ...use, now: group.urls.resolve(page, link), later, resolve };
}

/** Plans the change to one written link, which has to serve all its `uses`. */
export async function moveLink(uses: readonly Use[], after: MovedProject, changes: Changes): Promise<void> {
  const trials = await Promise.all(uses.map((use) => trialOf(use, after)));
  const working = trials.filter(({ now }) => now.kind === "found");
  // A link in an included file has to work from the pages that include it, and is better if it also works by itself.
  const included = working.filter(({ link }) => link.file);
  const needed = included.length > 0 ? included : working;
  const first = needed[0] ?? trials.find(({ link }) => link.file) ?? (trials[0] as Trial);
  const { link, page } = first;
  const file = link.file ?? page;
  const target = targetOf(first.now);
  const leaveForRoot = (): void =>
    changes.leave(
      file,
      link,
      `"${brief(link.url, 120)}" may name what was moved: set site.source or root, so that such links are rewritten`,
    );
  if (target === undefined) {
    const href = rebased(first, after);
    const servesAll = trials.every((each) => !each.link.file || rebased(each, after) === href);
    if (href && servesAll) changes.replaceUrl(file, link, href);
    // A site that is built from some folder of a repository reads `/` as that folder, which only the config can say.
    const path = withoutEnding(pathOf(link));
    const mayBeMeant = ({ from }: Move): boolean => {
      const names = withoutEnding(slashed(from)).split("/");
      return names.some((_, at) => at > 0 && `${path}/`.startsWith(`/${names.slice(at).join("/")}/`));
    };
    const { kind, project } = first.group.owner;
    const isRootUnknown = kind === "repository" && project.root === undefined;
    const isOpen = first.now.kind === "broken" || first.now.kind === "unchecked";
    if (isRootUnknown && isOpen && path.startsWith("/") && after.moves.some(mayBeMeant)) leaveForRoot();
    return;
  }
  const serves = (group: Trial[], url: string): boolean =>
    group.every(({ now, resolve }) => targetOf(resolve(url)) === after.moved(targetOf(now) as string));
  if (serves(needed, link.url)) return;
  if (first.now.kind === "found" && first.now.doubt && link.url.startsWith("/") && link.origin !== "navigation")
    return leaveForRoot();
  const prefersDot = changes.prefersDot(file);
  for (const group of new Set([working, needed])) {
    for (const href of candidatesFor(first, target, after, prefersDot))
      if (serves(group, href)) return changes.replaceUrl(file, link, href);
  }
  const name = after.files.nameOf(after.moved(target));
  const isUnpublished = isMarkdown(target) && !first.later.urls.scheme.urlOf(after.moved(target));
  const from = new Set(needed.map((each) => dirname(each.page))).size > 1 ? "every page that includes it" : "here";
  const reason = isUnpublished ? `this site would not publish ${name}` : `no URL leads to ${name} from ${from}`;
  changes.leave(file, link, `"${brief(link.url, 120)}" is left, as ${reason}`);
}
