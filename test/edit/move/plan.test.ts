import { posix } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Changes, editedReadings } from "../../../src/edit/move/changes.ts";
import { planHeadingRename } from "../../../src/edit/move/heading.ts";
import { planMove } from "../../../src/edit/move/plan.ts";
import { moveOf } from "../../../src/edit/move/request.ts";
import { tag, v } from "../../../src/index.ts";
import { standardTags } from "../../../src/tags.ts";
import * as edits from "../../../src/workspace/edits.ts";
import { movedPath } from "../../../src/workspace/moved.ts";
import { readBytes } from "../../../src/workspace/read.ts";
import { openWorkspace } from "../../../src/workspace/workspace.ts";
import { workspace } from "../../support/workspace.ts";
import { contentsOf, meaningOf, move, siteIn } from "./support.ts";

/** `{old|new}` in a text marks what the move must change, and nothing else may. */
async function expectMove(marked: Record<string, string>, from: string, to: string, config = {}) {
  const side = (text, index) => text.replace(/\{([^{}|]*)\|([^{}|]*)\}/g, (...found) => found[index]);
  const { folder, path } = workspace(
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, side(text, 1)])),
  );
  const { asked, leftovers } = await move(await siteIn(folder, config), from, to);
  const files = Object.entries(contentsOf(folder)).flatMap(([name, text]) =>
    text === null ? [] : [[path(name), text]],
  );
  expect(Object.fromEntries(files)).toEqual(
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [movedPath([asked], path(name)), side(text, 2)])),
  );
  return leftovers.map(({ path, line, message }) => `${path.slice(folder.length + 1)}:${line} ${message}`);
}

