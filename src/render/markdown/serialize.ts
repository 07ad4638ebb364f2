import type { Blockquote, Html, Literal, Nodes } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, type Handle, type Options, toMarkdown as serialize } from "mdast-util-to-markdown";
import { type TagLookup, tagLookup } from "../../tags/definition.ts";
import { asAlert } from "../../tree/alerts.ts";
import type { Document } from "../../tree/document.ts";
import { tagHandler } from "./tag.ts";

/** The default would escape the marker as `\[!NOTE]`, which GitHub no longer shows as an alert. */
const blockquote: Handle = (node: Blockquote, parent, state, info) => {
  const text = defaultHandlers.blockquote(node, parent, state, info);
  const kind = node.data?.alert;
  if (kind) return `> [!${kind.toUpperCase()}]\n${node.children[0]?.type === "paragraph" ? "" : ">\n"}${text}`;
  return asAlert(node) === node ? text : text.replace(/^> \\\[/, "> [");
};

/** Lists are written with their own indentation, so an indented HTML block after one could fall into its last item. */
const html: Handle = (node: Html, parent) => {
  if (!node.value.startsWith(" ")) return node.value;
  const siblings: readonly Nodes[] = parent?.children ?? [];
  return siblings[siblings.indexOf(node) - 1]?.type === "list" ? node.value.trimStart() : node.value;
};

function fenced(fence: string): Handle {
  return ({ value }: Literal) => `${fence}\n${value && `${value}\n`}${fence}`;
}

/** What mdast-util-to-markdown needs for GFM, tags, alerts and front matter. */
export function markdownExtension(lookup: TagLookup): Options {
  const handlers = {
    tag: tagHandler(lookup),
    blockquote,
    html: Object.assign(html, { peek: () => "<" }),
    yaml: fenced("---"),
    toml: fenced("+++"),
  };
  return { extensions: [gfmToMarkdown()], handlers };
}

/**
 * Writes a document as Markdown, with its tags and its front matter. The options are those of
 * mdast-util-to-markdown, whose `extensions` cover the nodes that plugins add.
 */
export function stringify({ tree, source, settings }: Document, options: Options = {}): string {
  const extensions = [markdownExtension(tagLookup(settings.tags)), ...(options.extensions ?? [])];
  const body = serialize(tree, { bullet: "-", ...options, extensions });
  const head = source.slice(0, settings.head.end).replace(/\r\n?/g, "\n");
  return head ? `${head}\n${body && `\n${body}`}` : body;
}
