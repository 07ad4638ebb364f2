import { describe, expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";
import { configOf, listOf } from "./server.ts";

const check = (files, ...args: string[]) => workspace({ ".git/HEAD": "", ...files }).check(...args);

describe("files", () => {
  test("a mistyped label is reported, with the label that was meant", async () => {
    const { found, diagnostics } = await check({ "doc.md": "Read the [notes][setpu].\n\n[setup]: setup.md\n" });
    expect(found).toEqual(["doc.md:1 undefined-reference"]);
    expect(diagnostics[0].hint).toContain("setup");
  });

  test("code and comments hold no links", async () => {
    const doc = "```md\n[a](gone-1.md)\n```\n\nType `[a](gone-2.md)`.\n\n<!-- [a](gone-3.md) -->\n\n[a](gone-4.md)\n";
    expect((await check({ "doc.md": doc })).found).toEqual(["doc.md:9 missing-file"]);
  });

  test("a space must be encoded or bracketed", async () => {
    const doc = listOf("field notes.md", "field%20notes.md", "<field notes.md>", "100%.md");
    expect((await check({ "doc.md": doc, "field notes.md": "", "100%.md": "" })).found).toEqual([
      "doc.md:1 space-in-link",
    ]);
  });

  test("any existing file or folder is a target, with or without a query", async () => {
    const doc = listOf(
      "assets/walk.gpx?raw=1",
      "NOTICE",
      "assets",
      "assets/",
      "/assets/walk.gpx",
      "assets/ride.gpx",
      "doc",
    );
    const { found, diagnostics } = await check({ "doc.md": doc, "assets/walk.gpx": "", NOTICE: "" });
    expect(found).toEqual(["doc.md:6 missing-file", "doc.md:7 missing-file"]);
    expect(diagnostics[0].message).toContain("assets/ride.gpx");
  });

  test("letter case matters, and near or moved files are suggested", async () => {
    const doc = listOf("Guides/Install.md", "guides/instal.md", "install.md");
    const { diagnostics } = await check({ "doc.md": doc, "guides/install.md": "" });
    expect(diagnostics.map(({ hint }) => hint)).toEqual(Array(3).fill(expect.stringContaining('"guides/install.md"')));
  });

  test("composed and decomposed names are the same", async () => {
    const files = { "doc.md": listOf("caf\u00e9.md", "the\u0301.md"), "cafe\u0301.md": "", "th\u00e9.md": "" };
    expect((await check(files)).found).toEqual([]);
  });

  test("a link may leave the repository only for its pages on GitHub", async () => {
    const doc = listOf("../../issues/1", "../elsewhere.md", "C:/Users/a.md");
    expect((await check({ "doc.md": doc })).found).toEqual(["doc.md:2 outside-site", "doc.md:3 outside-site"]);
  });

  test("a reference is reported once, at its definition, and only if it is used", async () => {
    const doc = "[a][x] [b][x]\n\n[x]: gone.md\n[unused]: gone.md\n";
    expect((await check({ "doc.md": doc })).found).toEqual(["doc.md:3 missing-file"]);
  });

  test("raw HTML is checked, with each address of a srcset", async () => {
    const doc =
      '<a href="gone.md">a</a>\n\n<picture>\n<source srcset="a.png 1x, b.png 2x">\n<img src="a.png">\n</picture>\n';
    const { found, diagnostics } = await check({ "doc.md": doc, "a.png": "" });
    expect(found).toEqual(["doc.md:1 missing-file", "doc.md:4 missing-file"]);
    expect(diagnostics[1].message).toContain("b.png");
  });

  test("v.link() is checked in attributes and in front matter", async () => {
    const config = `import { tag, v } from "proofmark";
      export default { tags: [tag("bio", { attributes: { photo: v.link(), name: v.string() } })],
        frontMatter: v.object({ next: v.link() }) };`;
    const doc =
      '---\nnext: gone.md\n---\n# Top\n\n<bio name="x.png" photo="a.png" />\n\n<bio name="x" photo="b.png" />\n\n<bio name="x" photo="#no" />\n';
    const { found } = await check({ "proofmark.config.mjs": config, "doc.md": doc, "a.png": "" });
    expect(found).toEqual(["doc.md:2 missing-file", "doc.md:8 missing-file", "doc.md:10 missing-anchor"]);
  });

  test("the config ignores addresses, adds routes and makes the site's own address internal", async () => {
    const config = configOf({
      links: { ignore: ["gen/*"], routes: ["/api/*"] },
      site: { url: "https://example.com/docs" },
    });
    const doc = listOf(
      "gen/a.md",
      "/api/x",
      "https://example.com/docs/doc.md",
      "https://example.com/docs/no.md",
      "https://example.com/docs2",
    );
    expect((await check({ ...config, "doc.md": doc })).found).toEqual(["doc.md:4 missing-file"]);
  });
});

describe("anchors", () => {
  test("a fragment is looked up in its target, also when only one file is checked", async () => {
    const doc = `## Pruning\n${listOf("care/roses.md#watering", "care/roses.md#pruning", "care#intro", "care/#outro")}`;
    const files = { "doc.md": doc, "care/roses.md": "## Watering\n[a](gone.md)", "care/README.md": "# Intro" };
    expect((await check(files, "doc.md")).found).toEqual(["doc.md:3 missing-anchor", "doc.md:5 missing-anchor"]);
  });

  test("ids follow GitHub's rule, at any depth and in any encoding", async () => {
    const good = [
      "#crème-dété",
      "#cr%C3%A8me-d%C3%A9t%C3%A9",
      "#salt--pepper-v21",
      "#round-1-1",
      "#top",
      "#",
      "#user-content-round",
    ];
    const headings = "## Crème d'été\n#### Salt & Pepper (v2.1)\n## Round\n## Round\n## Round 1\n";
    const { found, diagnostics } = await check({
      "doc.md": listOf("#salt-pepper-v21", "#round-2", ...good) + headings,
    });
    expect(found).toEqual(["doc.md:1 missing-anchor", "doc.md:2 missing-anchor"]);
    expect(diagnostics[0].hint).toContain("#salt--pepper-v21");
  });

  test("HTML ids and names are anchors, and another letter case is a warning", async () => {
    const doc = `${listOf("#one", "#Two", "#Title", "#two")}\n<a name="one"></a> <span id="Two"></span>\n\n# Title\n`;
    expect(await check({ "doc.md": doc })).toMatchObject({
      code: 0,
      found: ["doc.md:3 anchor-case", "doc.md:4 anchor-case"],
    });
  });

  test("a line fragment must lie within its file", async () => {
    const doc = listOf("a.c#L2", "a.c#L1-L2", "a.c#L3", "doc.md?plain=1#L1");
    expect((await check({ "doc.md": doc, "a.c": "1\n2\n" })).found).toEqual(["doc.md:3 missing-anchor"]);
  });
});

test("the summary has no more than its four counts, and no address is requested, without --external", async () => {
  const { summary } = await check({ "doc.md": listOf("https://example.com", "doc.md") });
  expect(summary).toEqual({ files: 1, links: 2, errors: 0, warnings: 0 });
});
