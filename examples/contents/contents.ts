// One table of contents for a whole folder, as Markdown.
import { formatDiagnostics, type TocEntry } from "proofmark";
import { loadPages } from "proofmark/node";

const label = (text: string) => text.replace(/[\\[\]*_`<&~]/g, "\\$&");

function lines(entries: TocEntry[], path: string, indent: string): string[] {
  return entries.flatMap(({ id, text, depth, children }) =>
    // The page's own line already stands for its title.
    depth === 1
      ? lines(children, path, indent)
      : [`${indent}- [${label(text)}](<${path}#${id}>)`, ...lines(children, path, `${indent}  `)],
  );
}

const outcome = await loadPages(process.argv[2] ?? ".", { highlight: false });
process.stderr.write(formatDiagnostics(outcome.diagnostics));
if (outcome.ok) {
  for (const { title, path, toc } of outcome.pages)
    console.log([`- [${label(title)}](<${path}>)`, ...lines(toc, path, "  ")].join("\n"));
} else process.exitCode = 1;
