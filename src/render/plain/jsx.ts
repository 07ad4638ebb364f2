import type { Html } from "mdast";
import type { Renderer, TagView } from "../contract.ts";
import type { HtmlPart } from "../html-parts.ts";
import type { JsxRuntime, JsxView } from "../jsx/elements.ts";
import { type Bind, elementRenderer } from "../jsx/renderer.ts";

function storedParts({ data }: Html): HtmlPart[] {
  if (data?.parts) return data.parts;
  throw new TypeError("this HTML is not of a plain page: render a parsed document with proofmark/jsx");
}

/** Renders a plain page to the same elements as `proofmark/jsx` makes of its document. */
export function jsxRenderer<Element>(
  runtime: JsxRuntime<Element>,
  components?: (bind: Bind<Element>) => readonly TagView<JsxView<Element>>[],
): Renderer<JsxView<Element>> {
  return elementRenderer(storedParts, runtime, components);
}
