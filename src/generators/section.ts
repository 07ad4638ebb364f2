import type { ParseOptions } from "../api/parse.ts";
import type { Config, ProfileName } from "../config/config.ts";
import type { FileSettings } from "../config/overrides.ts";
import type { Project } from "../config/project.ts";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import { diagnose, type Policy } from "../diagnostics/policy.ts";
import type { Profile } from "../links/profile.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { Files } from "../workspace/files.ts";
import { PrivacyRule } from "../workspace/privacy.ts";
import { type Detected, detector, GENERATORS } from "./detect.ts";
import type { Claim } from "./generator.ts";
import { annotate } from "./github/notes.ts";
import { github } from "./github/profile.ts";
import { missingSourceFolders } from "./source-settings.ts";
import { withTrail } from "./trail.ts";

/** How the pages of one generator are read in a project. A repository's README and its docs site often differ. */
export interface Section {
  project: Project;
  claim: Detected | undefined;
  profile: Profile;
  annotate: Claim["annotate"];
  privacy: PrivacyRule;
  /** Within a project, sections with the same key read a page in the same way. */
  key: string;
  parseOptionsOf(path: string): ParseOptions;
  policyOf(path: string): Policy;
}

function nameIn(choice: Config["profile"]): ProfileName | undefined {
  return typeof choice === "object" ? (choice.extends ?? "github") : choice;
}

/** The generator's profile or the chosen one, with the config's own fields over it. */
async function profileOf(choice: Config["profile"], claim: Detected | undefined): Promise<Profile> {
  const name = nameIn(choice) ?? "github";
  const base = claim?.profile ?? (name === "github" ? github : (await GENERATORS[name].load()).generator.profile);
  if (typeof choice !== "object") return base;
  const own = Object.entries(choice).filter(([key, value]) => key !== "extends" && value !== undefined);
  const formerSlug = choice.slug ? undefined : base.formerSlug;
  return { ...base, formerSlug, ...Object.fromEntries(own), rules: { ...base.rules, ...choice.rules } };
}

/** The section of a generator's claim, or of the pages that no generator claims. */
export async function sectionOf(project: Project, claim?: Detected): Promise<Section> {
  const { config, reader, workspace } = project;
  const profile = await profileOf(config.profile, claim);
  const { tags, customRules, messages, strict, headingIds, alerts, html = profile.html } = config;
  const settingsOf = (path: string): FileSettings => {
    const { rules, frontMatter } = project.settingsOf(path);
    return { rules: { ...profile.rules, ...rules }, frontMatter };
  };
  const choice = typeof config.profile === "object" ? config.profile : {};
  const hasOwnIds = choice.slug !== undefined || choice.repeatSeparator !== undefined;
  const slugs = claim ? { skipsHtml: true, ...profile, assign: hasOwnIds ? undefined : claim.assignIds } : profile;
  const shared = { tags, customRules, messages, strict, headingIds, alerts };
  return {
    project,
    claim,
    profile,
    privacy: new PrivacyRule(workspace, project.discovery, claim?.isDraft),
    annotate: claim ? claim.annotate : annotate,
    key: `${profile.name} ${claim?.config ?? ""}`,
    parseOptionsOf: (path) => ({ ...shared, ...settingsOf(path), html, slugs, reader }),
    policyOf: (path) => ({ file: workspace.nameOf(path), rules: settingsOf(path).rules, messages }),
  };
}

/**
 * Gives the section that a folder belongs to. Folders of one claim get the same object. Where a generator is chosen and
 * its config is not found, `start` is the root. Only a `checkedPage` may belong to a generator without a profile.
 * Problems of the configs that it meets are added to `diagnostics`.
 */
export function sectionFinder(
  project: Project,
  files: Files,
  diagnostics?: Diagnostic[],
): (folder: string, start?: string, checkedPage?: string) => Promise<Section> {
  const name = nameIn(project.config.profile);
  const claimAt = detector(files, name, (config) => diagnostics?.push(...missingSourceFolders(project, files, config)));
  const sections = new Map<Detected | string, Section>();
  const assumed = async (root: string): Promise<Detected | undefined> => {
    if (name === undefined || name === "github") return undefined;
    const { generator } = await GENERATORS[name].load();
    const [claim, trail] = withTrail(files, (watched) => generator.assume?.(root, watched));
    return { ...(claim ?? { profile: generator.profile, root }), config: `${root}\n${trail}` };
  };
  return async (folder, start = folder, checkedPage = undefined) => {
    // A config with a root or a layout has said how its pages are published.
    const isDescribed = project.root !== undefined || project.config.layout !== undefined;
    const claim = await claimAt(folder, isDescribed ? undefined : checkedPage);
    const root = project.root ?? start;
    const key = claim ?? (name === undefined || name === "github" ? "" : root);
    const section = sections.get(key) ?? (await sectionOf(project, claim ?? (await assumed(root))));
    sections.set(key, section);
    return section;
  };
}

/** The constructs that a page is read with. */
export function syntaxOf({ project, claim, profile }: Section, path: string, text: string): readonly SyntaxName[] {
  const { syntax, profile: choice } = project.config;
  const own = typeof choice === "object" ? choice : {};
  const chosen = syntax ?? own.syntax;
  const ofPage = chosen ? undefined : claim?.syntaxOf?.(path, text);
  const names = ofPage ?? [...(chosen ?? profile.syntax ?? []), ...(/\.mdx$/i.test(path) ? (["mdx"] as const) : [])];
  return !chosen && own.explicitIds === false ? names.filter((name) => name !== "attributes") : names;
}

/** A diagnostic about a whole file. */
export function aboutFile(section: Section, path: string, problem: Problem): Diagnostic[] {
  const diagnostic = diagnose(section.policyOf(path), problem);
  return diagnostic ? [diagnostic] : [];
}

/** Reports each file or folder that discovery cannot read. */
export function unreadableInto(diagnostics: Diagnostic[], section: Section): (path: string, reason: string) => void {
  return (path, reason) =>
    diagnostics.push(
      ...aboutFile(section, path, { code: "unreadable-file", message: `this cannot be read: ${reason}` }),
    );
}
