import { basename, dirname, posix, relative, resolve } from "node:path";
import { CONFIG_NAMES } from "../../config/load.ts";
import { BASELINE_NAME } from "../../config/project.ts";
import { compareText, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { hasScheme, isMarkdown, splitAddress } from "../../links/address.ts";
import type { Link } from "../../links/collect.ts";
import { discover } from "../../workspace/discover.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import type { Files } from "../../workspace/files.ts";
import { slashed } from "../../workspace/paths.ts";
import { type Privacy, PrivacyRule } from "../../workspace/privacy.ts";
import { type Addresses, inEither } from "../addresses.ts";
import { addressesIn, addressesOf } from "../by-profile/addresses.ts";
import type { Presentation } from "../presentation.ts";
import { aboutFile, type Section, unreadableInto } from "../section.ts";
import { withImagesBeside } from "./beside.ts";
import { withConfig } from "./config-links.ts";
import { type Addressing, addressesFrom, addressFromTop, outputPaths, PAGE_DATA, publicDotPaths } from "./outputs.ts";
import { dropConflictingRedirects } from "./redirect-conflicts.ts";
import { Redirects } from "./redirects.ts";

/** Which file of the source becomes which file of the site. */
export interface Plan extends Addressing {
  section: Section;
  source: string;
  pages: string[];
  assets: string[];
  /** The images outside the source that links have led to so far. */
  beside: Set<string>;
  /** The assets that are not published just for being there. */
  heldBack: Map<string, Privacy>;
  /** For each published file, its path in the site. */
  outputs: Map<string, string>;
  addresses: Addresses;
  /** Those of the generator alone, which its navigation is written for. */
  native: Addresses;
  presentation: Presentation;
  redirects: Redirects;
  diagnostics: Diagnostic[];
}

/** A baseline names drafts, and the addresses in them. */
const OWN_FILES = [...CONFIG_NAMES, BASELINE_NAME];

/** Two files conflict if any common file system would take their outputs for one. */
function withoutConflicts(outputs: Map<string, string>, section: Section, diagnostics: Diagnostic[]): void {
  const { config, workspace } = section.project;
  const keyOf = (output: string): string => output.normalize().toLowerCase();
  const owners = new Map<string, string>();
  for (const [file, output] of outputs) {
    for (let folder = posix.dirname(output); folder !== "."; folder = posix.dirname(folder))
      owners.set(keyOf(folder), dirname(file));
  }
  for (const [file, output] of outputs) {
    const owner = owners.get(keyOf(output));
    owners.set(keyOf(output), owner ?? file);
    const isData = config.site?.json && keyOf(output) === PAGE_DATA;
    // `.nojekyll` says the same whatever it holds.
    if ((owner === undefined && !isData) || output === ".nojekyll") continue;
    const message = `this file and ${owner ? workspace.nameOf(owner) : "the pages as JSON"} would both become ${output}`;
    diagnostics.push(
      ...aboutFile(section, file, {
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

export function planSite(section: Section, files: Files, { source: given, base, out = [], mayBeEmpty }: Order): Plan {
  if (/[?#\\]|^\/\w+:\/|\/\.\.?\//.test(base)) {
    throw new ProofmarkError(
      `the base ${base} is not a path from the top of a site`,
      "write it as /docs/, and put a whole address into site.url in the config",
    );
  }
  const source = resolve(files.cwd, given);
  const { profile, project } = section;
  const { config } = project;
  const diagnostics: Diagnostic[] = [];
  const configFile = config.configFile && resolve(files.cwd, config.configFile);
  const dotPaths = publicDotPaths(profile.publicFolders);
  const generated = project.workspace.generated();
  const discovery = {
    ...project.discovery,
    forPublishing: { dotPaths },
    skip: (path: string) => out.includes(path) || path === configFile || OWN_FILES.includes(basename(path)),
    unreadable: unreadableInto(diagnostics, section),
  };
  const rule = new PrivacyRule(files, discovery);
  const request = { from: source, boundary: source };
  const found = discover(files, source, discovery, (path, isFolder) => rule.ofPath(path, request, isFolder)).filter(
    (file) => !section.claim?.isDraft?.(file),
  );
  // What the config generates is published whatever its name.
  const all = generated.size > 0 ? [...new Set([...found, ...generated.keys()])].sort(compareText) : found;
  const paths = outputPaths(
    all.map((file) => slashed(relative(source, file))),
    profile.publicFolders,
  );
  const outputs = new Map(all.map((file, index) => [file, paths[index] as string]));
  for (const [file, { content }] of generated)
    if (content !== undefined) outputs.set(file, slashed(relative(source, file)));
  const cleanUrls = config.site?.cleanUrls === true;
  const isPage = (file: string): boolean => isMarkdown(file) && !isMarkdown(outputs.get(file) ?? "");
  const pages = all.filter(isPage);
  if (pages.length === 0 && !mayBeEmpty)
    throw new ProofmarkError(`there is no Markdown in ${given}`, "Proofmark reads .md, .markdown and .mdx files");
  withoutConflicts(outputs, section, diagnostics);
  const own = addressesIn(section, files, {
    // A built site serves `a.html`, and has no listings of folders or lines.
    profile: {
      ...profile,
      repository: false,
      htmlLinks: true,
      extensionless: profile.extensionless || cleanUrls,
      indexFiles: ["index", ...profile.indexFiles, "README", "Readme"],
    },
    root: project.root ?? source,
    boundary: source,
    base,
    allFiles: () => all,
  });
  const native = addressesOf(section, files, source);
  const redirects = new Redirects(config.site?.redirects, base);
  const beside = new Set<string>();
  const withImages = withImagesBeside(inEither(own, native), section, files, { source, outputs, beside });
  const addresses = withConfig(withImages, section, files, { source, base, redirects });
  for (const conflict of dropConflictingRedirects(redirects, outputs, section, files)) diagnostics.push(conflict);
  const presentation = section.claim?.presentation?.(source) ?? {};
  const assets = all.filter((file) => !isPage(file));
  const heldBack = new Map<string, Privacy>();
  for (const file of assets) {
    const privacy = generated.has(file) ? undefined : rule.ofContent(file);
    if (privacy) heldBack.set(file, privacy);
  }
  return {
    section,
    source,
    base,
    cleanUrls,
    pages,
    assets,
    beside,
    heldBack,
    outputs,
    addresses,
    native,
    presentation,
    redirects,
    diagnostics,
  };
}

/** An address as it has to be written in the built page. A relative one stays relative, unless `fromTop`. */
export function builtAddress(plan: Plan, page: string, { url, origin, file }: Link, fromTop = false): string {
  const { addresses, outputs, redirects } = plan;
  const resolution = /^[?#]|^$/.test(url) ? undefined : addresses.resolve(page, { url, origin, ...(file && { file }) });
  const from = outputs.get(page) ?? "";
  const written = splitAddress(url);
  // An old address that leads to another site has only its own page.
  const old =
    resolution?.kind === "fine" && !hasScheme(url) ? redirects.at(posix.dirname(from), written.path) : undefined;
  const output = resolution?.kind === "found" ? outputs.get(resolution.target.path) : old?.outputs[0];
  if (output === undefined) return url;
  const { query, hash } = resolution?.kind === "found" ? resolution : written;
  const isFromTop = fromTop || url.startsWith("/") || hasScheme(url);
  return (isFromTop ? addressFromTop(plan, output) : addressesFrom(plan, from)(output)) + query + hash;
}
