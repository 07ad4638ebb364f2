import { posix } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generatorShapes, siteShapes } from "../../bench/shapes.js";
import { UrlTable } from "../../src/generators/urls/table.ts";
import { countLines } from "../../src/links/anchors.ts";
import { matcher } from "../../src/links/patterns.ts";
import { check } from "../../src/node.ts";
import { withoutDetours } from "../../src/workspace/paths.ts";
import { workspace } from "../support/workspace.ts";

/** Every sequence of up to `most` parts. */
function sequences(parts: string[], most: number): string[] {
  return most === 0 ? [""] : ["", ...sequences(parts, most - 1).flatMap((rest) => parts.map((part) => part + rest))];
}

// Linear work takes about a second at these sizes, and quadratic work far longer than a test may run.
describe("at a size that quadratic work would not finish", () => {
  const checked = (profile: string, page: string) => workspace({ "index.md": page }).check("--profile", profile, ".");

  test("links to documented objects pass", async () => {
    const { found, summary } = await checked("mkdocs", generatorShapes["documented objects"](60_000));
    expect([found, summary.links]).toEqual([[], 60_000]);
  });

  test.each([
    ["braces in a URL", "vitepress"],
    ["steps up in a URL", "vitepress"],
    ["steps up in a URL", "mkdocs"],
    ["detours in a URL", "docusaurus"],
    ["detours in a URL", "github"],
  ])("%s lead nowhere under %s", async (shape, profile) => {
    const { found } = await checked(profile, generatorShapes[shape](50_000));
    expect(found).toEqual([expect.stringMatching(/^index.md:1 (?:missing-file|outside-site)$/)]);
  });

  test("a chain of redirects leads to its page, and a circle of them nowhere", async () => {
    const chain = Array.from({ length: 5000 }, (_, index) => [`/r${index + 1}`, `/r${index}`]);
    const errorsWith = async (end: string) => {
      const site = { source: "docs", redirects: Object.fromEntries([["/r0", end], ...chain]) };
      const files = {
        "docs/index.md": "# Home",
        "proofmark.config.mjs": `export default ${JSON.stringify({ site }, null, 1)}`,
      };
      return (await workspace(files).check(".")).summary.errors;
    };
    expect(await errorsWith("index.md")).toBe(0);
    expect(await errorsWith("/r5000")).toBeGreaterThan(100);
  });

  test("links to the lines of a long file pass", async () => {
    const { found, summary } = await workspace(siteShapes["links to lines"](30_000)).check(".");
    expect([found, summary.links]).toEqual([[], 30_000]);
  });
});

test("a site's URL table is gone through no more often for many misspelt links than for one", async () => {
  const passes = vi.spyOn(UrlTable.prototype, "files");
  onTestFinished(() => passes.mockRestore());
  const passesFor = async (count: number) => {
    const numbers = Array.from({ length: count }, (_, index) => index);
    const { folder } = workspace({
      ...Object.fromEntries(numbers.map((index) => [`docs/page-${index}.md`, ""])),
      "docs/index.md": numbers.map((index) => `[a](./pgae-${index})\n`).join(""),
    });
    passes.mockClear();
    const { diagnostics } = await check([`${folder}/docs`], { profile: "docusaurus", cache: false });
    expect(diagnostics.map(({ hint }) => hint)).toEqual(numbers.map((index) => `did you mean "./page-${index}"?`));
    return passes.mock.calls.length;
  };
  const once = await passesFor(1);
  expect(once).toBeGreaterThan(0);
  expect(await passesFor(300)).toBe(once);
});

test("equal headings of included files are numbered in order", async () => {
  const files = siteShapes["one page includes all"](4);
  files["index.md"] += "[a](#notes-3)\n[b](#notes-4)\n";
  const { diagnostics } = await workspace(files).check("--profile", "mdbook", ".");
  expect(diagnostics.map(({ message }) => message)).toEqual(['this page has no heading or id "#notes-4"']);
});

test("a pattern matches what the same regular expression does", () => {
  const texts = sequences(["a", "b"], 5);
  for (const pattern of sequences(["a", "b", "*"], 5)) {
    const expression = new RegExp(`^${pattern.replaceAll("*", ".*")}$`);
    expect(texts.filter(matcher([pattern, "c*"])), pattern).toEqual(texts.filter((text) => expression.test(text)));
  }
});

test("a very long path leads to the same place without its detours", () => {
  for (const steps of sequences(["a/", "../", "./", "/"], 4)) {
    for (const path of [`${steps}${"./".repeat(2100)}${steps}`, `${steps}${"b/../".repeat(900)}c`]) {
      expect(withoutDetours(path).length).toBeLessThan(30);
      expect(posix.normalize(withoutDetours(path))).toBe(posix.normalize(path));
    }
  }
});

test("a last line ending starts no line", () => {
  expect(["", "a", "\n", "a\r\n", "a\rb", "a\n\n"].map(countLines)).toEqual([0, 1, 1, 1, 2, 2]);
});
