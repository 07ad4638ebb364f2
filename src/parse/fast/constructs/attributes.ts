// Attribute lists. A list in running text is scanned as a token, so that nothing in it is emphasis. What it describes
// is known only once the text is built: the span right before it, or else the block that it ends.
import type { Code, Nodes, Parents, PhrasingContent, Text } from "mdast";
import type { AttributeList } from "../../../tree/inline-syntax.ts";
import { walk } from "../../../tree/walk.ts";
import type { SyntaxName } from "../../syntax.ts";
import { closeUnmatched } from "../block/closing.ts";
import type { BlockConstruct } from "../block/construct.ts";
import { positionOf, type RunningText } from "../block/state.ts";
import { isLineEnding, isSpace, skipSpaces } from "../characters.ts";
import { unescaped } from "../escapes.ts";
import type { InlineConstruct } from "../inline/construct.ts";
import type { InlineState } from "../inline/state.ts";
import { describe, type Listed, scanAttributeList } from "./attribute-list.ts";
import { lineOf } from "./tag.ts";

/** A list that waits for the text around it to be built. */
export interface PendingList {
  properties: Listed["properties"];
  followsSpan: boolean;
  endsBlock: boolean;
}

const SPANS = new Set([
  "link",
  "linkReference",
  "image",
  "imageReference",
  "inlineCode",
  "emphasis",
  "strong",
  "delete",
  "emoji",
]);

/** Python-Markdown and markdown-it-attrs take any words in braces, and give a list to a span before its heading. */
function isEager(syntax: ReadonlySet<SyntaxName>): boolean {
  return syntax.has("python-markdown") || syntax.has("vue");
}

function mayFollowSpan({ tokens }: InlineState, index: number): boolean {
  const last = tokens.at(-1);
  if (last?.end !== index) return false;
  return last.kind === "close" || last.canClose || SPANS.has(last.node?.type ?? "");
}

function whitespaceStart({ text, start }: InlineState, index: number): number {
  let from = index;
  while (from > start && (isSpace(text.charCodeAt(from - 1)) || isLineEnding(text.charCodeAt(from - 1)))) from--;
  return from;
}

function mayEndBlock(state: InlineState, index: number, { end, isMarked }: Listed): boolean {
  const { text, holder, scope } = state;
  if (skipSpaces(text, end) < text.length) return false;
  const gap = text.slice(whitespaceStart(state, index), index);
  if (scope.syntax.has("python-markdown")) return holder === "paragraph" ? /[\r\n]/.test(gap) : gap !== "";
  if (holder === "heading") return isMarked || isEager(scope.syntax);
  return isMarked && index > state.start;
}

function addList(state: InlineState, index: number, end: number, list: PendingList): number {
  const from = list.endsBlock ? whitespaceStart(state, index) : index;
  while (state.tokens.at(-1)?.kind === "gap" && state.done > from) state.tokens.pop();
  const start = Math.max(from, state.done);
  const node: AttributeList = { type: "attributeList", written: state.text.slice(start, end), position: undefined };
  state.lists ??= new Map();
  state.lists.set(node, list);
  return state.leaf(node, start, end);
}

export const attributeList: InlineConstruct = {
  syntax: "attributes",
  starts: "{",
  scan(state, index) {
    const { syntax } = state.scope;
    const listed = syntax.has("mdx") ? undefined : scanAttributeList(state.text, index);
    if (!listed) return -1;
    const endsBlock = mayEndBlock(state, index, listed);
    const isOfHeading = endsBlock && state.holder === "heading";
    const followsSpan = mayFollowSpan(state, index) && (isEager(syntax) || (listed.isMarked && !isOfHeading));
    if (!endsBlock && !followsSpan) return -1;
    return addList(state, index, listed.end, { properties: listed.properties, followsSpan, endsBlock });
  },
};

