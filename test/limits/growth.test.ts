import { posix } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generatorShapes, siteShapes } from "../../bench/shapes.js";
import { Finder } from "../../src/generators/by-profile/finder.ts";
import { Resolver } from "../../src/generators/by-profile/resolver.ts";
import { docusaurus } from "../../src/generators/docusaurus/profile.ts";
import { countLines } from "../../src/links/anchors.ts";
import { matcher } from "../../src/links/patterns.ts";
import { Mender } from "../../src/site/mending/mender.ts";
import { withoutDetours } from "../../src/workspace/paths.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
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
    ["braces in an address", "vitepress"],
    ["steps up in an address", "vitepress"],
    ["steps up in an address", "mkdocs"],
    ["detours in an address", "docusaurus"],
    ["detours in an address", "github"],
  ])("%s lead nowhere under %s", async (shape, profile) => {
    const { found } = await checked(profile, generatorShapes[shape](50_000));
    expect(found).toEqual([expect.stringMatching(/^index.md:1 (?:missing-file|outside-site)$/)]);
  });

  test("a chain of redirects leads to its page, and a circle of them nowhere", async () => {
    const chain = Array.from({ length: 5000 }, (_, index) => [`/r${index + 1}`, `/r${index}`]);
    const errorsWith = async (end: string) => {
      const site = { redirects: Object.fromEntries([["/r0", end], ...chain]) };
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

test("a site's addresses are gone through no more often for many misspelt links than for one", async () => {
  const urls = Array.from({ length: 300 }, (_, index) => `./pgae-${index}`);
  const { path } = workspace({ "docs/index.md": urls.map((url) => `[a](${url})\n`).join("") });
  const files = urls.map((_, index) => path(`docs/page-${index}.md`));
  const territory = { profile: docusaurus, root: path("docs"), allFiles: () => files, frontMatterOf: () => ({}) };
  const addresses = new Map(files.map((file, index) => [`/docs/page-${index}`, file]));
  const passes = (["keys", "values", "entries", Symbol.iterator] as const).map((way) => vi.spyOn(addresses, way));
  const spy = vi.spyOn(Finder.prototype, "addresses").mockReturnValue(addresses);
  onTestFinished(() => spy.mockRestore());
  const project = { workspace: openWorkspace(), config: {} };
  const resolver = new Resolver(project.workspace, territory);
  const faultOf = async (page, link) => {
    const resolution = resolver.resolve(page, link);
    return resolution.kind === "broken" ? resolution : undefined;
  };
  const page = path("docs/index.md");
  const counts: number[] = [];
  for (const [index, url] of urls.entries()) {
    const link = { url, origin: "markdown", line: index + 1, column: 1, endLine: index + 1, endColumn: url.length + 6 };
    const mender = new Mender({ section: { project }, addresses: resolver }, { faultOf, includersOf: () => [] });
    expect((await mender.mend(page, link, await faultOf(page, link))).hint).toBe(`did you mean "./page-${index}"?`);
    counts.push(passes.reduce((sum, pass) => sum + pass.mock.calls.length, 0));
  }
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts.at(-1)).toBe(counts[0]);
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
