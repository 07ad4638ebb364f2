import type { Definition, Heading } from "mdast";
import type { Place, Span } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { attributeOf, htmlTokens } from "../tags/html/tokens.ts";
import type { Document } from "../tree/document.ts";
import { footnoteId } from "../tree/footnote-ids.ts";
import { assignIds, explicitId } from "../tree/heading-ids.ts";
import { walk } from "../tree/walk.ts";
import { mapAddresses, type Origin } from "./rewrite.ts";

/** An address, and where it is written. */
export interface LinkUse extends Span {
  url: string;
  origin: Origin;
}

/** All that link checks keep of a page. */
export interface Linkage {
  links: LinkUse[];
  anchors: string[];
}

/** The ids and anchor names in some HTML. */
export function anchorsInHtml(markup: string): string[] {
  if (!/(?:id|name)\s*=/i.test(markup)) return [];
  return htmlTokens(markup).flatMap((token) => {
    if (token.kind !== "open") return [];
    return [attributeOf(token, "id"), token.name === "a" ? attributeOf(token, "name") : undefined].filter(
      (id) => id !== undefined,
    );
  });
}

export function collectLinks(document: Document): Linkage {
  const locator = new Locator(document.source);
  const links: LinkUse[] = [];
  const anchors: string[] = [];
  const headings: Heading[] = [];
  const definitions = new Map<string, Definition>();
  const used = new Set<string>();
  const note = (url: string, at: Place, origin: Origin): string => {
    const { line, column, endLine, endColumn } = locator.span(at);
    links.push({ url, origin, line, column, endLine, endColumn });
    return url;
  };
  for (const { url, range } of document.settings.head.links) note(url, range, "markdown");
  walk(document.tree, (node) => {
    switch (node.type) {
      case "text":
      case "inlineCode":
        return;
      case "heading":
        return void headings.push(node);
      case "definition":
        return void (definitions.has(node.identifier) || definitions.set(node.identifier, node));
      case "linkReference":
      case "imageReference":
        return void used.add(node.identifier);
      case "footnoteReference":
        return void anchors.push(footnoteId(node.identifier), footnoteId(node.identifier, 1));
      case "html":
        for (const id of anchorsInHtml(node.value)) anchors.push(id);
        break;
      default:
    }
    const id = explicitId(node);
    if (id !== undefined) anchors.push(id);
    mapAddresses(node, document, note);
  });
  for (const [identifier, definition] of definitions)
    if (used.has(identifier)) mapAddresses(definition, document, note);
  return { links, anchors: assignIds(headings, document.settings.slugs).concat(anchors) };
}
