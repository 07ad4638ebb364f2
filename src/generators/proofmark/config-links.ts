// The links in Proofmark's own config: those of `site.nav`, and the targets of `site.redirects`.

import { resolve } from "node:path";
import type { Project } from "../../config/project.ts";
import type { NavConfig } from "../../config/site.ts";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { Locator } from "../../diagnostics/locate.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import type { Range } from "../contract.ts";
import type { NavItem, Navigation, NavLink } from "../kit/navigation.ts";
import { NavReader } from "../kit/navigation.ts";
import type { Owner } from "../owner.ts";
import { fileDiagnostics } from "../owner.ts";

/** The file that the config's links count as written in. A config that a program passes has only a name. */
export function configPath({ config, workspace }: Project): string {
  return resolve(workspace.cwd, config.configFile ?? "the config");
}

function configText(project: Project): string {
  return project.config.configFile ? textIn(project.workspace, configPath(project)) : "";
}

/** A diagnostic in the config, at the first place outside imports and comments where it has one of some words. */
export function configDiagnostics(owner: Owner, problem: Problem, ...words: string[]): Diagnostic[] {
  const text = configText(owner.project);
  const code = text.replace(/^\s*(?:import\b|\/\/|\/?\*).*/gm, (line) => " ".repeat(line.length));
  const word = words.find((each) => code.includes(each)) ?? "";
  const start = code.indexOf(word);
  const span = word === "" ? undefined : new Locator(text).span([start, start + word.length]);
  return fileDiagnostics(owner, configPath(owner.project), problem, span);
}

/** Each link is placed at the string that spells it. One that is computed or imported is put at the start of the file. */
export function configuredNavigation(project: Project, files: Files): Navigation {
  const { nav, redirects = {} } = project.config.site ?? {};
  const file = configPath(project);
  if (!nav && Object.keys(redirects).length === 0) return {};
  const text = project.config.configFile ? textIn(files, file) : "";
  const places = new Map<string, Range[]>();
  // A string before a colon is a key, such as the old URL of a redirect.
  for (const { 0: quoted, 1: colon, index } of text.matchAll(/(?:"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)(\s*:)?/g)) {
    const [url, place] = [quoted.slice(1, -1), [index, index + quoted.length] as Range];
    if (!colon && !places.get(url)?.push(place)) places.set(url, [place]);
  }
  const reader = new NavReader(files);
  const linkOf = (value: string): NavLink => reader.link({ value, file, range: places.get(value)?.shift() ?? [0, 0] });
  const itemOf = (entry: NavConfig): NavItem => {
    if (typeof entry === "string") return { link: linkOf(entry) };
    const url = entry.path ?? entry.url;
    return { title: entry.title, link: url ? linkOf(url) : undefined, children: entry.children?.map(itemOf) };
  };
  const items = nav?.map(itemOf);
  for (const target of Object.values(redirects)) linkOf(target);
  return { items, links: reader.links() };
}
