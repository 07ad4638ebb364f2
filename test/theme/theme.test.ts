import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "linkinator";
import { describe, expect, test } from "vitest";
import { serve } from "../support/browser.ts";
import { workspace } from "../support/workspace.ts";

async function built(pages: Record<string, string>, site: object = {}) {
  const { run, path } = workspace({
    ...Object.fromEntries(Object.entries(pages).map(([name, text]) => [`docs/${name}`, text])),
    "proofmark.config.mjs": `export default ${JSON.stringify({ site: { search: false, ...site } })};`,
  });
  const { code, stdout, stderr } = await run(["build", "docs", "--out", "out"]);
  expect(code, stdout + stderr).toBe(0);
  const read = (name: string) => readFileSync(path(`out/${name}`), "utf8");
  const sidebar = (name: string) =>
    Array.from(
      String(/<nav id="site:pages".*?<\/nav>/s.exec(read(name))).matchAll(/>([^<>\n]+)<\//g),
      ([, text]) => text,
    );
  return { read, sidebar, has: (name: string) => existsSync(path(`out/${name}`)) };
}

describe("navigation", () => {
  test("follows front matter, then names with numbers in order, then folders", async () => {
    const { sidebar, read } = await built({
      "README.md": "# Home",
      "10-ten.md": "# Ten",
      "2-two.md": "# Two",
      "z.md": "---\norder: 1\ntitle: First\n---\n# Other",
      "how-to/a.md": "Text.\n\n# Summary\n\n# Motivation",
      "api/index.md": "---\nsidebar_label: API\n---\n# The API",
    });
    expect(sidebar("index.html")).toEqual(["Home", "First", "Two", "Ten", "API", "How to", "a"]);
    expect(read("api/index.html")).toMatch(/rel="prev" href="..\/10-ten.html".*rel="next" href="..\/how-to\/a.html"/s);
  });

  test("follows a SUMMARY.md, keeps what it omits, and stands in for a missing home page", async () => {
    const { sidebar, read } = await built({
      "SUMMARY.md": "# Summary\n\n[Intro](z.md)\n\n# Part\n\n- [B](b.md)\n  - [A](./a.md)\n- [Again](b.md)\n",
      "a.md": "",
      "b.md": "",
      "z.md": "",
      "omitted.md": "",
    });
    expect(sidebar("a.html")).toEqual(["Intro", "Part", "B", "A", "omitted"]);
    expect(read("index.html")).toMatch(/<article>.*href="z.html"/s);
  });

  test("a page of a large site does not grow with the site, and one page lists everything", async () => {
    const many = (count: number) =>
      built(
        Object.fromEntries(
          Array.from({ length: count }, (_, index) => [`a/p${index + 100}.md`, ""]).concat([["index.md", "# Home"]]),
        ),
      );
    const [small, large] = await Promise.all([many(200), many(800)]);
    expect(large.read("a/p150.html").length).toBe(small.read("a/p150.html").length);
    expect(large.sidebar("a/p150.html")).toEqual(expect.arrayContaining(["35 more…", "p149", "p150", "735 more…"]));
    expect(large.sidebar("a/p899.html").slice(-2)).toEqual(["p899", "All pages"]);
    expect(
      large
        .read("all-pages.html")
        .split("<article>")[1]
        .match(/href="a\/p/g),
    ).toHaveLength(800);
  });
});

describe("a page", () => {
  test("has contents, permalinks and highlighted code", async () => {
    const page = (await built({ "index.md": "# T\n\n## A\n\n### B\n\n#### C\n\n```js\nlet a;\n```\n" })).read(
      "index.html",
    );
    expect(/<nav id="site:contents".*?<\/nav>/s.exec(page)?.[0].match(/#\w/g)).toEqual(["#a", "#b"]);
    expect(page).toContain('<h4 id="c">C<a class="permalink" href="#c"');
    expect(page).toMatch(/<span style="color:[^"]+">let/);
  });

  test("links the user's own styles after the theme's, and a favicon", async () => {
    const { read } = await built({ "a/b.md": "", "proofmark.css": "", "favicon.svg": "" });
    expect(read("a/b.html")).toMatch(/"..\/favicon.svg".*proofmark-theme\/\w+\.css.*"..\/proofmark.css"/s);
  });

  test("keeps titles and descriptions as text", async () => {
    const { read } = await built({ "index.md": "", "a.md": "---\ntitle: <i>x\ndescription: '\"><i>'\n---\n" });
    expect(read("a.html")).toContain("<h1>&lt;i&gt;x</h1>");
    expect(read("a.html") + read("index.html")).not.toContain("<i>");
  });
});

describe("added files", () => {
  test("a URL gives canonical links, a sitemap and a base", async () => {
    const { read } = await built({ "index.md": "", "a b.md": "" }, { url: "https://example.com/manual" });
    expect(read("a b.html")).toContain('<link rel="canonical" href="https://example.com/manual/a%20b.html">');
    expect(read("sitemap.xml").match(/https:[^<]+/g)).toEqual([
      "https://example.com/manual/",
      "https://example.com/manual/a%20b.html",
    ]);
    expect(read("404.html")).toContain('href="/manual/index.html"');
  });

  test("without a URL and search, there is neither a sitemap nor an index", async () => {
    const { has, read } = await built({ "index.md": "" });
    expect(["sitemap.xml", "pagefind", "all-pages.html"].filter(has)).toEqual([]);
    expect(read("index.html")).not.toMatch(/canonical|Search/);
  });

  test("the user's own 404 page and sitemap win, and that page's links work at any depth", async () => {
    const files = { "index.md": "# Home", "404.md": "# Lost\n\n[Back](index.md)", "sitemap.xml": "mine" };
    const { read, sidebar } = await built(files, { url: "https://example.com/manual/" });
    expect([read("sitemap.xml"), sidebar("index.html")]).toEqual(["mine", ["Home"]]);
    expect(read("404.html")).toContain('<a href="/manual/index.html">Back</a>');
  });
});

test("an independent checker finds no broken link in our own built manual", async () => {
  const { run, path } = workspace();
  const manual = join(import.meta.dirname, "../../docs");
  const { code, stdout } = await run(["build", manual, "--out", "out", "--base", "/manual/"]);
  expect(code, stdout).toBe(0);
  const top = await serve(path("out"), "/manual/");
  const linksToSkip = async (url: string) => new URL(url).origin !== new URL(top).origin;
  const { links } = await check({ path: top, recurse: true, linksToSkip });
  expect(links.filter(({ state }) => state === "BROKEN").map(({ url, parent }) => `${parent} ${url}`)).toEqual([]);
  expect(links.filter(({ state }) => state === "OK").length).toBeGreaterThan(readdirSync(manual).length);
});
