// The links that are written in a page, and the places that they lead to.
import type { Definition, FootnoteDefinition, Nodes } from "mdast";
import type { Span } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { lastLineOf } from "../links/anchors.ts";
import { anchorsInHtml, type Link } from "../links/collect.ts";
import { fragmentOf } from "../links/url.ts";
import { infoOf, type OpenPage } from "../site/page/page.ts";
import { explicitId } from "../tree/heading-ids.ts";
import { anchorsOfElement } from "../tree/mdx.ts";
import { walk } from "../tree/walk.ts";
import { headingsOf, type PlacedHeading } from "./headings.ts";
import type { ProjectState } from "./project-state.ts";
import type { Text } from "./text.ts";

export interface Place extends Span {
  file: string;
}

/** Something in a page that can be followed. */
export interface Pointer extends Place {
  link?: Link;
  /** The definition of a reference or a footnote, or the start of what an include brings. */
  source?: Place;
}

export interface Target {
  path: string;
  isFolder: boolean;
  fragment: string;
}

export const lineOf = (file: string, line = 1): Place => ({ file, line, column: 1, endLine: line, endColumn: 1 });

function placer({ source, document }: OpenPage): (at: Nodes | [number, number]) => Place {
  const locator = new Locator(document.source);
  return (at) => {
    const { file = source.path, span = locator.span(at) } = source.expansion?.map.trace(locator.span(at)) ?? {};
    return { ...span, file };
  };
}

/** The include directives of a page and of its parts, each to the end of its line. */
export function includesIn(page: OpenPage): Pointer[] {
  const { expansion } = page.source;
  const placeOf = placer(page);
  return (expansion?.inclusions ?? []).flatMap(({ range: [from, to], file, offset }) => {
    const locator = new Locator(expansion?.map.sources.get(file) ?? "");
    const { line, column } = locator.point(offset);
    const endColumn = (locator.line(line)?.trimEnd().length ?? 0) + 1;
    // A listing starts and ends with a fence that stands in no file.
    const source = [from, (from + to) >> 1].map((at) => placeOf([at, at])).find((place) => place.file !== file);
    return source ? { file, line, column, endLine: line, endColumn, source: lineOf(source.file) } : [];
  });
}

/** In the order of the text, and the innermost last. */
export async function pointersIn(state: ProjectState, { path }: Text): Promise<Pointer[]> {
  const page = await state.open(path, "checking");
  const placeOf = placer(page);
  const definitions = new Map<string, Definition | FootnoteDefinition>();
  const references: { node: Nodes; key: string }[] = [];
  const pointers = infoOf(page).links.map((link): Pointer => ({ ...link, file: link.file ?? path, link }));
  const linkOf = ({ url }: Definition, user?: Nodes): Link => ({
    url,
    origin: user?.type === "imageReference" ? "image" : "markdown",
    isDefined: true,
  });
  walk(page.document.tree, (node) => {
    if (!("identifier" in node)) return;
    const key = `${node.type.startsWith("footnote") ? "^" : " "}${node.identifier}`;
    if (node.type !== "definition" && node.type !== "footnoteDefinition") references.push({ node, key });
    else if (!definitions.has(key)) definitions.set(key, node);
  });
  const used = new Set(references.map(({ key }) => key));
  for (const [key, node] of definitions)
    if (node.type === "definition" && !used.has(key)) pointers.push({ ...placeOf(node), link: linkOf(node) });
  for (const { node, key } of references) {
    const definition = definitions.get(key);
    const link = definition?.type === "definition" ? linkOf(definition, node) : undefined;
    if (definition) pointers.push({ ...placeOf(node), source: placeOf(definition), ...(link && { link }) });
  }
  return pointers
    .concat(includesIn(page))
    .filter(({ file }) => file === path)
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

export async function pointerAt(state: ProjectState, text: Text, offset: number): Promise<Pointer | undefined> {
  return (await pointersIn(state, text)).findLast((pointer) => {
    const { start, end } = text.offsetsOf(pointer);
    return start <= offset && offset <= end;
  });
}

/** A link in an included file may be written for the page that includes it. */
export async function targetOf(state: ProjectState, path: string, link: Link): Promise<Target | undefined> {
  const from = async (page: string): Promise<Target | undefined> => {
    const { urls } = await state.groupOf(page);
    const resolution = urls.resolve(page, page === path ? link : { ...link, file: path });
    return resolution.kind === "found" ? { ...resolution.target, fragment: fragmentOf(resolution.hash) } : undefined;
  };
  const own = await from(path);
  const [includer] = own ? [] : state.site.includersOf(path);
  return includer === undefined ? own : from(includer);
}

/** As a browser finds it, or else as GitHub does. */
export function headingNamed(headings: readonly PlacedHeading[], fragment: string): PlacedHeading | undefined {
  if (fragment === "") return undefined;
  const loosely = fragment.replace(/^user-content-/, "").toLowerCase();
  return (
    headings.find(({ id }) => id.normalize() === fragment) ??
    headings.find(({ id }) => id.normalize().toLowerCase() === loosely)
  );
}

function idsOn(node: Nodes): (string | undefined)[] {
  if (node.type === "html") return anchorsInHtml(node.value);
  return node.type === "mdxJsxFlowElement" || node.type === "mdxJsxTextElement"
    ? anchorsOfElement(node)
    : [explicitId(node)];
}

/** The place of a target's fragment, or nothing if it has none, or that is not there. */
export async function placeOfFragment(
  state: ProjectState,
  { path, isFolder, fragment }: Target,
): Promise<Place | undefined> {
  if (isFolder || fragment === "") return undefined;
  const heading = state.isPage(path) ? headingNamed(await headingsOf(state, path), fragment) : undefined;
  if (heading) return heading;
  if (lastLineOf(fragment) !== undefined) return lineOf(path, Math.max(1, Number.parseInt(fragment.slice(1), 10)));
  if (!state.isPage(path) || state.site.infoOf(path)?.anchors.includes(fragment) === false) return undefined;
  const page = await state.open(path, "checking");
  let holder: Nodes | undefined;
  walk(page.document.tree, (node) => {
    if (!holder && idsOn(node).includes(fragment)) holder = node;
  });
  return holder && placer(page)(holder);
}
