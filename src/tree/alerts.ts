import type { Blockquote, Text } from "mdast";
import type { Transform } from "./document.ts";
import { mapTree } from "./map.ts";

/** The kinds of GitHub alert. */
export type AlertKind = "note" | "tip" | "important" | "warning" | "caution";

declare module "mdast" {
  interface BlockquoteData {
    /** Set on a quote that started with a marker such as `[!NOTE]`. */
    alert?: AlertKind;
  }
}

const MARKER = /^\[!(note|tip|important|warning|caution)\](\r\n?|\n|$)/i;

export function alertTitle(kind: AlertKind): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1);
}

/** The quote without its marker and with `data.alert`, or the same quote if it is no alert. */
export function asAlert(quote: Blockquote): Blockquote {
  const paragraph = quote.children[0];
  if (paragraph?.type !== "paragraph" || quote.data?.alert) return quote;
  const [first, second] = paragraph.children;
  const match = first?.type === "text" && MARKER.exec(first.value);
  // The marker has to be alone on its line.
  if (!match || (!match[2] && second && second.type !== "break")) return quote;
  const value = first.value.slice(match[0].length);
  const rest = paragraph.children.slice(match[2] ? 1 : 2);
  const inline = value ? [{ ...first, value } satisfies Text, ...rest] : rest;
  const children = [...(inline.length > 0 ? [{ ...paragraph, children: inline }] : []), ...quote.children.slice(1)];
  if (children.length === 0) return quote;
  return { ...quote, children, data: { ...quote.data, alert: (match[1] as string).toLowerCase() as AlertKind } };
}

/** Marks GitHub alerts in the tree. `render` does this by itself, so it is needed only for your own use of the tree. */
export function alerts(): Transform {
  return (tree) => mapTree(tree, (node) => (node.type === "blockquote" ? asAlert(node) : node));
}
