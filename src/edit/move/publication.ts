// Finds the files that a move would publish or hide.
import { basename, dirname } from "node:path";
import type { Project } from "../../config/project.ts";
import type { Site } from "../../site/engine/site.ts";
import { discover } from "../../workspace/discover.ts";
import { type Move, movedPath, reversed } from "../../workspace/moved.ts";
import { isWithin, upwards } from "../../workspace/paths.ts";
import { PRIVACY_REASONS, type Privacy, PrivacyRule } from "../../workspace/privacy.ts";
import { type Leftover, START } from "./changes.ts";

/** People read the pages in `.github`, although no site has them. */
const ruleOf = ({ workspace, discovery }: Project): PrivacyRule =>
  new PrivacyRule(workspace, { ...discovery, forPublishing: { dotPaths: [".github"] } });

function messageFor(was: Privacy | undefined, is: Privacy | undefined): string | undefined {
  if (was && !is) return `this can now be published; before the move it was private, because ${PRIVACY_REASONS[was]}`;
  return is && !was ? `this is no longer published, because ${PRIVACY_REASONS[is]}` : undefined;
}

/** Compares the whole folder that holds both ends of a move, since the moved file may be a `.gitignore`. */
function privacyChanges(before: Project, after: Project, top: string, moves: readonly Move[]): Map<string, string> {
  const [old, now] = [ruleOf(before), ruleOf(after)];
  const back = reversed(moves);
  const changes = new Map<string, string>();
  const note = (path: string, message: string | undefined): unknown => message && changes.set(path, message);
  const around = moves.flatMap(({ from, to }) => [...upwards(dirname(from))].find((each) => isWithin(each, to)) ?? []);
  for (const folder of new Set(around)) {
    // A folder that is private as a whole can still be built by name, and has private files of its own then.
    const isOpen = isWithin(top, folder) && !old.ofPath(folder, { from: top, boundary: undefined }, true);
    const request = { from: isOpen ? top : folder, boundary: undefined };
    const publicFiles = ({ workspace }: Project, rule: PrivacyRule): string[] =>
      discover(workspace, folder, { gitignore: false }, (path, isFolder) => rule.ofPath(path, request, isFolder));
    const was = new Set(publicFiles(before, old));
    const is = new Set(publicFiles(after, now).map((path) => movedPath(back, path)));
    for (const path of new Set([...was, ...is])) {
      const later = movedPath(moves, path);
      if (was.has(path) !== is.has(path)) note(path, messageFor(old.ofPath(path, request), now.ofPath(later, request)));
      else if (basename(later) !== basename(path))
        note(path, messageFor(old.ofContent(path), old.ofContent(path, basename(later))));
    }
  }
  return changes;
}

/** Whether the page's generator builds it. A page that belongs to no generator is built by none. */
function isBuilt(site: Site, page: string): boolean {
  const group = site.groupOf(page);
  return group !== undefined && group.owner.kind !== "repository" && group.urls.scheme.urlOf(page) !== undefined;
}

/** `later` is the site after the moves, and `scope` has the folders that both inspect, the outermost last. */
export function publicationChanges(
  site: Site,
  later: Site,
  scope: readonly string[],
  moves: readonly Move[],
): Leftover[] {
  const changes = privacyChanges(site.project, later.project, scope.at(-1) ?? site.project.workspace.cwd, moves);
  for (const [path] of site.pages()) {
    const was = isBuilt(site, path);
    if (changes.has(path) || was === isBuilt(later, movedPath(moves, path))) continue;
    changes.set(
      path,
      was ? "this page was published, and is not after the move" : "this page was not published, and is after the move",
    );
  }
  return [...changes].map(([path, message]) => ({ path, ...START, message }));
}
