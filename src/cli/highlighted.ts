import { transform } from "../api/transform.ts";
import type { Project } from "../config/project.ts";
import type { FigureOptions } from "../figures/transform.ts";
import type { Owner } from "../generators/owner.ts";
import type { Document } from "../tree/document.ts";
import { walkBlocks } from "../tree/walk.ts";

/** One document with its code highlighted. Nothing is loaded for a document without a language. */
export async function highlighted(project: Project, document: Document): Promise<Document> {
  let wanted = false;
  walkBlocks(document.tree, (node) => {
    wanted ||= node.type === "code" && Boolean(node.lang);
  });
  if (!wanted) return document;
  const highlighter = await (await import("../site/page/highlighting.ts")).highlighting(project);
  const result = await transform(document, [highlighter.transform]);
  highlighter.flush();
  return result;
}

/** One document with its emoji, formulas and diagrams, and without what its generator hides. */
export async function displayed(
  { project, publisher }: Owner,
  document: Document,
  to: FigureOptions["to"],
): Promise<Document> {
  const { transformsFor, flush } = (await import("../site/page/display.ts")).display(project, to);
  const result = await transform(document, transformsFor(publisher));
  flush();
  return result;
}