describe("each link keeps its style", () => {
  test("in a repository", async () => {
    const files = {
      "README.md": [
        "[a.md]({a.md|new/b%20c.md}#a 'a.md') [x](./{a|new/b%20c}.md?plain=1) [x](</{a|new/b c}.md>) `[x](a.md)`",
        '<a href="{a|new/b%20c}.md">x</a> <card to="{a|new/b%20c}.md" />',
        "[unused]: {a|new/b%20c}.md",
      ].join("\r\n\r\n"),
      "a.md": [
        "---\nnext: {|../}README.md\n---\n# A",
        "[x](#a) [x]({a|b%20c}.md#a) [x]({|../}img/) [gone]({|../}gone.md) [x](/README.md)",
        '<img srcset="{|../}img/1.png 1x, {|../}img/2.png 2x">',
      ].join("\n\n"),
      "img/1.png": "",
      "img/2.png": "",
    };
    const config = {
      tags: [tag("card", { attributes: { to: v.link() } })],
      frontMatter: v.object({ next: v.optional(v.link()) }),
    };
    expect(await expectMove(files, "a.md", "new/b c.md", config)).toEqual([]);
  });

  test("a link from the root is listed if the root is unknown, and rewritten once it is set", async () => {
    const files = (link) => ({ "docs/index.md": `[x](${link}) [y](/other.md)`, "docs/a.md": "# A" });
    expect(await expectMove(files("/a.md"), "docs/a.md", "docs/b.md")).toEqual([
      expect.stringMatching(/^docs\/index.md:1 "\/a.md" may name what was moved: set site.source/),
    ]);
    expect(await expectMove(files("/{a|b}.md"), "docs/a.md", "docs/b.md", { site: { source: "docs" } })).toEqual([]);
  });

  test("under VitePress", async () => {
    const files = {
      ".vitepress/config.ts": `export default { themeConfig: { sidebar: {\n'/guide/':\n[{ link: '/{guide|learn/all}/a' }, { link: "/{guide|learn/all}/" }] } } }`,
      "index.md":
        "[x](/{guide|learn/all}/a) [x](./{guide|learn/all}/a.html#a) [x]({guide|learn/all}/a.md) [x](/{guide|learn/all}/)\n\n<<< @/{guide|learn/all}/code.ts{1}\n",
      "guide/index.md": "[x](./a) [x]({|../}../)\n\n<!--@include: {|../}../part.md-->\n",
      "guide/a.md": "<script setup>\nimport X from '{|../}../X.vue'\n</script>\n\n# A\n",
      "guide/code.ts": "1",
      "part.md": "Part\n",
      "X.vue": "",
    };
    expect(await expectMove(files, "guide", "learn/all")).toEqual([".vitepress/config.ts:2 this may name guide"]);
  });

  test("under MkDocs", async () => {
    const files = {
      "mkdocs.yml":
        "site_name: x\nmarkdown_extensions: [pymdownx.snippets]\nnav:\n  - index.md\n  - A: {a|sub/b}.md # first\n",
      "docs/index.md": '[x]({a|sub/b}.md) <a href="{a|sub/b}/">x</a>\n',
      "docs/other.md": '--8<-- "docs/{a|sub/b}.md:1:1"\n',
      "docs/a.md": '# A\n\n![x]({|../}x.png) <img src="{|../}../x.png">\n',
      "docs/x.png": "",
    };
    expect(await expectMove(files, "docs/a.md", "docs/sub/b.md")).toEqual([]);
  });

  test("under mdBook", async () => {
    const files = {
      "book.toml": "[book]\n",
      "src/SUMMARY.md": "- [One](one.md)\n- [A](./{a|sub/b}.md)\n",
      "src/one.md": "[x]({a|sub/b}.md) [x]({a|sub/b}.html#a)\n",
      "src/a.md": "# A\n\n[x]({|../}one.html)\n\n```rust\n{{#include {|../}../main.rs:1}}\n```\n",
      "main.rs": "fn main() {}\n",
    };
    expect(await expectMove(files, "src/a.md", "src/sub/b.md")).toEqual([]);
  });

  test("under Docusaurus", async () => {
    const files = {
      "docusaurus.config.js":
        "export default { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]],\nthemeConfig: { navbar: { items: [{ to: '/docs/a' }] } } }",
      "sidebars.js": "export default { docs: ['one', '{a|sub/b}'] }",
      "docs/one.mdx":
        "import A from '@site/docs/{a|02-sub/b}.mdx'\n\n[x](./{a|02-sub/b}.mdx) [x](/docs/{a|sub/b}) <Link to=\"/docs/{a|sub/b}\">x</Link>\n",
      "docs/a.mdx":
        "import P from '{.|..}/_p.mdx'\nimport C from '{.|..}/C'\n\n<P />\n\n<img src={require('{.|..}/x.png').default} />\n",
      "docs/_p.mdx": "Part\n",
      "docs/C/index.tsx": "",
      "docs/x.png": "",
    };
    expect(await expectMove(files, "docs/a.mdx", "docs/02-sub/b.mdx")).toEqual([
      "docusaurus.config.js:2 this may name docs/a.mdx",
    ]);
    const image = {
      "docusaurus.config.js": "export default { presets: ['classic'], url: 'https://docs.example' }",
      "docs/a.mdx": "import x from '@site/static/{x|img/x}.png'\n",
      "static/x.png": "",
    };
    expect(await expectMove(image, "static/x.png", "static/img/")).toEqual([]);
  });
});

test("a file that is yet to be made is still looked for in its place", async () => {
  const book = { "book.toml": "", "src/SUMMARY.md": "[A]({|sub/}a.md)\n", "src/a.md": "{{#include {|../}made.txt}}\n" };
  expect(await expectMove(book, "src/a.md", "src/sub/")).toEqual([]);
  expect(await expectMove({ "a.mdx": "import x from '{.|..}/made.js'\n" }, "a.mdx", "sub/")).toEqual([]);
});

test("the standard include follows its file", async () => {
  const files = { "a.md": '<include src="{src|lib/src}/x.ts" lines="1" />\n', "src/x.ts": "1\n" };
  expect(await expectMove(files, "src", "lib/src", { tags: standardTags })).toEqual([]);
});

