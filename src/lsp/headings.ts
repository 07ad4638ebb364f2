import type { Span } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import type { OpenPage, PageInfo } from "../site/page/page.ts";
import { headingIds, headingText } from "../tree/heading-ids.ts";
import type { ProjectState } from "./project-state.ts";

/** A heading of a page, and its place in the file that it is written in, which may be an included one. */
export interface PlacedHeading extends Span {
  file: string;
  text: string;
  id: string;
  depth: number;
}

export function headingsIn({ source, document }: OpenPage): PlacedHeading[] {
  const locator = new Locator(document.source);
  return headingIds(document.tree, document.settings.slugs).map(({ heading, id }) => {
    const inPage = locator.span(heading);
    const { file = source.path, span = inPage } = source.expansion?.map.trace(inPage) ?? {};
    return { ...span, file, id, text: headingText(heading), depth: heading.depth };
  });
}

/** A page's info is replaced whenever it is read again. */
const known = new WeakMap<PageInfo, PlacedHeading[]>();

export async function headingsOf(state: ProjectState, path: string): Promise<PlacedHeading[]> {
  const info = state.site.infoOf(path);
  // A slice of a string keeps the whole source alive, and a clone lets it go.
  const headings = (info && known.get(info)) ?? structuredClone(headingsIn(await state.open(path, "checking")));
  if (info) known.set(info, headings);
  return headings;
}
