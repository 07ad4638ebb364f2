import { dirname, join, resolve } from "node:path";
import type { RootContent } from "mdast";
import type { Project, Setup } from "../../config/project.ts";
import { writtenText } from "../../parse/as-written.ts";
import type { AnsiOptions } from "../../render/ansi/pen.ts";
import { renderView } from "../../render/render.ts";
import type { Site } from "../../site/engine/site.ts";
import { Owners } from "../../site/ownership.ts";
import type { Document } from "../../tree/document.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { isGivenFolder } from "../../workspace/files.ts";
import { openWorkspace, type Workspace } from "../../workspace/workspace.ts";
import { displayed, highlighted } from "../highlighted.ts";
import { inputPath, readingSite } from "../input.ts";
import { forcedHyperlinks, type ScreenFlags, screenOptions, screenRenderer } from "../screen.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { tell } from "../terminal.ts";
import { sectionOf } from "./view-section.ts";

interface Flags extends CommonFlags, ScreenFlags {
  pager: boolean;
}

/** Longer lines are hard to read. */
const WIDEST = 100;

/** `a.md#b` names a section, unless there is a file of that very name. */
function splitTarget(workspace: Workspace, target: string): [path: string, fragment: string] {
  const hash = target.lastIndexOf("#");
  return hash <= 0 || workspace.kindOf(resolve(target))
    ? [target, ""]
    : [target.slice(0, hash), target.slice(hash + 1)];
}

function withChildren(document: Document, children: RootContent[]): Document {
  return { ...document, tree: { ...document.tree, children } };
}

/** Site generators take a page's title from its front matter, and then it has no heading of its own. */
function titled(document: Document): Document {
  const title = writtenText(document.settings.head, "title");
  const { children } = document.tree;
  if (title === undefined || children.some((node) => node.type === "heading" && node.depth === 1)) return document;
  return withChildren(document, [
    { type: "heading", depth: 1, children: [{ type: "text", value: title }] },
    ...children,
  ]);
}

async function open(site: Site, path: string, fragment: string): Promise<Document> {
  const { document, source } = await site.open(path);
  const { reading } = source;
  if (!reading.decoded) throw new ProofmarkError(`${site.project.workspace.nameOf(path)}: ${reading.problem?.message}`);
  // Past a limit of the parser there is no tree, but there is still the text.
  const isEmpty = document.tree.children.every(({ type }) => /^(?:yaml|toml)$/.test(type));
  if (isEmpty && document.source.trim())
    return withChildren(document, [{ type: "code", value: document.source.trimEnd() }]);
  return displayed(source.owner, fragment ? sectionOf(document, fragment) : titled(document), "ansi");
}

async function documentsAt(site: Site, path: string, fragment: string): Promise<Document[]> {
  if (site.project.workspace.kindOf(path) !== "folder") return [await open(site, path, fragment)];
  const { readme, list } = (await import("./view-folder.ts")).openFolder(site.project, path);
  if (!readme && (fragment || !list))
    throw new ProofmarkError(`${site.project.workspace.nameOf(path)} has no ${list ? "README" : "Markdown files"}`);
  return [...(readme ? [await open(site, readme, fragment)] : []), ...(list && !fragment ? [list] : [])];
}

/** A broken config that was not asked for is no reason to withhold a page. It may be the site generator's. */
async function siteFor(flags: Flags, workspace: Workspace, folder: string): Promise<Site> {
  const usable = async (setup: Setup): Promise<Site> => {
    const site = await readingSite(setup, workspace);
    await new Owners(site.project).ownerOf(join(folder, "index.md"));
    return site;
  };
  try {
    return await usable(await setupFrom(flags));
  } catch (error) {
    if (!(error instanceof ProofmarkError) || flags.config !== undefined || flags.root !== undefined) throw error;
    tell(`warning: reading without the config: ${error.message}`);
    const { cache, profile } = flags;
    return usable({ cache, profile }).catch(() => usable({ cache, profile: "github" }));
  }
}

async function withColors(project: Project, document: Document): Promise<Document> {
  try {
    return await highlighted(project, document);
  } catch (error) {
    if (!(error instanceof ProofmarkError)) throw error;
    tell(`warning: reading without highlighting: ${error.message}`);
    return document;
  }
}

export async function run(target: string | undefined, flags: Flags): Promise<number> {
  const workspace = openWorkspace();
  const [given, fragment] = splitTarget(workspace, target ?? (process.stdin.isTTY ? "." : "-"));
  const isFolder = given !== "-" && isGivenFolder(workspace, given);
  const path = isFolder ? resolve(given) : await inputPath(workspace, given);
  const site = await siteFor(flags, workspace, isFolder ? path : dirname(path));
  const options = screenOptions(flags, WIDEST);
  const documents: Document[] = [];
  for (const document of await documentsAt(site, path, fragment))
    documents.push(options.color === "none" ? document : await withColors(site.project, document));
  const textWith = (chosen: AnsiOptions): string =>
    documents.flatMap((document) => renderView(document, screenRenderer(chosen)).view || []).join("\n");

  const { stdout } = process;
  const text = textWith(options);
  if (flags.pager && stdout.isTTY && text.split("\n").length > stdout.rows) {
    const { page, pagerCommand, passesHyperlinks } = await import("../pager.ts");
    const command = pagerCommand();
    if (command) {
      const losesLinks = options.hyperlinks && !forcedHyperlinks(flags) && !passesHyperlinks(command);
      if (await page(command, losesLinks ? textWith({ ...options, hyperlinks: false }) : text)) return 0;
    }
  }
  stdout.write(text);
  return 0;
}
