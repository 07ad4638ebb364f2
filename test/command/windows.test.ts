// The installed command on Node for Windows, under Wine. PROOFMARK_WINDOWS_NODE is the path of node.exe.
import { spawn } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { fixturesIn, runFixture } from "../support/fixture.ts";
import { installedForWindows } from "../support/installed.ts";
import { skipping } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const node = process.env.PROOFMARK_WINDOWS_NODE;
if (!node && process.env.PROOFMARK_REQUIRE_DATA) throw new Error("PROOFMARK_WINDOWS_NODE is required, and is not set");
if (!node) skipping("the suite for Windows, which needs Wine (set PROOFMARK_WINDOWS_NODE to a node.exe)");

const onWindows = (path: string) => `Z:${path.replaceAll("/", "\\")}`;
let runs = 0;

/** Node for Windows cannot write to a pipe of Linux, so its output goes to files. */
async function runInWine(program: string, args: string[], cwd: string, env = {}) {
  const folder = inject("runFolder");
  const number = runs++;
  const files = ["stdout", "stderr"].map((name) => join(folder, `wine-${number}.${name}`));
  const descriptors = files.map((file) => openSync(file, "w"));
  const child = spawn(program, args, {
    cwd,
    stdio: ["ignore", ...descriptors],
    env: { PATH: process.env.PATH, HOME: folder, WINEPREFIX: join(folder, "wine"), WINEDEBUG: "-all", ...env },
  });
  const exit = await new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject));
  descriptors.forEach(closeSync);
  const [stdout, stderr] = files.map((file) => readFileSync(file, "utf8"));
  return { exit, stdout, stderr };
}

async function proofmark(args: string[], cwd: string, cache: string, nodeFlags: string[] = []) {
  const command = onWindows((await installedForWindows()).command);
  return runInWine("wine", [node, ...nodeFlags, command, ...args], cwd, { PROOFMARK_CACHE_DIR: onWindows(cache) });
}

function project(files: Record<string, string>) {
  const space = workspace(files);
  return {
    ...space,
    run: (line: string, nodeFlags?: string[]) => proofmark(line.split(" "), space.folder, space.cache, nodeFlags),
    read: (name: string) => readFileSync(space.path(name), "utf8"),
  };
}

describe.skipIf(!node)("on Windows", () => {
  const here = import.meta.dirname;
  beforeAll(async () => {
    // Node refuses to start on the version of Windows that Wine has by default.
    expect(await runInWine("wine", ["winecfg", "-v", "win10"], here)).toMatchObject({ exit: 0 });
    expect((await runInWine("wine", [node, "-p", "process.platform"], here)).stdout.trim()).toBe("win32");
  });
  afterAll(() => runInWine("wineserver", ["-k"], here));

  const top = join(here, "../../fixtures/check");
  test.concurrent.each(fixturesIn(top).filter((_, index) => index % 6 === 0))("the verdicts of %s", (name) =>
    runFixture(join(top, name), proofmark),
  );

  test("a second build replaces the first", async () => {
    const { run, read, write, path } = project({
      "docs/index.md": "# Home\n\n[A](guide/a.md#use)\n",
      "docs/guide/a.md": "# A\n\n## Use\n\n```js\nlet a;\n```\n",
    });
    const build = "build docs --out out --no-search";
    expect(await run(build)).toMatchObject({ exit: 0 });
    expect(read("out/index.html")).toContain('href="guide/a.html#use"');
    write("docs/guide/a.md", "---\ndraft: true\n---\n");
    write("docs/index.md", "# Later\n");
    expect(await run(build)).toMatchObject({ exit: 0 });
    expect([read("out/index.html").includes("Later"), existsSync(path("out/guide/a.html"))]).toEqual([true, false]);
  });

  test("--fix corrects letter case, which the disk ignores, and keeps CRLF", async () => {
    const { run, read } = project({ "a.md": "# A\r\n\r\n[B](Guide/b.md)\r\n", "guide/b.md": "# B\r\n" });
    expect(await run("check")).toMatchObject({ exit: 1, stdout: expect.stringContaining("a.md:3:1") });
    expect(await run("check --fix")).toMatchObject({ exit: 0 });
    expect(read("a.md")).toBe("# A\r\n\r\n[B](guide/b.md)\r\n");
  });

  test("mv takes backslashes, writes slashes, and waits for a lock that passes", async () => {
    const locked = `const fs = require("node:fs"), real = fs.renameSync; let calls = 0;
      fs.renameSync = (...given) => { if (++calls % 3) throw Object.assign(new Error("locked"), { code: "EBUSY" }); real(...given); };
      require("node:module").syncBuiltinESMExports();`;
    const { run, read } = project({ "a.md": "[B](docs/b.md)\n", "docs/b.md": "[A](../a.md)\n", "locked.cjs": locked });
    expect(await run("mv docs\\b.md docs\\deep\\c.md", ["--require", "./locked.cjs"])).toMatchObject({ exit: 0 });
    expect([read("a.md"), read("docs/deep/c.md")]).toEqual(["[B](docs/deep/c.md)\n", "[A](../../a.md)\n"]);
  });

  test("a TypeScript config with an import defines a tag", async () => {
    const { run, path } = project({
      "proofmark.config.ts": 'import { bio } from "./parts/bio.ts";\nexport default { tags: [bio] as const };',
      "parts/bio.ts":
        'import { tag, v } from "proofmark";\nexport const bio = tag("bio", { attributes: { name: v.string() } });',
      "docs/a.md": "<bio />\n",
    });
    symlinkSync((await installedForWindows()).modules, path("node_modules"));
    const { exit, stdout } = await run("check --format json");
    expect([exit, JSON.parse(stdout).diagnostics]).toMatchObject([
      1,
      [{ file: "docs/a.md", code: "missing-attribute" }],
    ]);
  });
});
