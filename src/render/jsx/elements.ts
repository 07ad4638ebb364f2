import { find, hastToReact, html, svg } from "property-information";
import { own } from "../../diagnostics/policy.ts";
import { voidElements } from "../../tags/html/elements.ts";
import type { Builder, OptionalAttributes } from "../elements.ts";
import { type Attributes, present } from "../hast.ts";

/** What `react/jsx-runtime` and `preact/jsx-runtime` export. */
export interface JsxRuntime<Element> {
  Fragment: unknown;
  jsx(type: never, props: never): Element;
  jsxs(type: never, props: never): Element;
}

/** What a JSX handler gives: an element, or text. */
export type JsxView<Element> = Element | string;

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
export class Elements<Element> implements Builder<JsxView<Element>> {
  /** The paragraphs that were made, since an element cannot be changed and its fields are the runtime's own. */
  readonly #paragraphs = new WeakMap<object, [OptionalAttributes, JsxView<Element>[]]>();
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

  readonly block = (view: JsxView<Element>): JsxView<Element> => view;

  readonly lines = (children: JsxView<Element>[]): JsxView<Element>[] => children;

  readonly element = (
    name: string,
    attributes: OptionalAttributes,
    children: JsxView<Element>[] = [],
  ): JsxView<Element> => {
    const props = propsOf(present(attributes));
    // React takes an empty `src` for a mistake.
    if (props.src === "") delete props.src;
    const made = this.create(name, props, voidElements.has(name) ? [] : children);
    if (name === "p" && typeof made === "object" && made) this.#paragraphs.set(made, [attributes, children]);
    return made;
  };

  intoParagraph(view: JsxView<Element>, added: JsxView<Element>[]): JsxView<Element> | undefined {
    const [attributes, children] = this.#paragraphs.get(view as object) ?? [];
    return attributes && children && this.element("p", attributes, children.concat(added));
  }
}
