import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runSamples } from "./support/samples.ts";
import { cli } from "./support/workspace.ts";

const repository = join(import.meta.dirname, "..");
const manual = readdirSync(join(repository, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

test.each(["README.md", ...manual])("the samples of %s do what it says", (page) => {
  runSamples(page, readFileSync(join(repository, page), "utf8"));
});

test("the README and the manual pass proofmark check", () => {
  const args = [cli, "check", "README.md", "CONTRIBUTING.md", "docs", "--max-warnings", "0", "--no-cache"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: repository, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
});

describe("a sample that is wrong fails", () => {
  test.each([
    ["a module that throws", '```js\nthrow new Error("no");\n```'],
    ["other output", "```ts\nconsole.log(1 as number);\n```\n\n```text output\n2\n```"],
    ["a command that prints something else", "```console\n$ echo '# a' | proofmark toc -\n…\n- [b](#b)\n```"],
    ["a command that prints more", "```console\n$ echo '# a' | proofmark toc -\n```"],
  ])("%s", (_, markdown) => {
    expect(() => runSamples("page.md", markdown)).toThrow(/page\.md:\d/);
  });
});
