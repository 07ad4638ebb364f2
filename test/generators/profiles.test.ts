// Each generator's miniature sites are in fixtures/check.
import { expect, test } from "vitest";
import { docusaurus } from "../../src/generators/docusaurus/profile.ts";
import { github } from "../../src/generators/github/profile.ts";
import { mdbook } from "../../src/generators/mdbook/profile.ts";
import { mkdocs } from "../../src/generators/mkdocs/profile.ts";
import { vitepress } from "../../src/generators/vitepress/profile.ts";
import { workspace } from "../support/workspace.ts";

const profiles = { docusaurus, mdbook, mkdocs, vitepress };

test.each([
  [github, "12-café--foo_bar"],
  [profiles.vitepress, "_1-2-cafe-foo-bar"],
  [profiles.mkdocs, "12-cafe-foo_bar"],
  [profiles.docusaurus, "12-café--foo_bar"],
  [profiles.mdbook, "12-café--foo_bar"],
])("slug rule %#", (profile, id) => {
  expect(profile.slug("1.2 Café & foo_bar")).toBe(id);
});

test("a link in masked syntax is checked again when a rebuild finds it changed", async () => {
  const page = '# Title\n\n!!! note "A note"\n\n    [b](b.md)\n';
  const { run, write } = workspace({ "docs/index.md": page, "docs/b.md": "" });
  const build = () => run(["build", "docs", "--out", "out", "--profile", "mkdocs"]);
  expect((await build()).code).toBe(0);
  write("docs/index.md", page.replace("b.md", "gone.md"));
  expect((await build()).stdout).toContain("missing-file");
});
