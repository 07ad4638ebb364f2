import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const page = "# Tides\n\n## a.b\n\nLow water.\n";

test("render and view take the profile of the generator that builds the file, as toc does", async () => {
  const { run } = workspace({ "apps/site/.vitepress/config.js": "export default {};", "apps/site/a.md": page });
  expect((await run(["toc", "apps/site/a.md"])).stdout).toContain("(#a-b)");
  expect((await run(["render", "apps/site/a.md"])).stdout).toContain('<h2 id="a-b">');
  expect((await run(["view", "apps/site/a.md#a-b"])).stdout).toContain("Low water.");
});

test("view shows a page whose generator has a broken config", async () => {
  const { run } = workspace({ "site/mkdocs.yml": "docs_dir: [\n", "site/docs/a.md": page });
  expect(await run(["view", "site/docs/a.md"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Low water."),
  });
});
