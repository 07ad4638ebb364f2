import { describe, expect, test } from "vitest";
import { parse } from "../../src/index.ts";
import { found } from "./found.ts";

const TABLE = "| a | b |\n|---|---|\n";

const wrong: Record<string, [source: string, place: string][]> = {
  "unclosed-link": [
    ["[My link](/home oh wait", "1:1"],
    ["See [docs(https://a.example/x) now", "1:5"],
    ["See [docs]https://a.example/x) now", "1:5"],
    ["See docs](https://a.example/x) now", "1:9"],
    ["见[文档]（https://a.example）", "1:2"],
    ['[text](a.md "title)', "1:1"],
    ["[text](a.md]", "1:1"],
    ["> a\n> ![](a.png", "2:4"],
    ["[text][ref\n\n[ref]: a.md", "1:1"],
  ],
  "space-in-link": [
    ["![alt](my pic.png)", "1:2"],
    ["[![build](my badge.svg)](https://a.example)", "1:3"],
    ["[the guide] (guide.md)", "1:1"],
    ["- [the guide]\n  (https://a.example/x)", "1:3"],
    ["[#1234] (https://a.example/issues/1234)", "1:1"],
    ["costs $5 and [a](b c.md) $10", "1:14"],
    ["[the guide][g]\n\n[g]: my guide.md", "3:1"],
  ],
  "reversed-link": [["See (docs)[https://a.example/x]", "1:5"]],
  "undefined-reference": [
    ["[**bold** text][nope]", "1:1"],
    ["[API][]", "1:1"],
    ["[.NET guide][dotnet]", "1:1"],
    ["详见[文档][docs]。", "1:3"],
    ["[Guide][Instal]\n\n[Install]: a.md", "1:1"],
    ["See [the guide][g].\n[g]: guide.md", "2:1"],
  ],
  "undefined-footnote": [
    ["a[^1]\n\n[^2]: b", "1:2"],
    ["a[^1]\n\n[^1] text", "3:1"],
  ],
  "unclosed-fence": [
    ["```", "1:1"],
    ["```\n", "1:1"],
    ["```js\na\n\ntext\n\n```js\nb\n```\n", "1:1"],
    ["```\na\n\ntext\n\n```\nVec<T>\n```\n", "1:1"],
    ["```\na\n\ntext\n\n```\nb\n```\n\n```js\nc\n```", "1:1"],
    ["````js\na\n```", "1:1"],
    ["- a\n  ```\n  b\n```\n\ntext\n\n```js\nx\n```", "2:3"],
    ["``js\na\n```\n\ntext", "1:1"],
    ["[a guide][g]\n\n```js\na\n\n[g]: a.md", "3:1"],
  ],
  "unclosed-comment": [
    ["<!-- a ->\n\nb", "1:1"],
    ["a <!-- b\n\nc -->", "1:3"],
    ["<!-- a\n\ntext\n\n<!-- b -->", "1:1"],
  ],
  "table-extra-cells": [
    [`${TABLE}| 1 | 2 | 3 |`, "3:9"],
    [`${TABLE}| \`x|y\` | 2 |`, "3:9"],
  ],
  "malformed-table": [
    ["| a | b |\n| - |\n| 1 | 2 |", "2:1"],
    ["a | b\n--- | --- | ---", "2:1"],
    ["| a | b |\n| 1 | 2 |", "1:1"],
    ["| a | b |\n|---+---|", "2:1"],
    ["| a | b |\n|—|—|", "2:1"],
    ["| a | b |\n--------", "1:1"],
    [`${TABLE}| 1 | 2 |\n\n| 3 | 4 |`, "5:1"],
  ],
  "heading-no-space": [
    ["#Getting started", "1:1"],
    ["text\n##title", "2:1"],
    ["##1. Intro", "1:1"],
    ["##`code`", "1:1"],
  ],
  "unmatched-emphasis": [
    ["An **important thing", "1:4"],
    ["An *important thing here", "1:4"],
    ["**Note: **text", "1:1"],
    ["**NOTE* this", "1:1"],
    ["_We will see", "1:1"],
    ["a __bold claim_ here", "1:3"],
    ["a ~~gone thing", "1:3"],
  ],
  "unmatched-backtick": [
    ["Use `foo and don't stop", "1:5"],
    ["Use foo` here", "1:8"],
    ["[the `expect API](a.md)", "1:6"],
    ["Use `foo or\n`bar` or\n`baz`.", "1:5"],
  ],
  "misplaced-front-matter": [
    ["# T\n\n---\ntitle: x\n---\n", "3:1"],
    ["\n---\nTitle: x\n---\n", "2:1"],
    ["\n+++\ntitle = 1\n+++\n", "2:1"],
  ],
};

