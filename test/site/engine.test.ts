import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openProject } from "../../src/config/project.ts";
import { inOrder } from "../../src/diagnostics/diagnostic.ts";
import { contentsOf } from "../../src/publish/contents.ts";
import { publishedSite } from "../../src/publish/pages/published-site.ts";
import { checkProvider } from "../../src/site/engine/checked-pages.ts";
import { Site } from "../../src/site/engine/site.ts";
import { readBytes } from "../../src/workspace/read.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { workspace } from "../support/workspace.ts";

const unsaved = (text) => readBytes(Buffer.from(text));

async function checking(files, config = {}, given = ["."]) {
  const project = await openProject({ cache: false, ...config }, files);
  return new Site(project, checkProvider(project, given));
}

const foundIn = (site) => inOrder(site.diagnostics()).map(({ file, line, code }) => `${file}:${line} ${code}`);

describe("a site", () => {
  const PAGES = { "a.md": "# A\n\n[b](b.md#one)\n", "b.md": "# One\n", "c.md": "# C\n\n[a](a.md)\n" };
  async function opened(pages = PAGES) {
    const space = workspace(pages);
    const files = openWorkspace(space.folder);
    const site = await checking(files);
    await site.refresh();
    const refresh = async () => {
      const { read, checkedPages } = await site.refresh();
      return { read: read.map(files.nameOf).sort(), checkedPages: checkedPages.map(files.nameOf).sort() };
    };
    return { ...space, files, site, refresh };
  }

  test("does nothing when nothing changed", async () => {
    expect(await (await opened()).refresh()).toEqual({ read: [], checkedPages: [] });
  });

  test("checks the pages that link to an edited one only if its anchors changed", async () => {
    const { files, path, site, refresh } = await opened();
    files.overlay(path("b.md"), unsaved("# One\n\nMore.\n"));
    expect(await refresh()).toEqual({ read: ["b.md"], checkedPages: ["b.md"] });
    files.overlay(path("b.md"), unsaved("# Two\n"));
    expect(await refresh()).toEqual({ read: ["b.md"], checkedPages: ["a.md", "b.md"] });
    expect(foundIn(site)).toEqual(["a.md:3 missing-anchor"]);
    files.overlay(path("b.md"), undefined);
    await refresh();
    expect(foundIn(site)).toEqual([]);
  });

  test("parses no other page again when one is added", async () => {
    const { files, path, refresh } = await opened();
    files.overlay(path("new.md"), unsaved("# New\n"));
    expect((await refresh()).read).toEqual(["new.md"]);
  });

  test("knows what links to a page", async () => {
    const { site, path } = await opened();
    expect(site.linksTo(path("b.md"))).toMatchObject([{ page: path("a.md"), link: { url: "b.md#one", line: 3 } }]);
    expect(site.linksTo(path("c.md"))).toEqual([]);
  });

  test("sees an edit through a symbolic link", async () => {
    const { files, path, write, site, refresh } = await opened({ ...PAGES, "a.md": "[b](alias.md#one)\n" });
    symlinkSync("b.md", path("alias.md"));
    files.forget(path("alias.md"));
    await refresh();
    write("b.md", "# Two\n");
    files.forget(path("b.md"));
    await refresh();
    expect(foundIn(site)).toEqual(["a.md:1 missing-anchor"]);
  });

  test("recovers from a generator's config that was broken for a while", async () => {
    const { files, path, site, refresh } = await opened({ "mkdocs.yml": "site_name: A\n", "docs/a.md": "[a](b.md)\n" });
    files.overlay(path("mkdocs.yml"), unsaved("a: [\n"));
    await expect(refresh()).rejects.toThrow("mkdocs.yml could not be read");
    files.overlay(path("mkdocs.yml"), undefined);
    await refresh();
    expect(foundIn(site)).toEqual(["docs/a.md:1 missing-file"]);
  });
});

