import { codeToTokensWithThemes } from "shiki";
import { describe, expect, it } from "vitest";
import { parse } from "../../src/api/parse.ts";
import { transform } from "../../src/api/transform.ts";
import { EXTRA_ALIASES } from "../../src/highlight/languages.ts";
import { highlight } from "../../src/highlight.ts";
import { htmlRenderer } from "../../src/render/html/renderer.ts";
import { renderView } from "../../src/render/render.ts";
import { tag } from "../../src/tags/definition.ts";
import { walk } from "../../src/tree/walk.ts";

const fence = (info, code = "let a = 1;") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

async function run(source, options = {}, parseOptions = {}) {
  const document = await transform(parse(source, parseOptions), [highlight(options)]);
  const blocks = [];
  walk(document.tree, (node) => node.type === "code" && blocks.push(node.data ?? {}));
  return { blocks, data: blocks[0], diagnostics: document.diagnostics, html: renderView(document, htmlRenderer).view };
}

describe("tokens", () => {
  it.each([
    ["rust", "github-light-default", "github-dark-default", 'fn main() {\n  /* a\n\n b */ println!("{} é😀", 1);\n}'],
    ["html", "vitesse-light", "nord", '<style>a { color: red }</style>\n<p class="a">x &amp; y</p>'],
    ["console", "github-light-default", "github-dark-default", "$ echo 'a' | wc -l\n1"],
    ["python", "min-light", "dracula", '@wrap\ndef f(a: int):\n    """Doc."""\n    return f"{a!r}"'],
  ])("have the colours that Shiki gives %s in %s and %s", async (lang, light, dark, code) => {
    const { highlighted } = (await run(fence(lang, code), { themes: { light, dark } })).data;
    const expected = await codeToTokensWithThemes(code, { lang, themes: { light, dark } });
    const letters = (text, colors) => [...text.replace(/\s/g, "")].map((each) => `${each} ${colors}`.toLowerCase());
    expect(
      highlighted.lines
        .flat()
        .flatMap(({ text, color = highlighted.foreground }) => letters(text, [color.light, color.dark])),
    ).toEqual(
      expected.flat().flatMap(({ content, variants }) => letters(content, [variants.light.color, variants.dark.color])),
    );
    expect(highlighted.lines.map((line) => line.map(({ text }) => text).join("")).join("\n")).toBe(code);
  });

  it("reach code in lists, quotes, tags and footnotes, and leave the old tree alone", async () => {
    const source = `- > \`\`\`rs\n  > 1\n  > \`\`\`\n\n<box>\n${fence("rs")}</box>\n\na[^n]\n\n[^n]:\n    \`\`\`rs\n    1\n    \`\`\`\n`;
    const { blocks } = await run(source, {}, { tags: [tag("box")] });
    expect(blocks.map((data) => data.highlighted.language)).toEqual(["rust", "rust", "rust"]);
    const document = parse(fence("rs"));
    await transform(document, [highlight()]);
    expect(document.tree.children[0].data).toBeUndefined();
  });

  it("leave a huge block plain, and a huge line among others", async () => {
    expect((await run(fence("rust", "let a = 1;\n".repeat(20_000)))).data.highlighted).toBeUndefined();
    const long = "a(".repeat(5000);
    const { lines } = (await run(fence("rust", `${long}\nlet a = 1;`))).data.highlighted;
    expect(lines[0]).toEqual([{ text: long }]);
    expect(lines[1].length).toBeGreaterThan(1);
  });

  it.each(["", "null", "{", '{"styles":[["red\\"","#000000",0]]}'])(
    "are made again if the store has %j",
    async (junk) => {
      expect(await run(fence("rs"), { store: { get: () => junk, set() {} } })).toEqual(await run(fence("rs")));
    },
  );

  it("are kept apart by code, language and theme", async () => {
    const store = new Map();
    for (const source of [fence("rs"), fence("rs"), fence("rs", "b"), fence("toml")]) await run(source, { store });
    await run(fence("rs"), { store, themes: { light: "min-light", dark: "nord" } });
    expect(store.size).toBe(4);
  });
});

describe("languages", () => {
  it.each(["Rust", "rs", ".rs", "rust,ignore", "rust{1,3}", "rust:line-numbers", "rust=", "{.rust}", "{ .rust }"])(
    "finds Rust in %s",
    async (info) => expect((await run(fence(info))).data.highlighted.language).toBe("rust"),
  );

  it("has a grammar behind every extra alias", async () => {
    const { bundledLanguagesBase } = await import("shiki/langs");
    expect([...EXTRA_ALIASES.values()].filter((name) => !(name in bundledLanguagesBase))).toEqual([]);
  });

  it.each(["", "text", "TXT", "none", "output", "ignore", "no_run", "edition2021", "[.env]", "{1}", 'title="a"'])(
    "takes %j as plain, without a warning",
    async (info) => {
      const { data, diagnostics } = await run(fence(info));
      expect([data.highlighted, diagnostics]).toEqual([undefined, []]);
    },
  );

  it("gives plain code and a suggestion for an unknown language", async () => {
    const { html, diagnostics } = await run(
      `${fence("pyhton", "print(1 < 2)")}\n${fence("text", "plain & simple")}\nAfter.\n`,
    );
    expect(diagnostics).toMatchObject([
      {
        code: "unknown-language",
        severity: "warning",
        hint: 'did you mean "python"?',
        line: 1,
        column: 4,
        endColumn: 10,
      },
    ]);
    expect(html).toBe(
      '<pre><code class="language-pyhton">print(1 &lt; 2)\n</code></pre>\n<pre><code class="language-text">plain &amp; simple\n</code></pre>\n<p>After.</p>\n',
    );
  });

  it("suggests no short name for a real language that is merely near it", async () => {
    expect((await run(fence("agda"))).diagnostics).toMatchObject([{ hint: 'write "text" for plain code' }]);
  });

  it.each(["constructor", "toString"])("does not take %s for a language", async (name) => {
    expect((await run(fence(name))).diagnostics).toMatchObject([{ code: "unknown-language" }]);
  });
});

describe("HTML", () => {
  it("has both themes, and escapes code and title", async () => {
    const { html } = await run(fence('rust title="<a> {2}.rs"', 'let a = "<b>";\nb'));
    expect(html).toContain("<figcaption>&lt;a&gt; {2}.rs</figcaption>");
    expect(html).toContain('<span style="color:light-dark(#cf222e,#ff7b72)">let </span>a ');
    expect(html).toContain("&lt;b&gt;");
    expect(html).not.toContain("<mark");
  });

  it.each([
    ["text{1,3}", [1, 3]],
    ["text {3, 2-99999999999, 0}", [2, 3]],
    ['text hl_lines="1 2"', [1, 2]],
  ])("marks the lines of %s", async (info, lines) => {
    const { html } = await run(fence(info, "1\n2\n3"));
    expect([...html.matchAll(/<mark class="marked">(\d)</g)].map((match) => Number(match[1]))).toEqual(lines);
  });

  it("is plain GFM without the transform", () => {
    expect(renderView(parse(fence('js title="a" {1}', "a")), htmlRenderer).view).toBe(
      '<pre><code class="language-js">a\n</code></pre>\n',
    );
  });
});
