import { describe, expect, test } from "vitest";
import { DEFAULT_LABELS } from "../../src/config/labels.ts";
import { directionOf } from "../../src/theme/language.ts";
import { builtSite } from "../support/built-site.ts";

const pages = {
  "docs/index.md": "# Home\n\n[a](<guide/a b.md#part>)\n",
  "docs/guide/a b.md":
    "# A\n\n## Part\n\n[home](../index.md) [guide](index.md)[^n]\n\n> [!NOTE]\n> So.\n\n[^n]: Yes.\n",
  "docs/guide/index.md": "# Guide\n",
};

test("head takes markup and elements, and editUrl a prefix or a pattern", async () => {
  const head = [
    '<meta name="a" content="b">',
    ["meta", { content: '"<' }],
    ["script", { defer: true }, "f('</script>')"],
  ];
  const { read } = await builtSite(pages, { head, editUrl: "https://example.com/edit/docs" });
  expect(read("guide/a b.html")).toContain(
    `<meta name="a" content="b">\n<meta content="&quot;&lt;">\n<script defer>f('<\\/script>')</script>\n</head>`,
  );
  expect(read("guide/a b.html")).toContain('<a href="https://example.com/edit/docs/guide/a%20b.md">Edit this page');
  const patterned = await builtSite(pages, { editUrl: "https://example.com/{path}?plain=1" });
  expect(patterned.read("index.html")).toContain('href="https://example.com/index.md?plain=1"');
});

test("cleanUrls reaches links, canonical URLs, the sitemap and the pages as data", async () => {
  const { read, sidebar, check } = await builtSite(
    { ...pages, "docs/b.md": "# B\n\n[a](guide/a%20b)" },
    { cleanUrls: true, json: true, url: "https://example.com/m/" },
  );
  expect(sidebar()).toBe("Home=./ B=b Guide=guide/ [ A=guide/a%20b ]");
  expect(read("index.html")).toContain('href="guide/a%20b#part"');
  expect(read("guide/a b.html")).toContain('<a href="../">home</a> <a href="./">guide</a>');
  expect(read("b.html")).toContain('rel="canonical" href="https://example.com/m/b"');
  expect(read("sitemap.xml") + read("404.html")).not.toContain(".html");
  expect(JSON.parse(read("pages.json")).pages.map(({ url }) => url)).toEqual([
    "/m/",
    "/m/b",
    "/m/guide/",
    "/m/guide/a%20b",
  ]);
  expect((await check("docs")).found).toEqual([]);
});

describe("redirects", () => {
  test("are written as pages, and links to them pass", async () => {
    const redirects = { "/old/": "guide/a b.md#part", "older.md": "/old/", "/out": "https://example.com/?a&b" };
    const site = await builtSite({ ...pages, "docs/b.md": "[a](older.md) [b](/old/#a) [c](out.md)" }, { redirects });
    expect(site.found).toEqual([]);
    expect(site.read("old/index.html")).toContain('content="0; url=../guide/a%20b.html#part"');
    expect(site.read("older.html")).toContain('content="0; url=guide/a%20b.html#part"');
    expect(site.read("out/index.html")).toContain("url=https://example.com/?a&amp;b");
    expect(site.read("b.html")).toMatch(/"guide\/a%20b.html#part">a.*"\/guide\/a%20b.html#a">b.*"out.html">c/);
    expect((await site.check("docs")).found).toEqual([]);
  });

  test("that lead nowhere or in a circle, or hide a page, are errors", async () => {
    const { found } = await builtSite(pages, {
      redirects: { a: "gone.md", b: "index.md#no", c: "c", "guide/": "index.md" },
    });
    expect(found.map((each) => each.replace("proofmark.config.mjs:", "")).sort()).toEqual([
      "4 error missing-file",
      "5 error missing-anchor",
      "6 error missing-file",
      "7 error output-conflict",
    ]);
  });
});

test("labels replace every word of the theme, and stay text", async () => {
  const labels = Object.fromEntries(Object.keys(DEFAULT_LABELS).map((key, index) => [key, `<x>${index}`]));
  const { read } = await builtSite(pages, { labels, editUrl: "https://example.com/" });
  const markup = read("guide/a b.html") + read("404.html");
  const words = Object.values(DEFAULT_LABELS).map((text) => text.replace(/ ?\{\w+\}.*/, ""));
  expect(words.filter((text) => text && new RegExp(`[">]${text}`).test(markup))).toEqual([]);
  expect(markup).not.toContain("<x>");
});

test("a page has its own language and direction", async () => {
  const { read, found } = await builtSite({
    ...pages,
    "docs/ar.md": "---\nlang: ar\n---\n# ا\n",
    "docs/turned.md": "---\ndir: rtl\n---\n# T\n",
    "docs/odd.md": "---\nlang: [en]\n---\n# O\n",
  });
  expect(read("ar.html")).toMatch(/<html lang="ar" dir="rtl">.*<header lang="en">/s);
  expect(read("turned.html")).toContain('<html lang="en" dir="rtl">');
  expect(found).toEqual(["docs/odd.md:1 warning invalid-front-matter"]);
  expect(["ckb", "dv", "sd", "ug", "az-Arab", "fa_IR", "yi"].filter((lang) => directionOf(lang) !== "rtl")).toEqual([]);
  expect(["az", "sd-Deva", "arn", "not a tag"].filter((lang) => directionOf(lang) !== "ltr")).toEqual([]);
});

test("mistakes in the settings are named", async () => {
  const { code, stderr } = await builtSite(pages, {
    nav: [{ titel: "A", path: "a.md" }, { children: [] }, { title: "B", children: [3] }, "javascript:f()"],
    head: [["meta"], "analytics.js"],
    editUrl: "edit/",
    cleanUrls: "yes",
    redirects: { "../a": "index.md", b: 1 },
    labels: { serch: "Suche", next: "" },
  });
  expect(code).toBe(2);
  const keys =
    "nav[0].titel nav[1] nav[2].children[0] nav[3] head[0] head[1] editUrl cleanUrls ../a redirects.b labels.serch labels.next";
  expect(
    keys.split(" ").filter((key) => !stderr.includes(key)),
    stderr,
  ).toEqual([]);
});
