import { type Diagnostic, inOrder, isError } from "../../diagnostics/diagnostic.ts";
import { printableJson } from "../../diagnostics/reporters/json.ts";
import { printable } from "../../diagnostics/wording.ts";
import type { Site } from "../../site/engine/site.ts";
import { openPage } from "../../site/page/page.ts";
import { type Source, sourceOf } from "../../site/page/source.ts";
import { selectPages } from "../../site/selection.ts";
import { diagnosticsOfBlock, linkableHeadings, obstaclesIn, readBlock, staleProblem } from "../../site/toc/block.ts";
import { tocLines } from "../../site/toc/lines.ts";
import { mayHoldMarker } from "../../site/toc/markers.ts";
import type { TocOptions } from "../../tree/toc.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { isGivenFolder } from "../../workspace/files.ts";
import { rewrite } from "../../workspace/rewrite.ts";
import { inputPath, readingSite } from "../input.ts";
import { printPretty } from "../report.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { tell } from "../terminal.ts";

interface Flags extends CommonFlags, TocOptions {
  format: "markdown" | "json";
  write?: boolean;
  check?: boolean;
}

async function warnOfUnknownIds(source: Source): Promise<void> {
  const { publisher, project } = source.owner;
  if (publisher.kind !== "generator" || !(await openPage(source, "checking")).notes.guessesIds) return;
  const name = project.workspace.nameOf(source.path);
  tell(
    `warning: code in the generator's config makes the ids of ${name}, so write each out in its heading to be sure of it`,
  );
}

async function print(site: Site, path: string, flags: Flags): Promise<Diagnostic[]> {
  const page = await site.open(await inputPath(site.project.workspace, path));
  const { document, source } = page;
  const obstacles = obstaclesIn(source, document);
  if (obstacles.some(isError)) return obstacles;
  await warnOfUnknownIds(source);
  const entries = await linkableHeadings(source, openPage, flags, page);
  const list = tocLines(entries, source.syntax).map((line) => `${line}\n`);
  process.stdout.write(flags.format === "json" ? printableJson(entries) : printable(list.join("")));
  return obstacles;
}

/** Checks or updates one page's contents. A page without markers is a mistake only if it `isNamed`, and else gives nothing. */
async function update(source: Source, isNamed: boolean, flags: Flags): Promise<Diagnostic[] | undefined> {
  const { decoded } = source.reading;
  if (!isNamed && decoded && !mayHoldMarker(decoded.text)) return undefined;
  const block = await readBlock(source, openPage, flags);
  const { markers, edit } = block;
  if (!decoded) return block.obstacles;
  if ("problem" in markers)
    return isNamed || markers.holds !== "nothing" ? diagnosticsOfBlock(block, markers.problem) : undefined;
  await warnOfUnknownIds(source);
  if (flags.check) return diagnosticsOfBlock(block, staleProblem(block, "run the same command with --write"));
  if (edit && !block.obstacles.some(isError)) {
    const name = source.owner.project.workspace.nameOf(source.path);
    rewrite(name, decoded, [edit]);
    tell(`Updated the contents in ${name}.`);
  }
  return block.obstacles;
}

async function updateAll(site: Site, paths: string[], flags: Flags): Promise<Diagnostic[]> {
  const { project } = site;
  const { workspace } = project;
  const folders = paths.filter((path) => path !== "-" && isGivenFolder(workspace, path));
  const selection = folders.length > 0 ? await selectPages(project, workspace, folders) : undefined;
  const named = new Set<string>();
  for (const path of new Set(paths)) if (!folders.includes(path)) named.add(await inputPath(workspace, path));
  const results: (Diagnostic[] | undefined)[] = [];
  for (const file of named) results.push(await update(await site.sourceOf(file), true, flags));
  for (const { owner, pages } of selection?.groups ?? [])
    for (const page of pages) if (!named.has(page)) results.push(await update(sourceOf(owner, page), false, flags));
  if (!results.some(Boolean)) tell(`No page in ${folders.join(", ")} has a <!-- toc --> comment.`);
  return inOrder([selection?.diagnostics, ...results].flatMap((found) => found ?? []));
}

export async function run(paths: string[], flags: Flags): Promise<number> {
  const prints = !flags.write && !flags.check;
  if ((flags.minDepth ?? 1) > (flags.maxDepth ?? 6))
    throw new ProofmarkError("--min-depth is greater than --max-depth");
  if (flags.write && paths.includes("-")) throw new ProofmarkError("--write needs a file, not standard input");
  if (prints && paths.length > 1)
    throw new ProofmarkError("toc prints the contents of one file", "--write and --check take many");
  const site = await readingSite(await setupFrom(flags));
  const diagnostics = await (prints ? print(site, paths[0] as string, flags) : updateAll(site, paths, flags));
  await printPretty(process.stderr, diagnostics, flags.color, site.project.workspace);
  return diagnostics.some(isError) ? 1 : 0;
}
