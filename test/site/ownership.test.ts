// Cases in which a command could choose a page's publisher, or the site's folder, in a way of its own.
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { build } from "proofmark/node";
import { expect, test } from "vitest";
import { app } from "../apps/app.ts";
import { workspace } from "../support/workspace.ts";

function project(files: Record<string, string>, config?: object) {
  const space = workspace({
    ".git/HEAD": "",
    ...(config && { "proofmark.config.mjs": `export default ${JSON.stringify(config)};` }),
    ...files,
  });
  const built = async (...args: string[]) => {
    const { stdout, stderr } = await space.run(["build", ...args, "--no-search", "--allow-errors", "--format", "json"]);
    if (!stdout) throw new Error(stderr);
    const { diagnostics } = JSON.parse(stdout);
    return { diagnostics, found: diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`) };
  };
  return { ...space, built, read: (name: string) => readFileSync(space.path(name), "utf8") };
}

const MKDOCS = {
  "mkdocs.yml": "site_name: A\nmarkdown_extensions: [attr_list]\n",
  "docs/index.md": "# Home\n\n[B](b.md#custom)\n",
  "docs/b.md": "# B\n\n## One {#custom}\n",
};

test("a generator's id holds in a build of the whole repository, and in an app", async () => {
  const { check, built, read } = project(MKDOCS);
  expect([(await check(".")).found, (await built(".", "--out", "out")).found]).toEqual([[], []]);
  expect(read("out/docs/b.html")).toContain('<h2 id="custom"');
  const { load } = await app(MKDOCS).serve();
  expect((await load("/docs/index.md")).html).toContain('href="/docs/b#custom"');
});

test.each(["content", "content/a.md"])("toc --write %s and view know Hugo's id", async (target) => {
  const page = "---\ntitle: A\n---\n<!-- toc -->\n<!-- /toc -->\n\n## One {#custom}\n\nText\n";
  const { run, read } = project({ "hugo.toml": 'baseURL = "/"\n', "content/a.md": page });
  await run(["toc", "--write", target]);
  expect(read("content/a.md")).toContain("- [One](#custom)");
  expect(await run(["view", "content/a.md#custom"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Text"),
  });
});

test("check rejects the links that build rejects once it knows the source, and says so until then", async () => {
  const files = { "docs/index.md": "[f](sub/)\n[l](../LICENSE)\n", "docs/sub/a.md": "# A\n", LICENSE: "" };
  const unknown = await project(files, { site: { title: "A" } }).check(".");
  expect(unknown).toMatchObject({ found: [], summary: { unchecked: 2 } });
  const { check, built } = project(files, { site: { source: "docs", out: "out" } });
  const wanted = ["docs/index.md:1 missing-file", "docs/index.md:2 outside-site"];
  expect([(await check(".")).found, (await built()).found]).toEqual([wanted, wanted]);
});

test("build needs no arguments, as a command from any folder and as a function", async () => {
  const { run, path } = project(
    { "docs/index.md": "# Home\n" },
    { site: { source: "docs", out: "www", search: false } },
  );
  expect(await run(["build", "--config", "docs/../proofmark.config.mjs"])).toMatchObject({ code: 0 });
  expect(existsSync(path("www/index.html"))).toBe(true);
  const site = { source: path("docs"), out: path("other"), search: false };
  expect(await build({ site, cache: false })).toMatchObject({ ok: true });
  expect(existsSync(path("other/index.html"))).toBe(true);
  expect(await project({ "a.md": "" }).run(["build"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("site.source"),
  });
});

test("--built finds a broken link in the output under a config with root and site", async () => {
  const files = {
    "docs/index.md": "# Home\n\n[A](a.md#use)\n",
    "docs/a.md": "# A\n\n## Use\n",
    "dist/index.html": '<h1 id="home">Home</h1><a href="a.html#use">A</a>',
    "dist/a.html": '<h1 id="a">A</h1><h2 id="other">Use</h2>',
  };
  const { check } = project(files, { root: "docs", site: { title: "A" } });
  expect((await check(".")).found).toEqual([]);
  expect((await check(".", "--built", "dist")).found).toEqual(["docs/index.md:3 missing-anchor"]);
});

test("a symbolic link to a generator's page is that page", async () => {
  const { check, path } = project({ ...MKDOCS, "docs/help.md": "[B](b.md#custom)\n[gone](b.md#gone)\n" });
  symlinkSync("docs/help.md", path("CONTRIBUTING.md"));
  expect((await check("CONTRIBUTING.md")).found).toEqual(["CONTRIBUTING.md:2 missing-anchor"]);
});

test("a build leads a link to a generator's redirect to its end", async () => {
  const config = "site_name: A\nplugins:\n  - redirects:\n      redirect_maps:\n        old.md: b.md\n";
  const { check, built, read } = project({ ...MKDOCS, "mkdocs.yml": config, "docs/index.md": "[old](/old/)\n" });
  expect((await check(".")).found).toEqual([]);
  expect((await built("docs", "--out", "out")).found).toEqual([]);
  expect(read("out/index.html")).toContain('<a href="/b.html">old</a>');
});

test("a build warns of an entry that it drops from the navigation, even if a hook may make the page", async () => {
  const { built } = project({
    "mkdocs.yml": "site_name: A\nhooks: [hook.py]\nnav: [index.md, gone.md]\n",
    "hook.py": "def on_files(files, config):\n    open('docs/x.md', 'w').write('x')\n",
    "docs/index.md": "# Home\n",
  });
  const { diagnostics } = await built("docs", "--out", "out");
  expect(diagnostics).toMatchObject([{ file: "mkdocs.yml", line: 3, severity: "warning" }]);
});

test("a build says that it cannot render a reference to code, and advises no flag that it lacks", async () => {
  const { built, run } = project({
    "mkdocs.yml": "site_name: A\nplugins: [mkdocstrings]\n",
    "docs/index.md": "# Home\n\n[run][pkg.run]\n",
  });
  expect((await built("docs", "--out", "out")).found).toEqual(["docs/index.md:3 undrawn-content"]);
  expect((await run(["build", "docs", "--out", "out", "--no-search"])).stdout).not.toContain("--built");
});

const OWN = { site: { source: "docs", out: "out", search: false } };

test("check reports a draft key that build cannot read, as build does", async () => {
  const { check, built } = project(
    {
      "docs/a.md": "---\ndraft: maybe\n---\n",
      "docs/b.md": "---\ndraft:\n---\n",
      "docs/c.md": "---\ndraft: true\na: [\n---\n",
    },
    OWN,
  );
  const named = ({ diagnostics }) => diagnostics.map(({ file, severity, code }) => `${file} ${severity} ${code}`);
  const wanted = ["docs/a.md error", "docs/b.md warning", "docs/c.md error"].map(
    (start) => `${start} invalid-front-matter`,
  );
  expect([named(await check()), named(await built())]).toEqual([wanted, wanted]);
});

test("a mistyped site.source stops a check", async () => {
  const { run } = project({ "docs/a.md": "" }, { site: { source: "doc" } });
  expect(await run(["check"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("doc, which is not a folder"),
  });
});

test("the top of a site can be linked to, since the theme makes it if no page does", async () => {
  const { check, built, path, read } = project({ "docs/a.md": "[Top](/) [Home](index.html)\n" }, OWN);
  expect([(await check()).found, (await built()).found, existsSync(path("out/index.html"))]).toEqual([[], [], true]);
  expect(read("out/a.html")).toContain(">Top</a>");
  const withHome = project({ "docs/index.md": "# Home\n", "docs/a.md": "[Top](/#home)\n[Top](/#gone)\n" }, OWN);
  expect((await withHome.check()).found).toEqual(["docs/a.md:2 missing-anchor"]);
});

test("an app reads a link from the root as the site does", async () => {
  const files = {
    "docs/index.md": "[A](/a.md)\n",
    "docs/a.md": "",
    "proofmark.config.js": `export default ${JSON.stringify(OWN)};`,
  };
  expect((await (await app(files).serve()).load("/docs/index.md")).html).toContain('href="/docs/a"');
});

test("mv lists a link from the root of a site whose folder is unknown, and does not rewrite it", async () => {
  const { run, read } = project({ "docs/index.md": "[A](/a.html)\n", "docs/a.md": "" }, { site: { title: "A" } });
  const { code, stdout, stderr } = await run(["mv", "docs/a.md", "docs/z.md"]);
  expect([code, stdout + stderr, read("docs/index.md")]).toEqual([
    1,
    expect.stringContaining("set site.source"),
    "[A](/a.html)\n",
  ]);
});

test("mv keeps a link to a redirect, which has the fragment", async () => {
  const site = { ...OWN.site, redirects: { "/old/": "a.md#one" } };
  const { run, read } = project({ "docs/a.md": "## One\n", "docs/b.md": "[Old](old/)\n" }, { site });
  expect(await run(["mv", "docs/b.md", "docs/x/b.md"])).toMatchObject({ code: 0 });
  expect(read("docs/x/b.md")).toBe("[Old](../old/)\n");
});
