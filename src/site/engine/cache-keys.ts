// Code can depend on anything: a file, the clock, the environment. So a page is reused only if none of the user's code
// took part in it, and then it follows from its own text and from settings that are plain data.

import { hasSchema } from "../../config/overrides.ts";
import { describesSite, type Project } from "../../config/project.ts";
import type { Owner } from "../../generators/owner.ts";
import { FALLBACK } from "../../tags/definition.ts";
import { isStandard } from "../../tags/standard/mark.ts";
import { buildId } from "../../workspace/package.ts";
import { digest } from "../../workspace/store.ts";
import type { PageInfo } from "../page/page.ts";
import { inspect } from "../page/page.ts";
import type { Source } from "../page/source.ts";
import { sourceOf } from "../page/source.ts";

/** Whether the config has code that runs for every page, or for any problem in one. */
function runsOnEveryPage({ config, transforms, rehype }: Project): boolean {
  const { customRules = [], messages = {}, profile } = config;
  const profileHasCode =
    typeof profile === "object" && Object.values(profile).some((each) => typeof each === "function");
  const hooks = transforms.length + customRules.length + Object.keys(messages).length;
  return hooks > 0 || rehype !== undefined || hasSchema(config) || profileHasCode;
}

/** A test that is true for every page in which the user's code may take part. A tag's can only where it is named. */
export function userCodeTest(project: Project): (text: string) => boolean {
  if (runsOnEveryPage(project)) return () => true;
  const own = (project.config.tags ?? []).filter((each) => !isStandard(each));
  const names = own.map(({ name }) => (name === FALLBACK ? "[a-z]" : `${name}(?![a-z\\d-])`));
  if (names.length === 0) return () => false;
  const opensOrCloses = new RegExp(`</?(?:${names.join("|")})`, "i");
  return (text) => opensOrCloses.test(text);
}

/** The options of commands come with the config. These, like the layout, play no part in reading a page. */
const OF_THE_RUN = new Set([
  ...["layout", "generate", "links", "onProgress", "baseline", "updateBaseline"],
  ...["source", "out", "base", "allowErrors", "external", "allowPrivate", "signal"],
]);

/** JSON writes every regular expression as `{}`. */
function withPatterns(_: string, value: unknown): unknown {
  return value instanceof RegExp ? String(value) : value;
}

/** Everything but its source that goes into a page without the user's code. */
export function settingsKey({ project, key }: Owner): string {
  const { tags = [], site, ...rest } = project.config;
  const settings = Object.entries(rest).filter(([name, value]) => !OF_THE_RUN.has(name) && value !== undefined);
  const machine = [buildId(), process.versions.node, project.workspace.cwd];
  const names = tags.map((each) => [each.name, isStandard(each)]);
  return JSON.stringify([machine, settings, site?.url, describesSite(project), names, key], withPatterns);
}

/** Differs between any two sources of one file that could be read differently. */
export function digestOfSource({ owner, path, text, reading, expansion, silences }: Source): string {
  const includes = expansion && [
    expansion.map.outline(),
    expansion.problems,
    expansion.dependsOn,
    expansion.gaps,
    expansion.leftAsText,
    silences,
  ];
  const isGenerated = owner.project.workspace.generated().has(path);
  return digest([JSON.stringify([reading.problem, includes, isGenerated]), text]);
}

/** Gives `inspect` for an owner. `withDigests` puts one on each page that none of the user's code can take part in. */
export function inspector(owner: Owner, withDigests: boolean): (path: string) => Promise<PageInfo> {
  const involvesUserCode = userCodeTest(owner.project);
  return async (path) => {
    const source = sourceOf(owner, path);
    const info = await inspect(source);
    return withDigests && !involvesUserCode(source.text) ? { ...info, digest: digestOfSource(source) } : info;
  };
}