describe.each(Object.entries(wrong))("%s", (code, cases) => {
  test.each(cases)("%j at %s", (source, place) => {
    for (const ending of ["\n", "\r\n", "\r"])
      expect(found(source.replaceAll("\n", ending))).toEqual([`${place} ${code}`]);
  });

  test.each(cases)("%j is silent in code, in a comment and without strict", (source) => {
    expect(found(`~~~~~\n${source}\n~~~~~`)).toEqual([]);
    if (code !== "unclosed-comment") expect(found(`<!--\n${source}\n-->`)).toEqual([]);
    expect(found(source, { strict: false, html: "raw" })).toEqual([]);
  });
});

test.each([
  "#1234 was fixed",
  "#[derive] is an attribute",
  "grid[i][j]",
  "f(x)[0]",
  "as shown [1][2]",
  "he were [sic] there",
  "2 * 3 * 4",
  "snake_case_name",
  "a < b",
  "$a[i](x y)$ and $f[x]()$ and $a **b$",
  "$$\n\\left[ab\\right](b c.d)\n$$",
  "$$\na*b\n\nc **d [x y][zz]\n\ne\n$$",
  "\\[text](a b.md) \\*\\*open \\` \\<T> \\[^1]",
  "`[text](a b.md)` and `` ` `` and `**a`",
  "the interval [0, 1) or (0, 1]",
  "[a, b](c, d)",
  "array[0](arg one)",
  "cmd [options] [file] [-v][--all]",
  "[Ctrl][Alt]",
  "[Smith 2019][Jones 2020]",
  "[Smith 2019] (https://a.example/paper)",
  "[1] (https://a.example)",
  "[PDF] (https://a.example/a.pdf)",
  "(see [name]/notes.md)",
  "[INFO][main] started",
  "[2020-01-01][error] bad",
  "[a-z][0-9]+ and [^a-z] and [^\\s]",
  "the class [^abc] matches",
  "- [ ] (optional) do\n- [x] (notes.md)",
  "[1]: Smith, 2019",
  "Sources:\n[1]: https://a.example",
  "*.md and **/*.ts and src/**",
  "a 5* hotel",
  "Free shipping*\n\n*Terms apply to all orders",
  "Required fields (*)",
  "C* and A* search",
  "on *nix systems",
  "char **argv and int *p = x",
  "f(*args, **opts)",
  "O(n**2) and x**y and 2 ** 3 ** 4",
  "_private and __dirname here",
  "_Bool is a type",
  "about ~5 or ~~6",
  "Sign here: ______",
  "#include <stdio.h>",
  "#hashtag here",
  "#FFF is white",
  "#TODO fix",
  "#!/bin/sh",
  "#1 Priority",
  "|x| + |y|\n|a| + |b|",
  "a | b\nc | d",
  `${TABLE}| \`x\\|y\` | 2 |\n| short |`,
  "a backtick (`) here",
  "three (```) there",
  "the ` key",
  "don`t",
  "``quoted'' in TeX",
  "`a`s and `b`'s",
  "<https://a.example> <a@b.example> <3",
  "a <!--> b",
  "````md\n```js\nx\n```\n````",
  "> ```\n> a\n> ```",
  "```\n```",
  "```\na\n\n```\ntext\n\n```\nb\n```",
  "# T\n\n---\nNote: a remark\n\n---",
])("%j is ordinary prose", (source) => expect(found(source)).toEqual([]));

test("a mistake after display math is found", () => {
  expect(found("$$\na\n\nb\n$$\n\n[a](b c.md)")).toEqual(["7:1 space-in-link"]);
});

test("a cause that is only a warning hides no error", () => {
  expect(found(`${TABLE}| [a](b c.md) | 2 | 3 |`, { rules: { "table-extra-cells": "warning" } })).toHaveLength(2);
});

test("a misspelt label gets a suggestion", () => {
  expect(parse("[a guide][instal]\n\n[install]: a.md").diagnostics[0].hint).toBe('did you mean "install"?');
});

