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

const config = (more = "", imports = "") => `import { html, tag, v } from "proofmark";
import { word } from "./word.mjs";
${imports}
const { env } = process;
export default {
  tags: [
    tag("word", { html: () => html\`<b>\${word} \${env.WHO} \${new Date(0).getHours()}</b>\` }),
    tag("tide", { load: async () => globalThis.tide, html: (_, __, { loaded }) => html\`<i>\${loaded}</i>\` }),
  ],
  ${more}
};`;
const files = {
  "proofmark.config.mjs": config(),
  "word.mjs": 'export const word = "ebb";',
  "docs/README.md": "# Home\n\n[Steps](a.md#steps), [top](/a.md) and [guide](guide).\n",
  "docs/a.md": "# A\n\n## Steps\n",
  "docs/word.md": "<word />\n",
  "docs/guide/README.md": "# Guide\n\n![](pic.svg)\n",
  "docs/guide/pic.svg": "<svg/>",
};
const all = ["README.md", "a.md", "guide/README.md"];

function site(more = {}) {
  const space = workspace({ ...files, ...more });
  // With the package installed, Node loads the config as it is, which is much quicker than compiling it.
  mkdirSync(space.path("node_modules"));
  symlinkSync(join(import.meta.dirname, "../.."), space.path("node_modules/proofmark"));
  /** The records of pages in the cache, to which a build appends those that it had to compile. */
  const records = () =>
    readdirSync(space.cache, { recursive: true, encoding: "utf8" })
      .filter((name) => name.startsWith("pages") && statSync(join(space.cache, name)).isFile())
      .flatMap((name) => readFileSync(join(space.cache, name), "utf8").split("\n"));
  /** Builds with the cache and without, holds the two to be the same, and says which pages the first stored. */
  const rebuild = async (flags = ["--no-search"], env = {}) => {
    const run = (...args: string[]) =>
      space.run(["build", "docs", "--format", "json", "--allow-errors", ...flags, ...args], { env });
    rmSync(space.path("clean"), { recursive: true, force: true });
    const known = records();
    const [cached, clean] = await Promise.all([run("--out", "out"), run("--out", "clean", "--no-cache")]);
    expect(cached.code, cached.stderr).toBe(0);
    expect(cached.stdout).toBe(clean.stdout);
    const written = snapshot(space.path("out"));
    expect(written).toEqual(snapshot(space.path("clean")));
    const found = JSON.parse(cached.stdout).diagnostics.map(({ file, code }) => `${file} ${code}`);
    return {
      compiled: records()
        .filter((line) => !known.includes(line) || !known.splice(known.indexOf(line), 1))
        .flatMap((line) => /"path":"([^"]+)"/.exec(line)?.[1] ?? [])
        .sort(),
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
  expect((await rebuild()).written["word.html"]).toContain("<b>flow");
  expect((await rebuild(undefined, { WHO: "Robin" })).written["word.html"]).toContain("flow Robin");
  expect((await rebuild(undefined, { WHO: "Robin", TZ: "Asia/Tokyo" })).written["word.html"]).toContain("Robin 9");
  write("proofmark.config.mjs", config('rules: { "missing-alt": "warning" }'));
  expect((await rebuild()).found).toEqual(["docs/guide/README.md missing-alt"]);
  expect((await rebuild(["--no-search", "--base", "/x/"])).written["index.html"]).toContain('href="/x/a.html"');
});

test("a page whose tag has a load is made anew every time, while the others are reused", async () => {
  const { rebuild, write, path } = site({ "docs/tide.md": "<tide />\n" });
  const at = (tide: string) => {
    write("tide.cjs", `globalThis.tide = "${tide}";`);
    return rebuild(undefined, { NODE_OPTIONS: `--require "${path("tide.cjs")}"` });
  };
  await at("low");
  const { compiled, written } = await at("high");
  expect([compiled, written["tide.html"]]).toEqual([[], expect.stringContaining("<i>high</i>")]);
});

test.each([
  'transforms: [(tree) => void tree.children.push({ type: "text", value: env.WHO })]',
  'customRules: [{ codes: { who: "warning" }, create: ({ report }) => ({ heading: (at) => report({ code: "who", message: env.WHO, at }) }) }]',
  'rules: { "missing-alt": "warning" }, messages: { "missing-alt": () => env.WHO }',
  "frontMatter: v.object({ [env.WHO]: v.string() })",
  "profile: { slug: (text) => text + (text === 'Steps' ? env.WHO : '') }",
])("no page is reused with %s", async (code) => {
  const { rebuild } = site({ "proofmark.config.mjs": config(code) });
  await rebuild(undefined, { WHO: "Robin" });
  expect((await rebuild(undefined, { WHO: "Kim" })).compiled).toEqual([]);
});

test("a change to a generator's settings is seen, and dates come out of the cache as they went in", async () => {
  const { rebuild, write } = site({ "mkdocs.yml": "site_name: A", "docs/b.md": "+++\nday = 2020-01-02\n+++\n# B c" });
  await rebuild(["--json", "--no-search"]);
  expect((await rebuild(["--json", "--no-search"])).compiled).toEqual([]);
  write("mkdocs.yml", "markdown_extensions:\n  - toc:\n      separator: _");
  expect((await rebuild(["--json", "--no-search"])).written["b.html"]).toContain('id="b_c"');
});

test("a garbled copy of the compiled config is made again", async () => {
  const { run, cache } = workspace({
    "a.md": "# A",
    "proofmark.config.ts": 'export default { html: "safe" as const };',
  });
  await run(["check"]);
  const stored = readdirSync(join(cache, "config")).map((name) => join(cache, "config", name));
  expect(stored).toHaveLength(1);
  for (const file of stored) writeFileSync(file, readFileSync(file, "utf8").replace("safe", '"(('));
  expect(await run(["check"])).toMatchObject({ code: 0, stderr: "" });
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
  spoil((file, bytes) => writeFileSync(file, bytes.toString("latin1").replaceAll("Steps", "Stops"), "latin1"));
  expect((await rebuild()).compiled).toEqual(["README.md", "a.md"]);
  spoil((file, bytes) => writeFileSync(file, bytes.subarray(0, 100)));
  expect((await rebuild()).compiled).toEqual(all);
  spoil((file) => {
    rmSync(file);
    mkdirSync(file);
  });
  expect((await rebuild()).found).toEqual([]);
  expect((await rebuild(undefined, { PROOFMARK_CACHE_DIR: path("word.mjs/cache") })).found).toEqual([]);
});
