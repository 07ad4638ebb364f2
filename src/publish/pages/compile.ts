import { relative } from "node:path";
import { transform } from "../../api/transform.ts";
import { Locator } from "../../diagnostics/locate.ts";
import type { Link } from "../../links/collect.ts";
import { mapUrls, type Replace } from "../../links/rewrite.ts";
import { contained } from "../../render/html/contained.ts";
import type { PlainContent } from "../../render/plain/page.ts";
import { renderView } from "../../render/render.ts";
import { textRenderer } from "../../render/text.ts";
import { renderPage } from "../../site/page/html.ts";
import { infoOf, openPage, type PageInfo } from "../../site/page/page.ts";
import { includedFileAt, type Source } from "../../site/page/source.ts";
import { type Titles, titlesOf } from "../../site/page/title.ts";
import { urlCleaner } from "../../tags/html/elements.ts";
import type { Transform } from "../../tree/document.ts";
import { mapTree } from "../../tree/map.ts";
import { type TocEntry, toc } from "../../tree/toc.ts";
import { slashed } from "../../workspace/paths.ts";
import { type Unrendered, unrenderedIn } from "./unrendered.ts";

/** A page's content, ready for a layout. */
export interface CompiledPage extends PageInfo {
  /** Relative to the source folder. */
  path: string;
  titles: Titles;
  /** The front matter as it was written. */
  data: Record<string, unknown>;
  html: string;
  toc: TocEntry[];
  unrendered: Unrendered[];
  /** Only where it was asked for. */
  text: string | undefined;
  /** Only where it was asked for. */
  content: PlainContent | undefined;
  /** Each URL once, with what it became. */
  rewritten: (Link & { href: string })[];
}

/** What is made of a page besides its HTML. */
export interface Extras {
  withText: boolean;
  withPlain?: boolean;
}

export async function compilePage(
  folder: string,
  source: Source,
  { display, urlOf, withText, withPlain }: Extras & { display: Transform[]; urlOf(link: Link): string },
): Promise<CompiledPage> {
  const file = source.path;
  const page = await openPage(source);
  const { project } = source.owner;
  // A plain page is rendered without rehype, so it needs its own formulas.
  const forRehype = project.rehype && !withPlain ? [project.rehype.prepare] : [];
  const document = await transform(page.document, [...forRehype, ...display]);
  const rewritten = new Map<string, CompiledPage["rewritten"][number]>();
  const locator = new Locator(document.source);
  const built: Replace = (url, at, origin) => {
    const included = source.expansion && includedFileAt(source, locator.span(at));
    const written = { url, origin, ...(included && { file: included }) };
    const key = `${origin} ${included} ${url}`;
    const link = rewritten.get(key) ?? { ...written, href: urlOf(written) };
    rewritten.set(key, link);
    return link.href;
  };
  const tree = mapTree(page.notes.withAnchors?.(document) ?? document.tree, (node) => mapUrls(node, document, built));
  const rendered = await renderPage(project, { ...document, tree }, built, contained);
  const plain = withPlain ? (await import("./plain-values.ts")).checkedContent({ ...document, tree }) : undefined;
  if (plain) rendered.diagnostics = rendered.diagnostics.concat(plain.diagnostics);
  const { head } = document.settings;
  const cleanUrl = urlCleaner(document.settings.html);
  const contents = toc(document);
  return {
    ...infoOf({ ...page, document }, rendered),
    path: slashed(relative(folder, file)),
    titles: titlesOf(document),
    data: head.data,
    html: rendered.view ?? "",
    text: withText ? renderView(document, textRenderer).view : undefined,
    content: plain?.content,
    rewritten: Array.from(rewritten.values(), (link) => ({ ...link, href: cleanUrl(link.href) })),
    toc: contents,
    unrendered: unrenderedIn({ ...page, document }),
  };
}
