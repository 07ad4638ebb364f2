// How each node becomes elements. The HTML and the JSX renderer both take their handlers from here.

import type { Code, ListItem, Node, Table } from "mdast";
import { encodeUrl } from "../tags/html/escape.ts";
import { alertTitle } from "../tree/alerts.ts";
import type { CodeToken } from "../tree/code.ts";
import { codeLines } from "../tree/code.ts";
import { figureOf } from "../tree/figure.ts";
import { footnoteId } from "../tree/footnote-ids.ts";
import { lineLooks } from "../tree/listing.ts";
import { blockStyle, MARK_ELEMENTS, tokenStyle } from "./code-style.ts";
import type { RenderContext, Renderer } from "./contract.ts";
import { backLinks, referenceIds } from "./footnotes.ts";
import type { HastBuilder } from "./hast.ts";
import { attributesOf, buildHast, hastDataOf } from "./hast.ts";
import { allowedUrl, holdsText, isLoose } from "./questions.ts";

export type OptionalAttributes = Record<string, string | true | undefined>;

/** What an output makes elements with. */
export interface Builder<View> extends HastBuilder<View> {
  element(name: string, attributes: OptionalAttributes, children?: View[]): View;
  fragment(children: View[]): View;
  /** A block, which HTML ends with a line break. */
  block(view: View): View;
  /** The children of an element that holds blocks, which HTML starts on a line of their own. */
  lines(children: View[]): View[];
  /** Adds to the end of a view if that is a paragraph. */
  intoParagraph(view: View, added: View[]): View | undefined;
}

/** The element for a node, with whatever a plugin has asked for in its `data`. */
export function elementFor<View>(
  make: Builder<View>,
  node: Node,
  name: string,
  attributes: OptionalAttributes,
  children?: View[],
): View {
  const hast = node.data && hastDataOf(node);
  if (!hast) return make.element(name, attributes, children);
  const { hName = name, hProperties, hChildren } = hast;
  return make.element(
    hName,
    { ...attributes, ...attributesOf(hProperties) },
    hChildren ? buildHast(hChildren, make) : children,
  );
}

/** The MathML or SVG that was rendered for a node. */
export function figure<View>(make: Builder<View>, node: Node): View | undefined {
  const element = figureOf(node)?.element;
  return element && buildHast([element], make)[0];
}

/** A block that `highlight` has not touched comes out exactly as in the GFM spec. */
function codeBlock<View>(make: Builder<View>, node: Code): View {
  const { element, text, block } = make;
  const { highlighted, title } = node.data ?? {};
  const lookOf = node.data && lineLooks(node);
  const span = (token: CodeToken): View => {
    const style = tokenStyle(token);
    return style ? element("span", { style }, [text(token.text)]) : text(token.text);
  };
  const lines =
    highlighted?.lines.map((line) => line.map(span)) ??
    (lookOf ? codeLines(node.value) : [node.value]).map((line) => [text(line)]);
  const content: View[] = [];
  for (const [index, tokens] of node.value ? lines.entries() : []) {
    const { mark, number } = lookOf?.(index) ?? {};
    // The style sheet shows the number, so that it is not copied or searched with the code.
    if (number) tokens.unshift(element("span", { class: "line-number", "data-line": number, "aria-hidden": "true" }));
    for (const view of mark ? [element(MARK_ELEMENTS[mark], { class: mark }, tokens)] : tokens) content.push(view);
    content.push(text("\n"));
  }
  const language = highlighted?.language ?? node.lang;
  const code = elementFor(make, node, "code", { class: language ? `language-${language}` : undefined }, content);
  // The tab stop lets a keyboard scroll long lines.
  const attributes = highlighted ? { class: "highlight", style: blockStyle(highlighted), tabindex: "0" } : {};
  const shown = block(figure(make, node) ?? element("pre", attributes, [code]));
  if (!title) return shown;
  return block(
    element("figure", { class: "code-block" }, make.lines([block(element("figcaption", {}, [text(title)])), shown])),
  );
}

function url(written: string, context: RenderContext): string | undefined {
  const allowed = allowedUrl(written, context);
  return allowed && encodeUrl(allowed);
}

export function checkbox<View>({ element, text }: Builder<View>, { checked }: ListItem): View[] {
  if (typeof checked !== "boolean") return [];
  return [element("input", { checked: checked ? "" : undefined, disabled: "", type: "checkbox" }), text(" ")];
}

export function footnoteSection<View>({ element, block, lines }: Builder<View>, footnotes: View[]): View {
  const attributes = { class: "footnotes", "aria-label": "Footnotes", "data-footnotes": true } as const;
  return block(element("section", attributes, lines([block(element("ol", {}, lines(footnotes)))])));
}

