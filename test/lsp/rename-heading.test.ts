// Every way to name a heading that `check` accepts is either updated by a rename, or listed.
import { expect, test } from "vitest";
import { editor } from "./client.ts";

const VITEPRESS_2 = {
  ".vitepress/config.mjs": "export default {}\n",
  "package.json": '{ "devDependencies": { "vitepress": "2.0.0-alpha.21" } }',
};
const BOOK = { "src/SUMMARY.md": "- [A](a.md)\n- [B](b.md)\n" };
const B = "# B\n\n## Part\n\nwords\n";

/** Renames the first `##` heading of b.md to "Piece", in a project that has no errors. */
async function renamed(files: Record<string, string>) {
  const client = await editor(files);
  expect((await client.found()).filter((each) => !each.endsWith("anchor-case"))).toEqual([]);
  const page = Object.keys(files).find((name) => name.endsWith("b.md"));
  await client.apply(await client.request("textDocument/rename", { ...client.at(page, "\n## |"), newName: "Piece" }));
  return client;
}

test.each([
  [
    "GitHub's prefix, letter case and percent-encoding",
    { "b.md": `${B}\n## Other\n\n<a id="PART"></a>\n` },
    "a.md",
    "[x](b.md#user-content-part) [x](b.md#p%61rt:~:text=w) [x](b.md#PART) [x](b.md#user-content-other)\n",
    "[x](b.md#user-content-piece) [x](b.md#piece:~:text=w) [x](b.md#PART) [x](b.md#user-content-other)\n",
  ],
  ["another letter case", { "b.md": B }, "a.md", "[x](b.md#Part)\n", "[x](b.md#piece)\n"],
  [
    "the id with a footnote's number",
    { "b.md": "# B\n\n## Part[^n]\n\nwords[^n]\n\n[^n]: note\n" },
    "a.md",
    "[x](b.md#part1)\n",
    "[x](b.md#piece)\n",
  ],
  ["a fragment that VitePress slugifies", { ...VITEPRESS_2, "b.md": B }, "a.md", "[x](b#Part)\n", "[x](b#piece)\n"],
  [
    "the id of an older mdBook",
    { ...BOOK, "book.toml": "[book]\n", "src/b.md": "# B\n\n## Ä Part\n" },
    "src/a.md",
    "[x](b.md#Ä-part) [x](b.md#ä-part)\n",
    "[x](b.md#piece) [x](b.md#piece)\n",
  ],
  [
    "an include of its section",
    { ...VITEPRESS_2, "b.md": `${B}\n### Under\n\ntext\n` },
    "a.md",
    "<!--@include: ./b.md#part-->\n\n[x](#under)\n",
    "<!--@include: ./b.md#piece-->\n\n[x](#under)\n",
  ],
  [
    "a nested include of its namesake's section",
    { ...VITEPRESS_2, "b.md": `${B}\n## Part\n\nmore\n`, "a.md": "<!--@include: ./p.txt-->\n" },
    "p.txt",
    "<!--@include: ./b.md#part-1{1,2}-->\n",
    "<!--@include: ./b.md#part{1,2}-->\n",
  ],
  [
    "no include of a region with its name",
    { ...VITEPRESS_2, "b.md": `${B}\n<!-- #region part -->\ntext\n<!-- #endregion part -->\n` },
    "a.md",
    "<!--@include: ./b.md#part-->\n",
    "<!--@include: ./b.md#part-->\n",
  ],
  [
    "a redirect of MkDocs",
    { "docs/b.md": B, "docs/a.md": "## Part\n" },
    "mkdocs.yml",
    "site_name: T\nplugins:\n  - redirects:\n      redirect_maps:\n        x.md: b.md#part\n        y.md: 'b.md#part'\n        z.md: a.md#part\n",
    "site_name: T\nplugins:\n  - redirects:\n      redirect_maps:\n        x.md: b.md#piece\n        y.md: 'b.md#piece'\n        z.md: a.md#part\n",
  ],
  [
    "a redirect in Proofmark's config",
    { "docs/b.md": B, "docs/index.md": "# I\n" },
    "proofmark.config.mjs",
    'export default { root: "docs", site: { redirects: { "/old": "b.md#part" } } };\n',
    'export default { root: "docs", site: { redirects: { "/old": "b.md#piece" } } };\n',
  ],
])("a rename updates %s", async (_, files, name, before, after) => {
  const client = await renamed({ ...files, [name]: before });
  expect([client.text(name), client.messages]).toEqual([after, []]);
});

test("a redirect that is no link is listed, and a link that goes through it is left", async () => {
  const client = await renamed({
    ...BOOK,
    "book.toml": '[output.html.redirect]\n"/old.html" = "b.html#part"\n',
    "src/a.md": "[x](old.html#part)\n",
    "src/b.md": B,
  });
  expect(client.text("src/a.md")).toBe("[x](old.html#part)\n");
  expect(client.messages.join()).toContain('book.toml:2: "#part" may name the renamed heading');
});

test("an include that starts at the heading's text is listed", async () => {
  const client = await renamed({
    "mkdocs.yml": "site_name: T\nplugins:\n  - include-markdown\n",
    "docs/a.md": '{% include-markdown "b.md" start="## Part" %}\n',
    "docs/b.md": `${B}\n### Under\n`,
  });
  expect(client.messages.join()).toContain("docs/a.md:1: this would no longer include the same part");
});

test("any other problem that the rename would cause is listed", async () => {
  const config = 'export default { profile: { includes: (text) => (text.includes("@b") ? ["b.md"] : []) } };';
  const client = await renamed({ "proofmark.config.mjs": config, "a.md": "@b\n\n[x](#part)\n", "b.md": B });
  expect(client.messages.join()).toContain('a.md:3: after the rename, this page has no heading or id "#part"');
});
