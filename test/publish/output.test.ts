import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { skipping } from "../support/shared.ts";
import { snapshot } from "../support/snapshot.ts";
import { cli, workspace } from "../support/workspace.ts";

const faults = `--require "${join(import.meta.dirname, "../support/faults.cjs")}"`;

/** An output that holds an old site and a file of the user's, and a source that has changed since. */
async function changedSite() {
  const space = workspace({ "docs/README.md": "# Old", "docs/gone/a.md": "# A" });
  const { path, write } = space;
  const build = (env = {}, out = "out") =>
    space.run(["build", "docs", "--out", out, "--no-search"], { env: { NODE_OPTIONS: faults, ...env } });
  await build();
  write("out/CNAME", "example.com");
  cpSync(path("out"), path("old"), { recursive: true });
  write("docs/README.md", "# New");
  rmSync(path("docs/gone"), { recursive: true });
  await build({}, "new");
  write("new/CNAME", "example.com");
  const reset = () => {
    rmSync(path("out"), { recursive: true, force: true });
    cpSync(path("old"), path("out"), { recursive: true });
  };
  const now = () => snapshot(path("out"));
  const litter = () => readdirSync(space.folder).filter((name) => name.startsWith("."));
  return { ...space, build, reset, now, litter, before: snapshot(path("old")), after: snapshot(path("new")) };
}

test("a kill at every step leaves one whole site, which between two renames is put back by the next build", async () => {
  const { build, reset, now, litter, before, after, folder, path, write } = await changedSite();
  const seen = [];
  for (let step = 1; (await build({ FAULT: "kill", FAULT_AT: step, FAULT_IN: folder })).code !== 0; step++) {
    if (existsSync(path("out"))) seen.push(now()["index.html"] === before["index.html"] ? "old" : "new");
    else {
      seen.push("none");
      write("docs/bad.md", "[a](nowhere.md)");
      expect((await build()).code).toBe(1);
      rmSync(path("docs/bad.md"));
    }
    expect(now()).toEqual(seen.at(-1) === "new" ? after : before);
    // Clearing up is made of steps too, so each round starts without any to do.
    for (const name of litter()) rmSync(path(name), { recursive: true });
    reset();
  }
  expect(seen.join(" ")).toMatch(/^(?:old ){8,}none(?: new)+$/);
  await build({ FAULT: "kill", FAULT_AT: 6, FAULT_IN: folder });
  expect(litter()).not.toEqual([]);
  await build();
  expect([now(), litter()]).toEqual([after, []]);
});

test("a disk that fills at any step leaves the old site, and says so", async () => {
  const { build, now, litter, before, after, folder } = await changedSite();
  let step = 1;
  for (; ; step++) {
    const { code, stderr } = await build({ FAULT: "full", FAULT_AT: step, FAULT_IN: folder });
    if (code === 0) break;
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: cannot \w+ out: the disk is full\n/)]);
    expect([now(), litter()]).toEqual([before, []]);
  }
  expect([step > 8, now()]).toEqual([true, after]);
});

test("a full disk under the cache is no error", async () => {
  const { build, now, after, cache, write } = await changedSite();
  write("proofmark.config.ts", "export default {} as object;");
  expect(await build({ FAULT: "full", FAULT_AT: 2, FAULT_IN: cache })).toMatchObject({ code: 0, stderr: "" });
  expect(now()).toEqual(after);
});

test("the work folder of another build is not taken for the user's files", async () => {
  const { build, now, after, write } = await changedSite();
  write(`out/.out.proofmark-new-${process.pid}-a/index.html`, "unfinished");
  expect((await build()).code).toBe(0);
  expect(now()).toEqual(after);
});

test.each([{}, { fixed: true }])("builds at once all succeed, and keep the user's files: %o", async ({ fixed }) => {
  const { build, now, litter, after, path } = await changedSite();
  const runs = await Promise.all(Array.from({ length: 6 }, () => build(fixed ? { FAULT_FIXED: path("out") } : {})));
  expect(runs.map(({ code, stderr }) => code + stderr)).toEqual(Array(6).fill("0"));
  expect([now(), litter()]).toEqual([after, []]);
});

test("a folder that cannot be renamed is filled in place, and the build after a kill completes it", async () => {
  const { build, reset, now, litter, after, path } = await changedSite();
  const fixed = { FAULT_FIXED: path("out") };
  for (const step of [3, 6, 8, 10]) {
    reset();
    expect((await build({ ...fixed, FAULT: "kill", FAULT_AT: step, FAULT_IN: path("out/.out") })).code).toBe(null);
    const { ino } = statSync(path("out"));
    expect((await build(fixed)).code).toBe(0);
    expect([now(), litter(), statSync(path("out")).ino]).toEqual([after, [], ino]);
  }
});

const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "none", import.meta.dirname]).status === 0;
if (!canMount) skipping("the test that mounts a file system");

test.skipIf(!canMount)("a real mount point takes a site, and keeps it when the next does not fit", async () => {
  const { folder, cache, path, write, after } = await changedSite();
  write("large.bin", new Uint8Array(600_000));
  const build = `"${process.execPath}" "${cli}" build docs --out out --no-search`;
  const script = `mount -t tmpfs -o size=512k none out && cp -r old/. out && ${build} && cp large.bin docs; ${build}; cp -r out copy`;
  const env = { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache };
  const { stderr } = spawnSync("unshare", ["-rm", "sh", "-c", script], { cwd: folder, env, encoding: "utf8" });
  expect(stderr).toBe("error: cannot write out: the disk is full\n  = the previous site is unchanged\n");
  expect(snapshot(path("copy"))).toEqual(after);
});

test("the folder keeps its mode, and a link to a folder that does not exist yet stays a link", async () => {
  const { build, path } = await changedSite();
  chmodSync(path("out"), 0o750);
  symlinkSync("www/site", path("link"));
  await Promise.all([build(), build({}, "link")]);
  expect(statSync(path("out")).mode & 0o777).toBe(0o750);
  expect([lstatSync(path("link")).isSymbolicLink(), existsSync(path("www/site/index.html"))]).toEqual([true, true]);
});

test("a damaged marker stops the build, since old pages would stay for ever", async () => {
  const { build, write } = await changedSite();
  write("out/.proofmark", "<<<<<<< HEAD");
  expect(await build()).toMatchObject({ code: 2, stderr: expect.stringContaining(".proofmark is damaged") });
});

test("a long build shows progress on a terminal only, and clears it", async () => {
  const { run, path } = workspace({
    "docs/a.md": "",
    "docs/b.md": "",
    "proofmark.config.mjs":
      "export default { transforms: [(tree) => new Promise((go) => setTimeout(go, 550, tree))] };",
    "terminal.cjs": "process.stderr.isTTY = true;",
  });
  const build = (env = {}) => run(["build", "docs", "--out", "out", "--no-search", "--no-cache"], { env });
  const [shown, piped] = await Promise.all([build({ NODE_OPTIONS: `--require "${path("terminal.cjs")}"` }), build()]);
  expect(shown.stderr).toContain("\r\x1b[Kbuilding pages: 1 of 2");
  expect([shown.stderr.slice(-4), piped.stderr]).toEqual(["\r\x1b[K", ""]);
});
