import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { tag, v } from "../../src/index.ts";
import { check } from "../../src/node.ts";
import { callout } from "../../src/tags.ts";
import { workspace } from "../support/workspace.ts";

afterEach(() => vi.unstubAllEnvs());

const COUNT = 14;
const WORDS = ["Red Oak", "Red Elm", "Old Oak", "Red_Oak"];

/** Every text has the same length. */
const page = (choice: number, include = "") =>
  [
    `# Page\n\n## ${WORDS[choice % 4]}\n`,
    `[a](p${choice % 10}.md#red-oak) [b](p${(choice * 3) % 10}.md#part-a) [c](#red_oak) [d](p1.md#Red-Elm)\n`,
    choice % 3 ? "[known]\n\n[known]: p0.md\n" : "[x][no]\n\n[known]: p0.md\n",
    choice % 2 ? include : include.replace(/\S/g, "x"),
  ].join("\n");

const KINDS = {
  github: { include: "", settings: { name: "unrelated.txt", texts: ["a", "b"] }, files: {} },
  mkdocs: {
    include: '--8<-- "parts/part.md"\n',
    settings: {
      name: "base.yml",
      texts: ["-", "_"].map((sign) => `markdown_extensions:\n- pymdownx.snippets\n- toc: {separator: "${sign}"}\n`),
    },
    files: { "mkdocs.yml": "INHERIT: base.yml\nsite_name: A\n" },
  },
  vitepress: {
    include: "<!--@include: ../parts/part.md-->\n",
    settings: {
      name: "docs/.vitepress/slug.ts",
      texts: ["Lower", "Upper"].map((to) => `export default (text) => text.to${to}Case().replace(/ /g, "-");\n`),
    },
    files: {
      "docs/.vitepress/config.ts":
        'import slugify from "./slug";\nexport default { markdown: { anchor: { slugify } } };\n',
    },
  },
};

function site({ include, settings, files }) {
  const pages = Array.from({ length: COUNT }, (_, index) => [`docs/p${index}.md`, page(index, include)]);
  const space = workspace({
    ...Object.fromEntries(pages),
    ...files,
    ".git/HEAD": "",
    "parts/part.md": "## Part A\n",
    [settings.name]: settings.texts[0],
  });
  vi.stubEnv("PROOFMARK_CACHE_DIR", space.cache);
  const stealthily = (name: string, text: string) => {
    const before = statSync(space.path(name), { throwIfNoEntry: false });
    space.write(name, text);
    if (before) utimesSync(space.path(name), before.atime, before.mtime);
  };
  return { ...space, stealthily, checked: (options = {}) => check(space.path("docs"), options) };
}

function cacheFiles(cache: string) {
  const paths = readdirSync(cache, { recursive: true }).map((name) => join(cache, name));
  return paths.filter((path) => path.endsWith(".log"));
}

const entriesIn = (cache: string) =>
  cacheFiles(cache).flatMap((path) => readFileSync(path, "utf8").split("\n").filter(Boolean)).length;

test.each(Object.entries(KINDS))(
  "after random changes to a %s site, a cached check equals a fresh one",
  async (_, kind) => {
    const { path, stealthily, checked } = site(kind);
    let options = {};
    const edit = (n) => stealthily(`docs/p${n % COUNT}.md`, page(n >> 2, kind.include));
    const changes = [
      edit,
      edit,
      (n) => stealthily("parts/part.md", `## Part ${"AB"[n % 2]}\n`),
      (n) => stealthily(kind.settings.name, kind.settings.texts[n % 2]),
      (n) => stealthily(".gitignore", n % 2 ? "parts\n" : "other\n"),
      (n) => rmSync(path(n % 2 ? "parts/part.md" : `docs/p${n % 3}.md`), { force: true }),
      (n) => existsSync(path("docs/p4.md")) && renameSync(path("docs/p4.md"), path(`docs/p${n % 4}.md`)),
      (n) => {
        options = [{}, { rules: { "undefined-reference": "warning" } }, { strict: false }, { syntax: [] }][n % 4];
      },
    ];
    const outcomes = new Set();
    for (const [which, n] of fc.sample(fc.tuple(fc.nat(changes.length - 1), fc.nat(999)), { seed: 19, numRuns: 120 })) {
      changes[which](n);
      const fresh = await checked({ ...options, cache: false });
      expect(await checked(options)).toEqual(fresh);
      outcomes.add(JSON.stringify(fresh));
    }
    expect(outcomes.size).toBeGreaterThan(25);
  },
);

test("only a page that has changed is read again", async () => {
  const { cache, stealthily, checked } = site(KINDS.github);
  await checked({ cache: false });
  expect(readdirSync(cache)).toEqual([]);
  await checked();
  await checked();
  expect(entriesIn(cache)).toBe(COUNT);
  stealthily("docs/p1.md", page(2));
  await checked();
  expect(entriesIn(cache)).toBe(COUNT + 1);
});

test("the facts of a large site, which are written in parts, are all kept", async () => {
  const { cache, write, checked } = site(KINDS.github);
  for (const word of ["one", "two"]) {
    for (let index = COUNT; index < 1200; index++) write(`docs/p${index}.md`, `# ${word}\n${"[a](#one)\n".repeat(9)}`);
    const outcome = await checked();
    const entries = entriesIn(cache);
    expect(await checked()).toEqual(outcome);
    expect(entriesIn(cache)).toBe(entries);
  }
});

test("a page that the user's code takes part in is read every time", async () => {
  const { cache, write, checked } = site(KINDS.github);
  write("docs/p1.md", "# Page\n\n<tide />\n");
  let isOut = false;
  const load = async () => {
    if (isOut) throw new Error("the tide is out");
  };
  const tags = [tag("tide", { attributes: { at: v.optional(v.string()) }, load, html: () => "" })];
  const failures = async () =>
    (await checked({ tags })).diagnostics.filter(({ message }) => message.includes("is out"));
  expect(await failures()).toEqual([]);
  isOut = true;
  expect(await failures()).toHaveLength(1);
  expect(entriesIn(cache)).toBe(COUNT - 1);
});

test("a standard tag, whose pages are kept, cannot be changed in place", () => {
  expect(() => Object.assign(callout.attributes, { extra: v.string() })).toThrow(TypeError);
  expect(() => Object.assign(callout.attributes.kind, v.string())).toThrow(TypeError);
});

test("a damaged cache is made again", async () => {
  const { cache, checked } = site(KINDS.github);
  const outcome = await checked();
  for (const path of cacheFiles(cache))
    writeFileSync(path, readFileSync(path, "utf8").replaceAll("red-oak", "red-ash"));
  expect(await checked()).toEqual(outcome);
});

test("entries that later ones have replaced do not pile up", async () => {
  const { cache, write, checked } = site(KINDS.github);
  for (let edit = 0; edit < 40; edit++) {
    write("docs/p1.md", `# Edit ${edit}\n\n${"[a](p0.md)\n".repeat(50)}`);
    await checked();
  }
  expect(entriesIn(cache)).toBeLessThan(COUNT + 10);
});
