import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const PARTS = {
  "docs/_part.md": "---\ntitle: Part\n---\nFirst\n\n[BAD](#nowhere)\n",
  "docs/_plain.md": "First\n\nSecond\n\n[BAD](#nowhere)\n",
  "docs/code.txt":
    "zero\n// #region r\n// ANCHOR: r\n--8<-- [start:r]\none\ntwo\n--8<-- [end:r]\n// ANCHOR_END: r\n// #endregion r\n",
};

/** For each syntax, its config and a page that includes a page, a part of a file, and a file inside a list. */
const SITES: Record<string, [config: Record<string, string>, page: string]> = {
  "PyMdown's snippets": [
    { "mkdocs.yml": "markdown_extensions:\n  - pymdownx.snippets: { base_path: docs }\n" },
    '--8<-- "_plain.md"\n\n```\n--8<-- "code.txt:r"\n```\n\n- Item\n\n    --8<--\n    _plain.md:1:3\n    --8<--\n',
  ],
  "include-markdown": [
    { "mkdocs.yml": "plugins: [include-markdown]\n" },
    '{% include-markdown "./_part.md" %} \n\n- Item\n\n    {% include "./_plain.md" %}\n',
  ],
  VitePress: [
    { "docs/.vitepress/config.mjs": "export default {}" },
    "<!--@include: ./_part.md--> \n\n<<< ./code.txt#r \n\n- Item\n\n  <<< ./code.txt\n\n<!--@include: ./_plain.md{3,3}-->\n",
  ],
  mdBook: [
    { "book.toml": '[book]\nsrc = "docs"\n' },
    "```\n{{#include code.txt:r}}\n```\n\n- Item\n\n  {{#include _plain.md}} \n\n{{#include _plain.md:3}}\n",
  ],
  Docusaurus: [
    { "docusaurus.config.js": 'export default { presets: ["classic"] }' },
    'import Part from "./_part.md" \n\n- Item\n\n  <Part /> \n',
  ],
  "the include tag": [
    {
      "proofmark.config.mjs": 'import { standardTags } from "proofmark/tags";\nexport default { tags: standardTags };',
    },
    '<include src="code.txt" lines="5-6" /> \n\n- Item\n\n  <include src="_part.md" />\n\n<include src="code.txt" region="r" />\n',
  ],
};

describe.each(Object.entries(SITES))("under %s", (_, [config, page]) => {
  const built = async (ending: string) => {
    const texts = Object.entries({ ...PARTS, "docs/index.md": `# Home\n\n${page}` });
    const site = workspace({
      ...config,
      ...Object.fromEntries(texts.map(([name, text]) => [name, text.replaceAll("\n", ending)])),
      ".git/HEAD": "",
    });
    const { stdout } = await site.run("build docs --out out --no-search --allow-errors --format json".split(" "));
    return {
      found: JSON.parse(stdout).diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
      html: /<main.*<\/main>/s.exec(readFileSync(site.path("out/index.html"), "utf8"))?.[0].replace(/\r\n?/g, "\n"),
    };
  };

  test("CR and CRLF give the page and the problems that LF gives", async () => {
    const [lf, cr, crlf] = await Promise.all(["\n", "\r", "\r\n"].map(built));
    expect(lf?.html).toContain("First");
    expect(lf?.found.filter((each) => !each.endsWith("missing-anchor"))).toEqual([]);
    expect([cr, crlf]).toEqual([lf, lf]);
  });
});
