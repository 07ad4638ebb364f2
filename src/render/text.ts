import { decodeHTML } from "entities/decode";
import type { Html, List, ListItem, Parents } from "mdast";
import { attributeOf } from "../tags/html/tokens.ts";
import { alertTitle } from "../tree/alerts.ts";
import type { RenderContext, Renderer } from "./contract.ts";
import { viewDefinition } from "./definitions.ts";
import { viewContext, withoutTitle } from "./family.ts";
import { hastDataOf } from "./hast.ts";
import { holdsText, isLoose, tokensOf } from "./questions.ts";

const BREAKS_LINE = /^(?:br|p|div|li|tr|dt|dd|h[1-6]|summary|figcaption|blockquote|pre)$/;

function blocks(children: string[], separator = "\n\n"): string {
  return children.filter((child) => child !== "").join(separator);
}

function hanging(marker: string, text: string): string {
  return marker + text.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
}

function inline(_: Parents, children: string[]): string {
  return children.join("");
}

function lineFeeds({ value }: { value: string }): string {
  return value.replace(/\r\n?/g, "\n");
}

export function itemMarker(item: ListItem, { ancestors, index }: RenderContext, bullet: string): string {
  const list = ancestors.at(-1) as List;
  const box = typeof item.checked === "boolean" ? (item.checked ? "[x] " : "[ ] ") : "";
  return `${list.ordered ? `${(list.start ?? 1) + index}.` : bullet} ${box}`;
}

function htmlText(node: Html, context: RenderContext): string {
  let inCode = false;
  const parts = tokensOf(node, context).map((token) => {
    if (token.kind === "text") return inCode ? "" : decodeHTML(node.value.slice(token.start, token.end));
    if (token.kind !== "open" && token.kind !== "close") return "";
    inCode = token.kind === "open" && (token.name === "script" || token.name === "style");
    if (token.kind === "open" && token.name === "img") return attributeOf(token, "alt") ?? "";
    return BREAKS_LINE.test(token.name) ? "\n" : /^t[dh]$/.test(token.name) && token.kind === "close" ? "\t" : "";
  });
  const text = lineFeeds({ value: parts.join("") });
  if (holdsText(context.ancestors.at(-1))) return text;
  return text
    .split("\n")
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join("\n")
    .trimStart();
}

/** Renders to plain text, for search indexes, summaries and mail. Lines are not wrapped. */
export const textRenderer: Renderer<string> = {
  root(_, children) {
    const text = blocks(children);
    return text && `${text}\n`;
  },
  paragraph: inline,
  heading: inline,
  thematicBreak: () => "---",
  blockquote: ({ data }, children) => (data?.alert ? `${alertTitle(data.alert)}: ` : "") + blocks(children),
  list: (node, children, context) => children.join(isLoose(node, context) ? "\n\n" : "\n"),
  listItem: (node, children, context) =>
    hanging(itemMarker(node, context, "-"), blocks(children, node.spread ? "\n\n" : "\n")),
  code: lineFeeds,
  html: (node, _, context) => htmlText(node, context),
  table: (_, rows) => rows.join("\n"),
  tableRow: (_, cells) => cells.join("\t"),
  tableCell: inline,
  text: lineFeeds,
  emphasis: inline,
  strong: inline,
  delete: inline,
  inlineCode: ({ value }) => value.replace(/\r\n?|\n/g, " "),
  break: () => "\n",
  link: inline,
  image: ({ alt }) => alt ?? "",
  footnoteReference: (node, _, context) => `[${context.footnoteOf(node).number}]`,
  footnoteDefinition: (node, children, context) => hanging(`[${context.footnoteOf(node).number}] `, blocks(children)),
  unknown(node, children, context) {
    if (!hastDataOf(node)) return undefined;
    if ("value" in node) return lineFeeds({ value: String(node.value) });
    return holdsText(node as Parents) || holdsText(context.ancestors.at(-1)) ? children.join("") : blocks(children);
  },
  tag(node, children, context) {
    const definition = viewDefinition(node, context);
    const shown = definition?.text ? withoutTitle(node, children) : children;
    const content = node.data.body ?? (node.data.content === "block" ? blocks(shown) : shown.join(""));
    const text =
      definition?.text?.(
        node.attributes,
        content,
        viewContext(node, context, (views: string[]) => views.join("")),
      ) ?? content;
    if (typeof text !== "string") throw new TypeError("a text view must return a string, and cannot be async");
    return text;
  },
};
