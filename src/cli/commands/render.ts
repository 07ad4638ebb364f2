import { type Result, resultOf } from "../../diagnostics/diagnostic.ts";
import { printableJson } from "../../diagnostics/reporters/json.ts";
import { printable } from "../../diagnostics/wording.ts";
import { htmlRenderer } from "../../render/html/renderer.ts";
import { render } from "../../render/render.ts";
import { textRenderer } from "../../render/text.ts";
import { openPage } from "../../site/page.ts";
import { openProject, type Project } from "../../site/project.ts";
import type { Document } from "../../tree/document.ts";
import { toc } from "../../tree/toc.ts";
import { highlighted } from "../highlighted.ts";
import { printPretty } from "../report.ts";
import type { ScreenFlags } from "../screen.ts";
import { type CommonFlags, inputName, readInput, setupFrom, startOf } from "../setup.ts";

interface Flags extends CommonFlags, ScreenFlags {
  to: "html" | "text" | "ansi" | "json";
}

async function convert(project: Project, document: Document, flags: Flags): Promise<Result<string>> {
  const { tree, frontMatter = null, diagnostics } = document;
  if (flags.to === "json") return resultOf(printableJson({ frontMatter, toc: toc(document), tree }), diagnostics);
  if (flags.to === "text") return render(document, textRenderer);
  if (flags.to === "html") return render(await highlighted(project, document), htmlRenderer);
  const { screenOptions, screenRenderer } = await import("../screen.ts");
  return render(await highlighted(project, document), screenRenderer(screenOptions(flags)));
}

export async function run(path: string, flags: Flags): Promise<number> {
  const project = await openProject(await setupFrom(flags), startOf(path));
  const document = await openPage(project, inputName(project, path), await readInput(path));
  const result = await convert(project, document, flags);
  await printPretty(process.stderr, result.diagnostics, flags.color, document.source);
  if (!result.ok) return 1;
  process.stdout.write(flags.to === "ansi" ? result.value : printable(result.value.replace(/\r\n?/g, "\n")));
  return 0;
}
