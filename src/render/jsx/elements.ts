import { find, hastToReact, html, svg } from "property-information";
import type { Node } from "unist";
import { own } from "../../diagnostics/policy.ts";
import { voidElements } from "../../tags/html/elements.ts";
import { type Attributes, attributesOf, buildHast, hastDataOf, present } from "../hast.ts";

/** What `react/jsx-runtime` and `preact/jsx-runtime` export. */
export interface JsxRuntime<Element> {
  Fragment: unknown;
  jsx(type: never, props: never): Element;
  jsxs(type: never, props: never): Element;
}

/** What a JSX handler gives: an element, or text. */
export type JsxView<Element> = Element | string;

type Optional = Record<string, string | true | undefined>;

function styleObject(css: string): Record<string, string> {
  const declarations = Array.from(
    css.matchAll(/(?<![\w-])([\w-]+)\s*:\s*((?:\([^()]*\)|"[^"]*"|'[^']*'|[^;])+)/g),
    ([, name = "", value = ""]) => [
      name.startsWith("--") ? name : name.toLowerCase().replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
      value.trim(),
    ],
  );
  return Object.fromEntries(declarations);
}

function propsOf(attributes: Attributes): Record<string, unknown> {
  const entries = Object.entries(attributes).flatMap(([name, value]): [string, unknown][] => {
    // These mean something to the runtime, and an author's HTML must not be able to set them.
    if (/^(?:dangerouslysetinnerhtml|innerhtml|children|key|ref|on[a-z]+)$/i.test(name)) return [];
    // Such as Vue's `#title`, which the DOM refuses as a name.
    if (!/^[A-Za-z_:][\w:.-]*$/.test(name)) return [];
    if (name === "style") return [[name, styleObject(String(value))]];
    const inHtml = find(html, name);
    const { property, attribute, space, boolean } = inHtml.defined ? inHtml : find(svg, name);
    return [
      [space ? (own(hastToReact, property) ?? property) : attribute, boolean ? true : value === true ? "" : value],
    ];
  });
  return Object.fromEntries(entries);
}

/** Makes elements through a runtime. */
export class Elements<Element> {
  readonly #runtime: JsxRuntime<Element>;

  constructor(runtime: JsxRuntime<Element>) {
    if (typeof runtime?.jsx !== "function" || typeof runtime.jsxs !== "function") {
      throw new TypeError('expected a JSX runtime, such as that of import * as runtime from "react/jsx-runtime"');
    }
    this.#runtime = runtime;
  }

  /** `jsxs` tells React that the children are fixed, so it asks for no keys. */
  create(type: unknown, props: object, children: JsxView<Element>[]): Element {
    if (children.length > 1) return this.#runtime.jsxs(type as never, { ...props, children } as never);
    return this.#runtime.jsx(
      type as never,
      (children.length > 0 ? { ...props, children: children[0] } : props) as never,
    );
  }

  fragment(children: JsxView<Element>[]): Element {
    return this.create(this.#runtime.Fragment, {}, children);
  }

  readonly text = (value: string): JsxView<Element> => value;

  readonly element = (name: string, attributes: Optional, children: JsxView<Element>[] = []): JsxView<Element> =>
    this.create(name, propsOf(present(attributes)), voidElements.has(name) ? [] : children);

  /** The element for a node, with whatever a plugin has asked for in its `data`. */
  readonly forNode = (
    node: Node,
    name: string,
    attributes: Optional,
    children: JsxView<Element>[] = [],
  ): JsxView<Element> => {
    const { hName = name, hProperties, hChildren } = hastDataOf(node) ?? {};
    return this.element(
      hName,
      { ...attributes, ...attributesOf(hProperties) },
      hChildren ? buildHast(hChildren, this) : children,
    );
  };
}