test("a page is searched for includes no more often for many that move than for one", async () => {
  const searches = async (count) => {
    const page = Array.from({ length: count }, (_, index) => `--8<-- "{p|parts/p}/${index}.txt"\n\n`).join("");
    const parts = Array.from({ length: count }, (_, index) => [`p/${index}.txt`, "x"]);
    const config = "site_name: x\nmarkdown_extensions: [pymdownx.snippets]\n";
    const spy = vi.spyOn(edits, "editedText");
    onTestFinished(() => spy.mockRestore());
    spy.mockClear();
    const files = { "mkdocs.yml": config, "docs/index.md": page, ...Object.fromEntries(parts) };
    expect(await expectMove(files, "p", "parts/p")).toEqual([]);
    return spy.mock.calls.length;
  };
  const forOne = await searches(1);
  expect([forOne > 0, await searches(30)]).toEqual([true, forOne]);
});

test("a full URL of the site itself stays one", async () => {
  const files = {
    ".vitepress/config.ts": "export default {}",
    "a.md": "",
    "b.md": "[x](https://docs.example/{a|c}.html)\n",
  };
  expect(await expectMove(files, "a.md", "c.md", { site: { url: "https://docs.example" } })).toEqual([]);
});

test("what cannot be rewritten is listed", async () => {
  const files = { "mkdocs.yml": "site_name: x\n", "docs/index.md": "[x](a.md)\n", "docs/a.md": "# A\n" };
  expect(await expectMove(files, "docs/a.md", "a.md")).toEqual([
    'docs/index.md:1 "a.md" is left, as this site would not publish a.md',
    "docs/a.md:1 this page was published, and is not after the move",
  ]);
});

test("a link to a source file never becomes the URL of what is built", async () => {
  const files = {
    "mkdocs.yml": "site_name: x\nmarkdown_extensions: [pymdownx.snippets]\n",
    "docs/index.md": '--8<-- "inc/p.md"\n',
    "docs/b.md": '--8<-- "inc/p.md"\n',
    "inc/p.md": "[t](t.md)\n![x](x.png)\n",
    "docs/t.md": "",
    "docs/x.png": "",
  };
  expect(await expectMove(files, "docs/b.md", "docs/s/b.md")).toEqual([
    expect.stringMatching(/^inc\/p.md:1 "t.md" is left/),
    expect.stringMatching(/^inc\/p.md:2 "x.png" is left/),
  ]);
});

test("a URL in angle brackets keeps its spaces plain, unless it had them encoded", async () => {
  const files = { "a.md": "[x](<{b|low water}.md#ebb>) [x]({b|low%20water}.md)\n", "b.md": "# Ebb\n" };
  expect(await expectMove(files, "b.md", "low water.md")).toEqual([]);
  expect(await expectMove({ "a.md": "[x](<{b%20c|d%20e}.md>)\n", "b c.md": "" }, "b c.md", "d e.md")).toEqual([]);
});

test("a Docusaurus doc's previous and next page follow their ids", async () => {
  const files = {
    "docusaurus.config.js": "export default { presets: ['classic'] }",
    "docs/intro.md": "---\npagination_next: null\n---\n",
    "docs/b.md": "---\npagination_next: {intro|sub/start}\npagination_prev: '{intro|sub/start}'\n---\n",
  };
  expect(await expectMove(files, "docs/intro.md", "docs/sub/start.md")).toEqual([]);
});

