import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { snapshot } from "../support/snapshot.ts";
import { workspace } from "../support/workspace.ts";

/** Its transform names each page that is compiled. */
const config = (more = "", imports = "") => `import { html, tag, v } from "proofmark";
import { word } from "./word.mjs";
${imports}
export default {
  transforms: [(tree, { document }) => (console.log("compiled " + document.policy.file), tree)],
  tags: [
    tag("word", { html: () => html\`<b>\${word} \${process.env.WHO}</b>\` }),
    tag("tide", { load: async () => globalThis.tide, html: (_, __, { loaded }) => html\`<i>\${loaded}</i>\` }),
  ],
  ${more}
};`;
const files = {
  "proofmark.config.mjs": config(),
  "word.mjs": 'export const word = "ebb";',
  "docs/README.md": "# Home\n\n[Steps](a.md#steps), [top](/a.md) and [guide](guide).\n",
  "docs/a.md": "# A\n\n## Steps\n\n<word />\n",
  "docs/guide/README.md": "# Guide\n\n![](pic.svg)\n",
  "docs/guide/pic.svg": "<svg/>",
};
const all = ["README.md", "a.md", "guide/README.md"];

function site(more = {}) {
  const space = workspace({ ...files, ...more });
  // With the package installed, Node loads the config as it is, which is much quicker than compiling it.
  mkdirSync(space.path("node_modules"));
  symlinkSync(join(import.meta.dirname, "../.."), space.path("node_modules/proofmark"));
  /** Builds with the cache and without, holds the two to be the same, and says which pages the first compiled. */
  const rebuild = async (flags = ["--no-search"], env = {}) => {
    const run = (...args: string[]) =>
      space.run(["build", "docs", "--format", "json", "--allow-errors", ...flags, ...args], { env });
    rmSync(space.path("clean"), { recursive: true, force: true });
    const [cached, clean] = await Promise.all([run("--out", "out"), run("--out", "clean", "--no-cache")]);
    expect(cached.code, cached.stderr).toBe(0);
    expect(cached.stdout).toBe(clean.stdout);
    const written = snapshot(space.path("out"));
    expect(written).toEqual(snapshot(space.path("clean")));
    const found = JSON.parse(cached.stdout).diagnostics.map(({ file, code }) => `${file} ${code}`);
    return {
      compiled: Array.from(cached.stderr.matchAll(/compiled docs\/(\S+)/g), ([, name]) => name),
      found,
      written,
    };
  };
  return { ...space, rebuild };
}

test("after each change to the pages, only those that it touches are compiled, and the site equals a clean one", async () => {
  const { rebuild, write, path } = site();
  expect(await rebuild()).toMatchObject({ compiled: all, found: [] });
  expect((await rebuild()).compiled).toEqual([]);

  write("docs/a.md", "# Renamed\n\n## Stages\n");
  const edited = await rebuild();
  expect(edited).toMatchObject({ compiled: ["a.md"], found: ["docs/README.md missing-anchor"] });
  expect(edited.written["guide/index.html"]).toContain("Renamed");

  write("docs/b.md", "# B\n\n```json\n[1]\n```\n");
  write("docs/guide/pic.svg", "<svg></svg>");
  expect((await rebuild()).compiled).toEqual(["b.md"]);

  renameSync(path("docs/a.md"), path("docs/c.md"));
  expect(await rebuild()).toMatchObject({ compiled: ["README.md", "c.md"], found: { length: 2 } });

  rmSync(path("docs/guide"), { recursive: true });
  const deleted = await rebuild();
  expect(deleted.compiled).toEqual(["README.md"]);
  expect(Object.keys(deleted.written).filter((name) => /^(?:guide|a\.)/.test(name))).toEqual([]);

  write("docs/a.md", "---\ndraft: true\n---\n");
  expect((await rebuild()).found).toContain("docs/README.md draft-link");
});

test("a change to the config, to what it imports or reads from the environment, or to the base is seen", async () => {
  const { rebuild, write } = site();
  await rebuild();
  write("word.mjs", 'export const word = "flow";');
  expect((await rebuild()).written["a.html"]).toContain("<b>flow");
  expect((await rebuild(undefined, { WHO: "Robin" })).written["a.html"]).toContain("flow Robin");
  write("proofmark.config.mjs", config('rules: { "missing-alt": "warning" }'));
  expect((await rebuild()).found).toEqual(["docs/guide/README.md missing-alt"]);
  expect((await rebuild(["--no-search", "--base", "/x/"])).written["index.html"]).toContain('href="/x/a.html"');
});

test("a page whose tag has a load is compiled every time, and the others are not", async () => {
  const { rebuild, write, path } = site({ "docs/tide.md": "<tide />\n" });
  const at = (tide: string) => {
    write("tide.cjs", `globalThis.tide = "${tide}";`);
    return rebuild(undefined, { NODE_OPTIONS: `--require "${path("tide.cjs")}"` });
  };
  await at("low");
  const { compiled, written } = await at("high");
  expect([compiled, written["tide.html"]]).toEqual([["tide.md"], expect.stringContaining("<i>high</i>")]);
});

test("a config that can read files gets no cached pages", async () => {
  const { rebuild } = site({ "proofmark.config.mjs": config("", 'import "node:fs";') });
  await rebuild();
  expect((await rebuild()).compiled).toEqual(all);
});

test("the search index and pages.json are the same from the cache", async () => {
  const { rebuild } = site();
  await rebuild(["--json", "--no-search"]);
  const { compiled, written } = await rebuild(["--json"]);
  expect(compiled).toEqual([]);
  expect(Object.keys(written)).toEqual(expect.arrayContaining(["pages.json", "pagefind/pagefind.js"]));
});

test("a damaged cache, or one that cannot be written, changes nothing", async () => {
  const { rebuild, cache, path } = site({ "docs/a.md": "## Steps\n\n```json\n[1]\n```\n" });
  const spoil = (how: (file: string, bytes: Buffer) => void) => {
    for (const name of readdirSync(cache, { recursive: true, encoding: "utf8" }))
      if (statSync(join(cache, name)).isFile()) how(join(cache, name), readFileSync(join(cache, name)));
  };
  await rebuild();
  // The guide, which alone has the picture, may share a cache file with the others, depending on the folder's path.
  let spoilsGuide = false;
  spoil((file, bytes) => {
    spoilsGuide ||= bytes.includes("Steps") && bytes.includes("pic.svg");
    writeFileSync(file, bytes.toString("latin1").replaceAll("Steps", "Stops"), "latin1");
  });
  expect((await rebuild()).compiled).toEqual(spoilsGuide ? all : ["README.md", "a.md"]);
  spoil((file, bytes) => writeFileSync(file, bytes.subarray(0, bytes.length >> 1)));
  expect((await rebuild()).compiled).toEqual(all);
  spoil((file) => {
    rmSync(file);
    mkdirSync(file);
  });
  expect((await rebuild()).compiled).toEqual(all);
  expect((await rebuild(undefined, { PROOFMARK_CACHE_DIR: path("word.mjs/cache") })).compiled).toEqual(all);
});
