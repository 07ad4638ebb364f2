// Raw HTML arrives as a stream of tags: `<b>` and `</b>` are often separate nodes. So a tag becomes an escape or a
// mark where it stands, and the wrapping of lines closes whatever is left open.

import { decodeHTML } from "entities/decode";
import type { Html } from "mdast";
import { attributeOf, type CloseTag, type OpenTag } from "../../tags/html/tokens.ts";
import type { RenderContext } from "../contract.ts";
import { allowedUrl, holdsText, tokensOf } from "../questions.ts";
import { codeBlock } from "./code.ts";
import { TABLE_PART, tableMark } from "./html-table.ts";
import { image, isClickable, printedUrl, startLink } from "./links.ts";
import type { Look, Pen } from "./pen.ts";
import { heading, paragraph, running } from "./prose.ts";
import { roomOf, stacked } from "./room.ts";
import { scriptMarks } from "./scripts.ts";
import { END_LINK, withoutEscapes } from "./styled.ts";

/** An element's style, and the marks before and after it that keep its meaning without colour. */
const INLINE: Record<string, [Look | undefined, string?, string?]> = {
  b: ["bold"],
  strong: ["bold"],
  th: ["bold"],
  dt: ["bold"],
  summary: ["bold", "▾ "],
  i: ["italic"],
  em: ["italic"],
  var: ["italic"],
  cite: ["italic"],
  u: ["underline"],
  ins: ["underline"],
  mark: ["warning"],
  s: ["strikethrough", "~~", "~~"],
  del: ["strikethrough", "~~", "~~"],
  strike: ["strikethrough", "~~", "~~"],
  code: ["code"],
  tt: ["code"],
  samp: ["code"],
  kbd: ["code", "[", "]"],
  q: [undefined, "“", "”"],
  rt: ["quiet", "(", ")"],
};
const ENDS_BLOCK = /^(?:p|h[1-6]|pre|hr|table|dl|blockquote|details|figure|section)$/;
const ENDS_LINE = /^(?:div|li|ul|ol|tr|dt|dd|summary|caption|figcaption|center)$/;
const UNSEEN = /^(?:script|style|rp)$/;
const UNWRAPPED = Number.MAX_SAFE_INTEGER;

interface Open {
  /** The URL of the `<a>` that is open. */
  href?: string | undefined;
  /** The last number in each open list. A list with bullets has none. */
  lists: (number | undefined)[];
  cells: number;
  /** What ends each open `<sup>` or `<sub>`. */
  scripts: string[];
}

const openElements = (): Open => ({ lists: [], cells: 0, scripts: [] });

function anchor(pen: Pen, tag: OpenTag | CloseTag, context: RenderContext): string {
  const open = context.state(openElements);
  const url = tag.kind === "open" ? allowedUrl(attributeOf(tag, "href") ?? "", context) : open.href;
  open.href = tag.kind === "open" ? url : undefined;
  if (!url) return "";
  if (tag.kind === "open") return (isClickable(pen, url) ? startLink(url) : "") + pen.open.link + pen.open.underline;
  return pen.close.underline + pen.close.link + (isClickable(pen, url) ? END_LINK : printedUrl(pen, url));
}