describe("a folder's own file of MkDocs navigation", () => {
  const site = { "mkdocs.yml": "site_name: x\nplugins: [awesome-nav]\n", "docs/index.md": "", "docs/g/b.md": "" };

  test("follows a page", async () => {
    const files = {
      "docs/.nav.yml": 'nav:\n  - index.md\n  - B: g/{b|c}.md\n  - "*"\n',
      "docs/g/.pages": "nav:\n  - {b|c}.md\n  - ...\n",
    };
    expect(await expectMove({ ...site, ...files }, "docs/g/b.md", "docs/g/c.md")).toEqual([]);
  });

  test("follows a folder, and moves with one", async () => {
    const files = { "docs/.nav.yml": "nav: [{g|h}]\n", "docs/g/.nav.yml": "nav: [b.md]\n" };
    expect(await expectMove({ ...site, ...files }, "docs/g", "docs/h")).toEqual([]);
  });

  test("is listed if the page leaves its folder", async () => {
    expect(await expectMove({ ...site, "docs/g/.nav.yml": "nav: [b.md]\n" }, "docs/g/b.md", "docs/b.md")).toEqual([
      'docs/g/.nav.yml:1 "b.md" is left, as this file cannot name docs/b.md',
    ]);
  });
});

test("an edit is compared only with its neighbours, in whatever order edits come", () => {
  const { folder, path } = workspace({ "a.md": "" });
  const changes = new Changes(openWorkspace(folder));
  let reads = 0;
  const add = (start, end, text = "x") =>
    changes.edit(path("a.md"), {
      get start() {
        reads++;
        return start;
      },
      end,
      text,
    });
  const starts = Array.from({ length: 1000 }, (_, index) => ((index * 37) % 1000) * 4);
  expect(starts.every((start) => add(start, start + 2))).toBe(true);
  expect(reads).toBeLessThan(20 * starts.length);
  expect([add(5, 7), add(7, 9), add(4, 6, "y"), add(4, 6)]).toEqual([false, false, false, true]);
  expect(changes.plan().files[0].edits.map(({ start }) => start)).toEqual(starts.sort((a, b) => a - b));
});

test("a plan counts in unsaved text, and writes nothing", async () => {
  const { folder, path } = workspace({ "a.md": "", "b.md": "saved" });
  const site = await siteIn(folder);
  site.project.workspace.overlay(path("b.md"), readBytes(Buffer.from("😀 [x](a.md)")));
  const { files } = await planMove(site, [folder], [{ from: path("a.md"), to: path("c.md") }]);
  expect(files.map(({ edits }) => edits)).toEqual([[{ start: 7, end: 8, text: "c" }]]);
  expect(contentsOf(folder)).toEqual({ "a.md": "", "b.md": "saved" });
});

