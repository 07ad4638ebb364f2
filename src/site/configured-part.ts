// `check` is not told which folder `build` gets, so it takes the one in which most of the config's paths exist.
import { dirname, relative } from "node:path";
import { baseOf, type Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import {
  configLinks,
  configPath,
  configResolver,
  configuredUrls,
  withConfig,
} from "../generators/proofmark/config-links.ts";
import { outputPaths } from "../generators/proofmark/outputs.ts";
import { dropConflictingRedirects } from "../generators/proofmark/redirect-conflicts.ts";
import { Redirects } from "../generators/proofmark/redirects.ts";
import type { Section } from "../generators/section.ts";
import { hasScheme, isMarkdown } from "../links/address.ts";
import { discover } from "../workspace/discover.ts";
import type { Files } from "../workspace/files.ts";
import { isWithin, slashed, upwards } from "../workspace/paths.ts";
import type { Part } from "./purpose.ts";

/** Enough to tell folders apart. */
const SAMPLE = 20;

function builtFolder(section: Section, files: Files, given: readonly string[]): string {
  const { project } = section;
  if (project.root !== undefined) return project.root;
  const home = dirname(configPath(project));
  const pages = discover(files, home, project.discovery).filter(isMarkdown);
  const inProject = [...new Set(pages.map(dirname))].flatMap((folder) =>
    [...upwards(folder)].filter((each) => isWithin(home, each) && each !== home),
  );
  const depthOf = (folder: string): number => slashed(relative(home, folder)).split("/").length;
  // Of equals the first wins: a folder that was given, `docs`, and then the highest.
  const rank = (folder: string): number => (relative(home, folder) === "docs" ? 0 : depthOf(folder));
  const folders = new Set([
    ...given.filter((each) => each !== home),
    ...inProject.sort((a, b) => rank(a) - rank(b)),
    home,
  ]);
  const sample = configuredUrls(project)
    .filter((url) => !hasScheme(url))
    .slice(0, SAMPLE);
  let best = { folder: home, found: -1 };
  for (const folder of folders) {
    const resolve = configResolver(section, files, folder, baseOf(project));
    const found = sample.map(resolve).filter((each) => each.kind === "found" && isWithin(folder, each.target.path));
    if (found.length > best.found) best = { folder, found: found.length };
    if (found.length === sample.length) break;
  }
  return best.folder;
}

/** Makes old addresses targets of links. If the whole site is among the `folders`, the config's links and redirects are checked too. */
export function addConfigLinks(
  project: Project,
  files: Files,
  parts: readonly Part[],
  folders: readonly string[],
): Diagnostic[] {
  const [first] = parts;
  if (!first || configuredUrls(project).length === 0) return [];
  const source = builtFolder(first.section, files, folders);
  const base = baseOf(project);
  const site = { source, base, redirects: new Redirects(project.config.site?.redirects, base) };
  const inSite = parts.filter(({ pages }) => pages.some((page) => isWithin(source, page)));
  for (const part of inSite) part.addresses = withConfig(part.addresses, part.section, files, site);
  const [main] = inSite;
  if (!main || !folders.some((folder) => isWithin(folder, source))) return [];
  main.navigation = new Map([...(main.navigation ?? []), ...configLinks(project, files)]);
  const all = site.redirects.all.length > 0 ? discover(files, source, project.discovery) : [];
  const paths = outputPaths(
    all.map((file) => slashed(relative(source, file))),
    main.section.profile.publicFolders,
  );
  const outputs = new Map(all.map((file, index) => [file, paths[index] as string]));
  return dropConflictingRedirects(site.redirects, outputs, main.section, files);
}
