// A page as HTML, with all that the user's views and rehype plugins do to it.
import type { Project } from "../../config/project.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { collector } from "../../diagnostics/policy.ts";
import type { LinkUse } from "../../links/collect.ts";
import type { Replace } from "../../links/rewrite.ts";
import type { Renderer } from "../../render/contract.ts";
import { htmlRenderer } from "../../render/html/renderer.ts";
import { renderView } from "../../render/render.ts";
import type { Document } from "../../tree/document.ts";
import { MadeLinks, urlsInMarkup } from "./made-links.ts";

export interface RenderedPage {
  view: string | undefined;
  diagnostics: Diagnostic[];
  /** The links that code has made. */
  links: LinkUse[];
}

/** `rewrite` gives the URL for a link that code makes, and `wrap` goes around the renderer. */
export async function renderPage(
  { rehype }: Project,
  document: Document,
  rewrite?: Replace,
  wrap = (renderer: Renderer<string>): Renderer<string> => renderer,
): Promise<RenderedPage> {
  const made = new MadeLinks(document, rewrite);
  const renderer = document.settings.tags.length > 0 ? made.watching(htmlRenderer) : htmlRenderer;
  const tree = rehype ? rehype.prepare(document.tree) : document.tree;
  const { view, diagnostics } = renderView({ ...document, tree }, wrap(renderer));
  if (!rehype || view === undefined) return { view, diagnostics, links: made.links };
  const { report, finish } = collector({ ...document, diagnostics });
  const changed = await rehype.run(view, document, report);
  const adopted = made.adopt(changed, () => urlsInMarkup(view), [0, 0], "a rehype plugin");
  return { view: adopted, diagnostics: finish(), links: made.links };
}
