import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as devalue from "devalue";
import { buildSync } from "esbuild";
import { createElement } from "react";
import * as react from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { foldRenderer, html, parse, render, tag, v } from "../../src/index.ts";
import { jsxRenderer } from "../../src/jsx.ts";
import { loadPages } from "../../src/node.ts";
import { plainContent } from "../../src/render/plain/make.ts";
import * as runtime from "../../src/runtime.ts";
import { standardTags } from "../../src/tags.ts";
import { publicData } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const repository = join(import.meta.dirname, "../..");
const corpus = publicData("corpus");

async function load(files, options = {}) {
  const { folder } = workspace(files);
  return { folder, ...(await loadPages(folder, { cache: false, plain: true, ...options })) };
}

const markup = (page, components) =>
  renderToStaticMarkup(runtime.render(page, runtime.jsxRenderer(react, components)).value);

describe("a plain page", () => {
  const tide = tag("tide", { attributes: { day: v.date() }, load: async () => new Map([["high", new Date(5)]]) });
  const source = [
    "+++\nday = 2025-04-18\n+++",
    "# Ebb &amp; flow",
    "<!-- private note -->",
    'A [link][b], a note[^n] and <b onclick="x()" title="&copy;">bold</b> <tide day="2025-01-02" />',
    "```js\nlet a\n```",
    "[b]: b.md\n\n[^n]: Noted.\n",
  ].join("\n\n");
  const files = { "a.md": source, "b.md": "# B\n", "img/a b.png": "" };
  const options = { tags: [tide], rules: { "unsafe-html": "off" }, site: { base: "/docs/" } };

  test("survives a clone and a trip through text, with its dates and without its source", async () => {
    const { pages, diagnostics } = await load(files, options);
    expect(diagnostics).toEqual([]);
    const { plain } = pages[0];
    const text = devalue.stringify(plain);
    expect(structuredClone(plain)).toStrictEqual(plain);
    expect(devalue.parse(text)).toStrictEqual(plain);
    expect(text).not.toMatch(/private note|onclick|# Ebb|\[link\]/);
    const Tide = ({ day, loaded }) => createElement("time", {}, day.getUTCFullYear(), ":", +loaded.get("high"));
    const rendered = markup(devalue.parse(text), (bind) => [bind(runtime.tagNamed("tide"), Tide)]);
    for (const part of [
      '<h1 id="ebb--flow">Ebb &amp; flow</h1>',
      '<a href="b.html">link</a>',
      '<b title="©">bold</b> <time>2025:5</time>',
      '<span style="color:',
      '<li id="user-content-fn-n"><p>Noted. <a href="#user-content-fnref-n"',
    ])
      expect(rendered).toContain(part);
  });

  test("keeps formulas, diagrams, emoji, marked lines and standard tags", async () => {
    const page = [
      "Depth $d^2$ :anchor:",
      "```mermaid\ngraph LR\n  A --> B\n```",
      "```js showLineNumbers\nlet a // [!code ++]\n```",
      '<callout kind="tip" title="Mind">\n\nThe gap\n\n</callout>',
      '<tabs>\n<tab title="A">\n\nOne\n\n</tab>\n</tabs>\n',
    ].join("\n\n");
    const { pages } = await load({ "a.md": page }, { tags: standardTags, syntax: ["math", "emoji"] });
    const rendered = markup(devalue.parse(devalue.stringify(pages[0].plain)));
    const elementsIn = (text) => text.match(/(?<=<)[a-z]+(?=[\s/>])/gi);
    expect(elementsIn(rendered)).toEqual(elementsIn(pages[0].html));
    for (const part of ["<msup>", "⚓", "<svg", 'class="line-number"', "<ins", "markdown-alert-tip", "tab-panel"])
      expect(rendered).toContain(part);
  });

  test("comes with the assets, and only on request", async () => {
    const { folder, assets } = await load(files, options);
    expect(assets).toEqual([{ file: join(folder, "img/a b.png"), path: "img/a b.png", url: "/docs/img/a%20b.png" }]);
    const without = await loadPages(folder, { ...options, cache: false });
    expect(["assets" in without, "plain" in without.pages[0]]).toEqual([false, false]);
  });

  test("is the same from the cache, also after a run that did not ask for it", async () => {
    const { folder, cache } = workspace({ "a.md": "# A\n\n<b>a</b> [^n]\n\n```js\nlet a\n```\n\n[^n]: N\n" });
    vi.stubEnv("PROOFMARK_CACHE_DIR", cache);
    onTestFinished(() => void vi.unstubAllEnvs());
    await loadPages(folder);
    const [cold, warm] = [await loadPages(folder, { plain: true }), await loadPages(folder, { plain: true })];
    expect(markup(cold.pages[0].plain)).toContain("<b>a</b>");
    expect(warm.pages).toEqual(cold.pages);
  });

  test.each([
    [() => ({ rows: [() => 1] }), "a function at .rows[0]"],
    [() => new (class Boat {})(), "an instance of Boat"],
    [() => ({ to: new URL("https://a.example") }), "an instance of URL"],
    [() => html`<b></b>`, "an object with a symbol or __proto__ as a key"],
  ])("a loaded value that is not plain is an error at its tag (%#)", async (loader, fault) => {
    const { ok, diagnostics } = await load({ "a.md": "A\n\n<boat />\n" }, { tags: [tag("boat", { load: loader })] });
    const message = `what <boat> loaded holds ${fault}, which is not plain data`;
    expect([ok, diagnostics]).toMatchObject([false, [{ code: "render-failed", line: 3, message }]]);
  });

  test("so is such front matter", async () => {
    const frontMatter = v.object({ to: v.map(v.string(), (text) => () => text) });
    const { diagnostics } = await load({ "a.md": "---\nto: a\n---\n" }, { frontMatter });
    expect(diagnostics).toMatchObject([
      { message: expect.stringContaining("the front matter holds a function at .to") },
    ]);
  });
});

describe("the runtime", () => {
  test("renders with a renderer of one's own, and fails at a tag whose view reports or throws", async () => {
    const tags = [tag("boat"), tag("*")];
    const [{ plain }] = (await load({ "a.md": "One two\n\n<boat /> <other />\n" }, { tags })).pages;
    const words = (views) => foldRenderer((all) => all.join(""), { text: ({ value }) => value, views });
    const viewOf = (name, draw) => words([runtime.view(runtime.tagNamed(name), draw)]);
    expect(
      runtime.render(
        plain,
        viewOf("*", () => "!"),
      ).value,
    ).toBe("One two !");
    const thrown = runtime.render(
      plain,
      viewOf("boat", () => JSON.parse("")),
    );
    expect(thrown).toMatchObject({ ok: false, diagnostics: [{ code: "render-failed", file: "a.md", line: 3 }] });
    const warn = (_, __, { report }) => report({ code: "leaky", message: "it leaks", severity: "warning" }) ?? "";
    expect(runtime.render(plain, viewOf("boat", warn))).toMatchObject({ ok: true, diagnostics: [{ code: "leaky" }] });
  });

  test("a name stands for a standard tag too, and a view reaches its child tags", async () => {
    const source = '<tabs>\n<tab title="A">\n\nOne\n\n</tab>\n<tab title="B">\n\nTwo\n\n</tab>\n</tabs>\n';
    const [{ plain }] = (await load({ "a.md": source }, { tags: standardTags })).pages;
    const titles = (_, __, { childTags }) =>
      childTags(runtime.tagNamed("tab"))
        .map(({ attributes }) => attributes.title)
        .join();
    expect(markup(plain, () => [runtime.view(runtime.tagNamed("tabs"), titles)])).toBe("A,B");
  });

  test("refuses what is no page, and an attribute that cannot be a prop", async () => {
    const renderer = runtime.jsxRenderer(react, (bind) => [bind(runtime.tagNamed("note"), () => null)]);
    expect(() => runtime.render(parse("a"), renderer)).toThrow("render takes a plain page");
    const tags = [tag("note", { attributes: { key: v.string() } })];
    const [{ plain }] = (await load({ "a.md": '<note key="C" />\n' }, { tags })).pages;
    expect(runtime.render(plain, renderer).diagnostics[0].message).toContain('"key" of <note> cannot be a prop');
    expect(() => runtime.render({ ...plain, version: 2 }, renderer)).toThrow("this page has version 2");
  });

  test("is at most 17 kB gzipped, as the manual says, and holds nothing that parses or decodes", () => {
    const { outputFiles, metafile } = buildSync({
      stdin: { contents: 'export * from "proofmark/runtime"', resolveDir: repository },
      ...{ bundle: true, minify: true, format: "esm", write: false, metafile: true },
    });
    const size = gzipSync(outputFiles[0].text).length / 1000;
    const stated = Number(/([\d.]+) kB gzipped/.exec(readFileSync(join(repository, "docs/apps.md"), "utf8"))[1]);
    expect(size).toBeLessThanOrEqual(17);
    expect(Math.abs(size / stated - 1), `it is ${size} kB`).toBeLessThan(0.05);
    const shipped = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
      ([, each]) => each.bytesInOutput > 0,
    );
    const names = shipped.map(([name]) => name);
    expect(names).toContainEqual(expect.stringContaining("render/jsx/renderer.js"));
    expect(names.filter((name) => /\/(?:parse|decode|api|entities|htmlparser2|yaml)\/|tokens\.js/.test(name))).toEqual(
      [],
    );
  });
});

