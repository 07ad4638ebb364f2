import type { Html } from "mdast";
import { definitionOf, tagLookup } from "../tags/definition.ts";
import { BLOCKED_URL, isTrusted, isUnsafeUrlAttribute } from "../tags/html/elements.ts";
import { htmlTokens } from "../tags/html/tokens.ts";
import type { Tag } from "../tags/node.ts";
import type { Decode } from "../tags/safe-urls.ts";
import { decoderOf } from "../tags/safe-urls.ts";
import type { Document } from "../tree/document.ts";
import { withSafeUrls } from "./safe-urls.ts";

/** Only the URLs change. Handlers may look for comments or elements that the `html` mode keeps from the output. */
function cleanHtml(node: Html): Html {
  if (!node.value.includes("=") || !/[:&]/.test(node.value)) return node;
  let value = "";
  let done = 0;
  for (const token of htmlTokens(node.value)) {
    for (const attribute of token.kind === "open" ? token.attributes : []) {
      if (!isUnsafeUrlAttribute(attribute.name, attribute.value)) continue;
      value += `${node.value.slice(done, attribute.start)}${attribute.name}="${BLOCKED_URL}"`;
      done = attribute.end;
    }
  }
  return done === 0 ? node : { ...node, value: value + node.value.slice(done) };
}

/** The document that handlers and views get: without a URL that could run a script, unless its `html` mode trusts it. */
export function safeDocument(document: Document): Document {
  const { html, tags } = document.settings;
  const lookup = tagLookup(tags);
  const decoderFor = (node: Tag): Decode | undefined => decoderOf(definitionOf(node, lookup));
  const tree = isTrusted(html) ? document.tree : withSafeUrls(document.tree, { decoderFor, cleanHtml });
  return tree === document.tree ? document : { ...document, tree };
}
