// What a build can go on without, but should not leave aside in silence.

import type { Diagnostic, Problem, Span } from "../diagnostics/diagnostic.ts";
import { brief } from "../diagnostics/wording.ts";
import { fileDiagnostics } from "../generators/owner.ts";
import type { Plan } from "../generators/proofmark/plan.ts";
import type { ThemePage } from "../theme/contents.ts";
import { directionIn, languageTag } from "../theme/language.ts";
import type { IndexFiles } from "./search/cache.ts";

function warning({ owner }: Plan, file: string, problem: Problem, place?: Span): Diagnostic[] {
  return fileDiagnostics(owner, file, problem, place).map((each) => ({ ...each, severity: "warning" }));
}

/** With a schema, these keys mean what that says. `dir` alone may well be a folder. */
export function languageWarnings(plan: Plan, pages: readonly ThemePage[]): Diagnostic[] {
  if (plan.owner.project.config.frontMatter) return [];
  return pages.flatMap(({ file, data: { lang, dir } }) => {
    const ignored = (key: string, hint: string): Diagnostic[] => {
      const message = `"${key}" in the front matter is not understood, and is left aside`;
      return warning(plan, file, { code: "invalid-front-matter", message, hint });
    };
    if (lang == null) return [];
    if (!languageTag(lang)) return ignored("lang", "write a language tag, such as de or pt-BR");
    return dir == null || directionIn(dir) ? [] : ignored("dir", "write ltr, rtl or auto");
  });
}

/** The source files that are published in place of a part of the search index, such as a copy of an older one. */
export function shadowedIndex(plan: Plan, assets: readonly string[], index: IndexFiles): Diagnostic[] {
  return assets.flatMap((file) => {
    const output = plan.outputs.get(file) as string;
    if (!index.has(output)) return [];
    const message = `this file takes the place of ${output} in the search index, which may break search`;
    return warning(plan, file, {
      code: "output-conflict",
      message,
      hint: "remove it, or add it to ignore in the config",
    });
  });
}

/** The entries of a generator's navigation that lead nowhere, and so are not in the sidebar. `check` makes them errors. */
export function lostEntries(plan: Plan): Diagnostic[] {
  const { publisher, urls } = plan.owner;
  if (publisher.root !== plan.source || plan.configured.items) return [];
  return (plan.navigation.links ?? []).flatMap((link) => {
    const resolution = link.excuse || link.element ? undefined : urls.resolve(link.from, link);
    if (resolution?.kind === "broken") return warning(plan, link.from, resolution.problem, link);
    if (resolution?.kind !== "unchecked") return [];
    // What the generator's plugins may make is not in this site.
    const message = `"${brief(link.url, 120)}" is not in this site, and is left out of the sidebar`;
    return warning(plan, link.from, { code: "missing-file", message }, link);
  });
}
