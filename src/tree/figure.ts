import type { Node } from "unist";

/** An element as in hast, so that a renderer needs no HTML parser for it. */
export interface FigureElement {
  type: "element";
  tagName: string;
  properties: Record<string, string | true>;
  children: (FigureElement | { type: "text"; value: string })[];
}

/** What the `figures` transform rendered for a formula or a diagram. */
export interface Figure {
  /** MathML or SVG. */
  element?: FigureElement;
  /** A diagram in box-drawing characters. The first that fits is shown. */
  boxes?: string[];
}

export function figureOf({ data }: Node): Figure | undefined {
  return (data as { figure?: Figure } | undefined)?.figure;
}