/** The handlers of the nodes that do not depend on how an output nests raw HTML, or shows a tag. */
export function elementHandlers<View>(
  make: Builder<View>,
): Omit<Renderer<View>, "root" | "paragraph" | "html" | "tag"> {
  const { element, text, block, lines } = make;
  const inline = (node: Node, name: string, children?: View[], attributes: OptionalAttributes = {}): View =>
    elementFor(make, node, name, attributes, children);
  const line = (node: Node, name: string, children?: View[], attributes?: OptionalAttributes): View =>
    block(inline(node, name, children, attributes));
  return {
    heading: (node, children, context) =>
      line(node, `h${node.depth}`, children, {
        id: (context.document.settings.headingIds && context.idOf(node)) || undefined,
      }),
    thematicBreak: (node) => line(node, "hr"),
    blockquote(node, children) {
      const kind = node.data?.alert;
      if (!kind) return line(node, "blockquote", lines(children));
      const title = block(element("p", { class: "markdown-alert-title" }, [text(alertTitle(kind))]));
      return line(node, "div", lines([title, ...children]), { class: `markdown-alert markdown-alert-${kind}` });
    },
    list: (node, children) =>
      line(node, node.ordered ? "ol" : "ul", lines(children), {
        start: node.ordered && (node.start ?? 1) !== 1 ? String(node.start) : undefined,
      }),
    listItem(node, children, context) {
      const list = context.ancestors.at(-1);
      const first = node.children[0];
      const startsBare = !first || (first.type === "paragraph" && list?.type === "list" && !isLoose(list, context));
      const content = startsBare ? children : lines(children);
      return line(node, "li", first?.type === "paragraph" ? content : checkbox(make, node).concat(content));
    },
    code: (node) => codeBlock(make, node),
    table(node, rows) {
      const group = (name: string, own: View[]): View[] =>
        own.length > 0 ? [block(element(name, {}, lines(own)))] : [];
      return line(node, "table", lines([...group("thead", rows.slice(0, 1)), ...group("tbody", rows.slice(1))]));
    },
    tableRow: (node, cells) => line(node, "tr", lines(cells)),
    tableCell(node, children, { ancestors, index }) {
      const table = ancestors.at(-2) as Table;
      return line(node, table.children[0] === ancestors.at(-1) ? "th" : "td", children, {
        align: table.align?.[index] ?? undefined,
      });
    },
    text: (node) =>
      node.data && hastDataOf(node)?.hName ? inline(node, "span", [text(node.value)]) : text(node.value),
    emphasis: (node, children) => inline(node, "em", children),
    strong: (node, children) => inline(node, "strong", children),
    delete: (node, children) => inline(node, "del", children),
    inlineCode: (node) => inline(node, "code", [text(node.value.replace(/\r\n?|\n/g, " "))]),
    break: (node) => make.fragment([inline(node, "br"), text("\n")]),
    link: (node, children, context) =>
      inline(node, "a", children, { href: url(node.url, context), title: node.title || undefined }),
    image: (node, _, context) =>
      inline(node, "img", undefined, {
        src: url(node.url, context),
        alt: node.alt ?? "",
        title: node.title || undefined,
      }),
    footnoteReference(node, _, context) {
      const { id, target } = referenceIds(node, context);
      const attributes = { href: url(`#${target}`, context), id, "data-footnote-ref": true } as const;
      return element("sup", {}, [element("a", attributes, [text(String(context.footnoteOf(node).number))])]);
    },
    footnoteDefinition(node, children, context) {
      const links = backLinks(node, context).flatMap(({ target, label }) => [
        text(" "),
        element("a", { href: url(`#${target}`, context), "aria-label": label, "data-footnote-backref": true }, [
          text("↩"),
        ]),
      ]);
      const last = children.length > 0 ? make.intoParagraph(children.at(-1) as View, links) : undefined;
      const content =
        last === undefined ? [...children, block(make.fragment(links))] : [...children.slice(0, -1), last];
      return block(element("li", { id: footnoteId(node.identifier) }, lines(content)));
    },
    defList: (node, children) => line(node, "dl", lines(children)),
    defListTerm: (node, children) => line(node, "dt", children),
    defListDescription: (node, children) => line(node, "dd", lines(children)),
    unknown(node, children, context) {
      const formula = figure(make, node);
      if (formula !== undefined) return node.type === "math" ? block(formula) : formula;
      if (!hastDataOf(node)) return undefined;
      const view = inline(node, "div", "value" in node ? [text(String(node.value))] : children);
      return holdsText(context.ancestors.at(-1)) ? view : block(view);
    },
  };
}
