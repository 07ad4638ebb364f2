import { spawn } from "node:child_process";
import { statSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { pages, trees } from "../converters.js";
import { markdownFiles, median, table } from "../measure.js";

const ROUNDS = 21;
/** A tool whose first pass takes longer than this gets only one warm pass. */
const SLOW = 4000;

async function start(name, folder) {
  const script = fileURLToPath(new URL("../converters.js", import.meta.url));
  const child = spawn(process.execPath, [script, name, folder], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const next = async () => JSON.parse((await lines.next()).value);
  return { name, child, next, cold: await next(), warm: [] };
}

async function compare(title, names, folder) {
  const megabytes = markdownFiles(folder).reduce((sum, file) => sum + statSync(file).size, 0) / 1e6;
  const tools = [];
  for (const name of names) tools.push(await start(name, folder));
  for (let round = 0; round < ROUNDS; round++) {
    for (const tool of tools.filter(({ cold }) => round === 0 || cold.time < SLOW)) {
      tool.child.stdin.write("\n");
      tool.warm.push(await tool.next());
    }
  }
  const warmTime = ({ warm }) => median(warm.map(({ time }) => time));
  const rows = tools.map((tool) => {
    tool.child.stdin.end();
    const time = warmTime(tool);
    return [
      tool.name,
      (megabytes / tool.cold.time) * 1000,
      (megabytes / time) * 1000,
      time / warmTime(tools[0]),
      tool.warm.at(-1).memory,
    ];
  });
  table(title, ["tool", "cold MB/s", "warm MB/s", "warm time ÷ ours", "peak MB"], rows);
}

export default async function ({ folder }) {
  await compare("Markdown to mdast, with positions", Object.keys(trees), folder);
  await compare("Markdown to HTML", Object.keys(pages), folder);
}
