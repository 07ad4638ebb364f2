import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import * as valibot from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { parse, tag, v } from "../../src/index.ts";
import { found } from "./found.ts";

const failures = (decoder, input) => decoder.decode(input).failures?.map(({ code, path }) => `${code} ${path}`.trim());
const even = v.custom("an even number", (input) => (Number(input) % 2 === 0 ? Number(input) : undefined));

describe.each([
  ["string", v.string(), [["", ""]], [1, null], "wrong-type"],
  [
    "int",
    v.int(),
    [
      ["-3", -3],
      [4, 4],
    ],
    ["", "1.5", 1.5, "0x10", "1e3", "9007199254740993", true],
    "wrong-type",
  ],
  [
    "number",
    v.number(),
    [
      [".5", 0.5],
      ["1e3", 1000],
    ],
    ["", "Infinity", Number.NaN, "1,5"],
    "wrong-type",
  ],
  [
    "boolean",
    v.boolean(),
    [
      ["true", true],
      [false, false],
    ],
    ["yes", 1, ""],
    "wrong-type",
  ],
  [
    "date",
    v.date(),
    [
      ["2032-02-29", new Date(Date.UTC(2032, 1, 29))],
      ["2031-03-01 23:30", new Date(Date.UTC(2031, 2, 1, 23, 30))],
      ["2031-03-01T01:00:00+01:00", new Date(Date.UTC(2031, 2, 1))],
    ],
    ["2031-02-29", "2031-13-01", "1 March 2031", "2031-03-01T10:61"],
    "invalid-format",
  ],
  [
    "email",
    v.email(),
    [["a+b@c.example", "a+b@c.example"]],
    ["a@b", "a b@c.example", "a@b..example"],
    "invalid-format",
  ],
  [
    "url",
    v.url(),
    [["https://a.example/b", "https://a.example/b"]],
    ["a.example", "javascript:a", "https://"],
    "invalid-format",
  ],
  ["link", v.link(), [["../a.md#b", "../a.md#b"]], ["", " "], "invalid-format"],
  [
    "oneOf",
    v.oneOf(["a", 2]),
    [
      ["a", "a"],
      ["2", 2],
    ],
    ["A", 3],
    "not-allowed",
  ],
  [
    "pattern",
    v.pattern(/^a+$/g),
    [
      ["aa", "aa"],
      ["aa", "aa"],
    ],
    ["b"],
    "invalid-format",
  ],
  [
    "range",
    v.range(v.int(), { min: 1, max: 3 }),
    [
      ["1", 1],
      [3, 3],
    ],
    [0, 4],
    "out-of-range",
  ],
  ["length", v.length(v.string(), { min: 1, max: 2 }), [["🦀🦀", "🦀🦀"]], ["", "abc"], "out-of-range"],
  ["nonEmpty", v.nonEmpty(v.list(v.int())), [[[1], [1]]], [[]], "out-of-range"],
  [
    "list",
    v.list(v.int()),
    [
      [
        ["1", 2],
        [1, 2],
      ],
    ],
    ["1,2", {}],
    "wrong-type",
  ],
  ["record", v.record(v.int()), [[{ a: "1" }, { a: 1 }]], [[], null], "wrong-type"],
  ["object", v.object({ a: v.int() }), [[{ a: 1, other: 2 }, { a: 1 }]], [[], "a"], "wrong-type"],
  [
    "union",
    v.union([v.int(), v.boolean()]),
    [
      ["1", 1],
      ["true", true],
    ],
    ["a"],
    "wrong-type",
  ],
  [
    "optional",
    v.optional(v.int()),
    [
      [undefined, undefined],
      [null, undefined],
    ],
    ["a"],
    "wrong-type",
  ],
  [
    "default",
    v.default(v.int(), 7),
    [
      [undefined, 7],
      [0, 0],
    ],
    ["a"],
    "wrong-type",
  ],
  ["custom", even, [["2", 2]], [3], "custom"],
  ["map", v.map(v.int(), (n) => n * 2), [["2", 4]], ["a"], "wrong-type"],
])("v.%s", (_, decoder, accepted, refused, code) => {
  test("accepts", () => {
    for (const [input, value] of accepted) expect(decoder.decode(input)).toEqual({ ok: true, value });
  });
  test(`refuses with ${code}`, () => {
    for (const input of refused) expect(failures(decoder, input), JSON.stringify(input)).toEqual([code]);
  });
});

describe("failures", () => {
  test("have a code, a path, and what was expected and found", () => {
    const post = v.object({ authors: v.list(v.object({ name: v.string() })) });
    expect(post.decode({ authors: [{ name: "a" }, { name: 7 }] })).toEqual({
      ok: false,
      failures: [
        {
          code: "wrong-type",
          path: "authors[1].name",
          keys: ["authors", 1, "name"],
          expected: "text",
          found: "7",
          message: "expected text, found 7",
          hint: "put the value in quotes",
        },
      ],
    });
  });

  test("are all collected", () => {
    expect(failures(v.object({ a: v.int(), b: v.record(v.int()) }), { b: { "x y": "z" } })).toEqual([
      "missing a",
      'wrong-type b["x y"]',
    ]);
  });

  test("a misspelt required key is one failure, and exact refuses any other key", () => {
    expect(v.object({ title: v.string() }).decode({ titel: "a" }).failures).toMatchObject([
      { code: "unknown-key", hint: 'did you mean "title"?' },
    ]);
    expect(failures(v.object({}, { exact: true }), { a: 1 })).toEqual(["unknown-key a"]);
  });

  test("a union reports only the alternative that got furthest", () => {
    expect(failures(v.union([v.string(), v.object({ a: v.int() })]), { a: "x" })).toEqual(["wrong-type a"]);
  });

  test("keys of the prototype are neither found nor set", () => {
    expect(failures(v.object({ constructor: v.string() }), {})).toEqual(["missing constructor"]);
    const { value } = v.record(v.record(v.int())).decode(JSON.parse('{"__proto__":{"a":1}}'));
    expect([Object.keys(value), value.a]).toEqual([["__proto__"], undefined]);
  });

  test("what a user's function throws is a failure", () => {
    expect(v.map(v.string(), () => BigInt("x")).decode("a").failures).toMatchObject([
      { code: "custom", message: expect.stringContaining("BigInt") },
    ]);
  });
});