describe("after random edits, renames and deletions, a site equals a fresh one", () => {
  const NAMES = ["a.md", "b.md", "index.md", "sub/a.md", "sub/README.md", "other/c.md", "notes.txt", "SUMMARY.md"];
  const name = fc.constantFrom(...NAMES);
  const link = fc
    .tuple(
      fc.constantFrom("", "../", "/", "/docs/"),
      fc.constantFrom(...NAMES, "sub/", "a", "moved", ""),
      fc.constantFrom("", "", "#one", "#two", "#one-1", "#L3"),
    )
    .map((parts) => `- [link](${parts.join("")})`);
  const include = name.chain((path) =>
    fc.constantFrom(
      `<!--@include: ./${path}-->`,
      `{{#include ${path}}}`,
      `--8<-- "${path}"`,
      `import P from "./${path}"`,
    ),
  );
  const head = fc.constantFrom("", "", "", "---\ndraft: true\n---\n", "---\nslug: /moved\n---\n");
  const block = fc.oneof(fc.constantFrom("# One", "## Two", "Text."), link, link, include);
  const text = fc
    .tuple(head, fc.array(block, { maxLength: 5 }))
    .map(([top, blocks]) => `${top}${blocks.join("\n\n")}\n`);
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom("write", "type"), name, text) },
    fc.tuple(fc.constantFrom("remove", "close"), fc.constantFrom(...NAMES, "sub")),
    fc.tuple(fc.constant("rename"), name, name),
    fc.constantFrom(["rename", "sub", "other"], ["rename", "other", "sub"]),
    fc.tuple(fc.constant("write"), fc.constant(".gitignore"), fc.constantFrom("", "sub/\n", "b.md\n")),
  );
  const history = fc.tuple(
    fc.array(text, { minLength: 6, maxLength: 6 }),
    fc.array(fc.array(step, { minLength: 1, maxLength: 2 }), { minLength: 8, maxLength: 8 }),
  );

  const CONFIGS = {
    github: {},
    vitepress: { "docs/.vitepress/config.js": "export default {}" },
    docusaurus: { "docusaurus.config.js": 'export default { presets: ["classic"] }' },
    mkdocs: { "mkdocs.yml": "site_name: A\nmarkdown_extensions: [pymdownx.snippets: { base_path: [docs] }]\n" },
    mdbook: { "book.toml": '[book]\nsrc = "docs"\n' },
  };

  const checked = async (site) => {
    await site.refresh();
    const paths = [...site.pages()].map(([path]) => path);
    return [inOrder(site.diagnostics()), site.counts(), paths.map((path) => [path, site.linksTo(path)])];
  };
  const published = async (site) => {
    const { pages, assets, diagnostics } = await contentsOf(site);
    return [inOrder(diagnostics), assets, pages.map(({ summary, html }) => [summary, html])];
  };
  const USES = {
    "a check": [checking, checked],
    "a check of one page": [(files) => checking(files, {}, ["docs/home.md"]), checked],
    "a build": [
      async (files) => publishedSite(await openProject({ cache: false }, files), { source: "docs", base: "/" }),
      published,
    ],
  };

  const cases = Object.keys(CONFIGS).flatMap((profile) => Object.keys(USES).map((use) => [use, profile]));
  test.each(cases)("in %s under %s", async (use, profile) => {
    const [open, stateOf] = USES[use];
    for (const [texts, rounds] of fc.sample(history, { seed: 13, numRuns: 12 })) {
      const home = NAMES.map((each) => `[a](${each}#one) [b](${each}#L3)`).join("\n");
      const first = Object.fromEntries(texts.map((each, index) => [`docs/${NAMES[index]}`, each]));
      const { folder, path, write } = workspace({
        ...CONFIGS[profile],
        ".git/HEAD": "",
        "docs/home.md": home,
        ...first,
      });
      const files = openWorkspace(folder);
      const typed = new Map();
      const site = await open(files);
      await stateOf(site);
      for (const steps of rounds) {
        for (const [action, target, argument] of steps) {
          const file = path(`docs/${target}`);
          if (action === "write") write(`docs/${target}`, argument);
          else if (action === "remove") rmSync(file, { recursive: true, force: true });
          else if (action === "type") typed.set(file, unsaved(argument));
          else if (action === "close") typed.delete(file);
          else if (existsSync(file) && target !== argument) {
            const to = path(`docs/${argument}`);
            rmSync(to, { recursive: true, force: true });
            mkdirSync(dirname(to), { recursive: true });
            renameSync(file, to);
            files.forget(to);
          }
          if (action === "type" || action === "close") files.overlay(file, typed.get(file));
          else files.forget(file);
        }
        const fresh = openWorkspace(folder);
        for (const [file, reading] of typed) fresh.overlay(file, reading);
        expect(await stateOf(site), JSON.stringify(steps)).toEqual(await stateOf(await open(fresh)));
      }
    }
  });
});
