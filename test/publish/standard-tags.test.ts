import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { userCodeTest } from "../../src/site/engine/cache-keys.ts";
import { callout, standardTags } from "../../src/tags.ts";
import { workspace } from "../support/workspace.ts";

const tagsEntry = new URL("../../dist/tags.js", import.meta.url).href;
const config = {
  "proofmark.config.mjs": `import { standardTags } from "${tagsEntry}"; export default { tags: standardTags };`,
};

async function built(files, ...flags) {
  const space = workspace(files);
  const build = async () => {
    const { code, stdout, stderr } = await space.run(["build", "docs", "--out", "out", "--no-search", ...flags]);
    return { code, report: stdout + stderr };
  };
  const page = (name = "index") => readFileSync(space.path(`out/${name}.html`), "utf8");
  const article = (name?) => /<article.*<\/article>/s.exec(page(name))[0];
  return { ...space, ...(await build()), build, page, article };
}

describe("<include>", () => {
  test("brings Markdown with its headings and links, and code, but not from an example", async () => {
    const site = await built({
      ...config,
      "docs/README.md": `# Home\n\nBefore\n<include src="parts/a.md" />\nAfter [it](#moor)\n\n## Code\n
- <include src="/docs/b.txt" lines="2-3" />\n\n~~~md\n<include src="gone.md" />\n~~~\n`,
      "docs/parts/a.md": '---\ntitle: A\n---\n## Moor\n\n<include src="../b.txt" region="r" />\n\n[Next](c.md)',
      "docs/parts/c.md": "# C",
      "docs/b.txt": "// #region r\n```\n<b>\n// #endregion\n",
    });
    expect(site).toMatchObject({ code: 0, report: expect.not.stringContaining("warning") });
    expect(site.article()).toMatch(
      /<p>Before<\/p>\n<h2 id="moor">.*<p><a href="parts\/c.html">Next<\/a><\/p>\n<p>After/s,
    );
    expect(site.article().match(/<code[^>]*>```\n&lt;b&gt;\n<\/code>/g)).toHaveLength(2);
    expect(site.article()).toMatch(/<li>\n<pre.*gone\.md/s);
    expect(site.article()).not.toContain("title: A");
    expect(site.page().replace(site.article(), "")).toContain('href="#moor"');

    site.write("docs/b.txt", "// #region r\nnew\ntext\n// #endregion\n");
    await site.build();
    expect(site.article()).toContain("new\ntext\n");
  });

  test.each([
    ['<include src="gone.md" />', "error[missing-file]"],
    ['<include src="README.md" />', "error[invalid-include]"],
    ['<include src="a.txt" lines="1-2" />', "error[invalid-include]"],
    ['<include src="a.txt" region="r" />', "error[invalid-include]"],
    ['<include src=".env" />', "warning[unread-include]"],
    ['<include src="a.txt">', "error[unclosed-tag]"],
    ['Text <include src="a.txt" />', "error[misplaced-tag]"],
  ])("%s is %s", async (source, problem) => {
    const { run } = workspace({ ...config, "docs/README.md": source, "docs/a.txt": "a\n", "docs/.env": "A=1" });
    const { stdout, stderr } = await run(["check", "docs"]);
    expect((stdout + stderr).match(/^\w+\[[\w-]+\]/gm)).toEqual([problem]);
  });
});

test("a page with a standard tag may be cached, and one with a changed copy of it may not", () => {
  const involves = (tags) => userCodeTest({ config: { tags }, transforms: [] })("<callout>a</callout>");
  expect([involves(standardTags), involves([...standardTags, { ...callout }])]).toEqual([false, true]);
});

describe("a generator's page", () => {
  test("has the ids that MkDocs gives to tabs, blocks and fences", async () => {
    const site = await built({
      "mkdocs.yml":
        "site_name: A\nmarkdown_extensions: [attr_list, pymdownx.tabbed, pymdownx.blocks.admonition, pymdownx.superfences]",
      "docs/index.md":
        '# A\n\n=== "One"\n    a\n\n/// note | N\n    attrs: {id: block}\n\nb\n///\n\n``` {.py #fence}\nc\n```\n',
    });
    for (const id of ["__tabbed_1_1", "block", "fence"]) expect(site.article()).toContain(` id="${id}"`);
  });

  test("has PyMdown's keys and marks where the site has those extensions, and no list after an icon", async () => {
    const page = { "docs/index.md": "# A\n\n++ctrl+page-up++, ==b==, ^^c^^, x == y == z, C++ or C++ :smile:{ .big }" };
    const extensions = "[attr_list, pymdownx.emoji, pymdownx.keys, pymdownx.mark]";
    const site = await built({ ...page, "mkdocs.yml": `site_name: A\nmarkdown_extensions: ${extensions}` });
    expect(site.article()).toContain(
      "<kbd>Ctrl</kbd>+<kbd>Page Up</kbd>, <mark>b</mark>, ^^c^^, x == y == z, C++ or C++",
    );
    expect(site.article()).toContain("C++ 😄</p>");
  });

  test("has Arithmatex's brackets as formulas where the site has that extension", async () => {
    const page = {
      "docs/index.md": "# A\n\n\\(a*b*c\\)\n\n\\[\nx\n- y\n\\]\n\n\\begin{align}\nz &= 1\n\\end{align}\n",
    };
    const site = await built({ ...page, "mkdocs.yml": "site_name: A\nmarkdown_extensions: [pymdownx.arithmatex]" });
    expect(site.report).toContain("no problems");
    expect(site.article().match(/<math( display="block")?/g)).toEqual([
      "<math",
      ...Array(2).fill('<math display="block"'),
    ]);
    expect((await site.run(["view", "docs/index.md"])).stdout).toContain("\\(a*b*c\\)");
    expect((await built({ ...page, "mkdocs.yml": "site_name: A" })).article()).toContain("(a<em>b</em>c)");
  });

  test("has inline code without InlineHilite's language", async () => {
    const page = { "docs/index.md": "# A\n\n`#!py x = 1` `#!/bin/sh -e`" };
    const site = await built({ ...page, "mkdocs.yml": "site_name: A\nmarkdown_extensions: [pymdownx.inlinehilite]" });
    expect(site.article()).toContain("<code>x = 1</code> <code>#!/bin/sh -e</code>");
    expect((await built({ ...page, "mkdocs.yml": "site_name: A" })).article()).toContain("<code>#!py x = 1</code>");
  });

  test("has abbreviations explained, and their definitions left out", async () => {
    const site = await built({
      "docs/index.md": '# At HW\n\nHW, HWM, `HW` and C++.\n\n*[HW]: High "water"\n*[C++]: <b>\n\n*[a]: b\nand prose',
      "mkdocs.yml": "site_name: A\nmarkdown_extensions: [abbr]",
    });
    expect(site.article()).toContain(
      '<p><abbr title="High &quot;water&quot;">HW</abbr>, HWM, <code>HW</code> and <abbr title="&lt;b&gt;">C++</abbr>.</p>\n<p>*[a]: b\nand prose</p>',
    );
    expect(site.article()).toContain('id="at-hw"');
    expect((await site.run(["view", "docs/index.md"])).stdout).toContain("HW, HWM, HW and C++.\n\n*[a]: b");
  });

  test("has VitePress's alerts with titles and further kinds, which stay quotes elsewhere", async () => {
    const page = { "docs/index.md": "# A\n\n> [!WARNING] At *ebb*\n> Stay.\n>\n> Wait.\n\n> [!DANGER]\n> `Rocks`\n" };
    const site = await built({ ...page, "docs/.vitepress/config.mjs": "export default {}" });
    expect(site.article()).toContain('<p class="markdown-alert-title">At <em>ebb</em></p>\n<p>Stay.</p>\n<p>Wait.</p>');
    expect(site.article()).toContain('<p class="markdown-alert-title">Danger</p>\n<p><code>Rocks</code></p>');
    expect((await site.run(["view", "docs/index.md"])).stdout).toContain("┃ At ebb\n┃ Stay.");
    expect((await built(page)).article()).toContain("<p>[!WARNING] At");
  });

  test("names the tab of a code group once in a terminal without colours", async () => {
    const { run } = workspace({ "a.md": "::: code-group\n```sh [npm]\nmake\n```\n:::\n" });
    expect((await run(["view", "a.md", "--profile", "vitepress"])).stdout).toBe("┌ npm\n│   make\n");
  });

  test("has Docusaurus's components rendered, in the terminal too", async () => {
    const page = `import Tabs from "@theme/Tabs";\n\n# A\n
<Tabs defaultValue="b" values={[{ label: "First", value: "a" }]}>
  <TabItem value="a">one</TabItem>
  <TabItem value="b" label="Second">\n\n  two\n\n  </TabItem>
</Tabs>\n
<Admonition type="danger" title="Ebb">Stay.</Admonition>\n
<Details>\n<summary>More</summary>\n\nHidden.\n\n</Details>\n
<CodeBlock language="sh" title="run.sh">{\`echo $A\`}</CodeBlock>\n
See <Link to="https://example.org/">this</Link>.\n`;
    const site = await built({ "docs/index.mdx": page }, "--profile", "docusaurus");
    expect(site.report).not.toContain("undrawn-content");
    expect(site.article()).toMatch(/>First<.*<p>one<\/p>.*data-selected>.*>Second<.*data-kind="danger">.*>Ebb</s);
    expect(site.article()).toMatch(
      /<summary[^>]*>More<.*Hidden.*run\.sh.*echo \$A.*<a href="https:\/\/example.org\/">this/s,
    );
    const { stdout } = await site.run(["view", "docs/index.mdx", "--profile", "docusaurus"]);
    expect(stdout).toMatch(/┌ First\n│ one\n\n┌ Second\n│ two\n\n┃ Ebb\n┃ Stay\./);
  });

  test("shows the children of what cannot be rendered, with one warning for each kind, and none in check", async () => {
    const page = `# A <Badge type="warning" text="new" />\n\n<script setup>\nimport X from "./X.vue"\n</script>\n
<Card>\n<template #body>\n\nInside.\n\n</template>\n</Card>\n\n<Other />\n\n::: v-pre\n{{ a }}\n:::\n\n<style>\np { color: red }\n</style>`;
    const site = await built({ "docs/index.md": page, "docs/b.md": page }, "--profile", "vitepress");
    expect(site.code).toBe(0);
    expect(site.article()).toMatch(/component-badge-warning">new<\/span>.*<p>Inside\.<\/p>/s);
    expect(site.article()).not.toMatch(/<(?:script|style|card|template|other)|X\.vue|red/i);
    for (const { report } of [site, await site.build()]) {
      expect(report.match(/(?<=warning\[undrawn-content\]\W+)<\w+>/g)?.sort()).toEqual(["<Card>", "<script>"]);
      expect(report).toContain("2 pages, with <Other>");
    }
    const { stdout, stderr } = await site.run(["check", "docs", "--profile", "vitepress"]);
    expect(stdout + stderr).not.toContain("undrawn-content");
  });
});
