import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ansiRenderer } from "../../dist/ansi.js";
import { parse } from "../../dist/index.js";
import { draw } from "../../dist/render/render.js";
import { cli, execute, markdownFiles, race, table } from "../measure.js";

const WIDTH = 80;
const PAGE_BYTES = 20_000;

const holdsCode = (node) => node.type === "code" || node.children?.some(holdsCode);

/** marked-terminal highlights code whenever it writes colour, so both sides get the pages without their code blocks. */
function withoutCode(source) {
  return parse(source, { strict: false })
    .tree.children.filter((node) => !holdsCode(node) && node.type !== "yaml" && node.type !== "toml")
    .map(({ position }) => source.slice(position.start.offset, position.end.offset))
    .join("\n\n");
}

async function throughput(pages) {
  // The peer's colour library reads this when it is loaded.
  const forced = process.env.FORCE_COLOR;
  process.env.FORCE_COLOR = "2";
  const [{ Marked }, { markedTerminal }] = await Promise.all([import("marked"), import("marked-terminal")]);
  if (forced === undefined) delete process.env.FORCE_COLOR;
  else process.env.FORCE_COLOR = forced;
  const marked = new Marked(markedTerminal({ width: WIDTH, reflowText: true }));
  const renderer = ansiRenderer({ width: WIDTH, color: "256" });
  const times = await race({
    proofmark: () => pages.map((page) => draw(parse(page), renderer).view.length),
    "marked-terminal": () => pages.map((page) => marked.parse(page).length),
  });
  const megabytes = pages.reduce((sum, page) => sum + Buffer.byteLength(page), 0) / 1e6;
  table(
    `Markdown to ANSI, ${WIDTH} columns, without code blocks`,
    ["tool", "ms", "MB/s", "× proofmark"],
    Object.entries(times).map(([name, time]) => [name, time, (megabytes / time) * 1000, time / times.proofmark]),
  );
}

async function startup(pages) {
  const scratch = mkdtempSync(join(tmpdir(), "proofmark-bench-"));
  try {
    const text = pages.filter((page) => page.trim()).join("\n\n");
    writeFileSync(join(scratch, "page.md"), text.padEnd(PAGE_BYTES, `\n\n${text}`).slice(0, PAGE_BYTES));
    const node = (...args) => execute(process.execPath, args, { cwd: scratch });
    const times = await race(
      { "node -e 0": () => node("-e", "0"), "proofmark view": () => node(cli, "view", "page.md", "--color") },
      21,
    );
    table(
      "Viewing a 20 kB page without code",
      ["command", "ms", "× node -e 0"],
      Object.entries(times).map(([name, time]) => [name, time, time / times["node -e 0"]]),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

export default async function ({ folder }) {
  const pages = markdownFiles(folder).map((path) => withoutCode(readFileSync(path, "utf8")));
  await throughput(pages);
  await startup(pages);
}
