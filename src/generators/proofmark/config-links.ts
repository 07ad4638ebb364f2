// The addresses in Proofmark's own config: those of `site.nav`, and the targets of `site.redirects`.

import { dirname, join, relative, resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import type { NavConfig } from "../../config/site.ts";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import { diagnose } from "../../diagnostics/policy.ts";
import { brief } from "../../diagnostics/wording.ts";
import { hasScheme, splitAddress } from "../../links/address.ts";
import type { Link, LinkUse } from "../../links/collect.ts";
import type { Profile } from "../../links/profile.ts";
import { type Files, textIn } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { type Addresses, broken, type Resolution } from "../addresses.ts";
import { addressesIn } from "../by-profile/addresses.ts";
import type { NavItem } from "../presentation.ts";
import type { Section } from "../section.ts";
import type { Redirect, Redirects } from "./redirects.ts";

/** The file that the config's links count as written in. A config that a program passes has only a name. */
export function configPath({ config, workspace }: Project): string {
  return resolve(workspace.cwd, config.configFile ?? "the config");
}

/** A diagnostic in the config, at the first place outside imports and comments where it has one of some words. */
export function aboutConfig({ project, policyOf }: Section, problem: Problem, ...words: string[]): Diagnostic[] {
  const file = configPath(project);
  const text = project.config.configFile ? textIn(project.workspace, file) : "";
  const code = text.replace(/^\s*(?:import\b|\/\/|\/?\*).*/gm, (line) => " ".repeat(line.length));
  const word = words.find((each) => code.includes(each)) ?? "";
  const start = code.indexOf(word);
  const span = word === "" ? undefined : new Locator(text).span([start, start + word.length]);
  const diagnostic = diagnose(policyOf(file), problem, span);
  return diagnostic ? [diagnostic] : [];
}

export function configuredNav(project: Project): NavItem[] | undefined {
  const from = configPath(project);
  const itemOf = (entry: NavConfig): NavItem => {
    if (typeof entry === "string") return { link: { url: entry, from } };
    const url = entry.path ?? entry.url;
    return { title: entry.title, link: url ? { url, from } : undefined, children: entry.children?.map(itemOf) };
  };
  return project.config.site?.nav?.map(itemOf);
}

export function configuredUrls(project: Project): string[] {
  const urlsIn = ({ link, children = [] }: NavItem): string[] => [
    ...(link ? [link.url] : []),
    ...children.flatMap(urlsIn),
  ];
  return [...(configuredNav(project) ?? []).flatMap(urlsIn), ...Object.values(project.config.site?.redirects ?? {})];
}

/** Each address, at the string that spells it. One that is computed or imported is put at the start of the file. */
export function configLinks(project: Project, files: Files): Map<string, LinkUse[]> {
  const urls = configuredUrls(project);
  if (urls.length === 0) return new Map();
  const file = configPath(project);
  const text = project.config.configFile ? textIn(files, file) : "";
  const places = new Map<string, [number, number][]>();
  // A string before a colon is a key, such as the old address of a redirect.
  for (const { 0: quoted, 1: colon, index } of text.matchAll(/(?:"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)(\s*:)?/g)) {
    const [url, place] = [quoted.slice(1, -1), [index, index + quoted.length] as [number, number]];
    if (!colon && !places.get(url)?.push(place)) places.set(url, [place]);
  }
  const locator = new Locator(text);
  const linkOf = (url: string): LinkUse => ({
    url,
    origin: "navigation",
    ...locator.span(places.get(url)?.shift() ?? [0, 0]),
  });
  return new Map([[file, urls.map(linkOf)]]);
}

/** The config may name a page by its file or by any of its addresses, whatever the generator would accept. */
const ANY_SPELLING: Partial<Profile> = {
  address: undefined,
  directoryUrls: false,
  extensionless: true,
  htmlLinks: true,
  repository: false,
  indexFiles: ["index", "README", "Readme"],
};

/** Gives where an address of the config leads, in the site that is built from a folder. */
export function configResolver(
  section: Section,
  files: Files,
  source: string,
  base: string,
): (url: string) => Resolution {
  const profile = { ...section.profile, ...ANY_SPELLING };
  const addresses = addressesIn(section, files, { profile, root: source, boundary: source, base });
  const from = (page: string, url: string): Resolution => addresses.resolve(page, { url, origin: "markdown" });
  return (url) => {
    const inSource = from(join(source, "index.md"), url);
    // Other paths of a config start from its own folder, so these may too.
    const beside = inSource.kind === "broken" ? from(configPath(section.project), url) : undefined;
    return beside?.kind === "found" ? beside : inSource;
  };
}

/** Adds the config's own links to a site's addresses, and lets a link to an old address lead where that does. */
export function withConfig(
  addresses: Addresses,
  section: Section,
  files: Files,
  { source, base, redirects }: { source: string; base: string; redirects: Redirects },
): Addresses {
  const { project } = section;
  if (configuredUrls(project).length === 0) return addresses;
  const config = configPath(project);
  const resolveOwn = configResolver(section, files, source, base);
  const redirectAt = (folder: string, url: string): Redirect | undefined =>
    hasScheme(url) ? undefined : redirects.at(folder, splitAddress(url).path);
  /** Where each URL ends up, so that a chain is walked once however many redirects lead into it. */
  const ends = new Map<string, Resolution | "loop">();
  const follow = (start: string): Resolution => {
    const passed = new Set<string>();
    let end = ends.get(start);
    for (let url = start; !end; ) {
      passed.add(url);
      const resolution = resolveOwn(url);
      const next = resolution.kind === "broken" ? redirectAt("", url) : undefined;
      url = next?.to ?? url;
      end = !next ? resolution : passed.has(url) ? "loop" : ends.get(url);
    }
    for (const url of passed) ends.set(url, end);
    if (end !== "loop") return end;
    return broken("missing-file", `"${brief(start, 120)}" is redirected in a circle`, "let it lead to a page");
  };
  const resolveLink = (page: string, link: Link): Resolution => {
    if (page === config) return follow(link.url);
    const resolution = addresses.resolve(page, link);
    const old = resolution.kind === "broken" && redirectAt(slashed(relative(source, dirname(page))), link.url);
    if (!old) return resolution;
    // A redirect that leads nowhere is reported once, in the config.
    const end = follow(old.to);
    const { query, hash } = splitAddress(link.url);
    return end.kind === "found" ? { ...end, query: query || end.query, hash: hash || end.hash } : { kind: "fine" };
  };
  return {
    profile: addresses.profile,
    matchesExactly: addresses.matchesExactly,
    resolve: resolveLink,
    included: (page, path) => addresses.included(page, path),
    allFiles: () => addresses.allFiles(),
    ...(addresses.publisher && { publisher: addresses.publisher }),
  };
}
