import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { listed } from "../diagnostics/wording.ts";
import { isWebAddress } from "../links/address.ts";
import type { LinkUse } from "../links/collect.ts";
import { isWithin, type Resolver } from "../links/resolve.ts";
import { validateConfig } from "./config/validate.ts";
import { discover, repositoryTop } from "./files/discover.ts";
import { inspect } from "./inspect.ts";
import { checkLinks, type ExternalUse } from "./link-check.ts";
import { type Outcome, outcomeOf, type Summary } from "./outcome.ts";
import { aboutFile, type PageFacts } from "./page.ts";
import { groupPages, type PageGroup } from "./page-groups.ts";
import { type Project, projectFor, SETUP_KEYS, type Setup } from "./project.ts";
import { resolverFor } from "./territory.ts";

/** A config, with the options of `proofmark check`. */
export interface CheckOptions extends Setup {
  /** Checks web addresses too. */
  external?: boolean | undefined;
  /** With `external`, also requests loopback and private addresses. */
  allowPrivate?: boolean | undefined;
  /** Stops the run. The outcome then holds what was found so far. */
  signal?: AbortSignal | undefined;
}

/** The sources of this many pages fit into memory with ease. */
const FEW_PAGES = 1000;

/** A further thread has to start and to warm up by itself, which pays only over this many pages. */
const PAGES_PER_THREAD = 10_000;

/** Reports each file or folder that discovery cannot read. */
export function unreadableInto(diagnostics: Diagnostic[], project: Project): (path: string, reason: string) => void {
  return (path, reason) =>
    diagnostics.push(
      ...aboutFile(project, path, { code: "unreadable-file", message: `this cannot be read: ${reason}` }),
    );
}

function resolverOf({ project, start }: PageGroup): Resolver {
  const { profile, generatorRoot } = project;
  const top = repositoryTop(start);
  const root = project.root ?? generatorRoot ?? (profile.repository ? (top ?? process.cwd()) : start);
  if (!profile.repository) return resolverFor(project, { root, boundary: profile.confined ? root : top });
  const searched = top ?? (isWithin(root, start) && project.root ? root : start);
  let files: string[] | undefined;
  return resolverFor(project, {
    root,
    boundary: top,
    allFiles: () => (files ??= discover(searched, project.discovery)),
  });
}

/** The links that still need work once every page is read. Dropping the others keeps a large run small. */
function openLinks(page: string, { links, anchors }: PageFacts, resolver: Resolver, external: boolean): LinkUse[] {
  let own: Set<string> | undefined;
  const isOwn = (id: string): boolean => {
    own ??= new Set(anchors);
    return own.has(id);
  };
  return links.filter(({ url, origin }) => {
    if (url.startsWith("#")) return !isOwn(url.slice(1));
    if (!external && !resolver.territory.url && isWebAddress(url)) return false;
    const resolution = resolver.resolve(page, url, origin);
    if (resolution.kind === "found") return resolution.hash !== "";
    return resolution.kind === "broken" || (external && resolution.kind === "external");
  });
}

/** The facts of each page, in no fixed order. */
async function* inspectAll({ project, pages }: PageGroup): AsyncGenerator<[path: string, facts: PageFacts]> {
  const threads = Math.floor(pages.length / PAGES_PER_THREAD);
  if (threads > 0) yield* (await import("./threads/share.ts")).inspectTogether(project, pages, threads);
  else for (const path of pages) yield [path, await inspect(project, path)];
}

/** Checks every rule, tag and link in some files and folders, as `proofmark check` does. */
export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<Outcome> {
  validateConfig(options, "the config", [...SETUP_KEYS, "external", "allowPrivate", "signal"]);
  const { signal, onProgress, external = false } = options;
  const given = typeof paths === "string" ? [paths] : paths.length > 0 ? paths : ["."];
  const found: Diagnostic[][] = [[]];
  const diagnostics = found[0] as Diagnostic[];
  const everywhere = await projectFor(options, undefined);
  const groups = await groupPages(given, everywhere, unreadableInto(diagnostics, everywhere));
  const total = groups.reduce((sum, group) => sum + group.pages.length, 0);
  const counts: Omit<Summary, "errors" | "warnings"> = { files: 0, links: 0 };
  const uses: ExternalUse[][] = [];

  let nextPause = Date.now() + 100;
  for (const group of groups) {
    const { project } = group;
    const resolver = resolverOf(group);
    const read = new Map<string, PageFacts>();
    for await (const [path, facts] of inspectAll(group)) {
      if (signal && Date.now() > nextPause) {
        // Reading never waits, so a signal would not be heard without this.
        await new Promise((done) => setImmediate(done));
        nextPause = Date.now() + 100;
      }
      if (signal?.aborted) break;
      counts.links += facts.links.length;
      const open = { ...facts, links: openLinks(path, facts, resolver, external) };
      // A slice of a string keeps the whole source alive, and a clone lets it go.
      const kept = total > FEW_PAGES ? structuredClone(open) : open;
      for (const diagnostic of kept.diagnostics) diagnostics.push(diagnostic);
      read.set(path, kept);
      counts.files++;
      onProgress?.({ stage: "reading pages", done: counts.files, total });
    }
    const pages = new Map(
      group.pages.filter((path) => read.has(path)).map((path) => [path, read.get(path) as PageFacts]),
    );
    const load = (path: string): Promise<PageFacts> => inspect(project, path);
    const checked = await checkLinks({ project, resolver, pages, load: signal?.aborted ? undefined : load });
    found.push(checked.diagnostics);
    uses.push(checked.external);
  }

  if (external && !signal?.aborted) {
    const checked = await (await import("./external-check.ts")).checkExternal(uses.flat(), options);
    found.push(checked.diagnostics);
    counts.external = checked.counts;
  }
  if (signal?.aborted) counts.interrupted = true;
  const names = [...new Set(groups.map(({ project }) => project.profile.name))].sort();
  return outcomeOf(found.flat(), counts, listed(names, "and") || everywhere.profile.name);
}
