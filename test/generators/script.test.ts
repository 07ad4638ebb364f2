// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readConfig } from "../../src/generators/kit/script/read.ts";
import { get } from "../../src/generators/kit/script/value.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { workspace } from "../support/workspace.ts";

/** A value as plain data, with `?` for what is unknown and `…` where there may be more. */
function plain(value) {
  if (value.kind === "array") return [...value.items.map(plain), ...(value.isOpen ? ["…"] : [])];
  if (value.kind === "object") {
    const entries = [...value.entries].map(([key, each]) => [key, plain(each)]);
    return Object.fromEntries(value.isOpen ? [...entries, ["…", "?"]] : entries);
  }
  if (value.kind === "unknown") return value.choices ? { oneOf: value.choices.map(plain) } : "?";
  return "value" in value ? value.value : `(${value.kind})`;
}

function read(config, others = {}) {
  const root = workspace({ "repo/.git/HEAD": "", "repo/site/config.ts": config, ...others }).path(".");
  return readConfig(join(root, "repo/site/config.ts"), openWorkspace(root));
}

test.each([
  ["export default { a: 'x', b: [1, true, null], c: /x/ } satisfies C", { a: "x", b: [1, true, null], c: "(regexp)" }],
  ["const n = 'd'; module.exports = { a: `/${n}/` + 2, [n]: undefined }", { a: "/d/2", d: "(absent)" }],
  ["const o = { a: 1, b: 2 } as const, { b } = o; export default { ...o, a: [b, ...[o.a]] }", { a: [2, 1], b: 2 }],
  ["export default withMermaid(extendConfig(defineConfig({ a: 1 })))", { a: 1 }],
  ["throw 1; const a = 1; module.exports = { a }", { a: 1 }],
  [
    "export default async function make() { return { a: side('x') } }\nfunction side(n, m = 2) { return [n, m] }",
    { a: ["x", 2] },
  ],
  ["export default defineConfig(async () => ({ a: require.resolve('pkg'), f() {} }))", { a: "pkg", f: "(function)" }],
  ["export default { a: ['x', false].filter(Boolean).map((n) => `/${n}`) }", { a: ["/x"] }],
  ["const c = { a: [] }; c.b = 1; c.a.push(2); export default c", { a: [2], b: 1 }],
])("what is plain is known: %s", (config, expected) => {
  expect(plain(read(config))).toEqual(expected);
});

test.each([
  ["export default { a: process.env.A, b: compute() }", { a: "?", b: "?" }],
  ["export default { a: process.env.A ? 'x' : 'y' }", { a: { oneOf: ["x", "y"] } }],
  ["export default { a: process.env.A ?? 'x' }", { a: { oneOf: ["?", "x"] } }],
  ["import o from 'pkg'; export default { a: 1, ...o, b: [...o] }", { a: { oneOf: [1, "?"] }, b: ["…"], "…": "?" }],
  ["export default { a: 1, ...(env && { b: 2 }) }", { a: 1, b: { oneOf: ["(absent)", 2] } }],
  ["const c = { a: 1 }; if (env) c.a = 2; export default c", { a: { oneOf: [1, 2] } }],
  ["const a = []; for (const n of all()) a.push(n); export default { a }", { a: ["?", "…"] }],
  ["const a = []; all().forEach((n) => { a.push(1) }); export default { a }", { a: [1, "…"] }],
  ["function f() { if (env) return 1; return 2 } export default { a: f() }", { a: { oneOf: [1, 2] } }],
  ["export default merge({ a: 1 })", "?"],
  ["export default { a: ", "?"],
])("what is computed is unknown: %s", (config, expected) => {
  expect(plain(read(config))).toEqual(expected);
});

test("a missing key is absent, unless the object may have more", () => {
  const config = read("export default { shut: {}, open: { ...more } }");
  expect([get(config, "shut", "a", "b").kind, get(config, "open", "a", "b").kind]).toEqual(["absent", "unknown"]);
});

test("imports are followed inside the repository, and a string keeps its place", () => {
  const config = read(
    `import { a } from "./parts/index.js"; import data from "../data.json"; import out from "../../out.js";
     export default { a, b: data.b, c: require("./c"), out }`,
    {
      "repo/site/parts/index.ts": "export * from './a'",
      "repo/site/parts/a.mts": "export const a = 'found'",
      "repo/data.json": '{ "b": 2 }',
      "repo/site/c.cjs": "exports.d = 3",
      "out.js": "export default 4",
    },
  );
  expect(plain(config)).toEqual({ a: "found", b: 2, c: { d: 3 }, out: "?" });
  const { file, range } = get(config, "a");
  expect(readFileSync(file, "utf8").slice(...range)).toBe("'found'");
});

test("what comes from a package says so", () => {
  const config = read("import plugin from 'pkg'; export default { a: plugin({ b: 1 }), f: (md) => md.use(plugin) }");
  expect(get(config, "a")).toMatchObject({ kind: "unknown", module: "pkg", given: [{ kind: "object" }] });
  expect(get(config, "f").mentions()).toMatchObject([{ module: "pkg" }]);
});

test("cycles, recursion and runaway growth end", () => {
  const cycle = read("import b from './b'; export default { b }", {
    "repo/site/b.ts": "import a from './config'; export default { a }",
  });
  expect(plain(cycle)).toEqual({ b: { a: "?" } });
  expect(plain(read("const f = () => f(); export default { a: f() }"))).toEqual({ a: "?" });
  expect(plain(read("const f = () => [f(), f(), f(), f(), f()]; export default { a: f() }"))).toBe("?");
  expect(plain(read(`let a = 'x'; ${"a = a + a;".repeat(60)} export default { a }`))).toBe("?");
  expect(plain(read(`export default ${"[".repeat(50_000)}`))).toBe("?");
});
