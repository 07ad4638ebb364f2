import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { github } from "../../src/links/profile.ts";
import { profiles } from "../../src/site/generators/readers.ts";
import { workspace } from "../support/workspace.ts";
import { configOf, listOf } from "./server.ts";

/** Every line that says `BAD` must be reported, once, and no other. */
async function expectMarked(files: Record<string, string>, ...args: string[]) {
  const { diagnostics } = await workspace({ ".git/HEAD": "", ...files }).check(...args);
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => (line.includes("BAD") ? [`${name}:${index + 1}`] : [])),
  );
  expect(diagnostics.map(({ file, line }) => `${file}:${line}`).sort()).toEqual(marked.sort());
}

const bad = (...urls: string[]) => urls.map((url) => `- [BAD](${url})\n`).join("");

test.each([
  [github, "12-café--foo_bar"],
  [profiles.vitepress, "_1-2-cafe-foo-bar"],
  [profiles.mkdocs, "12-cafe-foo_bar"],
  [profiles.docusaurus, "12-café--foo_bar"],
  [profiles.mdbook, "12-café--foo_bar"],
])("slug rule %#", (profile, id) => {
  expect(profile.slug("1.2 Café & foo_bar")).toBe(id);
});

test.each(Object.entries(profiles))("the mask of %s keeps every position", (_, profile) => {
  const pieces =
    '!!!|???+|===| "t"|:::|:   |\n|\r\n|\t|    |```|mdx-code-block|{{|}}|{%|%}|{/*|*/}|<Tab|</Tab>|>| a={|}|{}| @b|import |##|a|[a.b][]|[]()|[x]()| |😀|---|--8<-- '.split(
      "|",
    );
  const shape = (text: string) => text.replace(/[^\r\n]/g, ".");
  const source = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(source, (text) => shape(profile.mask?.(text) ?? "") === shape(text)),
    { seed: 5, numRuns: 3000 },
  );
});

describe("vitepress", () => {
  test("addresses, ids and syntax", () =>
    expectMarked({
      "docs/.vitepress/config.ts":
        "throw 1; export default { themeConfig: { base: '/no/' }, /* srcDir: 'x', */ srcDir: './src', base: '/site/' }",
      "docs/src/public/logo.svg": "",
      "docs/src/packages/[name].md": "",
      "docs/src/guide/index.md": "# Guide\n",
      "docs/src/guide/a.md":
        '# A <Badge text="x" />\n## Own {#mine}\n## A\n## Init {#__init__}\n## Party :tada:\n<!--@include: ./part.md-->\n',
      "docs/src/guide/part.md": "## Shared\n\n[up](#mine) and\n[BAD](#nowhere)\n",
      "docs/src/index.md": [
        listOf("/guide/", "guide/a", "./guide/a.html#mine", "/guide/a.md#a-1", "/logo.svg", "/site/guide/a#shared"),
        listOf("guide/a#__init__", "guide/a#party", "/packages/any", "{{ some.link }}"),
        bad("/guide/b", "guide/a#own", "/no/guide/a", "guide/a/"),
        "::: tip See [BAD](gone)\n[BAD](gone) [fine][def]\n:::\n[def]: /guide/\n",
        '<Card @click="go" href="/BAD" />\n\n<Card :href="computed" src="/logo.svg" />\n',
        "<<< @/snippets/a_b_.js{2}\n\n[[toc]]\n\n{{ list[0][1] }}\n\n<script setup>\nconst a = '[a](b)'\n</script>\n",
      ].join("\n"),
    }));

  test("rewrites move pages", () =>
    expectMarked({
      ".vitepress/config.mjs": "export default { rewrites: { 'en/:rest*': ':rest*' } }",
      "en/guide/a.md": "# A\n",
      "en/index.md": listOf("/guide/a#a", "./guide/a.md", "guide/a.html", "/") + bad("/guide/b"),
    }));
});

describe("docusaurus", () => {
  test("addresses, ids and syntax", () =>
    expectMarked({
      "website/docusaurus.config.js":
        "module.exports = { baseUrl: '/', presets: [['classic', { docs: { path: '../docs', routeBasePath: 'manual' } }]] }",
      "website/static/img/a.png": "",
      "website/src/pages/help.tsx": "",
      "website/blog/2020-01-01-post.md": listOf("/manual/intro", "other-post") + bad("/manual/gone"),
      "website/i18n/fr/docusaurus-plugin-content-docs/current/intro.md": listOf("./moved.md") + bad("./gone.md"),
      "docs/01-guide/02-Setup.md":
        "---\nid: install\n---\n## Step {#one}\n## Next {/* #two */}\n\n[up](../intro) [index](./)\n",
      "docs/01-guide/index.md": "[down](install)\n",
      "docs/moved.md": "---\nslug: /else/where\n---\n",
      "docs/_part.mdx": "## Shared\n",
      "docs/intro.mdx": [
        "import Part from './_part.mdx';\nexport const a = b[0][1];\n",
        listOf("guide/install#one", "01-guide/02-Setup.md#two", "/manual/else/where", "/manual/guide", "#shared"),
        listOf("/img/a.png", "@site/static/img/a.png", "/help", "/blog/post", "pathname:///x"),
        bad("moved", "guide/Setup", "guide/install.md", "/intro", "/img/b.png", "guide/install#step"),
        "{/* [old](gone.md)\n\n*/}\n\n:::note[Title]\n[BAD](gone.md)\n:::\n",
        '<Tabs values={[{a: 1}]}>\n  <TabItem value="a">\n    [BAD](gone.md)\n\n    ```md\n    [a](gone.md)\n    ```\n\n    [BAD](gone.md)\n  </TabItem>\n</Tabs>\n',
        '<Link to="/BAD">a</Link> <img src={useBaseUrl("/img/x.png")} />\n',
      ].join("\n"),
    }));
});

