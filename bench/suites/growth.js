import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ansiRenderer } from "../../dist/ansi.js";
import { formatDiagnostics, htmlRenderer, parse, render, textRenderer, toc } from "../../dist/index.js";
import { check } from "../../dist/node.js";
import { race, table } from "../measure.js";
import { withScratch } from "../scratch.js";
import { shapes } from "../shapes.js";

const SMALL = 2000;

/** Everything that happens to a document: rules, link checks, suggestions, the report, contents and each renderer. */
function pipeline(folder, name, text) {
  const file = join(folder, name);
  writeFileSync(file, text);
  return async () => {
    const { diagnostics } = await check([file]);
    formatDiagnostics(diagnostics, { source: text });
    const document = parse(text);
    toc(document);
    for (const renderer of [htmlRenderer, textRenderer, ansiRenderer({ width: 80 })]) render(document, renderer);
  };
}

export default async function () {
  const rows = [];
  for (const [name, make] of Object.entries(shapes)) {
    const [small, large] = [make(SMALL), make(SMALL * 10)];
    const times = await withScratch((folder) => {
      const once = pipeline(folder, "small.md", small);
      // Ten small runs make as much garbage as one large run, so both sides pay for collecting it.
      const tenTimes = async () => {
        for (let run = 0; run < 10; run++) await once();
      };
      return race({ small: tenTimes, large: pipeline(folder, "large.md", large) }, 3);
    });
    rows.push([name, large.length / 1000, times.small / 10, times.large, (times.large / times.small) * 10]);
  }
  table("Ten times the input, whole pipeline", ["shape", "large kB", "small ms", "large ms", "growth"], rows);
}
