import { expect, test } from "vitest";
import { toAnsi } from "../../src/ansi.ts";
import { html, parse, tag, toHtml, v } from "../../src/index.ts";
import { stringify } from "../../src/markdown.ts";

const hints = (source) => parse(source).diagnostics.map(({ code, hint }) => `${code}: ${hint}`);
const terminal = (source, width = 40) => toAnsi(source, { color: false, width }).value;

test.each([
  "这是**「重要」**的事。",
  "**注意：**请先系好缆绳。",
  "使用**`rope`**来",
  "**Note:**tie it",
  "これは*「縄」*です",
])("stars between punctuation and a letter are explained: %s", (source) =>
  expect(hints(source)).toEqual([expect.stringMatching(/^unmatched-emphasis: move the punctuation/)]),
);

test("a bare URL that runs past full-width punctuation is a warning", () => {
  expect(hints("详情见 https://example.com/tides。明天再看。")).toEqual([
    "address-runs-on: write <https://example.com/tides> to end it there",
  ]);
});

test.each(["这是「**重要**」的事。", "a**(b)**c", "<https://example.com/a。b> https://example.com/潮（海）"])(
  "%s is left alone",
  (source) => expect(hints(source)).toEqual([]),
);

test("an escaped pipe in a cell is a pipe in attributes and URLs, and is written back", () => {
  const tags = [tag("kind", { attributes: { is: v.string() }, html: ({ is }) => html`<code>${is}</code>` })];
  const source = '| a |\n|-|\n| <kind is="int \\| null" /> <a href="/?q=a\\|b">x</a> <https://example.com/a\\|b> |\n';
  const markup = toHtml(source, { tags }).value;
  const cell = '<code>int | null</code> <a href="/?q=a|b">x</a> <a href="https://example.com/a%7Cb">';
  expect(markup).toContain(cell);
  expect(toHtml(stringify(parse(source, { tags })), { tags }).value).toContain(cell);
});

test("a row of tags that render blocks has no paragraph around it, and a row of spans has", () => {
  const tags = [
    tag("note", { html: (_, content) => html`<div>${content}</div>` }),
    tag("badge", { html: (_, content) => html`<b>${content}</b>` }),
  ];
  expect(toHtml("<note>a</note>\n<note>b</note>", { tags }).value).toBe("<div>a</div>\n<div>b</div>\n");
  expect(toHtml("<badge>a</badge>\n<badge>b</badge>", { tags }).value).toBe("<p><b>a</b>\n<b>b</b></p>\n");
});

test("front matter's merge keys are merged, under a map's own keys", () => {
  const head = (yaml) => parse(`---\na: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2 }\n${yaml}\n---\n`);
  expect(head("c:\n  x: 3\n  <<: [*a, *b]").frontMatter.c).toEqual({ x: 3, y: 1, z: 2 });
  expect(head('c:\n  "<<": 1').frontMatter.c).toEqual({ "<<": 1 });
  expect(head("c:\n  <<: 1").diagnostics).toMatchObject([{ code: "invalid-front-matter", line: 5 }]);
});

test("the terminal aligns an HTML table, whatever its cells hold", () => {
  const rows =
    "<tr><th>Port<th>Depth\n<tr><td>Bergen</td><td>12</td></tr>\n<tr><td><p>Ayr</p></td><td>\n\n*7*\n\n</td></tr>";
  expect(terminal(`<table>\n${rows}\n</table>\n\nAfter`)).toBe(
    "Port   │ Depth\n───────┼──────\nBergen │ 12\nAyr    │ 7\n\nAfter\n",
  );
  expect(terminal('<table><tr><td rowspan="2">a<td>b<tr><td>c</table>')).toBe("a │ b\n  │ c\n");
  expect(terminal("<table><tr><td>a<td>b\n\nnever closed")).toBe("a │ b\n  │ never closed\n");
});

test("the terminal shows how far a superscript reaches", () => {
  expect(terminal("2<sup>n+1</sup> and 2<sup>n</sup>+1 and <sub>Small print here</sub> x<sub>*i*, j</sub>", 80)).toBe(
    "2^(n+1) and 2^n+1 and Small print here x_(i, j)\n",
  );
});
