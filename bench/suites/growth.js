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

/** The time for a count, and for ten times the count. */
function step(make, count, rounds) {
  return withScratch(async (folder) => {
    const once = pipeline(folder, "small.md", make(count));
    // Ten small runs make as much garbage as one large run, so both sides pay for collecting it.
    const tenTimes = async () => {
      for (let run = 0; run < 10; run++) await once();
    };
    const times = await race({ small: tenTimes, large: pipeline(folder, "large.md", make(count * 10)) }, rounds);
    return { ...times, growth: (times.large / times.small) * 10 };
  });
}

export default async function () {
  const rows = [];
  for (const [name, make] of Object.entries(shapes)) {
    const { large, growth } = await step(make, SMALL, 3);
    // A tree that outgrows V8's young generation costs more to collect, once. A further step tells that from quadratic time.
    const next = (await step(make, SMALL * 10, 1)).growth;
    rows.push([name, make(SMALL * 10).length / 1000, large, growth, next]);
  }
  table(
    "Ten times the input, whole pipeline",
    ["shape", "kB", "ms", "growth from a tenth", "growth to ten times"],
    rows,
  );
}
