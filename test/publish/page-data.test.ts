import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { v } from "../../src/index.ts";
import { loadPages, ProofmarkError } from "../../src/node.ts";
import { workspace } from "../support/workspace.ts";

afterEach(() => vi.unstubAllEnvs());

const files = {
  "docs/README.md":
    "---\nday: 2024-05-01\n---\n# Tides\n\n## High *water*\n\n[Guide](guide/a.md#a) [a](guide/a.md#a)\n",
  "docs/guide/a.md":
    "---\nday: 2024-05-02\ncover: pic.svg\nsee: [../README.md#tides, https://example.com/]\n---\n# A\n",
  "docs/guide/pic.svg": "",
  "docs/draft.md": "---\nday: 2024-05-03\ndraft: true\n---\n",
};

function loader(more = {}) {
  const space = workspace({ ...files, ...more });
  vi.stubEnv("PROOFMARK_CACHE_DIR", space.cache);
  return { ...space, load: (options?: object) => loadPages(space.path("docs"), options) };
}

test("pages come in reading order, without drafts, and pages.json holds the same", async () => {
  const { load, run, path } = loader();
  const { pages } = await load({ site: { base: "/m/" } });
  expect(pages.map(({ url }) => url)).toEqual(["/m/index.html", "/m/guide/a.html"]);
  expect(pages[0]).toEqual({
    path: "README.md",
    url: "/m/index.html",
    title: "Tides",
    frontMatter: { day: "2024-05-01" },
    html: expect.stringContaining('<a href="guide/a.html#a">Guide</a>'),
    text: expect.stringMatching(/^Tides\s+High water\s+Guide/),
    toc: [{ id: "tides", text: "Tides", depth: 1, children: [expect.objectContaining({ id: "high-water" })] }],
    links: [{ url: "guide/a.md#a", href: "guide/a.html#a" }],
  });
  await run(["build", "docs", "--out", "out", "--json", "--no-search", "--base", "m"]);
  expect(JSON.parse(readFileSync(path("out/pages.json"), "utf8"))).toEqual({ version: 1, pages });
  expect((await load({ site: { base: "/m/" } })).pages).toEqual(pages);
});

test("a Standard Schema's values arrive as it made them, and a mistake gives no pages", async () => {
  const { load, write } = loader();
  const frontMatter = z.object({ day: z.coerce.date() });
  expect((await load({ frontMatter })).pages[0].frontMatter).toEqual({ day: new Date("2024-05-01") });
  write("docs/b.md", "[a](nowhere.md)");
  const failed = await load({ frontMatter });
  expect([failed.ok, failed.pages]).toEqual([false, undefined]);
  expect(failed.diagnostics.map(({ code }) => code).sort()).toEqual(["invalid-front-matter", "missing-file"]);
});

test("pages never come with front matter that does not fit, even where the rule is off", async () => {
  const outcome = await loader().load({
    frontMatter: z.object({ author: z.string() }),
    rules: { "invalid-front-matter": "off" },
  });
  expect([outcome.ok, outcome.diagnostics[0].code]).toEqual([false, "invalid-front-matter"]);
});

test("links in front matter are checked, listed, and made to work from any page", async () => {
  const { load, write } = loader();
  const frontMatter = v.object({
    day: v.string(),
    draft: v.optional(v.boolean()),
    cover: v.optional(v.map(v.link(), (src) => ({ src }))),
    see: v.optional(v.list(v.link())),
  });
  const [, page] = (await load({ frontMatter, site: { base: "/m/" } })).pages;
  expect(page.frontMatter).toMatchObject({
    cover: { src: "/m/guide/pic.svg" },
    see: ["/m/index.html#tides", "https://example.com/"],
  });
  expect(page.links.map(({ url }) => url)).toEqual(["pic.svg", "../README.md#tides", "https://example.com/"]);
  write("docs/guide/a.md", "---\nday: x\ncover: lost.svg\n---\n# A\n");
  expect((await load({ frontMatter })).diagnostics).toMatchObject([{ code: "missing-file", line: 3 }]);
});

test("a file of the user's at pages.json is a conflict", async () => {
  const { code, stdout } = await loader({ "docs/pages.json": "{}" }).run(["build", "docs", "--out", "out", "--json"]);
  expect([code, stdout]).toEqual([1, expect.stringContaining("output-conflict")]);
});

test("wrong arguments are refused by name", async () => {
  const { load, path } = loader();
  await expect(load({ frontmatter: false })).rejects.toThrow(/frontMatter/);
  await expect(loadPages(path("dcos"))).rejects.toThrow(ProofmarkError);
  await expect(loadPages({ source: "docs" } as never)).rejects.toThrow(/takes a folder/);
});

test("every URL that leads to a file of the site follows the base", async () => {
  const { run, path } = workspace({
    "docs/README.md": [
      "[a](/g/a.md) ![p](/g/p.svg) [r][r] [site](https://example.com/old/g/a.html)",
      '<img src="/g/p.svg"> <a href="/g/">g</a> <picture><source srcset="/g/p.svg 2x"></picture>',
      "[r]: /g/a.md#a",
    ].join("\n\n"),
    "docs/g/README.md": "",
    "docs/g/a.md": "# A",
    "docs/g/p.svg": "",
    "proofmark.config.mjs": 'export default { site: { url: "https://example.com/old/" } };',
  });
  expect(await run(["build", "docs", "--out", "out", "--base", "/m/", "--no-search"])).toMatchObject({ code: 0 });
  const addresses = readFileSync(path("out/index.html"), "utf8").match(/(?<=(?:href|src|srcset)=")\/[^" ]*/g);
  expect(addresses).toEqual(
    ["a.html", "p.svg", "a.html#a", "a.html", "p.svg", "index.html", "p.svg"].map((name) => `/m/g/${name}`),
  );
});
