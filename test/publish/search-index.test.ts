import { readFileSync, rmSync } from "node:fs";
import * as pagefind from "pagefind";
import { expect, test } from "vitest";
import { toHtml } from "../../src/index.ts";
import { documentOf } from "../../src/publish/search/pages.ts";
import { snapshot } from "../support/snapshot.ts";
import { workspace } from "../support/workspace.ts";

/** A build with this fails if it needs Pagefind. */
const WITHOUT_PAGEFIND = { PAGEFIND_EXTENDED_BINARY_PATH: "/no/such/program" };

function site() {
  const pages = Array.from({ length: 50 }, (_, index) => [`docs/p${index}.md`, `# Page ${index}\n\nWord${index}\n`]);
  const space = workspace(Object.fromEntries(pages));
  const build = (out: string, env = {}, ...flags: string[]) =>
    space.run(["build", "docs", "--out", out, ...flags], { env });
  const expectClean = async () => {
    expect(await build("out")).toMatchObject({ code: 0 });
    expect(await build("clean", {}, "--no-cache")).toMatchObject({ code: 0 });
    expect(snapshot(space.path("out"))).toEqual(snapshot(space.path("clean")));
  };
  return { ...space, build, expectClean };
}

test("an index is not made again while its pages are the same", async () => {
  const { build, write, path } = site();
  await build("out");
  const before = snapshot(path("out/pagefind"));
  write("docs/proofmark.css", "p { color: red }");
  expect(await build("out", WITHOUT_PAGEFIND)).toMatchObject({ code: 0 });
  expect(snapshot(path("out/pagefind"))).toEqual(before);
  expect(await build("out", WITHOUT_PAGEFIND, "--no-cache")).toMatchObject({ code: 2 });
});

test("an index is made again when a page, a setting or one of its own files has changed", async () => {
  const { write, path, expectClean } = site();
  const changes = [
    () => undefined,
    () => write("docs/p1.md", "# Page 1\n\nWard1\n"),
    () => write("docs/p2.md", "---\nsearch: false\n---\n# Page 2\n\nWord2\n"),
    () => write("proofmark.config.mjs", 'export default { site: { lang: "de", cleanUrls: true } };'),
    () => write("out/pagefind/pagefind-entry.json", "{}"),
    () => rmSync(path("out/pagefind/fragment"), { recursive: true }),
  ];
  for (const change of changes) {
    change();
    await expectClean();
  }
});

test("the markup that Pagefind is spared makes no difference to its index", async () => {
  const { value: html } = toHtml(
    [
      "# A `code` *title*",
      "In**side** a word, [a link](a.md), `a < b`, `&`amp;, *nested `code`*, &*lt;* and ![a picture](a.png).",
      "- `one`\n- [two](b.md).",
      "```\nblock\n```",
      "| `a` | **b** |\n| - | - |",
    ].join("\n\n"),
  );
  const indexOf = async (content: string) => {
    const { index } = await pagefind.createIndex({});
    await index.addHTMLFile({ url: "/a.html", content });
    return new Map((await index.getFiles()).files.map(({ path, content }) => [path, content.length]));
  };
  const settings = { pages: [], lang: "en", hasDefaultTheme: true };
  const spared = documentOf(settings, { url: "/a.html", title: "A", html });
  const whole = documentOf(settings, { url: "/a.html", title: "A", html: "@" }).replace("@", () => html);
  expect(spared.length).toBeLessThan(whole.length - 50);
  // Each file is named for a hash of its content.
  expect(await indexOf(spared)).toEqual(await indexOf(whole));
  await pagefind.close();
});

test("a source file that takes the place of a part of the index is published, with a warning", async () => {
  const { build, write, path } = site();
  write("docs/pagefind/notes.txt", "Mine.");
  write("docs/pagefind/pagefind-entry.json", "{}");
  for (const _ of ["cold", "again"]) {
    const { code, stdout } = await build("out", {}, "--format", "json");
    expect(code).toBe(0);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { file: "docs/pagefind/pagefind-entry.json", code: "output-conflict", severity: "warning" },
    ]);
    expect(readFileSync(path("out/pagefind/pagefind-entry.json"), "utf8")).toBe("{}");
  }
});
