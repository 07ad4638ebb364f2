import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import rehypeStringify from "rehype-stringify";
import remarkFrontmatter from "remark-frontmatter";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import remarkSmartypants from "remark-smartypants";
import { unified } from "unified";
import { expect, test } from "vitest";
import { html, tag, v } from "../../src/index.ts";
import remarkProofmark from "../../src/remark.ts";
import { workspace } from "../support/workspace.ts";

const tags = [
  tag("bio", {
    attributes: { name: v.string() },
    html: ({ name }, children) =>
      html`<figure class="bio"><div>${children}</div><figcaption>${name}</figcaption></figure>`,
  }),
  tag("plain"),
];

const pipeline = (options, before = [], after = []) =>
  unified()
    .use(remarkParse)
    .use(before)
    .use(remarkProofmark, options)
    .use(after)
    .use(remarkRehype)
    .use(rehypeStringify);

test("tags reach HTML through their views, and later plugins still see their children", () => {
  const file = pipeline({ tags }, [], [remarkSmartypants]).processSync(
    '<bio name="R &amp; <S>">\n    "Keeps" [bees].\n</bio>\n\nA <plain>b</plain>\n\n[bees]: b.md\n',
  );
  expect(file.messages).toEqual([]);
  expect(String(file)).toBe(
    '<figure class="bio"><div><p>“Keeps” <a href="b.md">bees</a>.</p></div><figcaption>R &#x26; &#x3C;S></figcaption></figure>\n<p>A <span>b</span></p>',
  );
});

test.each([[[]], [[remarkGfm, remarkFrontmatter]]])(
  "problems are messages, with or without remark-gfm and remark-frontmatter",
  (before) => {
    const source =
      "---\ntitle: 7\n---\n\n<bio>\n</bio>\n\n[link](https://a.example/b oh\n\n#Title\n\n| a |\n| - |\n| b |\n";
    const file = pipeline({ tags, frontMatter: v.object({ title: v.string() }) }, before).processSync(source);
    expect(
      file.messages.map(({ source, ruleId, fatal, line, column }) => [source, ruleId, fatal, line, column]),
    ).toEqual([
      ["proofmark", "invalid-front-matter", true, 2, 8],
      ["proofmark", "missing-attribute", true, 5, 1],
      ["proofmark", "unclosed-link", true, 8, 1],
      ["proofmark", "heading-no-space", false, 10, 1],
    ]);
    expect(String(file).match(/<table>/g)).toHaveLength(1);
    expect(String(file)).not.toContain("title");
  },
);

test("front matter is decoded into file.data.matter, and loads are awaited", async () => {
  const stars = tag("stars", { load: async () => 42, html: (_, __, { loaded }) => html`<b>${loaded}</b>` });
  const file = await pipeline({ tags: [stars], frontMatter: v.object({ year: v.int() }) }).process(
    '---\nyear: "2031"\n---\n<stars />\n',
  );
  expect([file.data.matter, String(file)]).toEqual([{ year: 2031 }, "<b>42</b>"]);
});

test("remark-cli reports problems, and writes tags and front matter back", () => {
  const root = join(import.meta.dirname, "../..");
  const entry = (name) => pathToFileURL(join(root, "dist", name));
  const good = '---\ntitle: A\n---\n\n<bio name="Robin">\nKeeps *bees*.\n</bio>\n';
  const { folder, path } = workspace({
    ".remarkrc.mjs": `import { html, tag, v } from "${entry("index.js")}";
      import proofmark from "${entry("remark.js")}";
      const bio = tag("bio", { attributes: { name: v.string() }, html: (_, children) => html\`<p>Hi</p><div>\${children}</div>\` });
      export default { plugins: [[proofmark, { tags: [bio] }]] };`,
    "good.md": good.replace("*bees*", "_bees_"),
    "bad.md": "Text\n\n<boi>\n</boi>\n",
  });
  const remark = (...args) =>
    spawnSync(process.execPath, [join(root, "node_modules/remark-cli/cli.js"), "--no-color", ...args], {
      cwd: folder,
      encoding: "utf8",
    });
  expect(remark("bad.md")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/3:1-3:6 +error +<boi> is not a known tag +unknown-tag +proofmark/),
  });
  expect(remark("good.md", "--output").status).toBe(0);
  expect(readFileSync(path("good.md"), "utf8")).toBe(good);
});
