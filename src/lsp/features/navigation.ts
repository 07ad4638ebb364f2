// Going to a link's target, clickable links, and the references to a heading or a file.
import { DefinitionRequest, type DocumentLink, DocumentLinkRequest, ReferencesRequest } from "vscode-languageserver";
import { fragmentOf, splitUrl } from "../../links/url.ts";
import { type Feature, onPage } from "../feature.ts";
import { headingsOf } from "../headings.ts";
import type { ProjectState } from "../project-state.ts";
import {
  headingNamed,
  includesIn,
  lineOf,
  type Place,
  type Pointer,
  placeOfFragment,
  pointerAt,
  pointersIn,
  type Target,
  targetOf,
} from "../targets.ts";
import type { Text } from "../text.ts";

/** An editor hands any other scheme to whatever has registered it, and `command:` to itself. */
const OPENS_SAFELY = /^(?:https?:\/\/|mailto:)/i;

/** A folder stands for the page that a repository shows under its listing. */
async function placeOf(state: ProjectState, target: Target): Promise<Place | undefined> {
  if (!target.isFolder) return (await placeOfFragment(state, target)) ?? lineOf(target.path);
  const page = state.workspace.list(target.path).items.find(({ name }) => /^(?:readme|index)\.mdx?$/i.test(name));
  return page && placeOf(state, { ...target, path: page.path, isFolder: false });
}

async function destinationOf(state: ProjectState, { file, link, source }: Pointer): Promise<Place | undefined> {
  const target = link && (await targetOf(state, file, link));
  return (target && (await placeOf(state, target))) ?? source;
}

async function clickable(state: ProjectState, text: Text, pointer: Pointer): Promise<DocumentLink[]> {
  const { start, end } = text.offsetsOf(pointer);
  const url = pointer.link?.url ?? "";
  const index = url && !pointer.source ? text.text.slice(start, end).lastIndexOf(url) : -1;
  const range = index < 0 ? text.rangeOf(pointer) : text.rangeBetween(start + index, start + index + url.length);
  const href = url.replace(/^\/\//, "https://");
  if (OPENS_SAFELY.test(href)) return [{ range, target: href }];
  const place = await destinationOf(state, pointer);
  return place ? [{ range, target: state.uriOf(place.file) + (place.line > 1 ? `#L${place.line}` : "") }] : [];
}

/** The links to a heading or another id, also those that reach it in a page which includes its file. */
async function linksToPlace(
  state: ProjectState,
  place: Place,
  { path, fragment }: Omit<Target, "isFolder">,
): Promise<Place[]> {
  const found: Place[][] = [];
  for (const target of new Set([path, place.file, ...state.site.includersOf(place.file)])) {
    const headings = state.isPage(target) ? await headingsOf(state, target) : [];
    const leadsThere = (url: string): boolean => {
      const id = fragmentOf(splitUrl(url).hash);
      const heading = headingNamed(headings, id);
      return heading ? heading.file === place.file && heading.line === place.line : id !== "" && id === fragment;
    };
    const links = state.site.linksTo(target).filter(({ link }) => leadsThere(link.url));
    found.push(links.map(({ page, link }) => ({ ...link, file: link.file ?? page })));
  }
  return found.flat();
}

async function linksToFile(state: ProjectState, path: string): Promise<Place[]> {
  const found = state.site.linksTo(path).map(({ page, link }): Place => ({ ...link, file: link.file ?? page }));
  for (const page of state.site.includersOf(path))
    for (const each of includesIn(await state.open(page, "checking"))) if (each.source?.file === path) found.push(each);
  return found;
}

/** On a link, these are the references to its target. On a heading they are those to it, and elsewhere to the file. */
async function referencesAt(state: ProjectState, text: Text, offset: number): Promise<{ place: Place; uses: Place[] }> {
  const { link, source } = (await pointerAt(state, text, offset)) ?? {};
  const target = link && (await targetOf(state, text.path, link));
  if (target) {
    const place = await placeOfFragment(state, target);
    if (place) return { place, uses: await linksToPlace(state, place, target) };
    return { place: lineOf(target.path), uses: await linksToFile(state, target.path) };
  }
  if (source?.file === text.path) {
    const pointers = await pointersIn(state, text);
    return {
      place: source,
      uses: pointers.filter((each) => each.source?.file === text.path && each.source.line === source.line),
    };
  }
  const { line } = text.locator.point(offset);
  const headings = await headingsOf(state, text.path);
  const heading = headings.find((each) => each.file === text.path && each.line <= line && line <= each.endLine);
  if (heading) return { place: heading, uses: await linksToPlace(state, heading, { path: text.path, fragment: "" }) };
  const file = source?.file ?? text.path;
  return { place: lineOf(file), uses: await linksToFile(state, file) };
}

export const navigation: Feature = {
  capabilities: {
    definitionProvider: true,
    referencesProvider: true,
    documentLinkProvider: { resolveProvider: false },
  },
  handlers: [
    onPage(DefinitionRequest.type, async ({ position }, text, state) => {
      const pointer = await pointerAt(state, text, text.offsetAt(position));
      const place = pointer && (await destinationOf(state, pointer));
      return place ? state.locationOf(place.file, place) : null;
    }),
    onPage(DocumentLinkRequest.type, async (_, text, state) => {
      const links: DocumentLink[][] = [];
      for (const pointer of await pointersIn(state, text)) links.push(await clickable(state, text, pointer));
      return links.flat();
    }),
    onPage(ReferencesRequest.type, async ({ position, context }, text, state) => {
      const { place, uses } = await referencesAt(state, text, text.offsetAt(position));
      const all = (context?.includeDeclaration ? [place, ...uses] : uses).map((each) =>
        state.locationOf(each.file, each),
      );
      return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
    }),
  ],
};
