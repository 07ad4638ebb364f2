import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/workspace.ts";
import { contentsOf, move, siteIn } from "./support.ts";

const FILES = { "a.md": "[x](b.md)\n", "b.md": "[x](a.md)\n", "sub/c.md": "[x](../a.md)\n" };

test("moves a file into a folder", async () => {
  const { folder, run } = workspace(FILES);
  expect(await run(["mv", "a.md", "sub"])).toEqual({
    code: 0,
    stdout: "",
    stderr: "Moved a.md to sub/a.md, and rewrote 3 links in 3 files.\n",
  });
  expect(contentsOf(folder)).toEqual({
    "b.md": "[x](sub/a.md)\n",
    sub: null,
    "sub/a.md": "[x](../b.md)\n",
    "sub/c.md": "[x](a.md)\n",
  });
});

test("changes only the case of a name", async () => {
  const { folder } = workspace({ "a.md": "[x](sub/c.md)\n", "sub/c.md": "" });
  await move(await siteIn(folder), "sub", "Sub");
  expect(contentsOf(folder)).toEqual({ "a.md": "[x](Sub/c.md)\n", Sub: null, "Sub/c.md": "" });
});

test("--diff prints a patch, and writes nothing", async () => {
  const { folder, run } = workspace(FILES);
  const before = contentsOf(folder);
  const { code, stdout } = await run(["mv", "b.md", "d.md", "--diff"]);
  expect([code, stdout]).toEqual([0, "--- a/a.md\n+++ b/a.md\n@@ -1,1 +1,1 @@\n-[x](b.md)\n+[x](d.md)\n"]);
  expect(contentsOf(folder)).toEqual(before);
});

test("the baseline follows the file and the URL of a problem", async () => {
  const { run, check } = workspace({ "a.md": "[x](gone.md)\n", "b.md": "[x](a.md#gone)\n" });
  await run(["check", "--update-baseline"]);
  expect((await run(["mv", "a.md", "new/"])).code).toBe(0);
  expect(await check()).toMatchObject({ code: 0, found: [], summary: { baselined: 2 } });
});

test("lists what it leaves, and exits with 1", async () => {
  const { run, path } = workspace({ "a.md": "# A\n" });
  symlinkSync("a.md", path("alias.md"));
  const { code, stderr } = await run(["mv", "a.md", "b.md"]);
  expect(code).toBe(1);
  expect(stderr).toContain("alias.md:1: a symbolic link makes this a.md");
});

test.each([
  ["a.md", "b.md", "b.md already exists"],
  ["a.md", ".", "it is already there"],
  ["gone.md", "d.md", "no such file or folder"],
  ["sub", "sub/deep", "sub/deep is inside it"],
  ["a.md", "b.md/a.md", "b.md is not a folder"],
  ["a.md", ".git/a.md", "is git's own"],
  ["a.md", "../a.md", "is not inside the project"],
  ["site/docs", "site/pages", "site/mkdocs.yml looks for its pages there"],
])("refuses to move %s to %s", async (from, to, reason) => {
  const { folder } = workspace({ ...FILES, "site/mkdocs.yml": "site_name: x\n", "site/docs/index.md": "" });
  const before = contentsOf(folder);
  await expect(move(await siteIn(folder), from, to)).rejects.toThrow(reason);
  expect(contentsOf(folder)).toEqual(before);
});

test.skipIf(process.platform === "win32")("no file's name starts a line of the output", async () => {
  const { run } = workspace({ "a\n::error::x.md": "", "::error::y.md": `${">".repeat(600)} x\n` });
  for (const code of [1, 2]) {
    const result = await run(["mv", "a\n::error::x.md", "s/"]);
    expect(result).toMatchObject({ code, stderr: expect.stringContaining("a ::error::x.md") });
    expect(result.stderr).not.toMatch(/^\s*::/m);
  }
});

test("the patch applies to files with a byte order mark, CRLF or Windows-1252", () => {
  const files = (to) => ({
    "marked.md": Buffer.from(`\ufeff[x](${to})\r\n\r\nEnd\r\n`),
    "café.md": Buffer.from(`café\n[x](${to})\n`, "latin1"),
  });
  const { folder, path } = workspace({ ...files("b.md"), "b.md": "" });
  const command = [
    join(import.meta.dirname, "../../../dist/proofmark.cjs"),
    "mv",
    "b.md",
    "d.md",
    "--diff",
    "--no-cache",
  ];
  const input = execFileSync(process.execPath, command, { cwd: folder, stdio: "pipe" });
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: folder, input });
  for (const [name, bytes] of Object.entries(files("d.md"))) expect(readFileSync(path(name))).toEqual(bytes);
});

test("--diff says that the patch of a UTF-16 file does not apply", async () => {
  const { run } = workspace({ "a.md": Buffer.from("\ufeff[x](b.md)\n", "utf16le"), "b.md": "" });
  const { stdout, stderr } = await run(["mv", "b.md", "d.md", "--diff"]);
  expect(stdout).toContain("[x](d.md)");
  expect(stderr).toContain("a.md is UTF-16");
});
