import { expect, expectTypeOf, test } from "vitest";
import { v } from "../../src/index.ts";
import { loadPages } from "../../src/publish/load-pages.ts";
import { workspace } from "../support/workspace.ts";

const config = (body) => `import { v } from "proofmark"; export default ${body};`;
const severities = ({ diagnostics }) => diagnostics.map(({ file, code, severity }) => `${file} ${code} ${severity}`);

test("paths get their own levels, and a later override wins", async () => {
  const page = "#Title\n\n[a](gone.md)\n";
  const { check, run } = workspace({
    "a.md": page,
    "old/a.md": page,
    "old/kept.md": page,
    "old/new.md": page,
    "proofmark.config.mjs": config(`{ overrides: [
      { files: ["old/*", "!old/new.md"], rules: { "missing-file": "off", "heading-no-space": "error" } },
      { files: "kept.md", rules: { "missing-file": "warning" } },
    ] }`),
  });
  expect(severities(await check())).toEqual([
    "a.md heading-no-space warning",
    "a.md missing-file error",
    "old/a.md heading-no-space error",
    "old/kept.md heading-no-space error",
    "old/kept.md missing-file warning",
    "old/new.md heading-no-space warning",
    "old/new.md missing-file error",
  ]);
  expect([(await run(["render", "a.md"])).code, (await run(["render", "old/a.md"])).code]).toEqual([0, 1]);
});

test("a build does not reuse a page that other overrides checked", async () => {
  const { run, write } = workspace({ "docs/index.md": "#Title\n" });
  const buildWith = async (override) => {
    write("proofmark.config.mjs", config(`{ overrides: [{ files: "docs/", ${override} }] }`));
    return (await run(["build", "docs", "--out", "site", "--no-search"])).code;
  };
  expect(await buildWith('rules: { "heading-no-space": "off" }')).toBe(0);
  expect(await buildWith('rules: { "heading-no-space": "error" }')).toBe(1);
  expect(await buildWith("frontMatter: v.object({})")).toBe(0);
  expect(await buildWith("frontMatter: v.object({ title: v.string() })")).toBe(1);
});

test("a problem in an included file has that file's level", async () => {
  const faults = "#Title\n\n![](../logo.png)\n\n[a](gone.md)\n";
  const { check } = workspace({
    "docs/.vitepress/config.js": "export default {}",
    "docs/logo.png": "",
    "docs/guide/index.md": `<!--@include: ./part.md-->\n\n${faults}`,
    "docs/guide/part.md": faults,
    "proofmark.config.mjs": config(`{ overrides: [
      { files: "index.md", rules: { "heading-no-space": "off" } },
      { files: "part.md", rules: { "missing-alt": "error", "missing-file": "off" } },
    ] }`),
  });
  expect(severities(await check("docs/guide/index.md"))).toEqual([
    "docs/guide/index.md missing-file error",
    "docs/guide/part.md heading-no-space warning",
    "docs/guide/part.md missing-alt error",
  ]);
});

test("loadPages decodes each page by its own schema, which no level switches off", async () => {
  const { folder, path, write } = workspace({
    "index.md": "---\ntitle: A\n---\n",
    "blog/a.md": "---\nyear: 2020\n---\n",
  });
  const load = () =>
    loadPages(folder, {
      configFile: path("proofmark.config.ts"),
      cache: false,
      frontMatter: v.object({ title: v.string() }),
      overrides: [
        { files: "blog/", frontMatter: v.object({ year: v.number() }), rules: { "invalid-front-matter": "off" } },
      ],
    });
  const outcome = await load();
  const all = outcome.ok ? outcome.pages.map(({ frontMatter }) => frontMatter) : [];
  expect(all).toEqual([{ title: "A" }, { year: 2020 }]);
  expectTypeOf(all).toEqualTypeOf<({ title: string } | { year: number })[]>();
  write("blog/b.md", "---\ntitle: B\n---\n");
  expect(await load()).toMatchObject({ ok: false, diagnostics: [{ code: "invalid-front-matter" }] });
});

test.each([
  [
    '{ files: "a", rules: { "missing-fil": "off" } }',
    'overrides[0].rules.missing-fil: there is no such code; did you mean "missing-file"?',
  ],
  ["{ rules: {} }", "overrides[0].files"],
  ['{ files: "a", html: "raw" }', "html"],
])("%s is refused", async (override, message) => {
  const { run } = workspace({ "a.md": "", "proofmark.config.mjs": config(`{ overrides: [${override}] }`) });
  expect(await run(["check"])).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
