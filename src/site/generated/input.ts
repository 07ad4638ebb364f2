// What `generate` is told of a site. No transform or tag runs for it, since the site is not whole yet.

import { relative } from "node:path";
import { parse } from "../../api/parse.ts";
import type { GenerateInput } from "../../config/generate.ts";
import { urlFromTop } from "../../generators/proofmark/output-paths.ts";
import type { Plan } from "../../generators/proofmark/plan.ts";
import { builtUrl } from "../../generators/proofmark/urls.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { builtFrontMatter } from "../page/front-matter-links.ts";
import { isDraft, sourceOf } from "../page/source.ts";
import { titleFromName, titlesOf } from "../page/title.ts";

/** A page's title and front matter, unless it is not published. */
function summaryOf(
  plan: Plan,
  files: Files,
  file: string,
): { file: string; title: string | undefined; data: Record<string, unknown> }[] {
  const owner = plan.ownerOf(file);
  // Reading it through `files` makes an edit to the page run `generate` again.
  files.read(file);
  const { text, syntax } = sourceOf(owner, file);
  const options = owner.parseOptionsOf(file);
  const document = parse(text, { ...options, syntax, strict: false, customRules: undefined, messages: undefined });
  const { data } = document.settings.head;
  const { given, heading } = titlesOf(document);
  const isInvalid = Boolean(options.frontMatter) && document.frontMatter === undefined;
  const isWithheld = isDraft(owner, file, document) || isInvalid || plan.navigation.excludes?.(file);
  return isWithheld ? [] : [{ file, title: given ?? heading, data }];
}

export function generateInput(plan: Plan, files: Files): GenerateInput {
  const { navigation, outputs } = plan;
  const settings = plan.owner.project.config.site ?? {};
  const published = plan.pages.flatMap((file) => summaryOf(plan, files, file));
  const home = published.find(({ file }) => outputs.get(file) === "index.html");
  const title = settings.title ?? (navigation.title || home?.title || "Documentation");
  const pages = published.map((page) => {
    const { file } = page;
    const built = (url: string): string => builtUrl(plan, file, { url, origin: "markdown" }, true);
    return {
      path: slashed(relative(plan.source, file)),
      url: urlFromTop(plan, outputs.get(file) as string),
      title: page.title ?? (page === home ? title : titleFromName(file)),
      frontMatter: builtFrontMatter(page.data, plan.ownerOf(file).parseOptionsOf(file), built).value,
    };
  });
  return { pages, site: { title, base: plan.base, url: settings.url, lang: settings.lang ?? navigation.lang ?? "en" } };
}
