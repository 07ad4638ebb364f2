// What a hover says of a tag, an attribute, a front matter key or a link.
import type { Definition, Nodes } from "mdast";
import { endOf, Locator, startOf } from "../../diagnostics/locate.ts";
import { listed } from "../../diagnostics/wording.ts";
import type { Link } from "../../links/collect.ts";
import { fragmentOf } from "../../links/url.ts";
import { FALLBACK, MARKDOWN, type TagDefinition } from "../../tags/definition.ts";
import { headingIds } from "../../tree/heading-ids.ts";
import { walk } from "../../tree/walk.ts";
import { type Field, fieldsOf, requiredFirst, summaryOf } from "./expected.ts";
import { expectedIn } from "./front-matter-offers.ts";
import type { KeyPlace } from "./front-matter-place.ts";
import type { Cursor } from "./offer.ts";
import type { Draft } from "./surroundings.ts";
import type { TagPlace } from "./tag-place.ts";

/** All of it is plain text. An `item` is one of a list, and starts with a name. */
export type Block = { kind: "code" | "prose"; text: string } | { kind: "item"; name: string; text: string };

export interface Explanation {
  start: number;
  end: number;
  blocks: Block[];
}

/** About what a hover shows without scrolling. */
const [MOST_LINES, MOST_CHARACTERS] = [12, 800];

const prose = (text: unknown): Block[] => (typeof text === "string" && text ? [{ kind: "prose", text }] : []);

function ofField(field: Field): Block[] {
  return [{ kind: "code", text: field.name }, ...prose(field.meaning), ...prose(summaryOf(field))];
}

function ofTag({ description, attributes, parents, children }: TagDefinition, name: string): Block[] {
  const named = (names: readonly string[]): string =>
    listed(
      names.map((each) => (each === MARKDOWN ? "Markdown" : `<${each}>`)),
      "or",
    );
  const items = requiredFirst(fieldsOf(attributes)).map(
    (field): Block => ({ kind: "item", name: field.name, text: `(${summaryOf(field)}) ${field.meaning ?? ""}`.trim() }),
  );
  return [
    { kind: "code", text: `<${name}>` },
    ...prose(description),
    ...items,
    ...prose(parents && `It belongs inside ${named(parents)}.`),
    ...prose(children && (children.length > 0 ? `It holds only ${named(children)}.` : "It takes no content.")),
  ];
}

export function explainTag(
  { lookup }: Draft,
  { name, part, attribute, start, end }: TagPlace,
): Explanation | undefined {
  const definition = name ? lookup(name) : undefined;
  if (!definition) return undefined;
  const shown = definition.name === FALLBACK ? name : definition.name;
  if (part === "name") return { start, end, blocks: ofTag(definition, shown) };
  const field = fieldsOf(definition.attributes).find((each) => each.name.toLowerCase() === attribute);
  return field && { start, end, blocks: ofField(field) };
}

export function explainKey(cursor: Cursor, place: KeyPlace): Explanation | undefined {
  const { part, start, end } = place;
  const fields = part === "key" ? expectedIn(cursor, place)?.fields() : undefined;
  const field = fields?.find(({ name }) => name === cursor.text.slice(start, end));
  return field && { start, end, blocks: ofField(field) };
}

type PlacedLink = { link: Link; start: number; end: number };

/** A site keeps the link of a reference at its definition. */
function referenceAt({ tree }: Draft, offset: number): PlacedLink | undefined {
  const definitions = new Map<string, Definition>();
  let reference: Extract<Nodes, { referenceType: string }> | undefined;
  walk(tree, (node) => {
    if (node.type === "definition" && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if ("referenceType" in node && startOf(node) <= offset && offset < endOf(node)) reference = node;
  });
  const url = reference && definitions.get(reference.identifier)?.url;
  if (!reference || url === undefined) return undefined;
  const origin = reference.type === "imageReference" ? "image" : "markdown";
  return { link: { url, origin, isDefined: true }, start: startOf(reference), end: endOf(reference) };
}

/** The innermost, since a link may hold an image. */
function linkAt({ state, path, text, offset }: Cursor, draft: Draft): PlacedLink | undefined {
  const locator = new Locator(text);
  return (state.site.infoOf(path)?.links ?? [])
    .filter(({ file }) => file === undefined)
    .map((link): PlacedLink => {
      return { link, start: locator.offset(link.line, link.column), end: locator.offset(link.endLine, link.endColumn) };
    })
    .concat(referenceAt(draft, offset) ?? [])
    .filter(({ start, end }) => start <= offset && offset < end)
    .sort((a, b) => b.start - a.start)[0];
}

/** A page's text from the heading that a fragment names, or else from the end of its front matter. */
async function startOfPage({ state }: Cursor, path: string, fragment: string): Promise<string> {
  const { source, document } = await state.open(path, "checking");
  const { tree, settings } = document;
  const named = headingIds(tree, settings.slugs).find(({ id }) => id.normalize() === fragment);
  if (fragment && !named) return "";
  const rest = source.text.slice(named ? startOf(named.heading) : settings.head.end).trim();
  const lines = rest
    .slice(0, MOST_CHARACTERS)
    .replace(/[\ud800-\udbff]$/, "")
    .split(/\r\n?|\n/);
  const isCut = rest.length > MOST_CHARACTERS || lines.length > MOST_LINES;
  return lines.slice(0, MOST_LINES).join("\n").trimEnd() + (isCut ? "\n…" : "");
}

export async function explainLink(cursor: Cursor, draft: Draft): Promise<Explanation | undefined> {
  const { state, group, path } = cursor;
  const found = linkAt(cursor, draft);
  const resolution = found && group.urls.resolve(path, found.link);
  if (!found || resolution?.kind !== "found") return undefined;
  const { target, hash } = resolution;
  const isPage = !target.isFolder && state.isPage(target.path);
  const text = isPage ? await startOfPage(cursor, target.path, fragmentOf(hash)) : "";
  const blocks = prose(state.workspace.nameOf(target.path)).concat(text ? { kind: "code", text } : []);
  return { start: found.start, end: found.end, blocks };
}
