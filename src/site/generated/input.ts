// What `generate` is told of a site. No transform or tag runs for it, since the site is not whole yet.
import { relative } from "node:path";
import { parse } from "../../api/parse.ts";
import type { GenerateInput } from "../../config/generate.ts";
import { addressFromTop } from "../../generators/proofmark/outputs.ts";
import { builtAddress, type Plan } from "../../generators/proofmark/plan.ts";
import { collectLinks } from "../../links/collect.ts";
import { draftStatusOf } from "../../workspace/drafts.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { builtFrontMatter } from "../front-matter-links.ts";
import { sourceOf } from "../source.ts";
import { titleFromName, titlesOf } from "../title.ts";

/** What a first look at a page shows. */
interface Glance {
  title: string | undefined;
  data: Record<string, unknown>;
  isWithheld: boolean;
  urls: string[];
}

/** Gives the first look at a page, and takes it only once. */
export type Glancer = (plan: Plan, file: string) => Glance;

export function glancer(files: Files): Glancer {
  const known = new Map<string, Glance>();
  const glance: Glancer = ({ section }, file) => {
    // Reading it through `files` makes an edit to the page start a new survey.
    files.read(file);
    const { text, syntax } = sourceOf(section, file, { forPublishing: true });
    const options = section.parseOptionsOf(file);
    const document = parse(text, { ...options, syntax, strict: false, customRules: undefined, messages: undefined });
    const { data } = document.settings.head;
    const { given, heading } = titlesOf(document);
    const isDraft = options.frontMatter !== false && draftStatusOf(data, text).isDraft;
    const isInvalid = Boolean(options.frontMatter) && document.frontMatter === undefined;
    const urls = collectLinks(document).links.map(({ url }) => url);
    return { title: given ?? heading, data, isWithheld: isDraft || isInvalid, urls };
  };
  return (plan, file) => {
    if (!known.has(file)) known.set(file, glance(plan, file));
    return known.get(file) as Glance;
  };
}

export function generateInput(plan: Plan, glance: Glancer): GenerateInput {
  const { project } = plan.section;
  const { presentation, outputs } = plan;
  const settings = project.config.site ?? {};
  const published = plan.pages.filter((file) => !glance(plan, file).isWithheld && !presentation.excludes?.(file));
  const home = published.find((file) => outputs.get(file) === "index.html");
  const title = settings.title ?? (presentation.title || (home && glance(plan, home).title) || "Documentation");
  const pages = published.map((file) => {
    const page = glance(plan, file);
    const built = (url: string): string => builtAddress(plan, file, { url, origin: "markdown" }, true);
    return {
      path: slashed(relative(plan.source, file)),
      url: addressFromTop(plan, outputs.get(file) as string),
      title: page.title ?? (file === home ? title : titleFromName(file)),
      frontMatter: builtFrontMatter(page.data, plan.section.parseOptionsOf(file), built).value,
    };
  });
  return {
    pages,
    site: { title, base: plan.base, url: settings.url, lang: settings.lang ?? presentation.lang ?? "en" },
  };
}
