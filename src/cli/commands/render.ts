import type { Project } from "../../config/project.ts";
import { type Result, resultOf } from "../../diagnostics/diagnostic.ts";
import { printable } from "../../diagnostics/wording.ts";
import type { Owner } from "../../generators/owner.ts";
import { annotated } from "../../highlight/transform.ts";
import { htmlRenderer } from "../../render/html/renderer.ts";
import { jsonPieces, piecesOf } from "../../render/json.ts";
import { render } from "../../render/render.ts";
import { textRenderer } from "../../render/text.ts";
import { whereWritten } from "../../site/page/source.ts";
import type { Document } from "../../tree/document.ts";
import { toc } from "../../tree/toc.ts";
import { displayed, highlighted } from "../highlighted.ts";
import { inputPath, readingSite } from "../input.ts";
import { printPretty } from "../report.ts";
import type { ScreenFlags } from "../screen.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";

interface Flags extends CommonFlags, ScreenFlags {
  to: "html" | "text" | "ansi" | "json";
}

async function renderAs(project: Project, document: Document, flags: Flags): Promise<Result<string>> {
  if (flags.to === "text") return render({ ...document, tree: annotated(document.tree) }, textRenderer);
  if (flags.to === "html") return render(await highlighted(project, document), htmlRenderer);
  const { screenOptions, screenRenderer } = await import("../screen.ts");
  return render(await highlighted(project, document), screenRenderer(screenOptions(flags)));
}

/** The output in pieces, so that a large one is never copied whole. */
async function convert(owner: Owner, document: Document, flags: Flags): Promise<Result<Iterable<string>>> {
  const { tree, frontMatter = null, diagnostics } = document;
  if (flags.to === "json") return resultOf(jsonPieces({ frontMatter, toc: toc(document), tree }), diagnostics);
  const result = await renderAs(owner.project, await displayed(owner, document, flags.to), flags);
  return result.ok ? { ...result, value: piecesOf(result.value) } : result;
}

/** Waits for a slow reader. Gives `false` if the reader has gone. */
function written(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

export async function run(path: string, flags: Flags): Promise<number> {
  const site = await readingSite(await setupFrom(flags));
  const { project } = site;
  const { document, source } = await site.open(await inputPath(project.workspace, path));
  // A document past a limit is refused without the work of rendering its text.
  const isRefused = document.diagnostics.some(
    ({ code, severity }) => code === "limit-exceeded" && severity === "error",
  );
  const result = isRefused ? resultOf([], document.diagnostics) : await convert(source.owner, document, flags);
  await printPretty(process.stderr, whereWritten(source, result.diagnostics), flags.color, project.workspace);
  if (!result.ok) return 1;
  const isPrintable = flags.to === "ansi" || flags.to === "json";
  for (const piece of result.value) {
    if (!(await written(isPrintable ? piece : printable(piece.replace(/\r\n?/g, "\n"))))) break;
  }
  return 0;
}
