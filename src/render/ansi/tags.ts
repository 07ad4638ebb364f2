import { printable } from "../../diagnostics/wording.ts";
import type { TagDefinition } from "../../tags/definition.ts";
import { type Tag, titleOf } from "../../tags/node.ts";
import type { RenderContext } from "../contract.ts";
import { viewDefinition } from "../definitions.ts";
import { viewContext, withoutTitle } from "../family.ts";
import { holdsText } from "../questions.ts";
import { codeBlock } from "./code.ts";
import { withWholeUrls } from "./links.ts";
import { flowing, type Pen } from "./pen.ts";
import { paragraph } from "./prose.ts";
import { roomOf, stacked } from "./room.ts";
import { tamed } from "./styled.ts";
import { wrap } from "./wrap.ts";

const BLOCK = /^(?:paragraph|heading|thematicBreak|blockquote|list|code|table)$/;

/** A view's escapes are trusted, so none may come to it from the document. */
function harmless(value: unknown): unknown {
  if (typeof value === "string") return printable(value.replace(/\r\n?/g, "\n"));
  if (Array.isArray(value)) return value.map(harmless);
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [printable(key), harmless(each)]));
}

/** The lines of a view as they are, except that those that are too long are wrapped. */
function refit(pen: Pen, text: string, room: number): string {
  // The URL in an OSC 8 sequence is not text.
  const parts = text.split(/(\x1b\]8;[^\x07\x1b]*)/);
  const marked = parts.map((part, index) => (index % 2 === 0 ? withWholeUrls(part) : part)).join("");
  return wrap(marked.trimEnd(), pen.ruler, room).join("\n");
}

export function tag(pen: Pen, node: Tag, children: string[], context: RenderContext): string {
  const { body, content, invalid } = node.data;
  const isInline = holdsText(context.ancestors.at(-1));
  const room = roomOf(pen, context);
  const holdsBlocks = content === "block" || (invalid && node.children.some(({ type }) => BLOCK.test(type)));
  const definition = viewDefinition(node, context);
  // The text view says more than the children alone, which an empty tag does not even have.
  const view = definition?.ansi ?? (children.length === 0 ? definition?.text : undefined);
  const shown = view ? withoutTitle(node, children) : children;
  const inner = holdsBlocks ? stacked(shown) : shown.join("");
  if (!view) {
    if (isInline) return body === undefined ? inner : flowing(body);
    if (body !== undefined) return codeBlock(pen, { type: "code", value: body.trimEnd() }, room);
    return holdsBlocks ? inner : paragraph(pen, inner, room);
  }
  const safeBody = harmless(body ?? "") as string;
  const given = viewContext(node, context, (views: string[]) => views.join(""));
  const rendered = view.call(definition, harmless(node.attributes), body === undefined ? inner : safeBody, {
    ...given,
    // The title's whole paragraph, which is bold and wrapped.
    title: titleOf(node) && children[0],
    parent: given.parent && { ...given.parent, attributes: harmless(given.parent.attributes) as Tag["attributes"] },
    childTags: <Attributes>(child: TagDefinition<Attributes>) =>
      given.childTags(child).map((each) => ({ ...each, attributes: harmless(each.attributes) as Attributes })),
    body: safeBody,
  });
  if (typeof rendered !== "string") throw new TypeError("it must return a string");
  const text = tamed(rendered, { styles: pen.colored, links: pen.hyperlinks });
  return isInline ? text : refit(pen, text, room);
}
