import { type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { isMarkdown } from "../links/address.ts";
import { isWithin } from "../links/resolve.ts";
import { htmlRenderer } from "../render/html/renderer.ts";
import { draw } from "../render/render.ts";
import { validateConfig } from "./config/validate.ts";
import { ProofmarkError, reasonOf } from "./errors.ts";
import { discover, ignoreTest, repositoryTop } from "./files/discover.ts";
import { readText } from "./files/read.ts";
import { checkLinks } from "./link-check.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { aboutFile, factsOf, openPage, type PageFacts } from "./page.ts";
import { openProject, type Project, SETUP_KEYS, type Setup } from "./project.ts";
import { resolverFor } from "./territory.ts";

/** A config, with the options of `proofmark check`. */
export interface CheckOptions extends Setup {}

export function statOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw new ProofmarkError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

export function unreadableInto(diagnostics: Diagnostic[], project: Project): (path: string, reason: string) => void {
  return (path, reason) =>
    diagnostics.push(
      ...aboutFile(project, path, { code: "unreadable-file", message: `this cannot be read: ${reason}` }),
    );
}

function pagesIn(given: string, project: Project, diagnostics: Diagnostic[]): string[] {
  const path = resolve(given);
  const isFolder = statOf(given).isDirectory();
  const before = diagnostics.length;
  const files = isFolder
    ? discover(path, { ...project.discovery, unreadable: unreadableInto(diagnostics, project) })
    : [path];
  const pages = files.filter(isMarkdown);
  if (pages.length === 0 && diagnostics.length === before) {
    const hint = `Proofmark reads .md and .markdown files${isFolder ? ", and skips node_modules and what is ignored" : ""}`;
    throw new ProofmarkError(isFolder ? `there is no Markdown in ${given}` : `${given} is not a Markdown file`, hint);
  }
  // A pre-commit hook passes every changed file, also those that the config ignores.
  return isFolder || !ignoreTest(project.discovery)(path, false) ? pages : [];
}

async function inspect(project: Project, path: string): Promise<PageFacts> {
  const reading = readText(path);
  const document = await openPage(project, project.nameOf(path), reading);
  if (document.settings.tags.length === 0 && !project.config.transforms?.length) return factsOf(document, reading);
  // The user's code takes part in rendering, so what would fail in a build has to fail here.
  const { view, diagnostics } = draw(document, htmlRenderer);
  return factsOf({ ...document, diagnostics }, reading, view);
}

/** Checks every rule, tag and link in some files and folders, as `proofmark check` does. */
export async function check(paths: string | readonly string[], options: CheckOptions = {}): Promise<Outcome> {
  validateConfig(options, "the config", SETUP_KEYS);
  const given = typeof paths === "string" ? [paths] : paths.length > 0 ? paths : ["."];
  const first = resolve(given[0] as string);
  const start = statOf(given[0] as string).isDirectory() ? first : dirname(first);
  const project = await openProject(options);
  const diagnostics: Diagnostic[] = [];
  const files = new Set(given.flatMap((path) => pagesIn(path, project, diagnostics)));

  const pages = new Map<string, PageFacts>();
  for (const path of files) {
    const facts = await inspect(project, path);
    pages.set(path, facts);
    for (const diagnostic of facts.diagnostics) diagnostics.push(diagnostic);
    options.onProgress?.({ stage: "reading pages", done: pages.size, total: files.size });
  }

  const top = repositoryTop(start);
  const root = project.root ?? top ?? process.cwd();
  const searched = top ?? (isWithin(root, start) && project.root ? root : start);
  const resolver = resolverFor(project, { root, boundary: top, allFiles: () => discover(searched, project.discovery) });
  const links = await checkLinks({ project, resolver, pages, load: (path) => inspect(project, path) });
  return outcomeOf(
    diagnostics.concat(links.diagnostics),
    { files: files.size, links: links.links },
    project.profile.name,
  );
}
