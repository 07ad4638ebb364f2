// Finds the address that a link needs after a move.
import { dirname, posix, relative } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import type { Resolution } from "../../generators/addresses.ts";
import { hasScheme, hasTemplate, isMarkdown, percentDecoded, splitAddress } from "../../links/address.ts";
import { isWrittenInMarkdown } from "../../links/rewrite.ts";
import type { Part } from "../../site/purpose.ts";
import { slashed } from "../../workspace/paths.ts";
import type { Aftermath } from "./aftermath.ts";
import type { Changes } from "./changes.ts";
import type { Use } from "./references.ts";
import { dotted, type Frame, pathFrom, type Shift, spellings } from "./spellings.ts";

/** A use of a link, with where it leads now and the means to try an address after the move. */
interface Trial extends Use {
  now: Resolution;
  later: Part;
  resolve(url: string): Resolution;
}

const targetOf = (resolution: Resolution): string | undefined =>
  resolution.kind === "found" ? resolution.target.path : undefined;

/** Where a page is served. Any other file is taken to be served where it lies. */
function addressIn({ addresses, section }: Part, path: string): string | undefined {
  const root = section.claim?.root;
  return root && (addresses.publisher?.().addressOf(path) ?? `/${slashed(relative(root, path))}`);
}

function addressShift({ part, later }: Trial, path: string, { moved }: Aftermath): Shift | undefined {
  const [before, after] = [addressIn(part, path), addressIn(later, moved(path))];
  return before && after ? [before, after] : undefined;
}

const fileShift = (path: string, { moved }: Aftermath): Shift => [slashed(path), slashed(moved(path))];
const folderOf = ([before, after]: Shift): Shift => [before.replace(/[^/]*$/, ""), after.replace(/[^/]*$/, "")];

