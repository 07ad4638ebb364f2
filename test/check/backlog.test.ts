import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

test("--format compact prints a line a problem, and nothing else to standard output", async () => {
  const { run } = workspace({ "a.md": "#Title\n\n[a](gone\u001b.md) [b](#nowhere)\n" });
  const { code, stdout, stderr } = await run(["check", "--format", "compact"]);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /^a\.md:1:1: warning: .+ \[heading-no-space\]\n(?:a\.md:3:\d+: error: [^\p{Cc}]+ \[[a-z-]+\]\n)+$/u,
  );
  expect(stderr).toContain("Checked 1 file");
});

test("--quiet lists only what fails the run", async () => {
  const { run, check } = workspace({ "a.md": "#Title\n", "b.md": "[a](gone.md)" });
  expect(await run(["check", "a.md", "--quiet"])).toEqual({ code: 0, stdout: "", stderr: "" });
  expect((await run(["check", "a.md", "--quiet", "--max-warnings", "0"])).stdout).toContain("heading-no-space");
  expect(await check("--quiet")).toMatchObject({ code: 1, found: ["b.md:1 missing-file"], summary: { warnings: 1 } });
});

test("many links to one missing target are one problem with its places, but not in JSON", async () => {
  const { run, check } = workspace({
    "a.md": "[a](gone.md)\n[a](./gone.md#top)\n",
    "b/b.md": "[b](../gone.md)\n[another](gone.md)\n",
  });
  const { stdout } = await run(["check"]);
  expect(stdout.match(/^error\[/gm)).toHaveLength(2);
  expect(stdout).toMatch(/= 2 more links have this target:\n +a\.md:2:\d+\n +b\/b\.md:1:\d+\n/);
  expect(stdout).toContain("4 errors");
  expect(stdout).not.toMatch(/By code|--update-baseline/);
  expect((await check()).found).toHaveLength(4);
});

test("a long first report counts by code, names the ways on, and ends with the unchecked links", async () => {
  const links = Array.from({ length: 10 }, (_, index) => `[a](gone-${index}.md)`).join("\n");
  const { run, write } = workspace({ ".gitignore": "made.md", "a.md": `#Title\n\n${links}\n[a](made.md)` });
  const { stdout } = await run(["check"]);
  expect(stdout).toContain("By code:\n  10  error    missing-file\n   1  warning  heading-no-space\n\nChecked");
  expect(stdout).toContain("--fix");
  expect(stdout).toMatch(/--update-baseline.*\n1 link could not be checked.*\n$/);
  await run(["check", "--update-baseline"]);
  write("b.md", links);
  expect((await run(["check"])).stdout).not.toContain("--update-baseline");
});