describe("mkdocs", () => {
  test("addresses, ids and syntax", () =>
    expectMarked({
      "mkdocs.yml":
        "docs_dir: pages\nx: !ENV [A, b]\ny: !!python/name:a.b\nplugins:\n  - search\n  - redirects:\n      redirect_maps:\n        old.md: index.md\n",
      "NOTES.md": "## Included\n",
      "pages/img/a.png": "",
      "pages/api.md": "::: pkg.mod\n    options:\n      a: b[0][1]\n",
      "pages/index.md": '# Same\n# Same\n## Own {: #mine .wide }\n##Tight\n\n[](){#spot}\n\n--8<-- "NOTES.md"\n',
      "pages/guide/a.md": [
        listOf(
          "../index.md#same_1",
          "../../#mine",
          "../index.md#spot",
          "../index.md#included",
          "../index.md#tight",
          "./",
        ),
        listOf("../api.md#pkg.mod.run", "../../api/", "../img/a.png", "/old/", "{{ config.repo_url }}/x"),
        bad("../index.md#same-1", "../api.md#other", "../api/", "../../NOTES.md"),
        '<img src="../../img/a.png">\n<img alt="BAD" src="../img/a.png">\n',
        '!!! note "Title"\n\n    [BAD](gone.md)\n\n    === "Tab"\n        [BAD](gone.md)\n\n            [code](gone.md)\n\n        ```\n        [code](gone.md)\n        ```\n',
        '???+ tip\n\n    [BAD](gone.md)\n\n<div class="grid" markdown>\n[BAD](gone.md)\n</div>\n\nSee [run][pkg.mod.run].\n',
      ].join("\n"),
    }));

  test("the config turns off directory addresses and changes the slug rule", () =>
    expectMarked({
      "mkdocs.yml":
        "use_directory_urls: false\nmarkdown_extensions:\n  - toc:\n      slugify: !!python/object/apply:pymdownx.slugs.slugify\n        kwds:\n          case: lower\n",
      "docs/a.md": `# Привет мир\n${listOf("a.html#привет-мир")}${bad("a/")}`,
    }));

  test("a config that is still a template gives the defaults", () =>
    expectMarked({ "mkdocs.yml": "{% if a %}\nsite_name: {{ a }} b\n", "docs/a.md": "# A & B\n\n[a](#a-b)\n" }));

  test("a config that cannot be read is named", async () => {
    const { code, stderr } = await workspace({ "mkdocs.yml": "a: [", "docs/a.md": "" }).run(["check"]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("mkdocs.yml could not be read")]);
  });
});

test("mdbook: addresses, ids and syntax", () =>
  expectMarked({
    "book.toml": '[book]\nsrc = "text"\n[output.html.redirect]\n"/old.html" = "a.html"\n',
    "text/SUMMARY.md": "- [A](a.md)\n- [Draft]()\n",
    "text/part/README.md": "# Part { #own .wide }\n## Émile\n",
    "text/a.md": [
      listOf("part/index.md#own", "part/index.html#émile", "part/#Émile", "a.html", "print.html", "old.html"),
      bad("a", "part/index.html#part", "../book.toml"),
      "{{#include ../code/a_b_.rs:2:10}}\n",
    ].join("\n"),
  }));

describe("choosing a profile", () => {
  const site = {
    ".git/HEAD": "",
    "mkdocs.yml": "",
    "docs/a.md": "# A & B\n\n[a](#a-b)\n",
    "README.md": "[a](docs/a.md#a--b) [b](docs)",
  };

  test("pages outside the generator's folder keep GitHub's rules, and the report names both", async () => {
    const { run } = workspace(site);
    expect((await run(["check"])).stdout).toContain("with the github and mkdocs profiles: no problems");
    expect((await run(["check", "docs/a.md"])).stdout).toContain("with the mkdocs profile: no problems");
  });

  test("--profile overrides detection", async () => {
    expect((await workspace(site).check("--profile", "github")).found).toEqual(["docs/a.md:3 missing-anchor"]);
  });

  test("without a generator's config, the root is the folder that was given", () =>
    expectMarked({ "site/a/b.md": listOf("/a/b") + bad("/site/a/b") }, "site", "--profile", "vitepress"));

  test("a record changes the profile that it extends", () =>
    expectMarked({
      ...configOf({ profile: { extends: "vitepress", repeatSeparator: "_", publicFolders: ["static"] } }),
      "static/a.png": "",
      "a.md": `# A\n# A\n${listOf("a#a_1", "/a.png")}${bad("#a-1")}`,
    }));
});

test("build, render and toc agree on explicit ids, and lose no masked text", async () => {
  const page = '# Title {#own}\n\n[a](#own) {{ kept }}\n\n!!! note "Also kept"\n\n    [b](b.md)\n';
  const { run, path, write } = workspace({ "docs/index.md": page, "docs/b.md": "" });
  const build = () => run(["build", "docs", "--out", "out", "--profile", "mkdocs"]);
  expect((await build()).code).toBe(0);
  const rendered = await run(["render", "docs/index.md", "--profile", "mkdocs"]);
  for (const html of [readFileSync(path("out/index.html"), "utf8"), rendered.stdout]) {
    for (const part of ['id="own"', "{{ kept }}", "!!! note"]) expect(html).toContain(part);
    expect(html).not.toContain("{#own}");
  }
  expect((await run(["toc", "docs/index.md", "--profile", "mkdocs"])).stdout).toBe("- [Title](#own)\n");
  write("docs/index.md", page.replace("b.md", "gone.md"));
  expect((await build()).stdout).toContain("missing-file");
});
