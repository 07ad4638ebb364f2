import type { Nodes } from "mdast";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { brief } from "../../diagnostics/wording.ts";
import { htmlTokens } from "../../tags/html/tokens.ts";
import type { Document } from "../../tree/document.ts";
import type { TocOptions } from "../../tree/toc.ts";
import { walk, walkBlocks } from "../../tree/walk.ts";

export type Range = [number, number];

/** `<!-- toc -->`, perhaps with depths, and the `<!-- /toc -->` that closes it. */
export interface Markers {
  open: Range;
  close: Range;
  depths: TocOptions;
}

interface Comment {
  closes: boolean;
  range: Range;
  /** Each `name=value` in it. */
  settings: string[];
  /** Set if it stands between lines of backticks that Markdown takes for HTML, and their author for a code fence. */
  isInMeantFence: boolean;
}

/** A quick test that is true for every text with a marker. */
export function mayHoldMarker(text: string): boolean {
  return /<!--\s*\/?toc\b/i.test(text);
}

function markerIn(comment: string): Pick<Comment, "closes" | "settings"> | undefined {
  const [name = "", ...settings] = comment.slice(4, -3).trim().toLowerCase().split(/\s+/);
  const isMarker =
    name === "/toc" ? settings.length === 0 : name === "toc" && settings.every((each) => each.includes("="));
  return isMarker && comment.endsWith("-->") ? { closes: name === "/toc", settings } : undefined;
}

/** What stands in one of these is shown or run as it is written. */
const EXAMPLE_ELEMENTS = new Set(["pre", "code", "samp", "kbd", "xmp", "textarea", "script", "style", "template"]);

const FENCE_LINE = /[\r\n][ \t>]*(`{3,}(?![^\r\n]*`)|~{3,})/g;

/**
 * An HTML block runs on to a blank line, so a fence right under `<summary>` opens no code block. Gives a function that
 * takes the texts of HTML blocks in order, and returns the offset at which the last such fence ends.
 */
function meantFenceScanner(source: string): (text: Range, blockEnd: number) => number {
  const unclosed = new Set<string>();
  let end = 0;
  return ([from, to], blockEnd) => {
    for (const { 0: line, 1: fence = "", index } of source.slice(from, to).matchAll(FENCE_LINE)) {
      if (from + index < end) continue;
      const closing = new RegExp(`^[ \\t>]*${fence}+[ \\t]*$`, "gm");
      closing.lastIndex = from + index + line.length;
      if (unclosed.has(fence) || !closing.test(source)) unclosed.add(fence);
      end = unclosed.has(fence) ? blockEnd : closing.lastIndex;
    }
    return end;
  };
}

/** The comments that are markers: not those in Markdown's code, an attribute or an element that shows an example. */
function markerComments({ tree, source }: Document): Comment[] {
  const found: Comment[] = [];
  /** For each such element that is open, how many markers came before it. One that never closes is no example. */
  const opened = new Map<string, number[]>();
  const blocks = new Set<Nodes>();
  const scanForFences = meantFenceScanner(source);
  let fenceEnd = 0;
  walkBlocks(tree, (node) => void (node.type === "html" && blocks.add(node)));
  walk(tree, (node) => {
    if (node.type !== "html") return;
    const offset = startOf(node);
    const markup = source.slice(offset, endOf(node));
    for (const token of htmlTokens(markup)) {
      const range: Range = [offset + token.start, offset + token.end];
      if (token.kind === "comment" && blocks.has(node)) {
        const marker = markerIn(markup.slice(token.start, token.end));
        if (marker) found.push({ ...marker, range, isInMeantFence: range[0] < fenceEnd });
      } else if (token.kind === "text" && blocks.has(node)) {
        if (!opened.get("pre")?.length) fenceEnd = scanForFences(range, endOf(node));
      } else if (token.kind === "open" && EXAMPLE_ELEMENTS.has(token.name)) {
        if (!opened.has(token.name)) opened.set(token.name, []);
        opened.get(token.name)?.push(found.length);
      } else if (token.kind === "close") found.splice(opened.get(token.name)?.pop() ?? found.length);
    }
  });
  return found;
}

/** The depths that a marker sets, or what is wrong with them. */
function depthsIn({ settings }: Comment): TocOptions | string {
  const depths: TocOptions = {};
  for (const setting of settings) {
    const [, bound, depth] = /^(min|max)-depth=["']?([1-6])["']?$/.exec(setting) ?? [];
    if (!depth) return `"${brief(setting)}" is not a depth that <!-- toc --> can hold`;
    depths[bound === "min" ? "minDepth" : "maxDepth"] = Number(depth);
  }
  return (depths.minDepth ?? 1) > (depths.maxDepth ?? 6) ? "min-depth is greater than max-depth" : depths;
}

/** Why a page has no place for contents. Other tools use `<!-- toc -->` without `<!-- /toc -->`. */
export interface NoMarkers {
  problem: Problem;
  holds: "nothing" | "only an opening" | "a mistake";
}

export function findMarkers(document: Document): Markers | NoMarkers {
  const written = markerComments(document);
  const all = written.filter(({ isInMeantFence }) => !isInMeantFence);
  const example = written.find(({ closes }) => !closes);
  if (example && all.every(({ closes }) => closes)) {
    const message = "<!-- toc --> is left alone, because it stands in what looks like a code block but is read as HTML";
    const hint = "put a blank line before the opening fence, or move the markers out of it";
    return { problem: { code: "ambiguous-toc-marker", message, hint, at: example.range }, holds: "a mistake" };
  }
  // Beside a bare marker, a comment with other settings belongs to another tool.
  const hasBare = all.some(({ closes, settings }) => !closes && settings.length === 0);
  const comments = all.filter((each) => !hasBare || typeof depthsIn(each) !== "string");
  const first = comments.findIndex(({ closes }) => !closes);
  const [open, next] = first < 0 ? [] : comments.slice(first);
  const code = "missing-toc-marker";
  // If it opens again before it closes, what lies between the two is the author's.
  if (!open || !next?.closes) {
    const message = open ? "<!-- toc --> has no <!-- /toc --> of its own" : "this file has no <!-- toc --> comment";
    const hint = "put <!-- toc --> and <!-- /toc --> on lines of their own, where the contents belong";
    const holds = comments.some(({ closes }) => closes) ? "a mistake" : open ? "only an opening" : "nothing";
    return { problem: { code, message, hint, at: open?.range }, holds };
  }
  const depths = depthsIn(open);
  if (typeof depths !== "string") return { open: open.range, close: next.range, depths };
  const hint = "write <!-- toc min-depth=2 max-depth=3 -->, with depths from 1 to 6";
  return { problem: { code, message: depths, hint, at: open.range }, holds: "a mistake" };
}
