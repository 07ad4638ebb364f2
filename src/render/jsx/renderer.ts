import type { Html, Parents } from "mdast";
import type { TagDefinition } from "../../tags/definition.ts";
import { type RenderContext, type Renderer, type TagView, view } from "../contract.ts";
import { checkbox, elementFor, elementHandlers, footnoteSection } from "../elements.ts";
import type { HtmlPart } from "../html-parts.ts";
import { HtmlPiece, nestHtml } from "../html-tree.ts";
import { inTightItem } from "../questions.ts";
import { Elements, type JsxRuntime, type JsxView } from "./elements.ts";
import { standardTag } from "./standard.ts";

/**
 * The props of a tag's component: its attributes, its children, and what its `load` gave. A raw body is the children.
 * Write `TagProps<typeof bio, ReactNode>`.
 */
export type TagProps<Definition, Children> =
  Definition extends TagDefinition<infer Attributes, infer Loaded>
    ? Attributes & { children: Children; loaded: Loaded }
    : never;

type Component<Props> = ((props: Props) => unknown) | (new (props: Props, context: never) => unknown);

/** Ties a tag to a component, for the `components` of `jsxRenderer`. */
export type Bind<Element> = <Attributes, Loaded>(
  definition: TagDefinition<Attributes, Loaded>,
  component: Component<
    NoInfer<Attributes & { children: JsxView<Element> | JsxView<Element>[] | undefined; loaded: Loaded }>
  >,
) => TagView<JsxView<Element>>;

/** An attribute with one of these names would never reach a component. */
const RESERVED = ["key", "children"];

function refuseReserved(tag: string, attributes: object): void {
  const lost = RESERVED.find((name) => Object.hasOwn(attributes, name));
  if (lost)
    throw new TypeError(
      `the attribute "${lost}" of <${tag}> cannot be a prop: use view() to pass it under another name`,
    );
}

/** Footnotes come last, and are counted from the end because nesting HTML shortens what stands before them. */
function firstFootnote(node: Parents, children: readonly unknown[]): number {
  return children.length - node.children.filter(({ type }) => type === "footnoteDefinition").length;
}

/** The JSX renderer. It runs in browsers without a tokenizer, so HTML comes to it already split, from `partsOf`. */
export function elementRenderer<Element>(
  partsOf: (node: Html, context: RenderContext) => readonly HtmlPart[],
  runtime: JsxRuntime<Element>,
  components: (bind: Bind<Element>) => readonly TagView<JsxView<Element>>[] = () => [],
): Renderer<JsxView<Element>> {
  type View = JsxView<Element>;
  const make = new Elements(runtime);
  const { element } = make;
  const bind: Bind<Element> = (definition, component) => {
    refuseReserved(definition.name, definition.attributes);
    return view(definition, (attributes, children: View[], { loaded, node }): View => {
      // A definition that stands by its name does not say which attributes it has.
      if ("isByName" in definition) refuseReserved(node.name, node.attributes);
      return make.create(
        component,
        { loaded, ...attributes },
        node.data.body === undefined ? children : [node.data.body],
      );
    });
  };
  return {
    ...elementHandlers<View>(make),
    views: components(bind),
    // A piece of HTML stands in for a view only until its parent's children are arranged.
    html: (node, _, context) => new HtmlPiece(partsOf(node, context)) as View,
    arrange(node, children) {
      if (!children.some((child) => child instanceof HtmlPiece)) return children;
      const first = firstFootnote(node, children);
      return nestHtml<View>(children.slice(0, first), make).concat(children.slice(first));
    },
    root(node, children) {
      const first = firstFootnote(node, children);
      if (first === children.length) return make.fragment(children);
      return make.fragment([...children.slice(0, first), footnoteSection<View>(make, children.slice(first))]);
    },
    paragraph(node, children, context) {
      const parent = context.ancestors.at(-1);
      const content =
        parent?.type === "listItem" && context.index === 0 ? [...checkbox<View>(make, parent), ...children] : children;
      return node.data?.bare || inTightItem(context)
        ? make.fragment(content)
        : elementFor<View>(make, node, "p", {}, content);
    },
    tag(node, children, context) {
      const { placement, content, body } = node.data;
      const standard = standardTag(node, children, context, make);
      if (standard !== undefined) return standard;
      if (body !== undefined) return placement === "block" ? element("pre", {}, [body]) : body;
      return placement === "block" && content === "inline" && children.length > 0
        ? element("p", {}, children)
        : make.fragment(children);
    },
  };
}
