import type { Code } from "mdast";
import { type CodeToken, codeLines } from "../../tree/code.ts";
import { blockStyle, tokenStyle } from "../code-style.ts";
import type { Elements, JsxView } from "./elements.ts";

/** The same elements as the HTML renderer writes, so that one style sheet serves both. */
export function codeBlock<Element>(node: Code, { element, forNode }: Elements<Element>): JsxView<Element> {
  const { highlighted, title, markedLines } = node.data ?? {};
  const marked = new Set(markedLines);
  const span = (token: CodeToken): JsxView<Element> => {
    const style = tokenStyle(token);
    return style ? element("span", { style }, [token.text]) : token.text;
  };
  const plain = markedLines ? codeLines(node.value) : [node.value];
  const lines = highlighted?.lines.map((line) => line.map(span)) ?? plain.map((line) => [line]);
  const content = lines.flatMap((line, index) => [
    ...(marked.has(index + 1) ? [element("mark", { class: "marked" }, line)] : line),
    "\n",
  ]);
  const language = highlighted?.language ?? node.lang;
  const code = forNode(
    node,
    "code",
    { class: language ? `language-${language}` : undefined },
    node.value ? content : [],
  );
  const block = element(
    "pre",
    highlighted ? { class: "highlight", style: blockStyle(highlighted), tabindex: "0" } : {},
    [code],
  );
  return title ? element("figure", { class: "code-block" }, [element("figcaption", {}, [title]), block]) : block;
}
