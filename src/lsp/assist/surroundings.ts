// What lies around a place in half-typed text. Tags that are not closed yet do not pair, so this goes by the reader's
// own tree, in which every tag is still a piece of HTML.
import type { Nodes, Root } from "mdast";
import { LimitError, limits } from "../../diagnostics/limits.ts";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { type Owner, syntaxOf } from "../../generators/owner.ts";
import { fastReader } from "../../parse/fast/reader.ts";
import { readFrontMatter, withoutFrontMatter } from "../../parse/front-matter.ts";
import { type TagDefinition, type TagLookup, tagLookup } from "../../tags/definition.ts";
import { htmlTokens, sourceRanges } from "../../tags/html/tokens.ts";
import { isScript } from "../../tree/mdx.ts";
import { walk } from "../../tree/walk.ts";

/** A page's own text, without its includes. */
export interface Draft {
  text: string;
  tree: Root;
  tags: readonly TagDefinition[];
  lookup: TagLookup;
}

/** Nothing if the page is past a limit. */
export function draftOf(owner: Owner, path: string, text: string): Draft | undefined {
  if (text.length > limits.sourceLength) return undefined;
  const { tags = [], frontMatter } = owner.parseOptionsOf(path);
  const lookup = tagLookup(tags);
  const body = withoutFrontMatter(text, frontMatter === false ? undefined : readFrontMatter(text, () => {}));
  try {
    return { text, tags, lookup, tree: fastReader(body, lookup, syntaxOf(owner, path, text)) };
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** The text that a sticky pattern matches from an offset. */
export function runAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

export function isEscaped(text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === "\\") start--;
  return (offset - start) % 2 === 1;
}

export interface Surroundings {
  /** The node of code or math that holds the place, or the HTML that makes it a comment or a raw body. */
  verbatim: Nodes | undefined;
  /** The registered tags that are open, the outermost first. */
  open: { written: string; definition: TagDefinition }[];
}

const VERBATIM_NODES = new Set(["code", "inlineCode", "math", "inlineMath"]);
const VERBATIM_ELEMENTS = new Set(["script", "style", "textarea"]);

/** What the character at an offset stands in. */
export function surroundingsAt({ text, tree, lookup }: Draft, offset: number): Surroundings {
  const around: Surroundings = { verbatim: undefined, open: [] };
  walk(tree, (node) => {
    if (node.type !== "root" && startOf(node) > offset) return "skip";
    const holdsPlace = offset < endOf(node);
    if (holdsPlace && (VERBATIM_NODES.has(node.type) || isScript(node))) around.verbatim = node;
    if (node.type !== "html") return undefined;
    const rangeOf = sourceRanges(text, node);
    let raw: string | undefined;
    for (const token of htmlTokens(node.value)) {
      const [start, end] = rangeOf(token);
      if (end > offset) {
        const endsRaw = token.kind === "close" && token.name === raw;
        const isComment = text.startsWith("<!--", start);
        if (start <= offset && (isComment || (raw && !endsRaw))) around.verbatim = node;
        break;
      }
      if (token.kind === "close" && (!raw || token.name === raw)) {
        raw = undefined;
        const index = around.open.findLastIndex(({ written }) => written.toLowerCase() === token.name);
        if (index >= 0) around.open.length = index;
      } else if (token.kind === "open" && !raw && !token.selfClosing) {
        const definition = lookup(token.name);
        if (definition) around.open.push({ written: token.written, definition });
        if (definition ? definition.raw : VERBATIM_ELEMENTS.has(token.name)) raw = token.name;
      }
    }
    return undefined;
  });
  return around;
}
