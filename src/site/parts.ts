import { basename, dirname, resolve } from "node:path";
import { addsFiles, describesSite, type Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { diagnose } from "../diagnostics/policy.ts";
import { inEither } from "../generators/addresses.ts";
import { addressesIn, addressesOf } from "../generators/by-profile/addresses.ts";
import { type Section, sectionFinder, sectionOf, unreadableInto } from "../generators/section.ts";
import { isPageOf } from "../links/profile.ts";
import { discover } from "../workspace/discover.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { type Files, isGivenFolder } from "../workspace/files.ts";
import { ignoreTest } from "../workspace/ignore-rules.ts";
import { isWithin, upwards } from "../workspace/paths.ts";
import type { Part, Survey } from "./purpose.ts";

/** Rare extensions of Markdown, its relatives, and the other formats that docs are written in. */
const PAGE_LIKE = /\.(?:mdown|mdwn|mkdn?|mdoc|mdsvex|svx|[qr]md|rst|adoc|asciidoc)$/i;

/** The likely top of the docs that a file belongs to. */
export function folderAround(file: string, cwd: string): string {
  if (!isWithin(cwd, file)) return dirname(file);
  return (
    [...upwards(dirname(file))].find((folder) => folder === cwd || /^(?:docs?|src)$/.test(basename(folder))) ?? cwd
  );
}

/** `start` is the folder that was given, or that stands in for it where a file was. */
function partOf(
  section: Section,
  files: Files,
  start: string,
  wholeFolders: readonly string[],
): Part & { pages: string[] } {
  const { project, profile, claim } = section;
  const addresses = addressesOf(section, files, start);
  const isAlsoBuilt = profile.repository && project.root === undefined && describesSite(project);
  // Navigation belongs to the whole site, and is not the business of a check of some of its pages.
  const navigation =
    claim && wholeFolders.some((folder) => isWithin(folder, claim.root)) ? claim.navigation?.() : undefined;
  if (!isAlsoBuilt) return { section, addresses, navigation, pages: [] };
  const built = project.config.site?.cleanUrls ? { ...profile, extensionless: true } : profile;
  return {
    section,
    addresses: inEither(addresses, addressesIn(section, files, { profile: built, root: start })),
    pages: [],
  };
}

function configDiagnosticsOf({ section: { claim, policyOf }, addresses, navigation }: Part): Diagnostic[] {
  const problems = navigation && addresses.publisher && claim?.configProblems?.(addresses.publisher().table);
  return (problems ?? []).flatMap(({ file, span, problem }) => diagnose(policyOf(file), problem, span) ?? []);
}

function noMarkdown(name: string, isFolder: boolean): ProofmarkError {
  const hint = `Proofmark reads .md, .markdown and .mdx files${isFolder ? ", and skips node_modules and what is ignored" : ""}`;
  return new ProofmarkError(isFolder ? `there is no Markdown in ${name}` : `${name} is not a Markdown file`, hint);
}

/**
 * Finds the pages in some files and folders, and sorts them by the generator that builds each.
 * Those that the config generates are targets of links, and are among the pages only `withGenerated`.
 */
export async function findParts(
  project: Project,
  files: Files,
  given: readonly string[],
  withGenerated = false,
): Promise<Survey> {
  const unclaimed = await sectionOf(project);
  const { repository } = unclaimed.profile;
  const isIgnored = ignoreTest(project.discovery);
  const diagnostics: Diagnostic[] =
    addsFiles(project) && !project.workspace.isSnapshot
      ? await (await import("./generated/lay.ts")).generateForCheck(project, files, given)
      : [];
  const sectionAt = sectionFinder(project, files, diagnostics);
  const unreadable = unreadableInto(diagnostics, unclaimed);
  const parts = new Map<Section | string, Part & { pages: string[] }>();
  const skipped = new Set<string>();
  const seen = new Set<string>();
  const folders = given.filter((name) => isGivenFolder(files, name)).map((name) => resolve(files.cwd, name));
  const builtFolder = project.config.links?.built;
  const built =
    builtFolder === undefined ? undefined : (await import("./built/settler.ts")).openBuilt(project, files, builtFolder);
  const skip = (path: string): boolean => {
    const generated = project.workspace.generated().get(path);
    return generated ? !withGenerated || generated.content !== undefined : path === built?.folder;
  };
  for (const name of given) {
    const path = resolve(files.cwd, name);
    const isFolder = folders.includes(path);
    const isOnlyInRepository = repository && !describesSite(project);
    const around = isOnlyInRepository ? dirname(path) : folderAround(path, files.cwd);
    const start = folders.find((folder) => isWithin(folder, path)) ?? around;
    let isEmpty = true;
    const onUnreadable = (file: string, reason: string): void => {
      isEmpty = false;
      unreadable(file, reason);
    };
    for (const file of isFolder
      ? discover(files, path, { ...project.discovery, skip, unreadable: onUnreadable })
      : [path]) {
      if (!isPageOf(unclaimed.profile, file)) {
        if (PAGE_LIKE.test(file)) skipped.add(file);
        continue;
      }
      const section = await sectionAt(dirname(file), start, file);
      // Where the root is the folder that was given, each such folder is a site of its own.
      const key = section.claim || isOnlyInRepository ? section : start;
      const part = parts.get(key) ?? partOf(section, files, start, folders);
      parts.set(key, part);
      isEmpty = false;
      // A pre-commit hook passes every changed file, also those that the config ignores.
      if (!seen.has(file) && (isFolder || !isIgnored(file, false))) part.pages.push(file);
      seen.add(file);
    }
    if (isEmpty) throw noMarkdown(name, isFolder);
  }
  const withPages = [...parts.values()].filter(({ pages }) => pages.length > 0);
  const configured = project.config.site && (await import("./configured-part.ts"));
  for (const each of configured?.addConfigLinks(project, files, withPages, folders) ?? []) diagnostics.push(each);
  for (const each of withPages.flatMap(configDiagnosticsOf)) diagnostics.push(each);
  for (const part of withPages) part.built = built?.settlerOf(part);
  return { parts: withPages, diagnostics, skipped: [...skipped] };
}
