import type { PhrasingContent, ReferenceType } from "mdast";
import { identifierOf } from "../../identifier.ts";
import { codeAt, EXCLAMATION, LEFT_BRACKET, LEFT_PAREN, RIGHT_BRACKET, RIGHT_PAREN } from "../characters.ts";
import { scanSpacedUrl } from "../constructs/spaced-url.ts";
import { unescaped } from "../escapes.ts";
import {
  LONGEST_LABEL,
  scanFootnoteLabel,
  scanLabel,
  scanTemplatedUrl,
  scanTitle,
  scanUrl,
  skipWhitespace,
  titleValue,
  urlValue,
} from "../link-parts.ts";
import { pairRuns } from "./emphasis.ts";
import { type InlineState, Token } from "./state.ts";

const DEEPEST_PARENTHESES = 32;

interface Target {
  node: PhrasingContent;
  end: number;
}

function footnoteAt(state: InlineState, start: number): Target | undefined {
  const end = state.scope.footnotes.size > 0 ? scanFootnoteLabel(state.text, start) : -1;
  if (end < 0) return undefined;
  const written = state.text.slice(start + 2, end - 1);
  const identifier = identifierOf(written);
  if (!state.scope.footnotes.has(identifier)) return undefined;
  return { node: { type: "footnoteReference", identifier, label: unescaped(written), position: undefined }, end };
}

export function scanOpeningBracket(state: InlineState, index: number): number {
  const isImage = index > state.done && state.text.charCodeAt(index - 1) === EXCLAMATION;
  const footnote = footnoteAt(state, index);
  // `![^1]` is a footnote after an exclamation mark, unless it goes on as an image.
  const next = footnote && isImage ? codeAt(state.text, footnote.end) : 0;
  if (
    footnote &&
    !(next === LEFT_PAREN && inlineTarget(state.text, footnote.end, true)) &&
    !(next === LEFT_BRACKET && fullReference(state, footnote.end, true))
  ) {
    return state.leaf(footnote.node, index, footnote.end);
  }
  state.openBracket(isImage ? index - 1 : index);
  state.lastBracket = index;
  return index + 1;
}

/** `(URL "title")` */
function inlineTarget(text: string, open: number, isImage: boolean, scan = scanUrl): Target | undefined {
  let index = skipWhitespace(text, open + 1);
  let url = "";
  let title: string | null = null;
  if (codeAt(text, index) !== RIGHT_PAREN) {
    const urlEnd = scan(text, index, DEEPEST_PARENTHESES);
    if (urlEnd < 0) return undefined;
    url = urlValue(text, index, urlEnd);
    index = skipWhitespace(text, urlEnd);
    const titleEnd = index > urlEnd ? scanTitle(text, index) : -1;
    if (titleEnd >= 0) {
      title = titleValue(text, index, titleEnd);
      index = skipWhitespace(text, titleEnd);
    }
    if (codeAt(text, index) !== RIGHT_PAREN) return undefined;
  }
  const node: PhrasingContent = isImage
    ? { type: "image", title, url, alt: "", position: undefined }
    : { type: "link", title, url, children: [], position: undefined };
  return { node, end: index + 1 };
}

function reference(
  state: InlineState,
  written: string,
  referenceType: ReferenceType,
  end: number,
  isImage: boolean,
): Target | undefined {
  const identifier = identifierOf(written);
  if (!state.scope.definitions.has(identifier)) return undefined;
  const label = unescaped(written);
  const node: PhrasingContent = isImage
    ? { type: "imageReference", alt: "", position: undefined, label, identifier, referenceType }
    : { type: "linkReference", children: [], position: undefined, label, identifier, referenceType };
  return { node, end };
}

function fullReference(state: InlineState, open: number, isImage: boolean): Target | undefined {
  const end = scanLabel(state.text, open);
  return end < 0 ? undefined : reference(state, state.text.slice(open + 1, end - 1), "full", end, isImage);
}

function targetOf(state: InlineState, from: number, close: number, isImage: boolean): Target | undefined {
  const { text } = state;
  const next = codeAt(text, close + 1);
  const scan = state.scope.syntax.has("templates") ? scanTemplatedUrl : scanUrl;
  let inline = next === LEFT_PAREN ? inlineTarget(text, close + 1, isImage, scan) : undefined;
  if (!inline && next === LEFT_PAREN && state.scope.syntax.has("python-markdown"))
    inline = inlineTarget(text, close + 1, isImage, scanSpacedUrl);
  if (inline || state.scope.definitions.size === 0) return inline;
  // Python-Markdown reads footnotes first, so `[a][^1]` is a link and a footnote.
  const beforeFootnote =
    next === LEFT_BRACKET && state.scope.syntax.has("python-markdown") && footnoteAt(state, close + 1);
  if (next === LEFT_BRACKET && !beforeFootnote && scanLabel(text, close + 1) >= 0)
    return fullReference(state, close + 1, isImage);
  if (state.lastBracket >= from || close - from > LONGEST_LABEL) return undefined;
  const collapsed = next === LEFT_BRACKET && codeAt(text, close + 2) === RIGHT_BRACKET;
  return reference(
    state,
    text.slice(from, close),
    collapsed ? "collapsed" : "shortcut",
    close + (collapsed ? 3 : 1),
    isImage,
  );
}

export function scanClosingBracket(state: InlineState, index: number): number {
  const { brackets, runs } = state;
  if (brackets.length === 0) return index + 1;
  const slot = brackets.pop() as number;
  const start = brackets.pop() as number;
  const isImage = state.text.charCodeAt(start) === EXCLAMATION;
  const from = start + (isImage ? 2 : 1);
  const target = isImage || start >= state.linkFloor ? targetOf(state, from, index, isImage) : undefined;
  if (!target) return index + 1;
  const open = new Token("open", start, from);
  open.node = target.node;
  state.tokens[slot] = open;
  let outside = runs.length;
  while (outside > 0 && (runs[outside - 1] as Token).start > start) outside--;
  if (outside < runs.length) pairRuns(runs.splice(outside), true);
  if (!isImage) state.linkFloor = index;
  state.add("close", index, target.end);
  return target.end;
}