/** What a tag adds to running text. */
function mark(pen: Pen, tag: OpenTag | CloseTag, node: Html, context: RenderContext): string {
  const { name } = tag;
  const open = context.state(openElements);
  if (name === "a") return anchor(pen, tag, context);
  if (name === "sup" || name === "sub") {
    if (tag.kind === "close") return open.scripts.pop() ?? "";
    const [start, end] = scriptMarks(tag, node, context);
    open.scripts.push(end);
    return start;
  }
  const [look, before = "", after = ""] = Object.hasOwn(INLINE, name) ? (INLINE[name] ?? []) : [];
  if (tag.kind === "close") {
    if (name === "ul" || name === "ol") open.lists.pop();
    return after + (look ? pen.close[look] : "");
  }
  if (name === "br") return "\n";
  if (name === "img") {
    const inLink = Boolean(open.href) || context.ancestors.at(-1)?.type === "link";
    return image(pen, attributeOf(tag, "alt") ?? "", allowedUrl(attributeOf(tag, "src") ?? "", context) ?? "", inLink);
  }
  if (name === "ul" || name === "ol")
    open.lists.push(name === "ol" ? (Number(attributeOf(tag, "start")) || 1) - 1 : undefined);
  if (name === "li") {
    const last = open.lists.at(-1);
    if (last === undefined) return open.lists.length > 1 ? "◦ " : "• ";
    open.lists[open.lists.length - 1] = last + 1;
    return `${last + 1}. `;
  }
  if (name === "tr") open.cells = 0;
  const bar = (name === "td" || name === "th") && open.cells++ > 0 ? ` ${pen.paint("quiet", "│")} ` : "";
  return bar + (look ? pen.open[look] : "") + before;
}

function inlineHtml(pen: Pen, node: Html, context: RenderContext): string {
  const parts = tokensOf(node, context).map((token) => {
    if (token.kind === "text") return running(decodeHTML(node.value.slice(token.start, token.end)));
    if (token.kind !== "open" && token.kind !== "close") return "";
    const startsLine = token.kind === "open" && (ENDS_BLOCK.test(token.name) || ENDS_LINE.test(token.name));
    return (startsLine && !/^[ou]l$/.test(token.name) ? "\n" : "") + mark(pen, token, node, context);
  });
  return parts.join("");
}

function blockHtml(pen: Pen, node: Html, context: RenderContext): string {
  const room = roomOf(pen, context);
  const blocks: string[] = [];
  let text = "";
  // The last character that was seen, and the element that decides how `text` is rendered.
  let last = "\n";
  let block = "";
  let unseen = false;
  let tables = 0;
  // A cell is wrapped once its column has a width.
  let inCell = false;
  const finish = (): void => {
    if (block === "pre")
      blocks.push(codeBlock(pen, { type: "code", value: text.replace(/^\r?\n/, "").trimEnd() }, room));
    else if (inCell) blocks.push(paragraph(pen, /^h\d$/.test(block) ? pen.paint("bold", text) : text, UNWRAPPED));
    else blocks.push(/^h\d$/.test(block) ? heading(pen, Number(block[1]), text, room) : paragraph(pen, text, room));
    text = "";
    last = "\n";
  };
  const add = (part: string): void => {
    const fitted = last === " " || last === "\n" ? part.replace(/^ /, "") : part;
    text += fitted;
    last = withoutEscapes(fitted).at(-1) ?? last;
  };
  for (const token of tokensOf(node, context)) {
    if (token.kind === "text" && !unseen) {
      const value = decodeHTML(node.value.slice(token.start, token.end));
      if (block === "pre") text += value;
      else add(running(value));
    }
    if (token.kind !== "open" && token.kind !== "close") continue;
    if (UNSEEN.test(token.name)) unseen = token.kind === "open";
    else if (block === "pre" && token.name !== "pre") text += token.name === "br" ? "\n" : "";
    else if (TABLE_PART.test(token.name)) {
      finish();
      block = "";
      if (token.name === "table") tables = Math.max(0, tables + (token.kind === "open" ? 1 : -1));
      inCell = tables > 0 && token.kind === "open" && (token.name === "td" || token.name === "th");
      blocks.push(tableMark(token));
    } else if (ENDS_BLOCK.test(token.name)) {
      finish();
      block = token.kind === "open" ? token.name : "";
      if (block === "hr") blocks.push(pen.paint("quiet", "─".repeat(room)));
    } else {
      if (ENDS_LINE.test(token.name) && last !== "\n") add("\n");
      add(mark(pen, token, node, context));
    }
  }
  finish();
  return stacked(blocks);
}

export function html(pen: Pen, node: Html, context: RenderContext): string {
  return holdsText(context.ancestors.at(-1)) ? inlineHtml(pen, node, context) : blockHtml(pen, node, context);
}
