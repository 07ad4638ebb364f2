import type { Nodes } from "mdast";
import { printable } from "../../diagnostics/wording.ts";
import { alertTitle } from "../../tree/alerts.ts";
import { type InlineMath, writtenMath } from "../../tree/inline-syntax.ts";
import type { Handler, RenderContext, Renderer } from "../contract.ts";
import { allowedUrl, holdsText, isLoose, splitFootnotes } from "../questions.ts";
import { codeBlock } from "./code.ts";
import { html } from "./html.ts";
import { withHtmlTables } from "./html-table.ts";
import { image, link, withWholeUrls } from "./links.ts";
import type { Unicode } from "./measure.ts";
import { type AnsiOptions, createPen, flowing, type Look } from "./pen.ts";
import { heading, paragraph, running } from "./prose.ts";
import { canIndent, hanging, itemMarker, prefixed, roomOf, stacked } from "./room.ts";
import { withoutMarkers } from "./styled.ts";
import { table } from "./table.ts";
import { tag } from "./tags.ts";

/** Whether the current node is in running text inside a node of some type. */
function isInside(type: string, { ancestors }: RenderContext): boolean {
  for (let depth = ancestors.length - 1; holdsText(ancestors[depth]); depth--)
    if (ancestors[depth]?.type === type) return true;
  return false;
}

/** Running text is rendered as one line, and a block as its finished lines. `unicode` is called only if it is needed. */
export function createAnsiRenderer(options: AnsiOptions, unicode: () => Unicode): Renderer<string> {
  const pen = createPen(options, unicode);
  const room = (context: RenderContext): number => roomOf(pen, context);
  const rule = (columns: number): string => pen.paint("quiet", "─".repeat(columns));
  const span =
    (look: Look, mark = ""): Handler<Nodes, string> =>
    (node, children, context) =>
      isInside(node.type, context) ? stacked(children, "") : pen.paint(look, mark + stacked(children, "") + mark);
  const inlineCode = (value: string): string =>
    pen.paint("code", withWholeUrls(printable(value.replace(/\r\n?|[\n\t]/g, " "))));

  // `arrange` has no context, so the HTML among some children leaves word of their room.
  const roomAmong = new WeakMap<object, number>();

  return {
    arrange(node, children) {
      const columns = roomAmong.get(node);
      if (columns === undefined) return children;
      const [body, footnotes] = splitFootnotes(node, children);
      return withHtmlTables(pen, body, columns).concat(footnotes);
    },
    root(node, children, context) {
      const [body, footnotes] = splitFootnotes(node, children);
      const notes = footnotes.length > 0 ? `${rule(Math.min(20, room(context)))}\n${stacked(footnotes, "\n")}` : "";
      const text = stacked([stacked(body), notes]);
      return text && `${withoutMarkers(text)}\n`;
    },
    paragraph: (_, children, context) => paragraph(pen, children.join(""), room(context)),
    heading: ({ depth }, children, context) => heading(pen, depth, children.join(""), room(context)),
    thematicBreak: (_, __, context) => rule(room(context)),
    blockquote({ data }, children, context) {
      const look = data?.alert ?? "quiet";
      const indents = canIndent(room(context), 2);
      const title = data?.alert ? pen.paint("bold", pen.paint(look, alertTitle(data.alert))) : "";
      const content = stacked([paragraph(pen, title, room(context) - (indents ? 2 : 0)), stacked(children)], "\n");
      const bar = pen.paint(look, data?.alert ? "┃" : "│");
      return !content ? bar : indents ? prefixed(content, `${bar} `, `${bar} `, bar) : content;
    },
    list: (node, items, context) => stacked(items, isLoose(node, context) ? "\n\n" : "\n"),
    listItem(node, children, context) {
      const marker = itemMarker(pen, node, context).trimEnd();
      const content = stacked(children, node.spread ? "\n\n" : "\n");
      return marker
        ? hanging(pen, marker, pen.paint(node.checked ? "tip" : "quiet", marker), content, room(context))
        : content;
    },
    code: (node, _, context) => codeBlock(pen, node, room(context)),
    html(node, _, context) {
      const parent = context.ancestors.at(-1);
      if (parent && !holdsText(parent)) roomAmong.set(parent, room(context));
      return html(pen, node, context);
    },
    table(node, rows, context) {
      const cells = rows.map((row) => row.split("\t"));
      return table(pen, cells, node.align ?? [], room(context));
    },
    tableRow: (_, cells) => cells.join("\t"),
    tableCell: (_, children) => children.join("").replaceAll("\t", " "),
    // Among blocks, text stands in for a node that could not be rendered.
    text: ({ value }, _, context) =>
      holdsText(context.ancestors.at(-1)) ? running(value) : paragraph(pen, running(value), room(context)),
    emphasis: span("italic"),
    strong: span("bold"),
    // The marks stay: without them, and without colour, a sentence would say the opposite.
    delete: span("strikethrough", "~~"),
    inlineCode: ({ value }) => inlineCode(value),
    break: () => "\n",
    link: ({ url }, children, context) => link(pen, children.join(""), allowedUrl(url, context) ?? ""),
    image: ({ alt, url }, _, context) =>
      image(pen, alt ?? "", allowedUrl(url, context) ?? "", isInside("link", context)),
    footnoteReference: (node, _, context) => pen.paint("link", `[${context.footnoteOf(node).number}]`),
    footnoteDefinition(node, children, context) {
      const marker = `[${context.footnoteOf(node).number}]`;
      return hanging(pen, marker, pen.paint("link", marker), stacked(children), room(context));
    },
    tag: (node, children, context) => tag(pen, node, children, context),
    unknown(node, children, context) {
      const { type, value, data } = node as { type: string; value?: string; data?: { hName?: string } };
      if (type === "math") return codeBlock(pen, { type: "code", value: value ?? "" }, room(context));
      if (type === "inlineMath") return inlineCode(data?.hName ? (value ?? "") : writtenMath(node as InlineMath));
      // A plugin's node that names an HTML element is rendered as its content.
      if (!data?.hName) return undefined;
      if (children.length > 0 && !holdsText(node as Nodes) && !holdsText(context.ancestors.at(-1)))
        return stacked(children);
      const text = children.join("") || flowing(value ?? "");
      return holdsText(context.ancestors.at(-1)) ? text : paragraph(pen, text, room(context));
    },
  };
}
