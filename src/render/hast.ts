// Plugins say how a node should look through `data.hName`, `data.hProperties` and `data.hChildren`, which
// remark-rehype reads. The built-in renderers read them in the same way.
import { find, html, svg } from "property-information";
import type { Node } from "unist";

export type Attributes = Record<string, string | true>;

export interface HastNode {
  type: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: HastNode[];
  value?: string;
}

export interface HastData {
  hName?: string;
  hProperties?: Record<string, unknown>;
  hChildren?: HastNode[];
}

export function hastDataOf({ data }: Node): HastData | undefined {
  const hast = data as HastData | undefined;
  return hast && (hast.hName || hast.hProperties || hast.hChildren) ? hast : undefined;
}

/** hast's properties, such as `className: ["a", "b"]`, as attributes. `undefined` takes an attribute away. */
export function attributesOf(
  properties: HastData["hProperties"],
  inSvg = false,
): Record<string, string | true | undefined> {
  const entries = Object.entries(properties ?? {}).flatMap(([key, value]): [string, string | true | undefined][] => {
    const { attribute, commaSeparated, boolean } = find(inSvg ? svg : html, key);
    if (!/^[^\s"'<>/=]+$/.test(attribute)) return [];
    if (value === null || value === undefined || value === false || Number.isNaN(value))
      return [[attribute, undefined]];
    if (value === true || (boolean && value === "")) return [[attribute, true]];
    return [[attribute, Array.isArray(value) ? value.join(commaSeparated ? ", " : " ") : String(value)]];
  });
  return Object.fromEntries(entries);
}

export function present(attributes: Record<string, string | true | undefined>): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).filter((entry): entry is [string, string | true] => entry[1] !== undefined),
  );
}

export interface HastBuilder<T> {
  element(name: string, attributes: Attributes, children: T[]): T;
  text(value: string): T;
}

export function buildHast<T>(nodes: readonly HastNode[], build: HastBuilder<T>, inSvg = false): T[] {
  return nodes.flatMap(({ type, tagName, properties, children = [], value = "" }) => {
    if (type === "comment") return [];
    if (type !== "element" || !tagName)
      return children.length > 0 ? buildHast(children, build, inSvg) : [build.text(value)];
    const svgHere = inSvg || tagName === "svg";
    return [build.element(tagName, present(attributesOf(properties, svgHere)), buildHast(children, build, svgHere))];
  });
}
