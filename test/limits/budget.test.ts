import { expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/diagnostics/limits.ts";
import { printableJson } from "../../src/diagnostics/reporters/json.ts";
import { github } from "../../src/generators/github/profile.ts";
import { parseByProfile } from "../../src/generators/profile/markdown.ts";
import { highlight } from "../../src/highlight.ts";
import { parse, transform } from "../../src/index.ts";
import { micromarkReader } from "../../src/micromark.ts";
import { check } from "../../src/node.ts";
import { jsonPieces, piecesOf } from "../../src/render/json.ts";
import { workspace } from "../support/workspace.ts";
import { dense } from "./dense.js";

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** A lower limit for one test, so that reaching it is cheap. */
function lower(name: keyof typeof limits, value: number): void {
  const before = limits[name];
  Object.assign(limits, { [name]: value });
  onTestFinished(() => void Object.assign(limits, { [name]: before }));
}

test("check, and parse with either reader, refuse at the same paragraph", async () => {
  // Each costs two nodes, two lines and 64 characters, which is four parts. The root is one more.
  const paragraphs = (count: number) => `${"a".repeat(62)}\n\n`.repeat(count);
  lower("parts", 8001);
  for (const [count, expected] of [
    [2000, []],
    [2001, ["limit-exceeded"]],
  ] as const) {
    const source = paragraphs(count);
    expect(codes(await check(workspace({ "a.md": source }).folder))).toEqual(expected);
    for (const reader of [undefined, micromarkReader()]) expect(codes(parse(source, { reader }))).toEqual(expected);
  }
});

test.each(Object.keys(dense))("%s count towards the budget", (shape) => {
  lower("parts", 2000);
  expect(codes(parse(dense[shape](60_000)))).toEqual(["limit-exceeded"]);
});

test("what a profile masks counts in checking as it does in showing", () => {
  lower("parts", 30_000);
  const source = `export const a = ${"`a` ".repeat(30_000)}\n`;
  const profile = { ...github, mask: (text: string) => text.replace(/./g, " ") };
  const read = (text: string) => ({ document: parse(text), elementIds: [] });
  for (const use of ["checking", "showing"] as const)
    expect(codes(parseByProfile(profile, source, read, use, false).document)).toEqual(["limit-exceeded"]);
});

test("problems past the limit are counted, and are as grave as the worst of them", async () => {
  lower("diagnostics", 3);
  const source = "[a](b c.md)\n\n".repeat(5);
  for (const severity of ["warning", "error"] as const) {
    const { diagnostics } = parse(source, { rules: { "space-in-link": severity } });
    expect(diagnostics.slice(3)).toMatchObject([
      { code: "limit-exceeded", severity, line: 7, message: "the list leaves out 2 more problems in this file" },
    ]);
  }
  expect(codes(parse(source, { rules: { "space-in-link": "off" } }))).toEqual([]);
  const { folder } = workspace({ "a.md": "[a](gone.md)\n".repeat(5) });
  expect(codes(await check(folder))).toEqual(["missing-file", "missing-file", "missing-file", "limit-exceeded"]);
});

test("code past the limit of highlighting stays plain, and its language is still checked", async () => {
  lower("highlighted", 1);
  const source = ["json", "json", "jsno"].map((language) => `~~~${language}\n[1]\n~~~\n`).join("");
  const document = await transform(parse(source), [highlight()]);
  expect(document.tree.children.map((node) => "highlighted" in (node.data ?? {}))).toEqual([true, false, false]);
  expect(codes(document)).toEqual(["unknown-language"]);
});

test("JSON in pieces is the same as JSON at once", () => {
  const shared = [1, undefined, [], {}];
  const frontMatter = { date: new Date(0), big: 2n ** 70n, none: undefined, "a\u202e": shared, again: shared };
  const { tree } = parse(`${"- *a* [b](c)\n".repeat(500)}\n~~~\n${'😀"\u009b\n'.repeat(40_000)}~~~\n`);
  const pieces = [...jsonPieces({ frontMatter, toc: [], tree })];
  expect(pieces.join("")).toBe(printableJson({ frontMatter, toc: [], tree }));
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(200_000);
});

test("a value that holds itself is refused, not written for ever", () => {
  const list: unknown[] = [];
  list.push({ list });
  expect(() => [...jsonPieces({ list })]).toThrow(/circular/);
});

test("pieces keep a CRLF and a surrogate pair together", () => {
  for (const pair of ["\r\n", "😀"]) {
    const pieces = [...piecesOf(`a${pair.repeat(70_000)}`)];
    expect(pieces.map((piece) => piece.endsWith(pair))).toEqual([true, true, true]);
  }
});
