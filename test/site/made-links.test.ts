import { readFileSync } from "node:fs";
import { html, tag, v } from "proofmark";
import { build, check, loadPages } from "proofmark/node";
import externalLinks from "rehype-external-links";
import katex from "rehype-katex";
import math from "remark-math";
import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const brief = ({ diagnostics }) => diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`);

async function built(files: Record<string, string>, config) {
  const { path } = workspace(Object.fromEntries(Object.entries(files).map(([name, text]) => [`docs/${name}`, text])));
  const options = { cache: false, ...config, site: { search: false, ...config.site } };
  const outcome = await build({ ...options, source: path("docs"), out: path("out"), allowErrors: true });
  return {
    ...outcome,
    found: brief(outcome),
    read: (name: string) => readFileSync(path(`out/${name}`), "utf8"),
    check: async () => brief(await check(path("docs"), options)),
    load: () => loadPages(path("docs"), options),
  };
}

const tags = [
  tag("to", { attributes: { url: v.string() }, html: ({ url }, children) => html`<a href="${url}">x</a>${children}` }),
  tag("card", { attributes: { url: v.link() }, html: ({ url }, children) => html`<a href="${url}">x</a>${children}` }),
];

test("a view's links are rewritten, and only one to a missing page is an error", async () => {
  const urls = ["b.md#b", "gone.md", "b.md#gone", "/app/", "b.html", "#", "https://a.example/b.html"];
  const page = urls.map((url) => `<to url="${url}" />\n`).join("");
  const site = await built({ "a.md": page, "b.md": "# B\n" }, { tags, site: { url: "https://a.example" } });
  expect(site.found).toEqual(["2 error missing-file", "3 error missing-anchor", "4 warning missing-file"]);
  expect(site.diagnostics[0].message).toContain("the view of <to>");
  expect(site.diagnostics.some(({ fixes }) => fixes)).toBe(false);
  expect(site.read("a.html")).toMatch(/href="b.html#b">x.*href="https:\/\/a.example\/b.html">x/s);
  expect(await site.check()).toEqual(["2 error missing-file", "3 error missing-anchor"]);
});

test("a link that a view was given is reported once, where it is written", async () => {
  const site = await built(
    { "a.md": '<card url="gone.md">\n\n<to url="a.md">\n\n[x](<lost é.md>)\n\n</to>\n\n</card>\n' },
    { tags },
  );
  expect(site.found).toEqual(["1 error missing-file", "5 error missing-file"]);
});

test("a layout's broken links are reported once each, and its good ones pass", async () => {
  const good = [
    "/s/",
    "/s/b.html#b",
    "/s/b",
    "#main",
    "/",
    "/s/api/x",
    "https://other.example/x",
    "mailto:a@b.example",
  ];
  const bad = ["/s/gone.css", "/s/b.html#gone", "/b.html", "gone.md"];
  const layout = ({ page }) =>
    html`${[...good, ...bad].map((url) => html`<a href="${url}">x</a>`)}<main id="main">${page.html}</main>`;
  const config = { layout, site: { base: "/s/" }, links: { routes: ["/api/*"] } };
  const site = await built({ "index.md": "# A\n", "b.md": "# B\n" }, config);
  expect(site.diagnostics.map(({ severity, message }) => `${severity} ${/"(.*)"/.exec(message)[1]}`).sort()).toEqual([
    "error gone.md",
    "warning /b.html",
    "warning /s/b.html#gone",
    "warning /s/gone.css",
  ]);
});

test("rehype-external-links marks the links of a build and of loadPages", async () => {
  const site = await built(
    { "a.md": "[out](https://a.example) [in](a.md)\n" },
    { rehypePlugins: [[externalLinks, { target: "_blank" }]] },
  );
  const expected = '<a href="https://a.example" rel="nofollow" target="_blank">out</a> <a href="a.html">in</a>';
  expect(site.read("a.html")).toContain(expected);
  expect((await site.load()).pages[0].html).toContain(expected);
});

test.each([[[math]], [[]]])("rehype-katex renders formulas, and reports where one is wrong (%#)", async (plugins) => {
  const page = "So $a<b$.\n\n$$\nx^2\n$$\n\nBut $\\nope$.\n";
  const site = await built({ "a.md": page }, { plugins, rehypePlugins: [katex] });
  expect(site.read("a.html")).toMatch(/So <span class="katex">.*<span class="katex-display">/s);
  expect(site.found).toEqual(["7 warning parseerror"]);
});

test("the ids and links that a rehype plugin adds count, and its failure is a diagnostic", async () => {
  const link = (href: string) => ({ type: "element", tagName: "a", properties: { id: "added", href }, children: [] });
  const adds = () => (tree) => void tree.children.push(link("a.md"), link("gone.md"));
  const site = await built({ "a.md": "Text\n\n[x](#added)\n" }, { rehypePlugins: [adds] });
  expect(site.read("a.html")).toContain('<a id="added" href="a.html">');
  expect([site.found, await site.check()]).toEqual([["1 error missing-file"], ["1 error missing-file"]]);
  const fails = () => () => Promise.reject(new Error("no"));
  expect((await built({ "a.md": "A\n" }, { rehypePlugins: [fails] })).found).toEqual(["1 error transform-failed"]);
});

test("the command runs rehype plugins anew on every build", async () => {
  const { run, path } = workspace({
    "docs/a.md": "# A\n",
    "proofmark.config.mjs":
      'export default { rehypePlugins: [() => (tree) => void tree.children.push({ type: "text", value: process.env.WORD })] };',
  });
  for (const WORD of ["ebbing", "flowing"]) {
    await run(["build", "docs", "--out", "out", "--no-search"], { env: { WORD } });
    expect(readFileSync(path("out/a.html"), "utf8")).toContain(WORD);
  }
});