/** Docusaurus leaves the numbers that order files out of their ids. */
const unnumbered = (path: string): string => path.replace(/(?<=\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g, "");

function framesOf(trial: Trial, target: string, after: Aftermath): Frame[] {
  const { page, link } = trial;
  const inFiles = fileShift(target, after);
  const frames = [link.file ?? page, page].map((file) => ({
    start: folderOf(fileShift(file, after)),
    target: inFiles,
  }));
  const [from, to] = [addressShift(trial, page, after), addressShift(trial, target, after)];
  if (from && to) frames.push({ start: folderOf(from), target: to });
  if (link.origin === "navigation")
    frames.push({ start: ["/", "/"], target: [unnumbered(inFiles[0]), unnumbered(inFiles[1])] });
  return frames;
}

/** A path as an address, in which the parts that it shares with the old one are spelled as they were there. */
function encodedAs(old: string, path: string): string {
  const known = new Map(old.split("/").map((part) => [percentDecoded(part), part]));
  return path.replace(/[^/]+/g, (part) => known.get(part) ?? part.replace(/[%?#\s\\:]/g, encodeURIComponent));
}

function* candidatesFor(trial: Trial, target: string, after: Aftermath, prefersDot: boolean): Generator<string> {
  const { path, query, hash } = splitAddress(trial.link.url);
  const tried = new Set<string>();
  const namesSource = isMarkdown(path) && isMarkdown(after.moved(target));
  const { repository, publicFolders } = trial.later.section.profile;
  // Elsewhere `/` is the top of the host, and such a link breaks once the site is served under a path.
  const mayStartAtRoot =
    path.startsWith("/") || hasScheme(path) || namesSource || repository || publicFolders.length > 0;
  for (const spelling of spellings(percentDecoded(path).normalize(), framesOf(trial, target, after), prefersDot)) {
    // A link to a page's source never becomes the URL of the built page.
    if (tried.has(spelling) || (namesSource && !isMarkdown(spelling))) continue;
    if (spelling.startsWith("/") && !mayStartAtRoot) continue;
    tried.add(spelling);
    // Some navigation holds paths, in which nothing is decoded.
    const forms = [encodedAs(path, spelling), spelling];
    for (const form of new Set(trial.link.origin === "navigation" ? forms.reverse() : forms)) yield form + query + hash;
  }
}

/** A relative link to no known file keeps pointing at the same place, where one may be made or be served. */
function rebased(trial: Trial, after: Aftermath): string | undefined {
  const { page, link, now } = trial;
  const { path, query, hash } = splitAddress(link.url);
  if (path === "" || /^[/@~$]/.test(path) || hasScheme(path) || hasTemplate(path) || link.origin === "navigation")
    return undefined;
  const namesFile = isWrittenInMarkdown(link.origin) && /\.(?!html$)\w+$/.test(path);
  const served = namesFile || !trial.part.addresses.publisher ? undefined : addressShift(trial, page, after);
  // The padding keeps the steps that lead above the top of a site.
  const padding = served ? "/-".repeat(path.split("..").length) : "";
  const [start, next] = folderOf(served ?? fileShift(page, after)).map((folder) => padding + folder) as [
    string,
    string,
  ];
  const place = posix.join(start, percentDecoded(path));
  const target = served ? place : slashed(after.moved(place));
  if (posix.join(next, percentDecoded(path)) === target) return undefined;
  const address = encodedAs(path, dotted(pathFrom(next, target), path.startsWith("./"))[0] as string) + query + hash;
  // What the config excuses by its spelling must keep that.
  const isSpoiled =
    now.kind !== "broken" && trial.resolve(address).kind === "broken" && trial.resolve(link.url).kind !== "broken";
  return isSpoiled ? undefined : address;
}

async function trialOf(use: Use, { moved, partOf }: Aftermath): Promise<Trial> {
  const { part, page, link } = use;
  const later = await partOf(page);
  const resolve = (url: string): Resolution =>
    later.addresses.resolve(moved(page), { ...link, url, ...(link.file && { file: moved(link.file) }) });
  return { ...use, now: part.addresses.resolve(page, link), later, resolve };
}

/** Plans the change to one written link, which has to serve all its `uses`. */
export async function moveLink(uses: readonly Use[], after: Aftermath, changes: Changes): Promise<void> {
  const trials = await Promise.all(uses.map((use) => trialOf(use, after)));
  const working = trials.filter(({ now }) => now.kind === "found");
  // A link in an included file has to work from the pages that include it, and is better if it also works by itself.
  const included = working.filter(({ link }) => link.file);
  const needed = included.length > 0 ? included : working;
  const first = needed[0] ?? trials.find(({ link }) => link.file) ?? (trials[0] as Trial);
  const { link, page } = first;
  const file = link.file ?? page;
  const target = targetOf(first.now);
  if (target === undefined) {
    const address = rebased(first, after);
    const servesAll = trials.every((each) => !each.link.file || rebased(each, after) === address);
    if (address && servesAll) changes.readdress(file, link, address);
    return;
  }
  const serves = (group: Trial[], url: string): boolean =>
    group.every(({ now, resolve }) => targetOf(resolve(url)) === after.moved(targetOf(now) as string));
  if (serves(needed, link.url)) return;
  const prefersDot = changes.prefersDot(file);
  for (const group of new Set([working, needed])) {
    for (const address of candidatesFor(first, target, after, prefersDot))
      if (serves(group, address)) return changes.readdress(file, link, address);
  }
  const name = after.files.nameOf(after.moved(target));
  const { addresses } = first.later;
  const isUnpublished =
    isMarkdown(target) && addresses.publisher && !addresses.publisher().addressOf(after.moved(target));
  const from = new Set(needed.map((each) => dirname(each.page))).size > 1 ? "every page that includes it" : "here";
  const reason = isUnpublished ? `this site would not publish ${name}` : `no address leads to ${name} from ${from}`;
  changes.leave(file, link, `"${brief(link.url, 120)}" is left, as ${reason}`);
}
