// The blocks that Python-Markdown has and GFM lacks. Its tables are in `python-tables.ts`, its URLs in
// `spaced-URL.ts`, and the end of its HTML blocks in `markdown-in-html.ts`.
import type { Heading } from "mdast";
import { closeUnmatched } from "../block/closing.ts";
import type { BlockConstruct } from "../block/construct.ts";
import { addParagraphLine } from "../block/paragraph.ts";
import { extend } from "../block/state.ts";
import { BACKSLASH, HASH, skipRun, skipSpaces, skipSpacesBack } from "../characters.ts";
import { Content } from "../content.ts";
import { addLineTag, lineOf } from "./tag.ts";

/** `#Title#`: no space is needed after the opening hashes, or before the closing ones. */
export const tightHeading: BlockConstruct = {
  syntax: "python-markdown",
  starts: "#",
  open(state) {
    const { source, first, firstColumn, indent, lineStart, lineEnd, line } = state.cursor;
    // The hashes must stand at the margin, which in a list is a multiple of four.
    if (indent > 0 && firstColumn % 4 > 0) return undefined;
    closeUnmatched(state);
    const depth = Math.min(6, skipRun(source, first, HASH) - first) as Heading["depth"];
    const start = skipSpaces(source, first + depth);
    let end = skipSpacesBack(source, lineEnd, start);
    while (end > start && source.charCodeAt(end - 1) === HASH && source.charCodeAt(end - 2) !== BACKSLASH) end--;
    end = skipSpacesBack(source, end, start);
    const node: Heading = { type: "heading", depth, children: [], position: state.restOfLine(first) };
    state.add(node);
    if (end > start) state.addText(node, new Content(source, [lineStart, start, end, 0], line));
    return "leaf";
  },
};

export const contentsMarker: BlockConstruct = {
  syntax: "python-markdown",
  starts: "[",
  open(state) {
    if (state.rows || lineOf(state.cursor) !== "[TOC]") return undefined;
    addLineTag(state, "python-markdown", "toc", {});
    return "leaf";
  },
};

/** A link definition needs no blank line above it. It starts a paragraph, which is where definitions are read. */
export const interruptingDefinition: BlockConstruct = {
  syntax: "python-markdown",
  starts: "[",
  open(state) {
    if (!state.rows || !/^\[(?!\^)[^[\]]+\]: *\S+(?: +["'(].*["')])?$/.test(lineOf(state.cursor))) return undefined;
    closeUnmatched(state);
    addParagraphLine(state);
    return "leaf";
  },
};

/** Text after a comment on the same line is Markdown. */
export const textAfterComment: BlockConstruct = {
  syntax: "python-markdown",
  starts: "<",
  open(state) {
    const line = lineOf(state.cursor);
    const end = line.startsWith("<!--") ? line.indexOf("-->") : -1;
    if (end < 0 || !/^\s*[^\s<]/.test(line.slice(end + 3))) return undefined;
    if (!state.rows) closeUnmatched(state);
    addParagraphLine(state);
    return "leaf";
  },
};

/** mkdocstrings' `::: package.module`, perhaps after the hashes of a heading, with its options indented below. */
export const autodoc: BlockConstruct = {
  syntax: "python-markdown",
  starts: ":#",
  open(state) {
    const [, hashes, identifier] = /^(?:(#{1,6}) *)?::: ?([^\s:]\S*)$/.exec(lineOf(state.cursor)) ?? [];
    if (identifier === undefined) return undefined;
    const margin = state.cursor.indent;
    const tag = addLineTag(state, "python-markdown", "autodoc", { identifier, depth: hashes?.length });
    const { spelling } = tag.data;
    let hasOptions = false;
    let isApart = false;
    state.leaf = {
      take({ cursor }) {
        if (cursor.blank) {
          isApart = true;
          return true;
        }
        const line = lineOf(cursor);
        // After a blank line, anything but the start of the options is indented code.
        if (cursor.indent < 4 || (isApart && (hasOptions || !/^(?:options|handler):/.test(line)))) return false;
        spelling.open += `${isApart ? "\n\n" : "\n"}${" ".repeat(cursor.indent - margin)}${line}`;
        extend(tag, cursor.point(cursor.lineEnd));
        hasOptions = true;
        isApart = false;
        return true;
      },
      close: () => undefined,
    };
    return "leaf";
  },
};
