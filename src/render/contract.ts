import type { FootnoteDefinition, FootnoteReference, Heading, Nodes, Parents } from "mdast";
import type { Node } from "unist";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { TagContext, TagDefinition } from "../tags/definition.ts";
import type { Tag } from "../tags/node.ts";
import { isStandard } from "../tags/standard/mark.ts";
import type { DefList, DefListDescription, DefListTerm } from "../tree/definition-lists.ts";
import type { Document } from "../tree/document.ts";
import type { InlineSyntaxNode } from "../tree/inline-syntax.ts";
import type { MdxNode } from "../tree/mdx.ts";
import { viewContext, withoutTitle } from "./family.ts";

/** A footnote that something refers to. */
export interface Footnote {
  /** From 1, in the order of first reference. */
  number: number;
  references: readonly FootnoteReference[];
}

/** What a handler may ask about its place. The object is reused, so read it during the call. */
export interface RenderContext {
  readonly document: Document;
  /** From the root to the parent. */
  readonly ancestors: readonly Parents[];
  /** The node's index among its siblings. */
  readonly index: number;
  /** Reports a problem, at the current node unless it names a place. An error fails the render. */
  report: Report;
  /** The id that contents and link checks use for a heading. */
  idOf(heading: Heading): string;
  footnoteOf(node: FootnoteReference | FootnoteDefinition): Footnote;
  /** A value that lasts for one render. `create` is its key, and is called once. */
  state<T>(create: () => T): T;
}

/** Renders one node from its already rendered children. */
export type Handler<N, View> = (node: N, children: View[], context: RenderContext) => View;

/** References arrive as `link` and `image` nodes, and definitions render nothing, so these need no handler. */
export type RenderedType =
  | "root"
  | "paragraph"
  | "heading"
  | "thematicBreak"
  | "blockquote"
  | "list"
  | "listItem"
  | "code"
  | "html"
  | "table"
  | "tableRow"
  | "tableCell"
  | "text"
  | "emphasis"
  | "strong"
  | "delete"
  | "inlineCode"
  | "break"
  | "link"
  | "image"
  | "footnoteReference"
  | "footnoteDefinition"
  | "tag";

/** The nodes beyond GFM. A renderer without a handler for one renders it with its other handlers. */
export type OptionalType = (DefList | DefListTerm | DefListDescription | InlineSyntaxNode | MdxNode)["type"];

/** A renderer's own view of one tag, as `view` makes it. */
export interface TagView<View> {
  readonly name: string;
  /** Internal. Set for a view of a standard tag, which renders generators' syntax too. */
  readonly isStandard?: boolean;
  /** Internal. Set if only the name of its tag is known, which may be a standard one or not. */
  readonly isByName?: boolean;
  draw(node: Tag, children: View[], context: RenderContext): View;
}

/** One function for each type of node. Spread a built-in renderer to override single handlers. */
export type Renderer<View> = { [T in RenderedType]: Handler<Extract<Nodes, { type: T }>, View> } & {
  [T in OptionalType]?: Handler<Extract<Nodes, { type: T }>, View>;
} & {
  /** Views of single tags. They take precedence over `tag`. */
  views?: readonly TagView<View>[];
  /** Changes a parent's rendered children before its handler gets them, such as to nest raw HTML. */
  arrange?: (node: Parents, children: View[]) => View[];
  /** Any other type of node, such as a plugin's. Returning `undefined` makes it an `unknown-node` error. */
  unknown?: (node: Node, children: View[], context: RenderContext) => View | undefined;
};

/** A typed view of a tag, for a renderer's `views`. */
export function view<Attributes, Loaded, View>(
  definition: TagDefinition<Attributes, Loaded>,
  draw: (attributes: Attributes, children: View[], context: TagContext<Loaded, View[]>) => View,
): TagView<View> {
  return {
    name: definition.name,
    isStandard: isStandard(definition),
    isByName: "isByName" in definition,
    draw: (node, children, context) =>
      draw(
        node.attributes as Attributes,
        withoutTitle(node, children),
        viewContext(node, context, (views: View[]) => views),
      ),
  };
}
