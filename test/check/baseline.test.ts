import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { openBaseline, renamedInBaseline } from "../../src/check/baseline/file.ts";
import { subtractBaseline } from "../../src/check/baseline/subtract.ts";
import { check } from "../../src/check/check.ts";
import { openProject } from "../../src/config/project.ts";
import { Preview } from "../../src/dev/preview.ts";
import { v } from "../../src/index.ts";
import { loadPages } from "../../src/publish/load-pages.ts";
import { checkProvider } from "../../src/site/engine/checked-pages.ts";
import { Site } from "../../src/site/engine/site.ts";
import { editedText } from "../../src/workspace/edits.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { cli, workspace } from "../support/workspace.ts";

const NAME = "proofmark-baseline.json";
const baselineOf = (files) => JSON.stringify({ version: 1, files });

function repository(files) {
  const project = workspace({ ".git/HEAD": "", ...files });
  const text = () => readFileSync(project.path(NAME), "utf8");
  const update = (...args) => project.check("--update-baseline", ...args);
  const config = { configFile: project.path("proofmark.config.ts"), cache: false };
  return { ...project, text, update, config, recorded: () => JSON.parse(text()).files };
}

describe("an entry", () => {
  test.each([
    ["NFC", "NFD"],
    ["NFD", "NFC"],
  ])("in %s matches a name that the disk has in %s, and is written in NFC", async (recordedAs, storedAs) => {
    const name = "été/café.md";
    const problems = { "missing-file": { "gone.md": 1 }, "dead-url": { "https://example.com/": 1 } };
    const { check, update, recorded, run } = repository({
      [name.normalize(storedAs)]: "[a](gone.md) [b](https://example.com/)\n",
      [NAME]: baselineOf({ [name.normalize(recordedAs)]: problems }),
    });
    expect(await check()).toMatchObject({ code: 0, found: [], summary: { baselined: 1 } });
    await update();
    expect(recorded()).toEqual({ [name.normalize("NFC")]: problems });
    await run(["mv", name.normalize(storedAs), "été/bar.md".normalize(storedAs)]);
    expect(recorded()).toEqual({ ["été/bar.md".normalize("NFC")]: problems });
  });

  test("has a file, a code, a subject and a count, in sorted lines", async () => {
    const { update, text, check } = repository({
      "b.md": "[a](x.md) [b](x.md) [c](404) [d](#no)",
      "a.md": "[a](__proto__)",
    });
    expect(await update()).toMatchObject({ code: 0, found: [], summary: { errors: 0, baselined: 5 } });
    const files = {
      "a.md": { "missing-file": { ["__proto__"]: 1 } },
      "b.md": { "missing-anchor": { "#no": 1 }, "missing-file": { 404: 1, "x.md": 2 } },
    };
    expect(text()).toBe(`${JSON.stringify({ version: 1, files }, null, 2)}\n`);
    expect(await check()).toMatchObject({ code: 0, summary: { baselined: 5 } });
    const all = await check("--no-baseline");
    expect(all.found).toHaveLength(5);
    expect(JSON.stringify(all)).not.toMatch(/subject|baselined/);
  });

  test("outlasts edits around it, new link texts and new wording", async () => {
    const page = (text) =>
      `[${text}](gone.md)\n\n[${text}][nowhere]\n\n[${text}](a b.md)\n\n(${text})[https://example.com/a]\n\n[${text}]()\n\n[${text}](open.md\n`;
    const { update, write, check } = repository({ "a.md": page("old") });
    expect((await update()).summary.baselined).toBe(6);
    write("a.md", `# Title\n\nMore.\n\n${page("quite new").replaceAll("\n", "\r\n")}`);
    write(
      "proofmark.config.mjs",
      'export default { messages: { "missing-file": () => "weg", "space-in-link": () => "Lücke" } };',
    );
    expect(await check()).toMatchObject({ found: [], summary: { baselined: 6 } });
  });

  test("lets no other problem in when it is fixed, nor one more of its kind", async () => {
    const { update, write, check, run } = repository({ "a.md": "[a](x.md)\n\n[b](y.md)\n\n[c][one]\n" });
    await update();
    write("a.md", "[a](x.md)\n\n[b](z.md)\n\n[c][two]\n\n[a](x.md)\n");
    const { found, summary, diagnostics } = await check();
    expect(found).toEqual(["a.md:3 missing-file", "a.md:5 undefined-reference", "a.md:7 missing-file"]);
    expect(diagnostics[2].related).toMatchObject([{ line: 1 }]);
    expect(summary).toMatchObject({ baselined: 1, mended: 2 });
    expect((await run(["check"])).stdout).toContain("2 problems in the baseline are fixed");
  });

  test("of a stray mark is known by the word that it touches", async () => {
    const { update, write, check } = repository({ "a.md": "A **bold move.\n\nSome `code here.\n" });
    expect((await update()).summary.baselined).toBe(2);
    write("a.md", "A very **bold step.\n\nSome `other code.\n");
    expect((await check()).found).toEqual(["a.md:3 unmatched-backtick"]);
  });

  test("of the front matter is known by its key", async () => {
    const config = `import { v } from "proofmark"; export default { frontMatter: v.object({ title: v.string(), by: v.string() }) };`;
    const { update, write, check } = repository({ "proofmark.config.mjs": config, "a.md": "---\nby: me\n---\n" });
    await update();
    write("a.md", "---\ntitle: A\n---\n");
    expect((await check()).diagnostics).toMatchObject([{ message: 'the front matter needs "by"' }]);
  });
});

