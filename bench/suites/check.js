import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cli, execute, milliseconds, peerBin, race, table } from "../measure.js";
import { peakMemory, withScratch, writePages } from "../scratch.js";

const node = process.execPath;
const installed = (path) => fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url));

/** The native program itself: the script that npm installs for it would add Node's start to its time. */
function rumdl() {
  return installed(`@rumdl/${readdirSync(installed("@rumdl")).sort()[0]}/rumdl`);
}

async function once(command, args, cwd) {
  let memory;
  const time = await milliseconds(async () => {
    memory = await peakMemory(command, args, { cwd });
  });
  return [time, memory];
}

async function wholeFolder(folder, cwd) {
  cpSync(folder, cwd, { recursive: true });
  const commands = Object.entries({
    "proofmark check": [node, [cli, "check", ".", "--no-cache"]],
    "rumdl (MD051, MD052, MD057)": [rumdl(), ["check", ".", "--no-cache", "--enable", "MD051,MD052,MD057"]],
  });
  const times = await race(
    Object.fromEntries(commands.map(([name, [command, args]]) => [name, () => execute(command, args, { cwd })])),
    21,
  );
  const rows = [];
  for (const [name, [command, args]] of commands)
    rows.push([name, times[name], await peakMemory(command, args, { cwd })]);
  const plugins = [
    "--use",
    installed("remark-gfm/index.js"),
    "--use",
    `${installed("remark-validate-links/index.js")}=repository:false`,
  ];
  rows.push(["remark-validate-links (one run)", ...(await once(peerBin("remark"), [".", "--quiet", ...plugins], cwd))]);
  table(
    "Checking a folder, whole process",
    ["tool", "ms", "ours ÷ this", "peak MB"],
    rows.map(([name, ms, peak]) => [name, ms, rows[0][1] / ms, peak]),
  );
}

async function startUp(cwd) {
  writeFileSync(join(cwd, "page.md"), "---\ntitle: A page\n---\n\n# A page\n\nSome *text* with [a link](#a-page).\n");
  const times = await race(
    {
      "node -e 0": () => execute(node, ["-e", "0"]),
      "proofmark check page.md": () => execute(node, [cli, "check", "page.md"], { cwd }),
    },
    41,
  );
  table(
    "Checking one small file",
    ["command", "ms", "÷ node"],
    Object.entries(times).map(([name, ms]) => [name, ms, ms / times["node -e 0"]]),
  );
}

async function manyPages(cwd) {
  writePages(cwd, 50_000);
  table(
    "Checking 50,000 generated pages",
    ["ms", "peak MB"],
    [await once(node, [cli, "check", ".", "--no-cache"], cwd)],
  );
}

export default async function ({ folder }) {
  await withScratch((cwd) => wholeFolder(folder, cwd));
  await withScratch(startUp);
  await withScratch(manyPages);
}
