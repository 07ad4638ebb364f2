import type { Html, Nodes } from "mdast";
import type { Place } from "../diagnostics/diagnostic.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import { tagLookup } from "../tags/definition.ts";
import { escapeHtml } from "../tags/html/escape.ts";
import { type HtmlAttribute, htmlTokens, type OpenTag, sourceRanges } from "../tags/html/tokens.ts";
import type { Tag } from "../tags/node.ts";
import type { Document, Transform } from "../tree/document.ts";
import { mapTree } from "../tree/map.ts";
import { htmlNameOf, type MdxElement, plainValue } from "../tree/mdx.ts";

/**
 * How a URL is written, which decides what a site generator makes of it: as a Markdown link or image, as the
 * `href` of an HTML element or as what one embeds, on a component, or in a generator's navigation.
 */
export type Origin = "markdown" | "image" | "html" | "html-source" | "component" | "navigation";

export function isWrittenInMarkdown(origin: Origin): boolean {
  return origin === "markdown" || origin === "image";
}

/** Gives the URL to use in place of `url`. */
export type Replace = (url: string, at: Place, origin: Origin, element?: string) => string;

const SOURCES = new Set(["img", "source", "video", "audio", "track", "iframe", "embed", "script", "input"]);

function originOnComponent(element: string, name: string): Origin | undefined {
  return name === "href" || name === "src" || (name === "to" && element.endsWith("link")) ? "component" : undefined;
}

/** Where all HTML passes, a name with a capital or a hyphen is a component of the site, such as `<Link to="…">`. */
function originOf(
  { name: element, written }: Pick<OpenTag, "name" | "written">,
  { name }: Pick<HtmlAttribute, "name">,
  components: boolean,
): Origin | undefined {
  if (components && /^[A-Z].*[a-z]|-/.test(written)) return originOnComponent(element, name);
  if (name === "href") return element === "a" || element === "area" || element === "link" ? "html" : undefined;
  const embeds = name === "src" || name === "srcset" || name === "poster";
  return (embeds && SOURCES.has(element)) || (name === "data" && element === "object") ? "html-source" : undefined;
}

/** In `srcset`, a URL runs to the next space, so it may hold commas. */
function mapSrcset(value: string, replace: (url: string) => string): string {
  return value.replace(/([^\s,](?:\S*[^\s,])?)(,+|\s[^,]*|$)/g, (_, url: string, rest: string) => replace(url) + rest);
}

/** Changes the URLs in some HTML. With `components`, those on a site's own elements count too. */
export function mapMarkup(
  markup: string,
  replace: (url: string, attribute: HtmlAttribute, origin: Origin, element: string) => string,
  components = false,
): string {
  if (!markup.includes("=")) return markup;
  let value = "";
  let done = 0;
  for (const token of htmlTokens(markup)) {
    if (token.kind !== "open") continue;
    for (const attribute of token.attributes) {
      const origin = originOf(token, attribute, components);
      if (attribute.value === true || !origin) continue;
      const written = attribute.value.trim();
      const one = (url: string): string => replace(url, attribute, origin, token.name);
      const next = attribute.name === "srcset" ? mapSrcset(written, one) : one(written);
      if (next === written) continue;
      value += `${markup.slice(done, attribute.start)}${attribute.name}="${escapeHtml(next)}"`;
      done = attribute.end;
    }
  }
  return value + markup.slice(done);
}

function mapHtml(node: Html, { source, settings }: Document, replace: Replace): Html {
  if (!node.value.includes("=")) return node;
  const rangeOf = sourceRanges(source, node);
  const value = mapMarkup(
    node.value,
    (url, attribute, origin, element) =>
      replace(url, rangeOf(attribute), origin, origin === "html-source" ? element : undefined),
    settings.html === "raw",
  );
  return value === node.value ? node : { ...node, value };
}

function mapElement(node: MdxElement, replace: Replace): MdxElement {
  const element = node.name?.toLowerCase() ?? "";
  const attributes = node.attributes.map((attribute) => {
    if (attribute.type !== "mdxJsxAttribute") return attribute;
    const name = attribute.name.toLowerCase();
    const origin = htmlNameOf(node)
      ? originOf({ name: element, written: element }, { name }, true)
      : originOnComponent(element, name);
    const written = plainValue(attribute)?.trim();
    if (!origin || written === undefined) return attribute;
    const one = (url: string): string => replace(url, attribute.position ? attribute : node, origin);
    const value = name === "srcset" ? mapSrcset(written, one) : one(written);
    return value === written ? attribute : { ...attribute, value };
  });
  return attributes.every((each, index) => each === node.attributes[index]) ? node : { ...node, attributes };
}

/** A changed attribute is decoded again, so that a link inside a list or under `v.map` changes too. */
function mapTag(node: Tag, { settings }: Document, replace: Replace): Tag {
  const before = node.data.links ?? [];
  const links = before.map((link) => ({ ...link, url: replace(link.url, link.range, "markdown") }));
  if (links.every(({ url }, index) => url === before[index]?.url)) return node;
  const attributes = { ...node.attributes };
  const written = { ...node.data.written };
  for (const key of new Set(links.map(({ attribute }) => attribute))) {
    const changed = (url: string): string => links[before.findIndex((link) => link.url === url)]?.url ?? url;
    const text = String(written[key]);
    const whole = before.some(({ url, attribute }) => url === text && attribute === key);
    written[key] = whole ? changed(text) : text.replace(/[^,\s](?:[^,]*[^,\s])?/g, changed);
    const decoded = tagLookup(settings.tags)(node.name)?.attributes[key]?.["~run"](written[key], {
      keys: [key],
      fromText: true,
    });
    // A check such as "ends in .md" holds for what was written, and need not hold for the new URL.
    if (decoded?.ok) attributes[key] = decoded.value;
    else if (typeof attributes[key] === "string") attributes[key] = changed(attributes[key]);
  }
  return { ...node, attributes, data: { ...node.data, written, links } };
}

/** The whole link, unless its URL stands on a later line than its start. */
function placeOf(node: Nodes & { url: string }, source: string): Place {
  if (node.position?.start.line === node.position?.end.line) return node;
  const text = source.slice(startOf(node), endOf(node));
  const index = text.lastIndexOf(node.url);
  if (index < 0 || !/[\r\n]/.test(text.slice(0, index))) return node;
  return [startOf(node) + index, startOf(node) + index + node.url.length];
}

/** Applies `replace` to each URL that one node holds itself. Gives the same node if none changes. */
export function mapUrls<N extends Nodes>(node: N, document: Document, replace: Replace): N {
  const plain: Nodes = node;
  switch (plain.type) {
    case "link":
    case "image":
    case "definition": {
      if (plain.data?.inMath) return node;
      const url = replace(plain.url, placeOf(plain, document.source), plain.type === "image" ? "image" : "markdown");
      return url === plain.url ? node : { ...node, url };
    }
    case "html":
      return plain.data?.inMath ? node : (mapHtml(plain, document, replace) as N);
    case "tag":
      return mapTag(plain, document, replace) as N;
    case "mdxJsxFlowElement":
    case "mdxJsxTextElement":
      return mapElement(plain, replace) as N;
    default:
      return node;
  }
}

/** Changes every URL: of links, images and definitions, in raw HTML, and in `v.link()` attributes. */
export function rewriteLinks(rewrite: (url: string, node: Nodes) => string | undefined): Transform {
  return (tree, { document }) => mapTree(tree, (node) => mapUrls(node, document, (url) => rewrite(url, node) ?? url));
}
