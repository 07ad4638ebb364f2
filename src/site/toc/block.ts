import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { collector } from "../../diagnostics/policy.ts";
import type { PageNotes, Use } from "../../generators/contract.ts";
import type { Document } from "../../tree/document.ts";
import { headingIds } from "../../tree/heading-ids.ts";
import { type TocEntry, type TocOptions, toc } from "../../tree/toc.ts";
import { type Edit, editedText } from "../../workspace/edits.ts";
import { type Source, sourceOf, unexpandedSourceOf, whereWritten } from "../page/source.ts";
import { tocLines, withGfmEscapes } from "./lines.ts";
import { findMarkers, type Markers, mayHoldMarker, type NoMarkers } from "./markers.ts";

interface Opened {
  document: Document;
  notes: PageNotes;
}

/** Reads a page as it is written, or with `checking` as its publisher does. */
type Open = (source: Source, use?: Use) => Promise<Opened>;

/**
 * The headings that contents can link to: those that the page's publisher reads as such, and gives an id. Without a
 * generator, that is the page as it is `written`, if the caller has it.
 */
export async function linkableHeadings(
  source: Source,
  open: Open,
  depths: TocOptions,
  written?: Opened,
): Promise<TocEntry[]> {
  const { document, notes } =
    source.owner.publisher.kind !== "repository" ? await open(source, "checking") : (written ?? (await open(source)));
  return toc(document, { ...depths, minDepth: Math.max(depths.minDepth ?? 1, notes.idsFromDepth ?? 1) });
}

/** The problems that can hide headings. Any other is for `proofmark check`, and does not stop the contents. */
const HIDES_HEADINGS = new Set([
  "unreadable-file",
  "limit-exceeded",
  "guessed-encoding",
  "unclosed-fence",
  "unclosed-comment",
  "transform-failed",
  "invalid-include",
  "unread-include",
  // Links are not checked here, so this is a file that cannot be included.
  "missing-file",
]);

export function obstaclesIn(source: Source, { diagnostics }: Document): Diagnostic[] {
  return whereWritten(
    source,
    diagnostics.filter(({ code }) => HIDES_HEADINGS.has(code)),
  );
}

/** What belongs between the markers. */
function blockOf({ source, settings }: Document, { open }: Markers, entries: readonly TocEntry[]): string {
  const lineStart = Math.max(source.lastIndexOf("\n", open[0]), source.lastIndexOf("\r", open[0])) + 1;
  // In a quote or a list item, every new line needs that container's prefix.
  const before = source.slice(lineStart, open[0]);
  const prefix = before.includes("<") ? "" : before.replace(/[^>\s]/g, " ");
  const lines = tocLines(entries, settings.syntax);
  return ["", ...(lines.length > 0 ? ["", ...lines, ""] : []).map((line) => (prefix + line).trimEnd()), prefix].join(
    "\n",
  );
}

function contentOf(block: string): string {
  return withGfmEscapes(block)
    .split(/[\r\n]+/)
    .map((line) => line.trimEnd())
    .filter((line) => /[^>\s]/.test(line))
    .join("\n");
}

/** The id of a heading such as "Contents", whose section holds the block and nothing else. */
function captionOf({ tree, settings }: Document, { open, close }: Markers): string | undefined {
  const above = tree.children.findLast((node) => endOf(node) <= open[0]);
  const below = tree.children.find((node) => startOf(node) >= close[1]);
  if (above?.type !== "heading" || above.depth === 1) return undefined;
  const endsSection = !below || below.type === "thematicBreak" || below.type === "heading";
  return endsSection ? headingIds(tree, settings.slugs).find(({ heading }) => heading === above)?.id : undefined;
}

function without(id: string | undefined, entries: readonly TocEntry[]): TocEntry[] {
  return entries
    .filter((entry) => entry.id !== id || entry.children.length > 0)
    .map((entry) => ({ ...entry, children: without(id, entry.children) }));
}

