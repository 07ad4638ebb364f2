import { basename, dirname, relative } from "node:path";
import { MARKDOWN_EXTENSION } from "../../links/address.ts";
import { slashed } from "../../links/resolve.ts";
import { mapAddresses } from "../../links/rewrite.ts";
import { htmlRenderer } from "../../render/html/renderer.ts";
import { draw } from "../../render/render.ts";
import { mapTree } from "../../tree/map.ts";
import { type TocEntry, toc } from "../../tree/toc.ts";
import type { Reading } from "../files/read.ts";
import { factsOf, openPage, type PageFacts } from "../page.ts";
import type { Project } from "../project.ts";
import { builtAddress, type Plan } from "./plan.ts";

/** A page's content, ready for a layout. */
export interface CompiledPage {
  /** Relative to the source folder. */
  path: string;
  title: string;
  /** The front matter as it was written, and as the schema decoded it. */
  data: Record<string, unknown>;
  frontMatter: unknown;
  html: string;
  toc: TocEntry[];
  facts: PageFacts;
}

function titleOf(file: string, data: Record<string, unknown>, contents: TocEntry[]): string {
  if (typeof data.title === "string" || typeof data.title === "number") return String(data.title);
  const stem = basename(file).replace(MARKDOWN_EXTENSION, "");
  const name = /^(?:readme|index)$/i.test(stem) ? basename(dirname(file)) : stem;
  return contents.find(({ depth }) => depth === 1)?.text || name.replace(/[-_]+/g, " ");
}

export async function compilePage(project: Project, plan: Plan, file: string, reading: Reading): Promise<CompiledPage> {
  const document = await openPage(project, project.nameOf(file), reading);
  const tree = mapTree(document.tree, (node) =>
    mapAddresses(node, document, (url, _, origin) => builtAddress(plan, file, url, origin)),
  );
  const { view: html = "", diagnostics } = draw({ ...document, tree }, htmlRenderer);
  const { data } = document.settings.head;
  const contents = toc(document);
  return {
    path: slashed(relative(plan.source, file)),
    title: titleOf(file, data, contents),
    data,
    frontMatter: document.frontMatter ?? data,
    html,
    toc: contents,
    facts: factsOf({ ...document, diagnostics }, reading, html),
  };
}