describe("custom rules", () => {
  const noSimply = {
    codes: { "no-simply": "warning" },
    create: ({ report }) => ({
      prose({ text, start }) {
        for (const { index } of text.matchAll(/simply/g))
          report({ code: "no-simply", message: "it is not", at: [start + index, start + index + 6] });
      },
    }),
  };
  const customRules = [noSimply];

  test("see prose without code, and take their level from the config", () => {
    const source = "> `simply`\n> *simply*";
    expect(parse(source, { customRules }).diagnostics).toMatchObject([{ line: 2, column: 4, severity: "warning" }]);
    expect(parse(source, { customRules, rules: { "no-simply": "error" } }).diagnostics[0].severity).toBe("error");
    expect(found(source, { customRules, rules: { "no-simply": "off" } })).toEqual([]);
    expect(found(source, { customRules, strict: false })).toEqual(["2:4 no-simply"]);
  });

  test("visit nodes, keep state for one document, and finish", () => {
    const create = ({ report }) => {
      let count = 0;
      return { heading: () => count++, done: () => report({ code: "count", message: `${count}` }) };
    };
    const options = { customRules: [{ codes: { count: "error" }, create }] };
    expect(["# a\n# b", "# a"].map((source) => parse(source, options).diagnostics[0].message)).toEqual(["2", "1"]);
  });

  test("one that throws is a diagnostic, and the others run", () => {
    const broken = { codes: { x: "error" }, create: () => ({ emphasis: () => JSON.parse("{") }) };
    expect(found("simply *a*", { customRules: [broken, noSimply] })).toEqual(["1:1 no-simply", "1:8 rule-failed"]);
  });
});

describe("disable comments", () => {
  const BAD = "a[^1] [b](c d.md)";
  const codes = (...blocks) =>
    parse(blocks.map((block) => (block === BAD ? block : `<!-- proofmark-${block} -->`)).join("\n\n")).diagnostics.map(
      ({ line, code }) => `${(line + 1) / 2} ${code}`,
    );

  test.each([
    [
      ["disable-next-line space-in-link", BAD, BAD],
      ["2 undefined-footnote", "3 undefined-footnote", "3 space-in-link"],
    ],
    [["disable-next-line space-in-link, undefined-footnote -- shown on purpose", BAD], []],
    [["disable-next-line", BAD], []],
    [
      ["disable", BAD, "enable", BAD],
      ["4 undefined-footnote", "4 space-in-link"],
    ],
    [["disable space-in-link undefined-footnote", BAD, "enable space-in-link", BAD], ["4 space-in-link"]],
    [["disable", "enable space-in-link", BAD, "disable-next-line", BAD, "disable", BAD], ["3 space-in-link"]],
    [
      ["disable constructor __proto__", BAD],
      ["2 undefined-footnote", "2 space-in-link"],
    ],
  ])("%j", (blocks, expected) => expect(codes(...blocks)).toEqual(expected));

  test("what they cover is plain data", () => {
    const comments = ["disable", "enable __proto__", "disable constructor", "disable-next-line"];
    const { silences } = parse(comments.map((comment) => `<!-- proofmark-${comment} -->\n`).join("")).policy;
    expect(Object.keys(silences.enabled)).toEqual(["__proto__"]);
    for (const copy of [JSON.parse(JSON.stringify(silences)), structuredClone(silences)])
      expect(copy).toEqual(silences);
  });

  test("one in code does nothing", () => expect(found(`\`<!-- proofmark-disable -->\`\n\n${BAD}`)).toHaveLength(2));
});

describe("messages", () => {
  const worded = (hook) => parse("a[^1]", { messages: { "undefined-footnote": hook } }).diagnostics[0];

  test("reword the message, or the hint too", () => {
    expect(worded(({ line }) => `Zeile ${line}`)).toMatchObject({ code: "undefined-footnote", message: "Zeile 1" });
    expect(worded(() => ({ hint: "Tipp" }))).toMatchObject({
      message: "the footnote [^1] is not defined",
      hint: "Tipp",
    });
  });

  test("a hook that throws does not hide the finding", () => {
    expect(worded(() => JSON.parse("{"))).toMatchObject({ severity: "error", hint: expect.stringContaining("threw") });
  });
});

test("a code that its rule does not declare gets one warning beside it, unless it is off or built in", () => {
  const reporting = (code: string, rules = {}) => {
    const rule = {
      codes: { a: "warning" },
      create: ({ report }) => ({ text: (at) => report({ code, message: "m", at }) }),
    };
    const { diagnostics } = parse("x\n\ny", { customRules: [rule], rules });
    return diagnostics.map(({ line, severity, code, message }) => `${line} ${severity} ${code}: ${message}`).sort();
  };
  expect(reporting("b")).toEqual([
    "1 error b: m",
    '1 warning undeclared-code: the rule for a reported "b", which is not among its codes',
    "3 error b: m",
  ]);
  expect(reporting("b", { b: "off" })).toEqual([]);
  expect(reporting("a")).toEqual(["1 warning a: m", "3 warning a: m"]);
  expect(reporting("unsafe-html")).toEqual(["1 error unsafe-html: m", "3 error unsafe-html: m"]);
});
