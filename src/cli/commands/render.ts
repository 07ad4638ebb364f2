import { resolve } from "node:path";
import { type Result, resultOf } from "../../diagnostics/diagnostic.ts";
import { printableJson } from "../../diagnostics/reporters/json.ts";
import { printable } from "../../diagnostics/wording.ts";
import { htmlRenderer } from "../../render/html/renderer.ts";
import { render } from "../../render/render.ts";
import { textRenderer } from "../../render/text.ts";
import { openPage } from "../../site/page.ts";
import { openProject } from "../../site/project.ts";
import type { Document } from "../../tree/document.ts";
import { toc } from "../../tree/toc.ts";
import { printPretty } from "../report.ts";
import { type CommonFlags, readInput, setupFrom } from "../setup.ts";

interface Flags extends CommonFlags {
  to: "html" | "text" | "ansi" | "json";
  width?: number;
}

async function convert(document: Document, flags: Flags): Promise<Result<string>> {
  const { tree, frontMatter = null, diagnostics } = document;
  if (flags.to === "json") return resultOf(printableJson({ frontMatter, toc: toc(document), tree }), diagnostics);
  return render(document, flags.to === "html" ? htmlRenderer : textRenderer);
}

export async function run(path: string, flags: Flags): Promise<number> {
  const project = await openProject(await setupFrom(flags));
  const document = await openPage(
    project,
    path === "-" ? "<stdin>" : project.nameOf(resolve(path)),
    await readInput(path),
  );
  const result = await convert(document, flags);
  await printPretty(process.stderr, result.diagnostics, flags.color, document.source);
  if (!result.ok) return 1;
  process.stdout.write(flags.to === "ansi" ? result.value : printable(result.value.replace(/\r\n?/g, "\n")));
  return 0;
}
