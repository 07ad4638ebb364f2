import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import { diagnose } from "../diagnostics/policy.ts";
import { fragmentOf, isMarkdown } from "../links/address.ts";
import { Anchors, checkLine, lastLineOf } from "../links/anchors.ts";
import { anchorsInHtml, type LinkUse } from "../links/collect.ts";
import type { Entry } from "../links/file-index.ts";
import type { Resolver } from "../links/resolve.ts";
import { readText } from "./files/read.ts";
import type { PageFacts } from "./page.ts";
import type { Project } from "./project.ts";

export interface LinkCheck {
  project: Project;
  resolver: Resolver;
  /** The pages whose links are checked, by path. */
  pages: ReadonlyMap<string, PageFacts>;
  /** Reads a page that is only the target of a link. */
  load?(path: string): Promise<PageFacts>;
  /** Why a file that exists may still not be linked to. */
  refuse?(target: Entry, url: string): Problem | undefined;
}

/** A web address, with the means to report on one use of it. */
export interface ExternalUse {
  url: string;
  diagnose(problem: Problem): Diagnostic | undefined;
}

function memoized<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as T;
  };
}

/** Checks the internal links of some pages, and lists their external ones. */
export async function checkLinks(
  check: LinkCheck,
): Promise<{ diagnostics: Diagnostic[]; external: ExternalUse[]; links: number }> {
  const { project, resolver, pages } = check;
  const { profile } = resolver.territory;
  const textOf = memoized((path) => readText(path).decoded?.text ?? "");
  const anchorsOf = memoized(async (path): Promise<Anchors | undefined> => {
    if (isMarkdown(path) || pages.has(path)) {
      const facts = pages.get(path) ?? (await check.load?.(path));
      return facts?.readable ? new Anchors(facts.anchors) : undefined;
    }
    // A script may make any id, and fragments of other files, such as `#page=2` in a PDF, are the viewer's business.
    const markup = /\.html?$/i.test(path) && !profile.repository ? textOf(path) : "";
    return markup && !/<script/i.test(markup) ? new Anchors(anchorsInHtml(markup)) : undefined;
  });

  const checkFragment = async (page: string, target: string, hash: string): Promise<Problem | undefined> => {
    const fragment = fragmentOf(hash);
    const where = target === page ? "this page" : project.nameOf(target);
    const line = profile.repository ? lastLineOf(fragment) : undefined;
    const anchors = await anchorsOf(target);
    const problem = anchors?.check(fragment, where, profile);
    return line === undefined || (anchors && !problem) ? problem : checkLine(line, textOf(target), where);
  };

  const diagnostics: Diagnostic[] = [];
  const external: ExternalUse[] = [];
  let links = 0;
  for (const [page, facts] of pages) {
    const policy = { ...project.policyOf(page), silences: facts.silences };
    const at = (use: LinkUse, problem: Problem): Diagnostic | undefined => diagnose(policy, problem, use);
    links += facts.links.length;
    for (const use of facts.links) {
      const resolution = resolver.resolve(page, use.url, use.origin);
      let problem: Problem | undefined;
      if (resolution.kind === "external") external.push({ url: use.url, diagnose: (found) => at(use, found) });
      else if (resolution.kind === "broken") problem = resolution.problem;
      else if (resolution.kind === "found") {
        const { target, hash } = resolution;
        problem = target.path === page ? undefined : check.refuse?.(target, use.url);
        if (!problem && hash && !target.isFolder) problem = await checkFragment(page, target.path, hash);
      }
      const diagnostic = problem && at(use, problem);
      if (diagnostic) diagnostics.push(diagnostic);
    }
  }
  return { diagnostics, external, links };
}
