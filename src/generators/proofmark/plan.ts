import { basename, dirname, join, relative, resolve } from "node:path";
import { CONFIG_NAMES } from "../../config/load.ts";
import { BASELINE_NAME } from "../../config/project.ts";
import { compareText, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Link } from "../../links/collect.ts";
import { isMarkdown } from "../../links/url.ts";
import { discover } from "../../workspace/discover.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { type Privacy, PrivacyRule } from "../../workspace/privacy.ts";
import type { Navigation } from "../kit/navigation.ts";
import { fileDiagnostics, type Owner, reportUnreadable } from "../owner.ts";
import { publicFoldersOf } from "../profile/adapter.ts";
import type { Resolution } from "../urls/resolution.ts";
import type { Resolver } from "../urls/resolve.ts";
import { configuredNavigation } from "./config-links.ts";
import { outputFolders, outputKey, outputPaths, PAGE_DATA, publicDotPaths, type UrlStyle } from "./output-paths.ts";
import { dropConflictingRedirects } from "./redirect-conflicts.ts";
import { Redirects } from "./redirects.ts";
import { siteResolvers } from "./urls.ts";

/** Which file of the source becomes which file of the site. */
export interface Plan extends UrlStyle {
  owner: Owner;
  source: string;
  pages: string[];
  assets: string[];
  /** The images outside the source that links have led to so far. */
  beside: Set<string>;
  /** Why an asset is not published just for being there. */
  privacyOf(asset: string): Privacy | undefined;
  /** For each published file, its path in the site. */
  outputs: Map<string, string>;
  /** The owner of a page. Any other file has that of the source folder. */
  ownerOf(file: string): Owner;
  urlsOf(owner: Owner): Resolver;
  resolve(page: string, link: Link): Resolution;
  /** That of the source folder's generator. */
  navigation: Navigation;
  /** That of the config. */
  configured: Navigation;
  redirects: Redirects;
  diagnostics: Diagnostic[];
}

/** A baseline names drafts, and the URLs in them. */
const OWN_FILES = [...CONFIG_NAMES, BASELINE_NAME];

/** Two files conflict if any common file system would take their outputs for one. */
function withoutConflicts(outputs: Map<string, string>, owner: Owner, diagnostics: Diagnostic[]): void {
  const { config, workspace } = owner.project;
  const holders = new Map<string, string>();
  for (const [file, output] of outputs)
    for (const folder of outputFolders(output)) holders.set(outputKey(folder), dirname(file));
  for (const [file, output] of outputs) {
    const holder = holders.get(outputKey(output));
    holders.set(outputKey(output), holder ?? file);
    const isData = config.site?.json && outputKey(output) === PAGE_DATA;
    // `.nojekyll` says the same whatever it holds.
    if ((holder === undefined && !isData) || output === ".nojekyll") continue;
    const message = `this file and ${holder ? workspace.nameOf(holder) : "the pages as JSON"} would both become ${output}`;
    diagnostics.push(
      ...fileDiagnostics(owner, file, {
        code: "output-conflict",
        message,
        hint: "rename one, or add it to ignore in the config",
      }),
    );
  }
}

/** What is to be published, and how. */
export interface Order {
  /** The folder of Markdown, as the user gave it. */
  source: string;
  base: string;
  /** The paths of the output folder, which is no part of the source even if it lies in it. */
  out?: readonly string[];
  /** Set where a source without Markdown is no mistake, since pages may be generated. */
  mayBeEmpty?: boolean;
}

export async function planSite(
  ownerOf: (file: string) => Promise<Owner>,
  files: Files,
  { source: given, base, out = [], mayBeEmpty }: Order,
): Promise<Plan> {
  if (/[?#\\]|^\/\w+:\/|\/\.\.?\//.test(base)) {
    throw new ProofmarkError(
      `the base ${base} is not a path from the top of a site`,
      "write it as /docs/, and put a whole URL into site.url in the config",
    );
  }
  const source = resolve(files.cwd, given);
  const owner = await ownerOf(join(source, "index.md"));
  const { project, publisher } = owner;
  const publicFolders = publicFoldersOf(publisher);
  const { config } = project;
  const diagnostics: Diagnostic[] = [];
  const configFile = config.configFile && resolve(files.cwd, config.configFile);
  const dotPaths = publicDotPaths(publicFolders);
  const generated = project.workspace.generated();
  const discovery = {
    ...project.discovery,
    forPublishing: { dotPaths },
    skip: (path: string) => out.includes(path) || path === configFile || OWN_FILES.includes(basename(path)),
    unreadable: reportUnreadable(diagnostics, owner),
  };
  const rule = new PrivacyRule(files, discovery);
  const request = { from: source, boundary: source };
  const found = discover(files, source, discovery, (path, isFolder) => rule.ofPath(path, request, isFolder));
  // What the config generates is published whatever its name.
  const all = generated.size > 0 ? [...new Set([...found, ...generated.keys()])].sort(compareText) : found;
  const paths = outputPaths(
    all.map((file) => slashed(relative(source, file))),
    publicFolders,
  );
  const outputs = new Map(all.map((file, index) => [file, paths[index] as string]));
  for (const [file, { content }] of generated)
    if (content !== undefined) outputs.set(file, slashed(relative(source, file)));
  const cleanUrls = config.site?.cleanUrls === true;
  const isPage = (file: string): boolean => isMarkdown(file) && !isMarkdown(outputs.get(file) ?? "");
  const pages = all.filter(isPage);
  if (pages.length === 0 && !mayBeEmpty)
    throw new ProofmarkError(`there is no Markdown in ${given}`, "Proofmark reads .md, .markdown and .mdx files");
  withoutConflicts(outputs, owner, diagnostics);
  const redirects = new Redirects(config.site?.redirects, base);
  for (const conflict of dropConflictingRedirects(redirects, outputs, owner, files)) diagnostics.push(conflict);
  const owners = new Map<string, Owner>();
  for (const page of pages) owners.set(page, await ownerOf(page));
  const plan: Plan = {
    ...{ owner, source, base, cleanUrls, pages, outputs, redirects, diagnostics },
    assets: all.filter((file) => !isPage(file)),
    beside: new Set(),
    privacyOf: (asset) => (generated.has(asset) ? undefined : rule.ofContent(asset)),
    ownerOf: (file) => owners.get(file) ?? owner,
    urlsOf: siteResolvers(() => plan, files),
    resolve: (page, link) => plan.urlsOf(plan.ownerOf(page)).resolve(page, link),
    navigation: publisher.navigation?.(source) ?? {},
    configured: configuredNavigation(project, files),
  };
  return plan;
}