describe("an update", () => {
  test("for some paths keeps the rest, and for all prunes fixed problems and deleted files", async () => {
    const { update, write, path, recorded } = repository({
      "a/a.md": "[a](x)",
      "b/b.md": "[b](x)",
      "b/c.md": "[c](x)",
    });
    await update();
    write("a/a.md", "[a](y)");
    write("b/b.md", "Mended.");
    rmSync(path("b/c.md"));
    expect((await update("a")).summary.mended).toBe(1);
    expect(Object.keys(recorded())).toEqual(["a/a.md", "b/b.md", "b/c.md"]);
    await update();
    expect(recorded()).toEqual({ "a/a.md": { "missing-file": { y: 1 } } });
  });

  test("from a subfolder writes paths from the top of the repository", async () => {
    const { path, recorded, check } = repository({ "docs/a.md": "[a](x)" });
    spawnSync(process.execPath, [cli, "check", "--update-baseline", "--no-cache"], { cwd: path("docs") });
    expect(Object.keys(recorded())).toEqual(["docs/a.md"]);
    expect((await check()).code).toBe(0);
  });

  test("touches web addresses only with --external", async () => {
    let status = 404;
    const server = createServer((_, response) => response.writeHead(status).end());
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a`;
    const { update, recorded } = repository({ "a.md": `<${url}>` });
    const external = ["--external", "--allow-private", "--no-cache"];
    await update(...external);
    status = 200;
    expect((await update()).summary.mended).toBeUndefined();
    expect(recorded()).toEqual({ "a.md": { "dead-url": { [url]: 1 } } });
    await update(...external);
    expect(recorded()).toEqual({});
  });

  test("keeps the entry of a link that this run cannot check", async () => {
    const files = { "a.md": { "missing-file": { "made.md": 1 } } };
    const { update, recorded } = repository({
      "a.md": "[a](made.md)",
      ".gitignore": "made.md",
      [NAME]: baselineOf(files),
    });
    expect((await update()).summary.unchecked).toBe(1);
    expect(recorded()).toEqual(files);
  });

  test("that is interrupted writes nothing", async () => {
    const { folder, path, config } = repository({ "a.md": "[a](x)", "b.md": "[b](x)" });
    const stopper = new AbortController();
    const onProgress = () => stopper.abort();
    const { summary } = await check(folder, { ...config, updateBaseline: true, signal: stopper.signal, onProgress });
    expect(summary.interrupted).toBe(true);
    expect(existsSync(path(NAME))).toBe(false);
  });
});

test.each([
  ["{", "is damaged: it is not JSON"],
  ['{\n<<<<<<< HEAD\n"a"', "it holds a merge conflict"],
  ["[]", 'it has no "version": 1'],
  ['{"version":2}', "has version 2, from a newer Proofmark"],
  [baselineOf({ "a.md": { "missing-file": { x: -1 } } }), 'the count of "x" under missing-file in a.md'],
])("the file %j is a clear error, and stays as it is", async (content, message) => {
  const { run, text } = repository({ "a.md": "[a](x)", [NAME]: content });
  const { code, stderr } = await run(["check", "--update-baseline"]);
  expect([code, text()]).toEqual([2, content]);
  expect(stderr).toContain(message);
});

describe("publishing", () => {
  test("build fails only on new problems, and publishes neither drafts nor the baseline", async () => {
    const { update, run, write, path } = repository({
      "index.md": "[a](x.md) [b](d.md)",
      "d.md": "---\ndraft: true\n---\n",
    });
    await update();
    const build = async (...args) => (await run(["build", ".", "--out", "site", "--no-search", ...args])).code;
    expect([await build("--no-baseline"), await build(), await build()]).toEqual([1, 0, 0]);
    expect(["index.html", "d.html", NAME].filter((name) => existsSync(path(`site/${name}`)))).toEqual(["index.html"]);
    write("index.md", "[a](y.md)");
    expect(await build()).toBe(1);
  });

  test("a build records what only it finds, and check leaves that alone", async () => {
    const { update, run, write, recorded } = repository({
      "a.md": "",
      "docs/index.md": "[a](../gone.md) [b](../a.md)",
    });
    const build = async (...args) => (await run(["build", "docs", "--out", "site", "--no-search", ...args])).code;
    const ofCheck = { "missing-file": { "../gone.md": 1 } };
    await update();
    expect([await build(), await build("--update-baseline")]).toEqual([1, 0]);
    expect((await update()).summary.mended).toBeUndefined();
    expect(recorded()).toEqual({ "docs/index.md": { "build:outside-site": { "../a.md": 1 }, ...ofCheck } });
    expect(await build()).toBe(0);
    write("docs/index.md", "[a](../gone.md)");
    await build("--update-baseline");
    expect(recorded()).toEqual({ "docs/index.md": ofCheck });
  });

  test("a transform that failed is never accepted", async () => {
    const { update, run } = repository({
      "index.md": "Secret.",
      "proofmark.config.mjs": 'export default { transforms: [() => { throw new Error("no"); }] };',
      [NAME]: baselineOf({ "index.md": { "transform-failed": { "": 1 } } }),
    });
    expect((await run(["build", ".", "--out", "site"])).code).toBe(1);
    expect(await update()).toMatchObject({ code: 1, found: ["index.md:1 transform-failed"] });
  });

  test("loadPages accepts a known broken link, but no front matter of another type", async () => {
    const { folder, config } = repository({ "index.md": "[a](x.md)" });
    const typed = { ...config, frontMatter: v.object({ title: v.string() }) };
    expect((await check(folder, { ...typed, updateBaseline: true })).summary.baselined).toBe(2);
    expect((await loadPages(folder, config)).ok).toBe(true);
    expect(await loadPages(folder, typed)).toMatchObject({
      ok: false,
      diagnostics: [{ code: "invalid-front-matter" }],
    });
  });

  test("the preview follows the baseline", async () => {
    const { folder, path, update } = repository({ "docs/index.md": "[a](x.md)" });
    const preview = new Preview(await openProject({ cache: false }, openWorkspace(folder)), "docs");
    expect((await preview.update([])).ok).toBe(false);
    expect(preview.inputsElsewhere()).toContain(path(NAME));
    await update();
    expect((await preview.update([path(NAME)])).ok).toBe(true);
  });
});

test("one file's diagnostics can be sifted, and its entries renamed", async () => {
  const { folder, path, update, text } = repository({ "a.md": "[a](x)", "b.md": "[b](x)" });
  await update();
  const project = await openProject({}, openWorkspace(folder));
  const site = new Site(project, checkProvider(project, ["."]));
  await site.refresh();
  const baseline = openBaseline(project);
  const ofOne = site.diagnostics().filter(({ file }) => file === "a.md");
  expect(subtractBaseline(baseline, ofOne, folder)).toEqual({ diagnostics: [], baselined: 1 });
  const moved = { file: path("z/a.md"), subject: "../x" };
  const plan = renamedInBaseline(baseline, ({ file }) => (file === path("a.md") ? moved : undefined));
  expect(JSON.parse(editedText(text(), plan?.edits ?? [])).files).toEqual({
    "b.md": { "missing-file": { x: 1 } },
    "z/a.md": { "missing-file": { "../x": 1 } },
  });
  expect(renamedInBaseline(baseline, () => undefined)).toBeUndefined();
});