/** A page's block of contents, held against its headings. */
export interface Block {
  /** The file by itself, in which every place counts. */
  document: Document;
  /** What may hide headings. */
  obstacles: Diagnostic[];
  markers: Markers | NoMarkers;
  /** Set if the contents are out of date. */
  edit?: Edit;
}

/** The marker's own depths go before the `given` ones. */
export async function readBlock(source: Source, open: Open, given: TocOptions = {}): Promise<Block> {
  const { owner, path, reading } = source;
  const { decoded } = reading;
  const whole = await open(source);
  // The markers are in the file itself, and the headings may come from what it includes.
  const document = source.expansion ? (await open(unexpandedSourceOf(owner, path, reading))).document : whole.document;
  const markers = findMarkers(document);
  const block = { document, obstacles: obstaclesIn(source, whole.document), markers };
  if ("problem" in markers || !decoded) return block;
  const [start, end] = [markers.open[1], markers.close[0]];
  const caption = captionOf(document, markers);
  const depths = { ...given, ...markers.depths };
  const textOf = (entries: TocEntry[], leftOut: string | undefined): string =>
    blockOf(document, markers, without(leftOut, entries));
  const entries = await linkableHeadings(source, open, depths, whole);
  const fresh = textOf(entries, caption);
  // Contents that list their own caption are not wrong.
  const accepted = [fresh, textOf(entries, undefined)].map(contentOf);
  if (accepted.includes(contentOf(document.source.slice(start, end)))) return block;
  // A heading in the old contents goes, and with it the numbers that it gave to later ids.
  const text = editedText(decoded.text, [{ start, end, text: fresh }]);
  const replaced = await linkableHeadings(sourceOf(owner, path, { decoded: { ...decoded, text } }), open, depths);
  return { ...block, edit: { start, end, text: textOf(replaced, caption) } };
}

/** The obstacles of a block, with a problem of its own if it has one. */
export function diagnosticsOfBlock({ document, obstacles }: Block, problem?: Problem): Diagnostic[] {
  const { report, finish } = collector({ ...document, diagnostics: obstacles });
  if (problem) report(problem);
  return finish();
}

/** Whether a section has slipped between the markers, as when the closing one stands too far down. */
function holdsSection({ tree }: Document, { open, close }: Markers): boolean {
  const between = tree.children.filter((node) => startOf(node) >= open[1] && endOf(node) <= close[0]);
  // A first heading with at most a list below it is a caption, as other tools write one.
  const hasMoreThanCaption = between.slice(1).some(({ type }) => type !== "list" && type !== "html");
  return hasMoreThanCaption && between.some(({ type }) => type === "heading");
}

export function staleProblem({ document, markers, edit }: Block, hint: string): Problem | undefined {
  if (!edit || "problem" in markers) return undefined;
  const fix = {
    title: "Update the contents",
    safe: !holdsSection(document, markers),
    edits: [{ at: [edit.start, edit.end] as const, text: edit.text }],
  };
  return { code: "stale-toc", message: "the table of contents is out of date", hint, at: markers.open, fixes: [fix] };
}

/** What `check` says about a page's contents. It looks only where the config sets `stale-toc`. */
export async function staleContents(source: Source, open: Open): Promise<Diagnostic[]> {
  const { owner, path, reading } = source;
  const level = owner.policyOf(path).rules?.["stale-toc"] ?? "off";
  if (level === "off" || !mayHoldMarker(reading.decoded?.text ?? "")) return [];
  const block = await readBlock(source, open);
  const { markers, obstacles } = block;
  // They are reported in any case, and contents that lack the hidden headings would be no fix.
  if (obstacles.some(({ code }) => code !== "guessed-encoding")) return [];
  const hint =
    "open" in markers && holdsSection(block.document, markers)
      ? "a section stands between the markers: move it out, since updating the contents deletes it"
      : "update it with --fix, or give its marker the depths to list, as in <!-- toc min-depth=2 -->";
  const mistake = "problem" in markers && markers.holds === "a mistake" ? markers.problem : undefined;
  return diagnosticsOfBlock({ ...block, obstacles: [] }, mistake ?? staleProblem(block, hint));
}