describe("composition", () => {
  const checks = [v.pattern(/a/), v.pattern(/b/)] as const;
  test("chain stops at the first failure and hands values on", () => {
    expect(failures(v.chain(checks), "c")).toHaveLength(1);
    expect(v.chain([v.map(v.string(), (text) => text.slice(1)), v.int()]).decode("v2")).toEqual({ ok: true, value: 2 });
  });

  test("all collects every failure, but an absent value once", () => {
    expect(failures(v.all(checks), "c")).toHaveLength(2);
    expect(failures(v.all(checks), undefined)).toEqual(["missing"]);
  });

  test("select picks the next decoder from a value", () => {
    const shape = v.select(v.object({ kind: v.oneOf(["dot", "box"]) }), ({ kind }) =>
      kind === "dot" ? v.object({ radius: v.int() }) : v.object({ width: v.int() }),
    );
    expect(shape.decode({ kind: "dot", radius: 1 })).toEqual({ ok: true, value: { radius: 1 } });
    expect(failures(shape, { kind: "box", radius: 1 })).toEqual(["missing width"]);
  });

  test("check blames one field", () => {
    const span = v.check(
      v.object({ from: v.int(), to: v.int() }),
      "to",
      ({ from, to }) => from <= to,
      "is before from",
    );
    expect(span.decode({ from: 2, to: 1 }).failures).toMatchObject([{ path: "to", message: "is before from" }]);
  });

  test("message replaces the wording and keeps the code", () => {
    expect(v.message(v.int(), "a year, please").decode("x").failures).toMatchObject([
      { code: "wrong-type", message: "a year, please" },
    ]);
  });

  test("a decoder describes itself", () => {
    expect(v.list(v.range(v.int(), { min: 1 })).description).toBe("a list (each item a whole number (at least 1))");
    expect(v.oneOf(["a", "b", "c"]).description).toBe('"a", "b" or "c"');
  });
});

describe("Standard Schema", () => {
  test("a decoder is one", () => {
    const standard = v.object({ a: v.int() })["~standard"];
    expect(standard.validate({ a: "1" })).toEqual({ value: { a: 1 } });
    expect(standard.validate({})).toEqual({
      issues: [{ message: "expected a whole number, found nothing", path: ["a"] }],
    });
  });

  test.each([
    ["Zod", z.strictObject({ tags: z.array(z.string()) }), z.coerce.number()],
    [
      "Valibot",
      valibot.strictObject({ tags: valibot.array(valibot.string()) }),
      valibot.pipe(valibot.string(), valibot.transform(Number), valibot.integer()),
    ],
  ])("%s decodes front matter and attributes, with positions", (_, frontMatter, count) => {
    expect(parse("---\ntags: [a]\n---", { frontMatter }).frontMatter).toEqual({ tags: ["a"] });
    expect(found("---\ntags: [a, 2]\n---", { frontMatter })).toEqual(["2:11 invalid-front-matter"]);
    expect(parse("---\ntags: []\nextra: 1\n---", { frontMatter }).diagnostics).toMatchObject([{ line: 3 }]);
    const tags = [tag("row", { attributes: { count } })];
    expect(parse('<row count="2" />', { tags }).tree.children[0].attributes).toEqual({ count: 2 });
    expect(found('<row count="x" />\n<row />', { tags })).toEqual(["1:6 invalid-attribute", "2:1 missing-attribute"]);
    expect(failures(v.list(frontMatter), [{ tags: [1] }])).toEqual(["not-allowed [0].tags[0]"]);
  });

  test("another library's message about an absent field is kept", () => {
    const frontMatter = z
      .object({ end: z.string().optional() })
      .refine(() => false, { path: ["end"], message: "an event needs one" });
    expect(parse("---\na: 1\n---", { frontMatter }).diagnostics[0].hint).toBe("add end (an event needs one)");
  });

  test.each([
    z.string().refine(async () => true),
    valibot.pipeAsync(
      valibot.string(),
      valibot.checkAsync(async () => true),
    ),
  ])("an async schema gets a clear error (%#)", (name) => {
    expect(parse('<by name="a" />', { tags: [tag("by", { attributes: { name } })] }).diagnostics).toMatchObject([
      { code: "invalid-attribute", message: expect.stringContaining("schema is async, but decoding is synchronous") },
    ]);
  });
});

test("the types of the public API are inferred as types/ states them", () => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, "-p", join(import.meta.dirname, "types")], {
    encoding: "utf8",
  });
  expect({ output: stdout + stderr, status }).toEqual({ output: "", status: 0 });
});
