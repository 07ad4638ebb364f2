import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Names } from "../../src/diagnostics/meant-name.ts";
import { workspace } from "../support/workspace.ts";

describe("the id that was meant", () => {
  it.each([
    ["Set-Up", "set_up other", "set_up spelling"],
    ["v1.2", "v12 v13", "v12 spelling"],
    ["step-1-2", "step-12", "step-12 words"],
    ["step-1-12", "step-11-2", undefined],
    ["set-up", "setup set_up", undefined],
    ["c++", "c c-1", "c words"],
    ["cafe", "café", "café words"],
    ["instal", "install usage", "install words"],
    ["installing", "installation usage", "installation words"],
    ["bake-bread", "bake-the-bread", "bake-the-bread words"],
    ["tray-size", "tray tray-size-in-inches", "tray-size-in-inches longer"],
    ["tray-colour", "tray oven", undefined],
    ["size", "tray-size oven", "tray-size longer"],
    ["size", "tray-size oven-size", undefined],
    ["tray-size", "tray size", "size shorter"],
    ["power-on", "on off", "on shorter"],
    ["on", "power-on options", "power-on longer"],
    ["release-3", "release-5 release-30 release", undefined],
    ["coal-oven", "gas-oven", undefined],
    ["plan-a", "plan-b", undefined],
    ["getter", "setter", undefined],
    ["forced-unwinding", "unforced-unwinding", undefined],
    ["supported", "not-supported", undefined],
  ])("for #%s among %s is %s", (written, ids, expected) => {
    const meant = new Names(ids.split(" ")).meant(written);
    expect(meant && `${meant.name} ${meant.likeness}`).toBe(expected);
  });

  it("goes by the link's text", () => {
    const names = new Names(["tray-size", "oven-size", "getting-started"]);
    expect(names.meant("size", "the oven")?.name).toBe("oven-size");
    expect(names.meant("intro", "Getting *started*")?.name).toBe("getting-started");
  });
});

/** Each case is a line of the page, what `--fix` makes of it, and what `--unsafe` then does. */
async function expectMended(files, page, cases) {
  const text = (column) => `# Page\n\n${cases.map((row) => row.slice(0, column + 1).findLast(Boolean)).join("\n\n")}\n`;
  const site = workspace({ ".git/HEAD": "", ...files, [page]: text(0) });
  await site.run(["check", "--fix"]);
  expect(readFileSync(site.path(page), "utf8")).toBe(text(1));
  await site.run(["check", "--fix", "--unsafe"]);
  expect(readFileSync(site.path(page), "utf8")).toBe(text(2));
}

const TIDES = "# Tides\n\n## Spring tide\n";

describe("the path that was meant works under its generator, in the style of the link", () => {
  it("on GitHub", () =>
    expectMended(
      {
        "docs/sea/tides.md": TIDES,
        "docs/sea/café au lait.md": "# C\n",
        "docs/sea/README.md": "# Sea\n",
        "docs/release-5.md": "# R\n",
        "docs/install.md": "# I\n",
        "docs/img/x.png": "",
        "far/img/x.png": "",
      },
      "docs/page.md",
      [
        ["[a](./tides.md#Spring_tide)", "[a](./sea/tides.md#spring-tide)"],
        ["[a](/tides.md?plain=1)", "[a](/docs/sea/tides.md?plain=1)"],
        ["[a](caf%C3%A9%20au%20lait.md)", "[a](sea/caf%C3%A9%20au%20lait.md)"],
        ["[a](<café au lait.md>)", "[a](<sea/café au lait.md>)"],
        ["<a href='Install.md'>a</a>", "<a href='install.md'>a</a>"],
        ["[a](instal.md)", "", "[a](install.md)"],
        ["[a](install.html)", "", "[a](install.md)"],
        ["![a](x.png)", "", "![a](img/x.png)"],
        ["[a](install.md#spring-tide)", "", "[a](sea/tides.md#spring-tide)"],
        ["[a](release-3.md) [b](land/README.md) [c](old/page.md) [d](tides.md#gone)"],
        ["(a)[gone.md]", "", "[a](gone.md)"],
      ],
    ));

  it("but is not sure in another version, another repository or on the web", () =>
    expectMended({ "v1/setup.md": TIDES, "meta/CHANGES.md": TIDES }, "page.md", [
      ["[a](v2/setup.md)", "", "[a](v1/setup.md)"],
      ["[a](old/setup.md)", "[a](v1/setup.md)"],
      ["[a](../neighbour/CHANGES.md)", "", "[a](meta/CHANGES.md)"],
      ["[a](../meta/CHANGES.md)", "[a](meta/CHANGES.md)"],
      ["[a](example.com/sea/CHANGES.md) [b](www.example.de/setup.md)"],
    ]));

  it("under MkDocs", () =>
    expectMended({ "mkdocs.yml": "site_name: S\n", "docs/sea/tides.md": TIDES, "docs/img/x.png": "" }, "docs/page.md", [
      ["[a](tides.md)", "[a](sea/tides.md)"],
      ['<a href="../tides/">a</a>', '<a href="../sea/tides/">a</a>'],
      ['<img src="x.png" alt="a">', '<img src="../img/x.png" alt="a">'],
      ['<a href="sea/tides.md">a</a>', "", '<a href="../sea/tides/">a</a>'],
    ]));

  it("under VitePress", () =>
    expectMended(
      {
        "docs/.vitepress/config.js": "export default {};",
        "docs/sea/tides.md": TIDES,
        "docs/sea/bay/index.md": "# B\n",
        "docs/public/img/x.png": "",
      },
      "docs/page.md",
      [
        ["[a](/tides#spring-tide)", "[a](/sea/tides#spring-tide)"],
        ["[a](./tides.html)", "[a](./sea/tides.html)"],
        ["[a](/bay/)", "[a](/sea/bay/)"],
        ["![a](/x.png)", "![a](/img/x.png)"],
        ["[a](/sea/tdies)", "", "[a](/sea/tides)"],
      ],
    ));

  it("under Docusaurus", () =>
    expectMended(
      {
        "docusaurus.config.js": 'export default { baseUrl: "/", presets: [["classic", { docs: {} }]] };',
        "docs/02-sea/01-tides.md": TIDES,
        "static/img/x.png": "",
      },
      "docs/page.md",
      [
        ["[a](./01-tides.md)", "[a](./02-sea/01-tides.md)"],
        ["[a](/docs/tides)", "", "[a](/docs/sea/tides)"],
        ["![a](/x.png)", "![a](/img/x.png)"],
        ["![a](@site/static/x.png)", "![a](@site/static/img/x.png)"],
      ],
    ));

  it("under mdBook", () =>
    expectMended(
      { "book.toml": "", "src/SUMMARY.md": "- [P](page.md)\n- [T](sea/tides.md)\n", "src/sea/tides.md": TIDES },
      "src/page.md",
      [
        ["[a](tides.html)", "[a](sea/tides.html)"],
        ["[a](../sea/tides.md)", "", "[a](sea/tides.md)"],
        ["[a](../page.html)"],
      ],
    ));
});
