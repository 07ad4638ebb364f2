import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { manifest, repository } from "./entries.ts";

const folder = mkdtempSync(join(tmpdir(), "proofmark-"));
let packed: { filename: string; files: { path: string }[] };

// Some versions of npm run `prepare` whatever they are told, and that would rebuild `dist` under the other tests.
beforeAll(() => {
  for (const name of ["dist", "docs", "examples", "README.md", "LICENSE"])
    cpSync(join(repository, name), join(folder, name), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  [packed] = Object.values(JSON.parse(execFileSync("npm", ["pack", "--json"], { cwd: folder, encoding: "utf8" })));
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each([
  ["publint", ["run", "--strict"]],
  ["attw", ["--profile", "esm-only", "--no-definitely-typed"]],
])("%s accepts the tarball", (tool, args) => {
  const program = join(repository, "node_modules/.bin", tool);
  const { status, stdout, stderr } = spawnSync(program, [...args, packed.filename], { cwd: folder, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});

test("the tarball holds the command, the manual and the licences", () => {
  expect(packed.files.map(({ path }) => path)).toEqual(
    expect.arrayContaining([manifest.bin.proofmark, "dist/command.cjs", "dist/licenses.txt", "docs/api.md", "LICENSE"]),
  );
});
