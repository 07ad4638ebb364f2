import type { Definition } from "mdast";
import type { Place, Span } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { attributeOf, htmlTokens } from "../tags/html/tokens.ts";
import type { Document } from "../tree/document.ts";
import { footnoteId } from "../tree/footnote-ids.ts";
import { explicitId, headingIds } from "../tree/heading-ids.ts";
import { anchorsOfElement } from "../tree/mdx.ts";
import { walk } from "../tree/walk.ts";
import { mapUrls, type Origin } from "./rewrite.ts";

/** Why something cannot be known. Both parts are clauses, in lower case. */
export interface Cause {
  /** It follows "because". */
  reason: string;
  remedy: string;
}

/** A URL in a page. */
export interface Link {
  url: string;
  origin: Origin;
  /** The element that embeds it, such as `img`. For a Markdown link it is `a`, if that has a `target` or `download`. */
  element?: string;
  /** The included file that it is written in, if that is not the page. */
  file?: string;
  /** Set if it stands in a definition, which a generator may treat unlike a link. */
  isDefined?: boolean;
}

/** A link, and its place in the file that it is written in. */
export interface LinkUse extends Link, Span {
  /** Its line once the page's includes are expanded, by which disable comments go. */
  expandedLine?: number;
  /** Set if a missing target would be no mistake of the page's authors. */
  excuse?: Cause;
  /** The code that wrote it, such as a tag's view. Its place is then that of the tag. */
  madeBy?: string;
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

/** Without `hasSlugs`, a heading has an id only if that is written out. */
export function collectLinks(document: Document, hasSlugs = true): Linkage {
  const locator = new Locator(document.source);
  const links: LinkUse[] = [];
  const anchors: string[] = [];
  const definitions = new Map<string, Definition>();
  // Unlike CommonMark, Python-Markdown lets a later definition replace an earlier one.
  const takesLast = document.settings.syntax?.includes("python-markdown") === true;
  const used = new Map<string, Origin>();
  const note = (url: string, at: Place, origin: Origin, element?: string): string => {
    const { line, column, endLine, endColumn } = locator.span(at);
    links.push({ url, origin, line, column, endLine, endColumn, ...(element && { element }) });
    return url;
  };
  for (const { url, range } of document.settings.head.links) note(url, range, "markdown");
  walk(document.tree, (node) => {
    switch (node.type) {
      case "text":
      case "inlineCode":
        return;
      case "heading":
        if (hasSlugs) return;
        break;
      case "definition":
        return void ((takesLast || !definitions.has(node.identifier)) && definitions.set(node.identifier, node));
      case "linkReference":
        return void used.set(node.identifier, "markdown");
      case "imageReference":
        return void (used.has(node.identifier) || used.set(node.identifier, "image"));
      case "footnoteReference":
        return void anchors.push(footnoteId(node.identifier), footnoteId(node.identifier, 1));
      case "html":
        for (const id of anchorsInHtml(node.value)) anchors.push(id);
        break;
      case "mdxJsxFlowElement":
      case "mdxJsxTextElement":
        for (const id of anchorsOfElement(node)) anchors.push(id);
        break;
      default:
    }
    const id = explicitId(node);
    if (id !== undefined) anchors.push(id);
    mapUrls(node, document, note);
  });
  const inline = links.length;
  for (const [identifier, definition] of definitions) {
    const origin = used.get(identifier);
    if (origin) mapUrls(definition, document, (url, at) => note(url, at, origin));
  }
  for (const link of links.slice(inline)) link.isDefined = true;
  return {
    links,
    anchors: headingIds(document.tree, document.settings.slugs)
      .flatMap(({ heading, id }) => (heading.data?.inHtml?.ownId || !hasSlugs ? [] : id))
      .concat(anchors),
  };
}

/** Tells apart the links of one page. */
export function linkKey({ line, column, url }: LinkUse): string {
  return `${line}:${column} ${url}`;
}
