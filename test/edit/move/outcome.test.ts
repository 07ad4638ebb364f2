// The command exits with 0 only if the project checks as it did before, and publishes the same files.
import { readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "../../support/workspace.ts";

function project(files: Record<string, string>, links: Record<string, string> = {}) {
  const space = workspace({ ".git/HEAD": "", ...files });
  for (const [name, target] of Object.entries(links)) symlinkSync(target, space.path(name));
  /** The lines that are left to the user. The exit code has to agree with them. */
  const mv = async (from: string, to: string) => {
    const { code, stderr } = await space.run(["mv", from, to]);
    const notes = stderr.match(/(?<=^ {2}).*/gm) ?? [];
    expect(code, stderr).toBe(notes.length > 0 ? 1 : 0);
    return notes;
  };
  return { ...space, mv, text: (name: string) => readFileSync(space.path(name), "utf8") };
}

describe("symbolic links", () => {
  const FILES = { "logo.png": "", "docs/g/b.md": "", "docs/a.md": "![logo](g/logo.png)\n" };

  test("one that would dangle is listed, whatever it leads to", async () => {
    const { mv } = project(FILES, { "docs/g/logo.png": "../../logo.png", assets: "docs/g" });
    expect(await mv("docs/g", "docs/deep/g")).toEqual(
      expect.arrayContaining([
        "assets:1: a symbolic link makes this docs/g, and has to be made again",
        "docs/deep/g/logo.png:1: a symbolic link makes this logo.png, and has to be made again",
      ]),
    );
  });

  test("one that still leads to its file is not", async () => {
    const { mv, check } = project(FILES, { "docs/g/logo.png": "../../logo.png", "docs/g/c.md": "b.md" });
    expect([await mv("docs/g", "docs/h"), (await check()).found]).toEqual([[], []]);
  });

  test.each([
    ["docs/a.md", "docs/c.md", "docs/c.md", "c.md"],
    ["site/content/a.md", "site/content/s/c.md", "docs/s/c.md", "s/c.md"],
  ])("links through a linked folder follow the move of %s", async (from, to, inReadme, inB) => {
    const { mv, check, text } = project(
      { "README.md": "[a](docs/a.md)", "site/content/a.md": "[b](b.md)", "site/content/b.md": "[a](a.md)" },
      { docs: "site/content" },
    );
    expect([await mv(from, to), (await check()).found]).toEqual([[], []]);
    expect([text("README.md"), text("docs/b.md")]).toEqual([`[a](${inReadme})`, `[a](${inB})`]);
  });

  test("a generator's linked folder keeps its navigation", async () => {
    const { mv, check, text } = project(
      { "mkdocs.yml": "site_name: x\nnav: [a.md]\n", "content/a.md": "", "content/b.md": "[a](a.md)" },
      { docs: "content" },
    );
    expect([await mv("docs/a.md", "docs/c.md"), (await check()).found]).toEqual([[], []]);
    expect([text("mkdocs.yml"), text("docs/b.md")]).toEqual(["site_name: x\nnav: [c.md]\n", "[a](c.md)"]);
  });

  test("a loop of links ends", async () => {
    const { mv } = project({ "a.md": "[x](one/x.md)" }, { one: "two", two: "one", self: "." });
    expect(await mv("a.md", "s/a.md")).toEqual([]);
  });
});

describe("a package's own baseline", () => {
  const baseline = (file, url) => ({ version: 1, files: { [file]: { "missing-file": { [url]: 1 } } } });
  const PACKAGE = {
    "pkg/proofmark.config.mjs": "export default {}",
    "pkg/a.md": "[x](gone.md)\n",
    "pkg/proofmark-baseline.json": JSON.stringify(baseline("a.md", "gone.md")),
  };

  test.each([{}, { rules: { "missing-file": "off" } }])("follows a file, under the config %j", async (config) => {
    const { mv, text } = project({ ...PACKAGE, "proofmark.config.mjs": `export default ${JSON.stringify(config)}` });
    expect(await mv("pkg/a.md", "pkg/s/b.md")).toEqual([]);
    expect(JSON.parse(text("pkg/proofmark-baseline.json"))).toEqual(baseline("s/b.md", "../gone.md"));
  });

  test("moves with its package", async () => {
    const { mv, text } = project(PACKAGE);
    expect(await mv("pkg", "all/pkg")).toEqual([]);
    expect(JSON.parse(text("all/pkg/proofmark-baseline.json"))).toEqual(baseline("a.md", "gone.md"));
  });

  test("does not accept a problem that moves in", async () => {
    const { mv } = project({ ...PACKAGE, "b.md": "[x](#gone)\n" });
    expect(await mv("b.md", "pkg/")).toEqual([expect.stringMatching(/^pkg\/b.md:1: new to the check of pkg: /)]);
  });
});

test("pages that were not read are listed", async () => {
  const { mv } = project({
    "a.md": `[b](b.md)\n\n${">".repeat(600)} x\n`,
    "b.md": "",
    "names.rst": "Title\n\n`B <b.md>`_\n",
    "silent.rst": "b\n",
  });
  expect(await mv("b.md", "c.md")).toEqual([
    expect.stringMatching(/^a.md:1: this could not be read/),
    "names.rst:3: this may name b.md",
  ]);
});

test("the config's navigation and redirects are rewritten, and nothing is left", async () => {
  const config = (page) =>
    `export default { site: { nav: ["index.md", { children: ["${page}"], title: "T" }], redirects: { "/old": "${page}" } } }`;
  const { mv, check, text } = project({ "proofmark.config.mjs": config("a.md"), "docs/index.md": "", "docs/a.md": "" });
  expect([await mv("docs/a.md", "docs/b.md"), (await check()).found]).toEqual([[], []]);
  expect(text("proofmark.config.mjs")).toBe(config("b.md"));
});

test("a page that its generator starts or stops building is listed, though nothing links to it", async () => {
  const { mv } = project({
    "mkdocs.yml": "site_name: x\nexclude_docs: wip/\n",
    "docs/index.md": "",
    "docs/wip/a.md": "",
  });
  expect(await mv("docs/wip/a.md", "docs/")).toEqual([
    "docs/a.md:1: this page was not published, and is after the move",
  ]);
  expect(await mv("docs/a.md", "docs/wip/")).toEqual([
    "docs/wip/a.md:1: this page was published, and is not after the move",
  ]);
});

describe("a file that becomes public or private is listed", () => {
  const FILES = { "docs/index.md": "[a](guide/a.md)", "docs/guide/a.md": "", "docs/guide/notes.md": "SECRET" };
  const ignoring = (pattern) => ({ "proofmark.config.mjs": `export default { ignore: ["${pattern}"] }` });
  const uncovered = (name, reason) =>
    `${name}:1: this can now be published; before the move it was private, because ${reason}`;
  const hidden = (name, reason) => `${name}:1: this is no longer published, because ${reason}`;
  const IN_DOT_FOLDER = "it is a dotfile, or lies in a dot folder or in node_modules";

  test.each([
    [
      "docs/guide",
      "docs/manual",
      { ".gitignore": "docs/guide/notes.md" },
      [uncovered("docs/manual/notes.md", "git ignores it")],
    ],
    [
      "docs/guide",
      "docs/manual",
      ignoring("docs/guide/notes.md"),
      [uncovered("docs/manual/notes.md", "the config ignores it")],
    ],
    [
      "docs/in",
      "docs/staff",
      { ...ignoring("docs/in/"), "docs/in/s/x.png": "" },
      [uncovered("docs/staff/s/x.png", "the config ignores it")],
    ],
    ["docs/.old", "docs/old", { "docs/.old/x.md": "" }, [uncovered("docs/old/x.md", IN_DOT_FOLDER)]],
    [
      "docs/guide/.gitignore",
      "docs/x/",
      { "docs/guide/.gitignore": "notes.md" },
      [uncovered("docs/guide/notes.md", "git ignores it")],
    ],
    [
      "docs/secrets.yml",
      "docs/data.yml",
      { "docs/secrets.yml": "a: b" },
      [uncovered("docs/data.yml", "it looks like a secret")],
    ],
    ["docs/d.md", "docs/d.txt", { "docs/d.md": "---\ndraft: true\n---\n" }, [uncovered("docs/d.txt", "it is a draft")]],
    ["docs/guide/a.md", "docs/local/", { ".gitignore": "local/" }, [hidden("docs/local/a.md", "git ignores it")]],
    ["docs/guide/notes.md", "docs/.old/", {}, [hidden("docs/.old/notes.md", IN_DOT_FOLDER)]],
    ["docs/guide", "docs/manual", { ".gitignore": "notes.md" }, []],
    ["docs/guide", "new/manual", { "docs/guide/.gitignore": "/notes.md" }, []],
    ["docs/guide/notes.md", ".github/", {}, []],
  ])("mv %s %s with %j", async (from, to, more, notes) => {
    expect(await project({ ...FILES, ...more }).mv(from, to)).toEqual(notes);
  });
});
