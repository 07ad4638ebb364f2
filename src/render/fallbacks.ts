import type { Nodes } from "mdast";
import type { Tag } from "../tags/node.ts";
import { writtenMath } from "../tree/inline-syntax.ts";
import { stringIn } from "../tree/mdx.ts";
import type { OptionalType, RenderContext, Renderer } from "./contract.ts";

type Fallback<N> = <View>(node: N, children: View[], renderer: Renderer<View>, context: RenderContext) => View;

/** One block after another, which is how a renderer renders a tag that it has no view for. */
const asBlocks: Fallback<Nodes> = (node, children, renderer, context) => {
  const data = { placement: "block", content: "block", written: {}, invalid: true } as const;
  return renderer.tag({ ...(node as Tag), type: "tag", name: node.type, attributes: {}, data }, children, context);
};

const asSpan: Fallback<Nodes> = (node, children, renderer, context) => {
  const data = { placement: "inline", content: "inline", written: {}, invalid: true } as const;
  return renderer.tag({ ...(node as Tag), type: "tag", name: node.type, attributes: {}, data }, children, context);
};

function asText<N extends Nodes>(textOf: (node: N) => string): Fallback<N> {
  return (node, _, renderer, context) =>
    renderer.text({ type: "text", value: textOf(node), position: node.position }, [], context);
}

const asNothing: Fallback<Nodes> = asText(() => "");

/** How a node beyond GFM is rendered with the handlers that every renderer has. */
const FALLBACKS: { [T in OptionalType]: Fallback<Extract<Nodes, { type: T }>> } = {
  defList: asBlocks,
  defListTerm(node, children, renderer, context) {
    const term = renderer.strong({ ...node, type: "strong" }, children, context);
    return renderer.paragraph({ ...node, type: "paragraph" }, [term], context);
  },
  defListDescription: asBlocks,
  attributeList: asNothing,
  template: asText(({ value }) => value),
  emoji: asText(({ value, data }) => data?.shown ?? value),
  inlineMath: asText(writtenMath),
  math: (node, _, renderer, context) => renderer.code({ ...node, type: "code", lang: "math" }, [], context),
  mdxJsxFlowElement: asBlocks,
  mdxJsxTextElement: asSpan,
  mdxTextExpression: asText(({ value }) => stringIn(value) ?? ""),
  mdxFlowExpression: asNothing,
  mdxjsEsm: asNothing,
  mdxFence: asNothing,
};

export function fallbackFor({ type }: Nodes): Fallback<Nodes> | undefined {
  return Object.hasOwn(FALLBACKS, type) ? (FALLBACKS[type as OptionalType] as Fallback<Nodes>) : undefined;
}
