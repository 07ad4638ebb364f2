import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { walk } from "../../src/index.ts";
import proofmark from "../../src/vite.ts";
import { workspace } from "../support/workspace.ts";
import { app } from "./app.ts";

const ALL = 'export * from "./a.md"; export { default } from "./a.md";';
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';
const configOf = (body) =>
  `import { html, tag, v } from "proofmark";\nimport { standardTags } from "proofmark/tags";\nexport default { ${body} };`;
const urlsIn = (html) => html.match(/(?<=(?:href|src|srcset)=")[^"]*/g);
const failureOf = (work) => work.then(() => "no failure", String);
const soon = (read) => expect.poll(read, { timeout: 10_000 });

const SOURCES = {
  "x.css": '@import "./gone.css";\na { color: red }\n',
  "y.module.scss": "$a: red;\n",
  "code.ts": "export const a: number = 1;\n",
  "run me.js": 'import "missing";\n',
  Makefile: "all:\n",
};
const LINKED_SOURCES = {
  ...SOURCES,
  "a.md": Object.keys(SOURCES)
    .map((name) => `[a](<${name}>)\n`)
    .join(""),
  "main.js": 'import { html } from "./a.md"; globalThis.shown = html; export { html };',
};

describe("a build", () => {
  test("a linked style sheet or script is published as it is written", async () => {
    const project = app(LINKED_SOURCES, { base: "/base/" });
    const urls = urlsIn((await project.exports()).html);
    const textAt = (url) => readFileSync(project.path(decodeURI(url).replace("/base/", "server-0/")), "utf8");
    expect(urls.map(textAt)).toEqual(Object.values(SOURCES));
    const bundle = await project.bundle();
    expect([bundle["x.css"], bundle["main.js"]]).toEqual([SOURCES["x.css"], expect.stringContaining(urls[0])]);
  });

  test("a module exports the front matter, the title, the contents, the HTML and the page", async () => {
    const module = await app({
      "main.js": ALL,
      "a.md": '---\nday: 2025-04-18\n---\n# Tides\n\n`</script>` "x" <twice of="21" />\n',
      "proofmark.config.ts": configOf(`frontMatter: v.object({ day: v.date() }),
        tags: [tag("twice", { attributes: { of: v.int() }, load: ({ of }) => of * 2, html: (_, __, { loaded }) => loaded })]`),
    }).exports();
    expect(module.frontMatter).toEqual({ day: new Date("2025-04-18") });
    expect(module.title).toBe("Tides");
    expect(module.toc).toEqual([{ id: "tides", text: "Tides", depth: 1, children: [] }]);
    expect(module.html).toBe('<h1 id="tides">Tides</h1>\n<p><code>&lt;/script&gt;</code> &quot;x&quot; 42</p>\n');
    expect(module.default).toMatchObject({ path: "a.md", url: "/a", title: "Tides", frontMatter: module.frontMatter });
    expect(module.default.tree.children[1].children[2].data.loaded).toEqual({ value: 42 });
  });

  test("no export has a URL that could run a script, though the rule is off", async () => {
    const module = await app({
      "main.js": ALL,
      "a.md":
        '---\nto: javascript:go\n---\n[a](javascript:go) <a href="javascript:go">b</a> <pic to="javascript:go" />\n',
      "proofmark.config.js": configOf(`rules: { "unsafe-html": "off" }, frontMatter: v.object({ to: v.link() }),
        tags: [tag("pic", { attributes: { to: v.link() } })]`),
    }).exports();
    expect(module.frontMatter).toEqual({ to: "about:invalid#blocked" });
    expect(JSON.stringify({ ...module })).not.toContain("javascript");
  });

  test("images become assets wherever they are written, and public files stay where they are", async () => {
    const project = app(
      {
        "main.js": ALL,
        "a.md":
          '---\ncover: a%20b.svg\n---\n![a](a%20b.svg#part) <img alt="b" srcset="a%20b.svg 2x"> ![c](/logo.svg) <pic src="a%20b.svg" />\n',
        "a b.svg": SVG,
        "public/logo.svg": SVG,
        "proofmark.config.js": configOf(
          'frontMatter: v.object({ cover: v.link() }), tags: [tag("pic", { attributes: { src: v.link() } })]',
        ),
      },
      { base: "/app/" },
    );
    const { html, frontMatter, default: page } = await project.exports();
    const asset = frontMatter.cover;
    expect(asset).toMatch(/^\/app\/assets\/a%20b-[\w-]+\.svg$/);
    expect(existsSync(project.path(`server-0/${decodeURI(asset.slice("/app/".length))}`))).toBe(true);
    expect(urlsIn(html)).toEqual([`${asset}#part`, `${asset} 2x`, "/app/logo.svg"]);
    const found = [];
    walk(page.tree, (node) => found.push(node.url ?? node.attributes?.src ?? node.data?.parts?.[0].attributes[1][1]));
    expect(found.filter(Boolean)).toEqual([`${asset}#part`, `${asset} 2x`, "/app/logo.svg", asset]);
  });

  const linked = {
    "main.js": 'export * from "./pages/a.md";',
    "pages/guide/README.md": "# Guide\n",
    "pages/guide/b c.md": "# B\n",
    "proofmark.config.js": configOf('root: "pages", links: { routes: ["/login"] }'),
  };

  test("links to pages go to their routes, under the base", async () => {
    const page = "[a](guide/README.md) [b](guide/b%20c.md?x=1#b) [c](/guide/b%20c) [d](#top) [e](/) [f](/login)\n";
    const { html } = await app({ ...linked, "pages/a.md": page }, { base: "/app/" }).exports();
    expect(urlsIn(html)).toEqual([
      "/app/guide/",
      "/app/guide/b%20c?x=1#b",
      "/app/guide/b%20c",
      "#top",
      "/app/",
      "/login",
    ]);
  });

  test("a route function decides the URLs, and a link that is written as a route is checked", async () => {
    const options = { route: (path) => `/docs/${path.replace(".md", "").toLowerCase()}` };
    const project = app(
      { ...linked, "pages/a.md": "[a](guide/README.md) [b](/docs/guide/readme#guide)\n" },
      { options },
    );
    expect(urlsIn((await project.exports()).html)).toEqual(["/docs/guide/readme", "/docs/guide/readme#guide"]);
    project.write("pages/a.md", "[b](/docs/guide/readme#gide)\n");
    expect(await failureOf(project.exports())).toContain('did you mean "#guide"?');
  });

  test.each([
    ["a broken link", { "a.md": "See [b](bb.md).\n" }, /error\[missing-file\].*a\.md:1:5.*See \[b\]\(bb\.md\)\./s],
    ["a missing image", { "a.md": "![b](b.png)\n" }, /error\[missing-file\]/],
    ["an image that Vite cannot import", { "a.md": "![b](c%23.svg)\n", "c#.svg": SVG }, /cannot import.*a\.md:1:1/s],
    ["a link to a dotfile", { "a.md": "[b](.env)\n", ".env": "A=1" }, /"\.env" exists, but is not published/],
    [
      "a wrong attribute",
      { "a.md": '<callout kind="warnin">\n\nA\n\n</callout>\n', "proofmark.config.js": configOf("tags: standardTags") },
      /error\[invalid-attribute\].*<callout kind="warnin">/s,
    ],
    [
      "a fault in an included file",
      {
        "a.md": '<include src="p.md" />\n',
        "p.md": "\n[x](no.md)\n",
        "proofmark.config.js": configOf("tags: standardTags"),
      },
      /p\.md:2:1.*\[x\]\(no\.md\)/s,
    ],
    [
      "a config that throws",
      { "a.md": "A\n", "proofmark.config.js": 'throw new Error("oh")' },
      /could not be loaded: oh/,
    ],
    ["a config that is not valid", { "a.md": "A\n", "proofmark.config.js": configOf("tag: []") }, /is not valid/],
  ])("%s fails it, with the place and without our stack", async (_, files, expected) => {
    const failure = await failureOf(app({ "main.js": ALL, ...files }).exports());
    expect(failure).toMatch(expected);
    expect(failure).not.toContain("src/vite");
  });

  test("a warning is printed, and a page that nothing imports is not checked", async () => {
    const project = app({ "main.js": ALL, "a.md": "[b](b.md#b) [c]()\n", "b.md": "# B\n\n[x](no.md)\n" });
    await project.exports();
    expect(project.warnings.join()).toContain("warning[empty-link]");
  });

  test("code is highlighted and formulas are rendered", async () => {
    const page = "$d^2$\n\n```js\nlet a\n```\n";
    const files = { "main.js": ALL, "a.md": page, "proofmark.config.js": configOf('syntax: ["math"]') };
    expect((await app(files).exports()).html).toMatch(/<msup>.*<span style="color:/s);
  });

  test("?raw and ?url are left to Vite", async () => {
    const main = 'export { default as raw } from "./a.md?raw"; export { default as url } from "./a.md?url&no-inline";';
    const { raw, url } = await app({ "main.js": main, "a.md": "[x](no.md)\n" }).exports();
    expect([raw, url]).toEqual(["[x](no.md)\n", expect.stringMatching(/^\/assets\/a-.*\.md$/)]);
  });

  test("a list of every title holds no page, and each page is loaded by itself", async () => {
    const files = await app({
      "main.js": `console.log(import.meta.glob("./*.md", { eager: true, import: "title" }),
        import.meta.glob("./*.md", { eager: true, import: "frontMatter" }), import.meta.glob("./*.md", { import: "default" }));`,
      "a.md": "# Ebb\n\nSeaweed ![a](a.svg)\n",
      "b.md": "# Flow\n\nDriftwood\n",
      "a.svg": SVG,
    }).bundle();
    expect(files["main.js"].match(/Ebb|Flow/g).sort()).toEqual(["Ebb", "Flow"]);
    expect(files["main.js"]).not.toMatch(/Seaweed|Driftwood/);
    expect(files["a.js"]).toContain("Seaweed");
    expect(files["a.js"]).not.toContain("Driftwood");
  });

  test("importing only the title ships nothing else", async () => {
    const main = 'import { title } from "./a.md"; console.log(title);';
    const files = await app({ "main.js": main, "a.md": "# Ebb\n\nSeaweed ![a](a.svg)\n", "a.svg": SVG }).bundle();
    expect(files["main.js"]).toMatch(/^console\.log\(.Ebb.\);\s*$/);
  });

  test("options that are wrong are refused", async () => {
    expect(() => proofmark({ routes: () => "" })).toThrow('did you mean "route"?');
    expect(() => proofmark({ config: {} })).toThrow("must be a string");
    const project = app({ "main.js": ALL, "a.md": "A\n" }, { options: { route: async () => "/" } });
    expect(await failureOf(project.exports())).toContain("the route of a.md failed: it must return a string");
  });
});

describe("the dev server", () => {
  const outcomeOf = (load) => () => load("/a.md").then(({ html }) => html, String);

  test("follows edits to a page, to what it includes and to what it links to", async () => {
    const project = app({
      "a.md": '<include src="part.md" />\n',
      "part.md": "One\n",
      "b.md": "# B\n",
      "proofmark.config.js": configOf("tags: standardTags"),
    });
    const outcome = outcomeOf((await project.serve()).load);
    expect(await outcome()).toContain("One");
    project.write("part.md", "Two\n");
    await soon(outcome).toContain("Two");
    project.write("a.md", "[b](b.md#b)\n");
    await soon(outcome).toContain('href="/b#b"');
    project.write("b.md", "# C\n");
    await soon(outcome).toContain("error[missing-anchor]");
    rmSync(project.path("b.md"));
    await soon(outcome).toContain("error[missing-file]");
    project.write("b.md", "# B\n");
    await soon(outcome).toContain('href="/b#b"');
  });

  test("follows an include and a link outside the root, whose folder goes and comes back", async () => {
    const files = { "app/a.md": '<include src="../inc/deep/i.md" />\n', "inc/deep/i.md": "One\n", ".git/HEAD": "" };
    const project = app({ ...files, "proofmark.config.js": configOf("tags: standardTags") }, { inside: "app" });
    const outcome = outcomeOf((await project.serve()).load);
    expect(await outcome()).toContain("One");
    for (const text of ["Two", "Three"]) {
      rmSync(project.path("inc"), { recursive: true });
      await soon(outcome).toContain("cannot be included");
      project.write("inc/deep/i.md", text);
      await soon(outcome).toContain(text);
    }
    project.write("inc/deep/i.md", "[b](../../app/b.md) [c](../../later/c.md)\n");
    project.write("app/b.md", "# B\n");
    await soon(outcome).toContain("error[missing-file]");
    project.write("later/c.md", "# C\n");
    await soon(outcome).toContain('href="/later/c"');
  });

  test("serves a linked style sheet or script as it is written, unless server.fs denies it", async () => {
    const files = { ...LINKED_SOURCES, "b.md": "[a](denied.ts)\n", "denied.ts": "Hidden" };
    const { server, load } = await app(files, { base: "/base/", server: { fs: { deny: ["denied.ts"] } } }).serve();
    const http = createServer(server.middlewares).listen(0, "127.0.0.1");
    onTestFinished(() => void http.close());
    await once(http, "listening");
    const textAt = async (url) => (await fetch(`http://127.0.0.1:${http.address().port}${url}`)).text();
    const textsOf = async (page) => Promise.all(urlsIn((await load(page)).html).map(textAt));
    expect(await textsOf("/a.md")).toEqual(Object.values(SOURCES));
    expect(await textsOf("/b.md").catch(String)).not.toContain("Hidden");
  });

  test("follows edits to the config and to what it imports, through a broken state", async () => {
    const project = app({
      "a.md": "<word />\n",
      "word.js": 'export const word = "ebb";',
      "proofmark.config.js": `import { word } from "./word.js";\n${configOf('tags: [tag("word", { html: () => word })]')}`,
    });
    const outcome = outcomeOf((await project.serve()).load);
    expect(await outcome()).toContain("ebb");
    project.write("word.js", "export const word = ;");
    await soon(outcome).toContain("could not be loaded");
    project.write("word.js", 'export const word = "flow";');
    await soon(outcome).toContain("flow");
  });

  const tsconfig = '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }';

  test("follows edits to what the config imports through an alias of tsconfig.json", async () => {
    const project = app({
      "a.md": "<word />\n",
      "tsconfig.json": tsconfig,
      "src/word.ts": 'export const word: string = "ebb";',
      "proofmark.config.ts": `import { word } from "@/word";\n${configOf('tags: [tag("word", { html: () => word })]')}`,
    });
    const outcome = outcomeOf((await project.serve()).load);
    expect(await outcome()).toContain("ebb");
    project.write("src/word.ts", "export const word = ;");
    await soon(outcome).toContain("could not be loaded");
    project.write("src/word.ts", 'export const word = "flow";');
    await soon(outcome).toContain("flow");
  });

  test("loads a CommonJS config in a project with aliases", async () => {
    const config = 'module.exports = { rules: { "missing-alt": "error" } };';
    const project = app({ "a.md": "![](a.md)\n", "tsconfig.json": tsconfig, "proofmark.config.cjs": config });
    expect(await outcomeOf((await project.serve()).load)()).toContain("error[missing-alt]");
  });

  test("leaves a page alone if an edit to its target changes nothing for it", async () => {
    const project = app({ "a.md": "[b](b.md#b)\n", "b.md": "# B\n" });
    const { load } = await project.serve();
    const [before] = await Promise.all([load("/a.md"), load("/b.md")]);
    project.write("b.md", "# B\n\nMore\n");
    await soon(async () => (await load("/b.md")).html).toContain("More");
    expect(await load("/a.md")).toBe(before);
  });

  test("a link never makes an asset of the config", async () => {
    const project = app({ "a.md": "[c](proofmark.config.js)\n", "proofmark.config.js": "export default {};" });
    expect(await outcomeOf((await project.serve()).load)()).toMatch(/error\[outside-site\].*is not published/);
  });

  test("serves no page from outside the folders that Vite may serve", async () => {
    const outside = workspace({ "private.md": "Hidden\n" }).path("private.md");
    const { server } = await app({ "a.md": "Shown\n" }).serve();
    const codeOf = (url) => server.environments.client.transformRequest(url).then(({ code }) => code, String);
    expect(await codeOf("/a.md")).toContain("Shown");
    for (const url of [`/@fs${outside}`, `\0proofmark:html:${outside}.js`])
      expect(await codeOf(url)).toMatch(/Failed to load url|Denied/);
  });

  test("a glob gains a new page, whose image is served", async () => {
    const main = 'export const pages = import.meta.glob("./pages/*.md", { eager: true, import: "html" });';
    const project = app({ "main.js": main, "pages/a.md": "A\n", "pages/b.svg": SVG });
    const { load } = await project.serve();
    await load("/main.js");
    project.write("pages/b.md", "![b](b.svg)\n");
    await soon(async () => (await load("/main.js")).pages["./pages/b.md"]).toMatch(/src="\/pages\/b\.svg[?"]/);
  });
});