describe("the runtime and the full renderer give the same elements", () => {
  /** Elements as data, so that nothing is lost in a comparison and no page is refused by React. */
  const asData = { Fragment: "", jsx: (type, props) => ({ type, props }), jsxs: (type, props) => ({ type, props }) };

  function expectSame(document, name) {
    const page = devalue.parse(devalue.stringify({ version: 1, ...plainContent({ ...document, diagnostics: [] }) }));
    const full = render({ ...document, diagnostics: [] }, jsxRenderer(asData));
    expect(full.ok, name).toBe(true);
    expect(JSON.stringify(runtime.render(page, runtime.jsxRenderer(asData)).value), name).toBe(
      JSON.stringify(full.value),
    );
  }

  const pagesIn = (folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.mdx?$/.test(name))
      .sort()
      .map((name) => join(folder, name));

  test.each(["safe", "none", "gfm", "raw"])("on awkward HTML and footnotes, in the mode %s", (mode) => {
    const source = [
      "<h2>Raw &eacute;</h2>\n\n## Raw é\n\n<div><style>a>b{content:'&amp;'}</style><table>\n<tr><td>a<td>b</table>",
      'A <svg viewBox="0 0 1 1"><linearGradient/></svg> [x](javascript:a) <i>open Vec<T> a[^b] c[^a] d[^b]',
      "> [!TIP]\n> - [x] done\n\n| a | b |\n| - | -: |\n| c |",
      '<callout kind="tip" title="T" foldable>\n\nIn[^c]\n\n</callout>',
      "[^a]: A[^c]\n\n[^b]: B\n\n[^c]: C\n\n[^unused]: U",
    ].join("\n\n");
    expectSame(parse(source, { html: mode, tags: standardTags }), mode);
  });

  test("on the manual", () => {
    for (const file of pagesIn(join(repository, "docs"))) expectSame(parse(readFileSync(file, "utf8")), file);
  });

  test.skipIf(!corpus)("on every fifth page of the corpus", () => {
    const files = pagesIn(corpus).filter((_, index) => index % 5 === 0);
    expect(files.length).toBeGreaterThan(100);
    const syntaxes = [[], ["admonitions", "attributes", "definition-lists"], ["containers", "mdx"]];
    for (const [index, file] of files.entries()) {
      const options = { syntax: syntaxes[index % 3], html: index % 2 ? "raw" : "safe" };
      expectSame(parse(readFileSync(file, "utf8"), options), file);
    }
  });
});
