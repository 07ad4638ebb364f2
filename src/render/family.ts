// Which tag stands in which, kept while a document is rendered so that a view can ask about its neighbours.
import { isTag, type TagContext, type TagDefinition } from "../tags/definition.ts";
import { type Tag, titleOf } from "../tags/node.ts";
import type { RenderContext } from "./contract.ts";

interface Member {
  node: Tag;
  parent: Member | undefined;
  index: number;
  children: { node: Tag; view: unknown }[];
  title?: unknown[];
}

/** To a written tag, one from a generator's syntax is Markdown like any other. So each sort is a family of its own. */
class Families {
  readonly #open: Member[] = [];
  readonly #written = { innermost: undefined as Member | undefined, atTop: 0 };
  readonly #spelt = { ...this.#written };

  /** The tag that is being rendered, or whose content is. */
  get current(): Member | undefined {
    return this.#open.at(-1);
  }

  enter(node: Tag): void {
    const family = node.data.spelling ? this.#spelt : this.#written;
    const parent = family.innermost;
    family.innermost = { node, parent, index: parent ? parent.children.length : family.atTop++, children: [] };
    this.#open.push(family.innermost);
  }

  leave(view: unknown): void {
    const { node, parent } = this.#open.pop() as Member;
    (node.data.spelling ? this.#spelt : this.#written).innermost = parent;
    parent?.children.push({ node, view });
  }
}

export const families = (): Families => new Families();

/** A tag's rendered children without its title, which a view gets apart. */
export function withoutTitle<View>(node: Tag, children: View[]): View[] {
  return titleOf(node) ? children.slice(1) : children;
}

/** `join` makes what the view expects from the renderer's own views. */
export function viewContext<Loaded, View, Content>(
  node: Tag,
  context: RenderContext,
  join: (views: View[]) => Content,
): TagContext<Loaded, Content> {
  const { parent, index = 0, children = [], title } = context.state(families).current ?? {};
  return {
    node,
    loaded: node.data.loaded?.value as Loaded,
    body: node.data.body ?? "",
    report: context.report,
    parent: parent?.node,
    index,
    title: title && join(title as View[]),
    childTags: <Attributes>(definition: TagDefinition<Attributes>) =>
      children.flatMap(({ node: child, view }) =>
        isTag(child, definition) ? [{ node: child, attributes: child.attributes, view: join([view as View]) }] : [],
      ),
  };
}
