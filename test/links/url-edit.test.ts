import fc from "fast-check";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { parse, tag, v } from "../../src/index.ts";
import { collectLinks } from "../../src/links/collect.ts";
import { percentDecoded } from "../../src/links/url.ts";
import { urlEdit } from "../../src/links/url-edit.ts";
import { editedText } from "../../src/workspace/edits.ts";

const options = {
  html: "raw",
  tags: [tag("card", { attributes: { to: v.optional(v.link()), all: v.optional(v.list(v.link())) } })],
  frontMatter: v.object({ next: v.optional(v.link()) }),
} as const;
const linksOf = (text, more = {}) => collectLinks(parse(text, { ...options, ...more })).links;

function changed(text, address, link = linksOf(text)[0]) {
  const edit = urlEdit(text, link, address);
  return edit && editedText(text, [edit]);
}

test.each([
  ["[a.md](a.md 'a.md')", "b.md", "[a.md](b.md 'a.md')"],
  ["[`](a.md)`](a.md)", "b.md", "[`](a.md)`](b.md)"],
  ["[![x](a.md)](a.md)", "b.md", "[![x](a.md)](b.md)"],
  ["[x](<a b.md>)", "c%20d.md", "[x](<c d.md>)"],
  ["[x](a.md)", "c d(.md", "[x](c%20d\\(.md)"],
  ["[x](a\\_b.md?x&amp;y#old)", "a_b.md?x&y#new", "[x](a\\_b.md?x&amp;y#new)"],
  ["[x](caf%C3%A9.md)", "thé.md", "[x](th%C3%A9.md)"],
  ["[x](café.md)", "th%C3%A9.md", "[x](thé.md)"],
  ["> [x](\n> a.md)", "b c.md", "> [x](\n> b%20c.md)"],
  ["[a.md]\n\n[a.md]: a.md (a.md)", "b.md", "[a.md]\n\n[a.md]: b.md (a.md)"],
  ["<https://a.example/x>", "https://b.example/", "<https://b.example/>"],
  ["See https://a.example/x.", "https://a.example/y_", "See <https://a.example/y_>."],
  ["<a href=a.md>x</a>", "b c.md", '<a href="b c.md">x</a>'],
  ["<img srcset='a.png 1x, aa.png 2x'>", "b c.png", "<img srcset='b%20c.png 1x, aa.png 2x'>"],
  ['<card all="a.md, aa.md" />', "b.md", '<card all="b.md, aa.md" />'],
  ["---\nnext: a.md # a.md\n---", "#top", '---\nnext: "#top" # a.md\n---'],
  ["+++\nnext = 'a.md'\n+++", "it's.md", `+++\nnext = "it's.md"\n+++`],
  ["---\nnext: >-\n  a.md\n---", "b.md", undefined],
  ["<https://a.example/x>", "b.md", undefined],
])("%j with the URL %j", (text, address, expected) => {
  expect(changed(text, address)).toBe(expected);
});

test("a string in an MDX expression keeps its braces", () => {
  const text = "<Link to={ '/a' }>x</Link>";
  expect(changed(text, "/b", linksOf(text, { syntax: ["mdx"] })[0])).toBe("<Link to={ '/b' }>x</Link>");
});

const entry = (written, url) => ({
  url,
  origin: "navigation",
  line: 1,
  column: 1,
  endLine: 1,
  endColumn: written.length + 1,
});

test("in navigation, what is written beside the URL or elsewhere stays", () => {
  expect(changed("a.md#x", "b.md", entry("a.md#x", "a.md"))).toBe("b.md#x");
  expect(changed("'a'", "/guide/b", entry("'a'", "/guide/a"))).toBe("'b'");
  expect(changed("'a'", "/other/b", entry("'a'", "/guide/a"))).toBeUndefined();
});

const PIECES = [
  "a",
  "b.md",
  "/",
  "../",
  " ",
  "(",
  ")",
  "é",
  "😀",
  "😁",
  "&",
  "amp;",
  "'",
  '"',
  "#",
  "%20",
  "_",
  "\\",
  "<",
  ",",
  ": ",
  "*",
];
const inMarkdown = (url) => url.replace(/[\\()<&]/g, "\\$&");
const inHtml = (url) => url.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("'", "&#39;");
const FORMS = [
  (url) => `[b.md](${inMarkdown(url).replaceAll(" ", "%20")} "b.md")`,
  (url) => `- ![b.md](<${inMarkdown(url)}>)`,
  (url) => `> [one\r\n> two](<${inMarkdown(url)}>)`,
  (url) => `[x]\n\n[x]: <${inMarkdown(url)}> 'title'`,
  (url) => `<a title="b.md" href="${inHtml(url)}">b.md</a>`,
  (url) => `> <img\n> src = '${inHtml(url)}'>`,
  (url) => `<card to="${inHtml(url)}" />`,
  (url) => `---\nnext: ${JSON.stringify(url)}\n---`,
  (url) => `---\nnext: '${url.replaceAll("'", "''")}'\n---`,
];
const middles = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));
const addresses = middles.map((middle) => `x${middle}y`);
const withoutAddresses = (text) =>
  JSON.stringify(parse(text, options).tree, (key, value) => {
    if (value?.type === "html" || value?.type === "yaml") return value.type;
    return ["position", "url", "data", "attributes"].includes(key) ? undefined : value;
  });

test("after the edit the link has the new URL, and nothing else has changed", () => {
  const cases = fc.noBias(fc.tuple(fc.constantFrom(...FORMS), addresses, addresses));
  for (const [form, old, address] of fc.sample(cases, { seed: 16, numRuns: 1500 })) {
    const text = `${form(old)}\n\n[after](after.md)\n`;
    const before = linksOf(text);
    const index = before.findIndex(({ url }) => url !== "after.md");
    const result = changed(text, address, before[index]);
    const expected = before.map(({ url }, at) => percentDecoded(at === index ? address : url));
    expect(result, `${text} → ${address}`).toBeDefined();
    expect(
      linksOf(result).map(({ url }) => percentDecoded(url)),
      result,
    ).toEqual(expected);
    expect(withoutAddresses(result)).toBe(withoutAddresses(text));
  }
});

test("a plain scalar is quoted where YAML needs that", () => {
  for (const address of fc.sample(fc.noBias(middles), { seed: 17, numRuns: 500 })) {
    expect(parseYaml(`[${changed("a.md", address, entry("a.md", "a.md"))}]`)).toEqual([address]);
  }
});