describe("after a seeded move, every link has its target and a check finds what it found", () => {
  const PAGES = ["index.md", "a.md", "one/index.md", "one/b.md", "one/deep/c d.md", "two/é.md"];
  const FILES = [...PAGES, "one/x.png"];
  const encoded = (path) => path.replaceAll(" ", "%20");
  const SITES = {
    github: {},
    vitepress: {
      "docs/.vitepress/config.ts": "export default { themeConfig: { nav: [{ link: '/one/b' }, { link: '/one/' }] } }",
    },
    mkdocs: { "mkdocs.yml": `site_name: x\nnav:\n${PAGES.map((page) => `  - ${page}\n`).join("")}` },
    mdbook: {
      "book.toml": '[book]\nsrc = "docs"\n',
      "docs/SUMMARY.md": PAGES.map((page) => `- [x](${encoded(page)})\n`).join(""),
    },
    docusaurus: {
      "docusaurus.config.js": "export default { presets: [['classic', { docs: { routeBasePath: '/' } }]] }",
    },
  };
  const link = fc.record({
    page: fc.constantFrom(...PAGES),
    target: fc.constantFrom(...FILES, "gone.md"),
    start: fc.constantFrom("", "./", "/"),
    ending: fc.constantFrom(".md", ".md", ".html", "", "/"),
    hash: fc.constantFrom("", "#title", "#gone"),
    form: fc.constantFrom("[x](@)", "[x](<@> 'title')", '<a href="@">x</a>', "![x](@)", "[x][#]\n\n[#]: @"),
  });
  const written = ({ page, target, start, ending, hash, form }, index) => {
    const path = start === "/" ? target : posix.relative(posix.dirname(page), target);
    return form.replaceAll("#", `l${index}`).replace("@", start + encoded(path).replace(/\.md$/, ending) + hash);
  };
  const moves = fc.oneof(
    fc.tuple(
      fc.constantFrom(...PAGES.slice(1)),
      fc.constantFrom("z.md", "new/index.md", "two/y (1).md", "one/deep/er/ü.md"),
    ),
    fc.tuple(fc.constantFrom("one", "one/deep", "one/x.png"), fc.constantFrom("two", "new/place/")),
  );

  test.each(Object.keys(SITES))(
    "%s",
    async (name) => {
      const cases = fc.noBias(fc.tuple(fc.array(link, { minLength: 40, maxLength: 40 }), moves));
      let rewritten = 0;
      for (const [links, [from, to]] of fc.sample(cases, { seed: 16, numRuns: 12 })) {
        const textOf = (file) => ["# Title", ...links.filter(({ page }) => page === file).map(written)].join("\n\n");
        const { folder } = workspace({
          ...SITES[name],
          ...Object.fromEntries(FILES.map((file) => [`docs/${file}`, textOf(file)])),
        });
        const site = await siteIn(folder);
        const asked = moveOf(site.project.workspace, `docs/${from}`, `docs/${to}`);
        const before = meaningOf(site, (path) => movedPath([asked], path));
        const plan = await move(site, `docs/${from}`, `docs/${to}`);
        rewritten += plan.links;
        // In a plain repository, a link from `/` that was broken before may have meant a file in docs/.
        const left = plan.leftovers.filter(
          ({ message }) => name !== "github" || !/^"\/.* set site.source/.test(message),
        );
        expect(left, `${from} → ${to}`).toEqual([]);
        expect(meaningOf(await siteIn(folder)), `${from} → ${to}`).toEqual(before);
      }
      expect(rewritten).toBeGreaterThan(50);
    },
    60_000,
  );
});

describe("renaming a heading", () => {
  async function renamed(files, line, text) {
    const { folder, path } = workspace(files);
    const plan = await planHeadingRename(await siteIn(folder), [folder], {
      path: path(Object.keys(files)[0]),
      line,
      text,
    });
    return [...editedReadings(plan.files).values()].map(({ decoded }) => decoded.text);
  }

  test("follows repeated headings whose ids shift", async () => {
    const files = {
      "a.md": "## Use ##\n## Use\n## Set\n[x](#use)\n",
      "b.md": "[x](a.md#use-1) [x](a.md#set) [x](#use)\n\n[u]: a.md#use\n",
    };
    expect(await renamed(files, 1, "*Set*")).toEqual([
      "## *Set* ##\n## Use\n## Set\n[x](#set)\n",
      "[x](a.md#use) [x](a.md#set-1) [x](#use)\n\n[u]: a.md#set\n",
    ]);
  });

  test("keeps an id that is written out", async () => {
    const files = { "a.md": "# Old {#id}\n\n[x](#id)\n", ".vitepress/config.ts": "export default {}" };
    expect(await renamed(files, 1, "New")).toEqual(["# New {#id}\n\n[x](#id)\n"]);
  });

  test("reaches the pages that include it", async () => {
    const files = {
      "a.md": "# Old\n",
      "b.md": "<!--@include: ./a.md-->\n\n[x](#old)\n",
      ".vitepress/config.ts": "export default {}",
    };
    expect(await renamed(files, 1, "New")).toEqual(["# New\n", "<!--@include: ./a.md-->\n\n[x](#new)\n"]);
  });

  test("refuses a line without a heading, and a text that makes none", async () => {
    await expect(renamed({ "a.md": "Text\n" }, 1, "New")).rejects.toThrow("there is no heading on line 1");
    await expect(renamed({ "a.md": "Old\n===\n" }, 1, "- New")).rejects.toThrow("would be no heading");
  });
});
