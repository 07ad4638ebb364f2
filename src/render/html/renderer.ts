import type { Paragraph, PhrasingContent } from "mdast";
import { escapeHtml } from "../../tags/html/escape.ts";
import { html, markupOf } from "../../tags/html/template.ts";
import type { Renderer } from "../contract.ts";
import { viewDefinition } from "../definitions.ts";
import { checkbox, elementFor, elementHandlers, footnoteSection } from "../elements.ts";
import { viewContext, withoutTitle } from "../family.ts";
import { holdsText, inTightItem, splitFootnotes } from "../questions.ts";
import { builder, join } from "./element.ts";
import { rawHtml, withVideosClosed } from "./raw.ts";

/** A browser ends a paragraph at any of these. */
const STARTS_BLOCK =
  /^\s*<(?:address|article|aside|blockquote|details|div|dl|fieldset|figure|footer|form|h[1-6r]|header|nav|[ou]l|p|pre|section|table)[\s/>]/i;

/** Whether a paragraph is a row of tags, and their views rendered blocks. */
function holdsOnlyBlocks({ children }: Paragraph, views: readonly string[]): boolean {
  const isTagOrSpace = (child: PhrasingContent): boolean =>
    child.type === "tag" || (child.type === "text" && child.value.trim() === "");
  return children[0]?.type === "tag" && children.every(isTagOrSpace) && views.some((view) => STARTS_BLOCK.test(view));
}

/** Renders to an HTML string, laid out as in the GFM spec. */
export const htmlRenderer: Renderer<string> = {
  ...elementHandlers(builder),
  root(node, children, context) {
    const [blocks, footnotes] = splitFootnotes(node, children);
    const body = withVideosClosed(join(blocks), context);
    return footnotes.length === 0 ? body : body + footnoteSection(builder, footnotes);
  },
  paragraph(node, children, context) {
    const parent = context.ancestors[context.ancestors.length - 1];
    if (node.data?.bare || (parent?.type !== "listItem" && holdsOnlyBlocks(node, children)))
      return `${join(children)}\n`;
    if (parent?.type !== "listItem") return `${elementFor(builder, node, "p", {}, children)}\n`;
    const content = (context.index === 0 ? join(checkbox(builder, parent)) : "") + join(children);
    if (!inTightItem(context))
      return `${holdsOnlyBlocks(node, children) ? content : elementFor(builder, node, "p", {}, [content])}\n`;
    return context.index < parent.children.length - 1 ? `${content}\n` : content;
  },
  html(node, _, context) {
    const markup = rawHtml(node, context);
    return !markup || markup.endsWith("\n") || holdsText(context.ancestors.at(-1)) ? markup : `${markup}\n`;
  },
  tag(node, children, context) {
    const { placement, content, body } = node.data;
    const definition = viewDefinition(node, context);
    const inner =
      body === undefined ? join(definition?.html ? withoutTitle(node, children) : children) : escapeHtml(body);
    let markup = inner;
    if (definition?.html)
      markup = markupOf(
        definition.html(
          node.attributes,
          html.raw(inner),
          viewContext(node, context, (views: string[]) => html.raw(join(views))),
        ),
      );
    else if (placement === "block" && body !== undefined) markup = `<pre>${inner}</pre>`;
    else if (placement === "block" && content === "inline" && inner) markup = `<p>${inner}</p>`;
    return placement === "inline" || !markup || markup.endsWith("\n") ? markup : `${markup}\n`;
  },
};
