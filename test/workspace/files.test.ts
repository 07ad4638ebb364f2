import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const text =
  "---\ntitle: Café\n---\n\n# Café\n\n<!-- toc -->\n<!-- /toc -->\n\n## Crème\n\n```\na\n```\n\né [no](#nope)\n";
const utf16 = (source: string) => Buffer.from(source, "utf16le");
const forms: Record<string, (source: string) => Buffer> = {
  clean: (source) => Buffer.from(source),
  bom: (source) => Buffer.from(`\ufeff${source}`),
  crlf: (source) => Buffer.from(source.replaceAll("\n", "\r\n")),
  cr: (source) => Buffer.from(source.replaceAll("\n", "\r")),
  unended: (source) => Buffer.from(source.trimEnd()),
  utf16le: (source) => utf16(`\ufeff${source.replaceAll("\n", "\r\n")}`),
  utf16be: (source) => utf16(`\ufeff${source}`).swap16(),
  utf16bare: utf16,
};
const latin1 = (source: string) => Buffer.from(source, "latin1");
const wrong = "[x](#y)\n";

describe("files as people save them", () => {
  test.each(Object.entries(forms))("%s gives the findings and the HTML of a clean file", async (_, save) => {
    const { check, run } = workspace({ "a.md": save(text) });
    const [{ diagnostics }, { stdout }] = await Promise.all([check(), run(["render", "a.md"])]);
    expect(diagnostics).toMatchObject([{ code: "missing-anchor", line: 16, column: 3 }]);
    expect(stdout).toBe(
      '<h1 id="café">Café</h1>\n<h2 id="crème">Crème</h2>\n<pre><code>a\n</code></pre>\n<p>é <a href="#nope">no</a></p>\n',
    );
  });

  test.each(Object.entries({ ...forms, latin1 }))("toc --write keeps %s", async (_, save) => {
    const { run, path } = workspace({ "a.md": save(text) });
    expect((await run(["toc", "a.md", "--write"])).code).toBe(0);
    const expected = text.replace("<!-- /toc", "\n- [Café](#café)\n  - [Crème](#crème)\n\n<!-- /toc");
    expect(readFileSync(path("a.md")).toString("latin1")).toBe(save(expected).toString("latin1"));
  });

  test("Windows-1252 is read, with a warning at the first byte that is not UTF-8", async () => {
    const { check, run } = workspace({ "a.md": latin1("ok\n\n\x93caf\xe9\x94 \x80\n") });
    expect(await check()).toMatchObject({ code: 0, found: ["a.md:3 guessed-encoding"] });
    expect((await run(["render", "a.md"])).stdout).toContain("“café” €");
  });

  test("any case of .md and .markdown, and spaces and accents in names", async () => {
    const { found } = await workspace({ "A.MD": wrong, "b.markdown": wrong, "mon café/é t.md": wrong }).check();
    expect(found).toEqual(["A.MD:1 missing-anchor", "b.markdown:1 missing-anchor", "mon café/é t.md:1 missing-anchor"]);
  });

  test("a binary file and a dangling link are one diagnostic each, and the run goes on", async () => {
    const { check, path } = workspace({
      "a.md": latin1("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0"),
      "c.md": `[a](a.md#z) ${wrong}`,
    });
    symlinkSync("gone", path("b.md"));
    expect((await check()).found).toEqual([
      "a.md:1 unreadable-file",
      "b.md:1 unreadable-file",
      "c.md:1 missing-anchor",
    ]);
  });

  test("standard input is decoded like a file", async () => {
    const { child, done } = workspace().start(["render", "-", "--to", "text"]);
    child.stdin.end(utf16("\ufeff*é*\r\n"));
    expect(await done).toMatchObject({ code: 0, stdout: "é\n" });
  });
});

describe("which files are read", () => {
  const tree = {
    ".gitignore": "tmp/\n*.gen.md\n",
    "docs/.gitignore": "!keep.gen.md\n",
    "docs/keep.gen.md": wrong,
    "docs/drop.gen.md": wrong,
    "tmp/a.md": wrong,
    "node_modules/x/a.md": wrong,
    ".cache/a.md": wrong,
    ".github/a.md": wrong,
  };
  const files = async (report: Promise<{ diagnostics: { file: string }[] }>) =>
    (await report).diagnostics.map(({ file }) => file);

  test(".gitignore is respected at every level, and node_modules is skipped", async () => {
    const { check } = workspace(tree);
    expect(await files(check())).toEqual([".github/a.md", "docs/keep.gen.md"]);
    expect(await files(check("docs"))).toEqual(["docs/keep.gen.md"]);
  });

  test("an ignored file or folder that is asked for by name is read", async () => {
    expect(await files(workspace(tree).check("tmp", "docs/drop.gen.md"))).toEqual(["docs/drop.gen.md", "tmp/a.md"]);
  });

  test("gitignore: false reads what git ignores", async () => {
    const { check } = workspace({ ...tree, "proofmark.config.mjs": "export default { gitignore: false };" });
    expect(await files(check())).toEqual([".github/a.md", "docs/drop.gen.md", "docs/keep.gen.md", "tmp/a.md"]);
  });

  test.each(["bom", "crlf"])("a .gitignore saved as %s works", async (form) => {
    const { check } = workspace({ ".gitignore": forms[form]("tmp\n"), "tmp/a.md": wrong, "a.md": "" });
    expect(await files(check())).toEqual([]);
  });

  test("loops of symbolic links end, and each link to a folder is followed once", async () => {
    const { check, run, path } = workspace({ "docs/a/a.md": wrong });
    mkdirSync(path("docs/b"));
    symlinkSync("..", path("docs/a/up"));
    symlinkSync("../b", path("docs/a/b"));
    symlinkSync("../a", path("docs/b/a"));
    symlinkSync("self", path("docs/self"));
    expect(await files(check("docs"))).toEqual(["docs/a/a.md", "docs/b/a/a.md"]);
    expect((await run(["build", "docs", "--out", "out", "--allow-errors"])).code).toBe(0);
  });
});
