import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const headings = "# Top\n\n## Use `a[0]`\n\n### Deep\n\n## Deep\n";
const marked = `<!-- toc -->\nold\n<!-- /toc -->\n\n${headings}`;

test("prints a nested list, within the depths that were asked for", async () => {
  const { run } = workspace({ "a.md": headings });
  expect((await run(["toc", "a.md"])).stdout).toBe(
    "- [Top](#top)\n  - [Use a\\[0\\]](#use-a0)\n    - [Deep](#deep)\n  - [Deep](#deep-1)\n",
  );
  const { stdout } = await run(["toc", "-", "--format", "json", "--min-depth", "3", "--max-depth", "3"], {
    input: headings,
  });
  expect(JSON.parse(stdout)).toEqual([{ id: "deep", text: "Deep", depth: 3, children: [] }]);
});

test("--check fails on stale contents, and passes once --write has run", async () => {
  const { run, check, path, folder } = workspace({ "a.md": marked });
  expect(await run(["toc", "a.md", "--check"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("stale-toc"),
  });
  expect(readFileSync(path("a.md"), "utf8")).toBe(marked);
  await run(["toc", "a.md", "--write"]);
  expect(await run(["toc", "a.md", "--check"])).toEqual({ code: 0, stdout: "", stderr: "" });
  expect((await check()).summary).toMatchObject({ links: 4, errors: 0, warnings: 0 });
  const { ino } = statSync(path("a.md"));
  await run(["toc", "a.md", "--write"]);
  expect([statSync(path("a.md")).ino, readdirSync(folder)]).toEqual([ino, ["a.md"]]);
});

test("--write leaves an example of the markers alone, and keeps a link and a mode", async () => {
  const example = "```\n<!-- toc -->\n<!-- /toc -->\n```\n\n";
  const { run, path } = workspace({ "real.md": `${example}> <!-- toc -->\n> <!-- /toc -->\n\n# A\n` });
  chmodSync(path("real.md"), 0o640);
  symlinkSync("real.md", path("a.md"));
  await run(["toc", "a.md", "--write"]);
  expect(readFileSync(path("real.md"), "utf8")).toBe(
    `${example}> <!-- toc -->\n>\n> - [A](#a)\n>\n> <!-- /toc -->\n\n# A\n`,
  );
  expect([lstatSync(path("a.md")).isSymbolicLink(), statSync(path("real.md")).mode & 0o777]).toEqual([true, 0o640]);
});

const SUMMARY = "# A\n\n<details>\n<summary>Example</summary>\n";
const MEANT_FENCES = [
  `${SUMMARY}\`\`\`md\n<!-- toc -->\nKept.\n<!-- /toc -->\n\`\`\`\n</details>\n`,
  `${SUMMARY}~~~~\n~~~\nText.\n\n<!-- toc -->\n\nKept.\n\n<div>\n<!-- /toc -->\n~~~~\n</div></details>\n`,
  `${SUMMARY}\`\`\`\n<!-- toc -->\nKept.\n<!-- /toc -->\n</details>\n`.replaceAll("\n", "\r"),
  "# A\n\n> <div>\n> ```\n> <!-- toc -->\n> Kept.\n> <!-- /toc -->\n> ```\n> </div>\n",
];

test.each(MEANT_FENCES)("markers in a fence that is read as HTML are left alone, with a warning: %j", async (text) => {
  const config = 'export default { rules: { "stale-toc": "error" } }';
  const { run, path } = workspace({ "a.md": text, "proofmark.config.mjs": config });
  for (const command of ["toc a.md --write", "check --fix"]) {
    const { code, stdout, stderr } = await run(command.split(" "));
    expect([code, stdout + stderr]).toEqual([0, expect.stringContaining("ambiguous-toc-marker")]);
  }
  expect(readFileSync(path("a.md"), "utf8")).toBe(text);
});

test("--write takes the markers after a fence that is read as HTML", async () => {
  const { run, path } = workspace({ "a.md": `${MEANT_FENCES[0]}\n<!-- toc -->\n<!-- /toc -->\n` });
  await run(["toc", "a.md", "--write"]);
  expect(readFileSync(path("a.md"), "utf8")).toBe(`${MEANT_FENCES[0]}\n<!-- toc -->\n\n- [A](#a)\n\n<!-- /toc -->\n`);
});

test("--write needs one run when the old contents hold a heading", async () => {
  const { run, path } = workspace({ "a.md": "<!-- toc -->\n\n## A\n\n<!-- /toc -->\n\n## A\n" });
  await run(["toc", "a.md", "--write"]);
  expect(readFileSync(path("a.md"), "utf8")).toBe("<!-- toc -->\n\n- [A](#a)\n\n<!-- /toc -->\n\n## A\n");
});

test.each([
  ["# A\n", "missing-toc-marker"],
  ["<!-- toc -->\n\n# A\n", "missing-toc-marker"],
  ["<!-- toc -->\n<!-- /toc -->\n\n```\n# A\n", "unclosed-fence"],
  ["<!-- toc -->\n\nProse to keep.\n\n<!-- toc -->\n<!-- /toc -->\n\n# A\n", "missing-toc-marker"],
])("--write refuses %j and changes nothing", async (text, code) => {
  const { run, path } = workspace({ "a.md": text });
  expect(await run(["toc", "a.md", "--write"])).toMatchObject({ code: 1, stderr: expect.stringContaining(code) });
  expect(readFileSync(path("a.md"), "utf8")).toBe(text);
});

test.each([
  [["a.md", "--write", "--check"]],
  [["-", "--write"]],
  [["a.md", "--min-depth", "3", "--max-depth", "2"]],
  [["a.md", "--max-depth", "7"]],
])("%j is wrong usage", async (args) => {
  expect((await workspace({ "a.md": marked }).run(["toc", ...args])).code).toBe(2);
});
