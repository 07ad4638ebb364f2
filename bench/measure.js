import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const cli = fileURLToPath(new URL("../dist/proofmark.cjs", import.meta.url));

export function peerBin(name) {
  return fileURLToPath(new URL(`node_modules/.bin/${name}`, import.meta.url));
}

export function markdownFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".md") && !path.includes("node_modules"))
    .sort()
    .map((path) => join(folder, path));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of each piece of work. They take turns, so that a noisy moment hits all of them. */
export async function race(works, rounds = 5) {
  const times = Object.fromEntries(Object.keys(works).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, work] of Object.entries(works)) times[name].push(await milliseconds(work));
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Runs a command to its end. Exit code 1 means findings, and anything higher spoils the measurement. */
export function execute(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
    const output = { stdout: "", stderr: "" };
    for (const name of Object.keys(output))
      child[name]?.on("data", (chunk) => {
        output[name] += chunk;
      });
    child.on("error", reject);
    child.on("close", (code) => {
      if (code === 0 || code === 1) resolve({ code, ...output });
      else reject(new Error(`${command} ${args.join(" ")} ended with ${code}\n${output.stderr}`));
    });
  });
}

export function table(title, header, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(3)) : cell)).join(" | ")} |`;
  console.log([`\n### ${title}\n`, line(header), line(header.map(() => "---")), ...rows.map(line)].join("\n"));
}