const HEADING_ID =
  /(?:\{#([^\s{}]+)\}|\{\/\*\s*#([^\s{}*]+)[^{}*]*\*\/\}|<!--\s*#([^\s<>]+?)(?:\s[^<>]{0,200})?-->)[ \t]*$/y;

function scanHeadingId(state: InlineState, index: number): number {
  if (state.holder !== "heading") return -1;
  HEADING_ID.lastIndex = index;
  const match = HEADING_ID.exec(state.text);
  const id = match?.slice(1).find(Boolean);
  if (!match || !id) return -1;
  const list = { properties: { id: unescaped(id) }, followsSpan: false, endsBlock: true };
  return addList(state, index, index + match[0].trimEnd().length, list);
}

/** Docusaurus's `{#id}` at the end of a heading, and the same as a comment of either kind. */
export const headingIds: readonly InlineConstruct[] = [
  { syntax: "mdx", starts: "{", scan: scanHeadingId },
  { syntax: "mdx", starts: "<", scan: scanHeadingId },
  {
    syntax: "attributes",
    starts: "<",
    scan: (state, index) => (isEager(state.scope.syntax) ? -1 : scanHeadingId(state, index)),
  },
];

function asAnchor(node: AttributeList, { id }: Listed["properties"]): void {
  if (id !== undefined) Object.assign(node, { data: { hName: "a", hProperties: { id } } });
}

function pushText(children: PhrasingContent[], node: Text): void {
  const last = children.at(-1);
  if (last?.type !== "text") return void children.push(node);
  last.value += node.value;
  positionOf(last).end = positionOf(node).end;
}

function matchAmong(parent: Parents, lists: ReadonlyMap<Nodes, PendingList>, block: Nodes): void {
  const children: PhrasingContent[] = [];
  for (const child of parent.children as PhrasingContent[]) {
    const list = lists.get(child);
    const before = children.at(-1);
    if (child.type === "text") pushText(children, child);
    else if (child.type !== "attributeList" || !list) children.push(child);
    else if (before?.type === "link" && list.followsSpan && !before.url && before.children.length === 0) {
      // `[](){#id}` is how an anchor is written, and no link.
      child.written = `[]()${child.written}`;
      positionOf(child).start = positionOf(before).start;
      asAnchor(child, list.properties);
      children[children.length - 1] = child;
    } else if (before?.type === "emoji" && list.followsSpan) {
      // An emoji is rendered as text, so only an id is kept.
      asAnchor(child, list.properties);
      children.push(child);
    } else {
      const target = before && list.followsSpan && SPANS.has(before.type) ? before : list.endsBlock && block;
      if (target) describe(target, list.properties);
      if (target) children.push(child);
      else pushText(children, { type: "text", value: unescaped(child.written), position: child.position });
    }
  }
  parent.children = children;
}

/** Gives each list of a built text to what it describes. One after a `*` that closed nothing is text again. */
export function finishLists({ node, item }: RunningText, lists: ReadonlyMap<Nodes, PendingList>): void {
  walk(node, (each) => {
    if ("children" in each && each.children.some((child) => lists.has(child))) matchAmong(each, lists, item ?? node);
  });
}

/** A list on a line of its own: below a block, or after a list or a table. kramdown's `{: …}` may stand anywhere. */
export const attributeLine: BlockConstruct = {
  syntax: "attributes",
  starts: "{",
  open(state) {
    if (state.rows || state.syntax.has("python-markdown") || state.syntax.has("mdx")) return undefined;
    const written = lineOf(state.cursor);
    const listed = scanAttributeList(written, 0);
    if (!listed?.isMarked || listed.end < written.length) return undefined;
    closeUnmatched(state);
    const before = state.parent.children.at(-1);
    const isBelow = before && positionOf(before).end.line === state.cursor.line - 1 && before.type !== "html";
    const target = isBelow || before?.type === "list" || before?.type === "table" ? before : undefined;
    if (!target && !written.startsWith("{:")) return undefined;
    const node: AttributeList = { type: "attributeList", written, position: state.restOfLine(state.cursor.first) };
    if (target) describe(target, listed.properties);
    else asAnchor(node, listed.properties);
    state.add(node);
    return "leaf";
  },
};

/** A fence keeps its info string, which the highlighter reads too. Only the id is taken from it. */
export function describeFence(node: Code, info: string): void {
  const open = info.lastIndexOf("{");
  const id = open < 0 ? undefined : scanAttributeList(info, open)?.properties.id;
  if (id !== undefined) describe(node, { id });
}
