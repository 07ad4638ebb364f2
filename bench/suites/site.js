import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { cli, execute, markdownFiles, median, milliseconds, table } from "../measure.js";
import { withScratch, writePages } from "../scratch.js";

const peer = fileURLToPath(new URL("../remark-site.js", import.meta.url));
const ROUNDS = 3;
const EDITS = 11;

function inside(cwd) {
  return { cwd, env: { ...process.env, PROOFMARK_CACHE_DIR: join(cwd, "cache") } };
}

/** The time of a whole process that has to write a site. */
function timed(args, cwd) {
  return milliseconds(async () => {
    const { code, stdout, stderr } = await execute(process.execPath, args, inside(cwd));
    if (code !== 0 || !stdout.includes("Wrote ")) throw new Error(`${args.join(" ")} wrote no site\n${stderr}`);
  });
}

function build(cwd, ...flags) {
  return timed([cli, "build", "docs", "--out", "out", "--allow-errors", ...flags], cwd);
}

function clear(cwd) {
  for (const name of ["cache", "out", "peer"]) rmSync(join(cwd, name), { recursive: true, force: true });
}

async function builds(cwd, page) {
  const times = { peer: [], cold: [], rebuild: [], search: [] };
  for (let round = 0; round < ROUNDS; round++) {
    clear(cwd);
    times.peer.push(await timed([peer, "docs", "peer"], cwd));
    times.cold.push(await build(cwd, "--no-search"));
    appendFileSync(page, `\n\nRebuild ${round}.\n`);
    times.rebuild.push(await build(cwd, "--no-search"));
    times.search.push((await build(cwd)) - times.rebuild.at(-1));
  }
  const [theirs, cold, rebuild, search] = Object.values(times).map(median);
  table(
    `Building a site, whole process, median of ${ROUNDS}`,
    ["build", "ms", "÷ our cold build"],
    [
      ["remark, remark-gfm, rehype and @shikijs/rehype", theirs],
      ["proofmark, empty cache, no search", cold],
      ["proofmark, after one edit, no search", rebuild],
      ["what the search index adds", search],
    ].map(([name, ms]) => [name, ms, ms / cold]),
  );
}

async function preview(cwd, page) {
  const server = spawn(process.execPath, [cli, "dev", "docs", "--port", "0"], {
    ...inside(cwd),
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(server, "exit");
  try {
    const top = /http:\S+/.exec(await Promise.race([once(server.stdout, "data"), ended]))?.[0];
    if (!top) throw new Error("proofmark dev did not start");
    const address = new URL(
      relative(join(cwd, "docs"), page).replace(/(?:(?:readme|index)\.md|(\.md))$/i, (_, plain) =>
        plain ? ".html" : "",
      ),
      top,
    );
    const times = [];
    for (let edit = 0; edit < EDITS; edit++) {
      await sleep(500);
      const start = performance.now();
      appendFileSync(page, `\n\nEdit ${edit}.\n`);
      while (!(await (await fetch(address)).text()).includes(`Edit ${edit}.`)) {
        if (performance.now() - start > 30_000) throw new Error(`${address} never showed the edit`);
        await sleep(2);
      }
      times.push(performance.now() - start);
    }
    table(
      `From an edit until proofmark dev serves it, ${EDITS} edits`,
      ["median ms", "slowest ms"],
      [[median(times), Math.max(...times)]],
    );
  } finally {
    server.kill();
    await ended;
  }
}

async function growth(count) {
  return withScratch(async (cwd) => {
    writePages(join(cwd, "docs"), count);
    const ms = await build(cwd, "--no-search");
    const files = readdirSync(join(cwd, "out"), { recursive: true }).map((name) => statSync(join(cwd, "out", name)));
    const bytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
    return [count, ms, bytes / 1e6, ms / count, bytes / count];
  });
}

export default async function ({ folder, counts = [1000, 10_000] }) {
  await withScratch(async (cwd) => {
    cpSync(folder, join(cwd, "docs"), { recursive: true });
    // The page that is edited is the one of median size.
    const pages = markdownFiles(join(cwd, "docs")).sort((a, b) => statSync(a).size - statSync(b).size);
    const page = pages[pages.length >> 1];
    chmodSync(page, 0o644);
    await builds(cwd, page);
    await preview(cwd, page);
  });
  const rows = [];
  for (const count of counts) rows.push(await growth(count));
  table("Generated pages, empty cache, no search", ["pages", "ms", "MB written", "ms a page", "bytes a page"], rows);
}
