import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import spec from "commonmark-spec";
import fc from "fast-check";
import remarkMath from "remark-math";
import { describe, expect, test } from "vitest";
import { alerts, mapTree, parse, rewriteLinks, shiftHeadings, tag, toHtml, transform, v } from "../../src/index.ts";
import { stringify } from "../../src/markdown.ts";
import { fromRemark } from "../../src/remark.ts";
import { publicData } from "../support/shared.ts";

const tags = [
  tag("box", {
    attributes: {
      title: v.optional(v.string()),
      size: v.default(v.int(), 1),
      open: v.optional(v.boolean()),
      to: v.optional(v.link()),
    },
  }),
  tag("key", { placement: "inline" }),
  tag("formula", { raw: true }),
];
const read = (source) => parse(source, { tags, strict: false });
const shape = ({ tree }) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key === "position" || key === "range" ? undefined : value)));

const words = fc.constantFrom("bee", "a\\*b", "1\\.", "\\<box>", "&amp;", "é😀", "\\#", "x_y", "\\[z\\]", "a \\| b");
const attributes = fc.constantFrom(
  "",
  " open",
  ' size="2"',
  " title='a \"b\" &amp;amp; <c> &#124; &#10;'",
  ' to="a.md" size=3',
);
const { document } = fc.letrec((tie) => {
  const phrase = (depth) => {
    const inner = depth > 0 ? phrase(depth - 1) : words;
    const piece = fc.oneof(
      words,
      fc.constantFrom(
        "`c <box>`",
        "<key />",
        "<box />",
        "<formula>a*b*</formula>",
        "![i](i.png)",
        "[l](a%20b)",
        "<b>h</b>",
        "https://a.example/b",
      ),
      fc.tuple(attributes, inner).map(([given, text]) => `<box${given}>${text}</box>`),
      inner.map((text) => `<key>${text}</key>`),
      fc.tuple(fc.constantFrom("*", "**", "~~"), words).map(([mark, text]) => `${mark}a ${text} b${mark}`),
    );
    return fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(" "));
  };
  const prefixed = (first, rest) => (text) => first + text.replaceAll("\n", `\n${rest}`);
  return {
    document: fc.array(tie("block"), { minLength: 1, maxLength: 3 }).map((blocks) => blocks.join("\n\n")),
    block: fc.oneof(
      { maxDepth: 4 },
      phrase(2),
      phrase(1).map((text) => `## ${text}`),
      phrase(1).map((text) => `| a |\n| :-: |\n| ${text} |`),
      fc.constantFrom(
        "```js\n</box>\n\n  b\n```",
        "***",
        "<div>\nraw\n</div>",
        "<formula>\n*a*\n\n  b\n</formula>",
        "<box />",
        "> [!NOTE]\n> Mind.",
      ),
      fc.tuple(attributes, tie("document")).map(([given, text]) => `<box${given}>\n${text}\n</box>`),
      tie("document").map(prefixed("> ", "> ")),
      tie("document").map((text) => prefixed("- ", "  ")(`item\n\n${text}`)),
      tie("document").map((text) => prefixed("1. ", "   ")(`item\n<box>\n${text}\n</box>`)),
    ),
  };
});

test("parsing the output gives the same tree", () => {
  fc.assert(
    fc.property(document, (source) => {
      const before = read(source);
      expect(before.diagnostics).toEqual([]);
      expect(shape(read(stringify(before)))).toEqual(shape(before));
    }),
    { seed: 8, numRuns: 600 },
  );
});

test("a transformed document keeps its front matter, alerts and changed attributes", async () => {
  const source =
    '---\n# kept\ntitle: A\n---\n# One\n\n> [!NOTE]\n> Mind.\n\n<box to="a.md" size="2">\n[b](b.md)\n</box>\n';
  const grow = (tree) =>
    mapTree(tree, (node) =>
      node.type === "tag" ? { ...node, attributes: { ...node.attributes, size: 5, open: true } } : node,
    );
  const changed = await transform(read(source), [
    shiftHeadings(1),
    alerts(),
    rewriteLinks((url) => `docs/${url}`),
    grow,
  ]);
  expect(stringify(changed)).toBe(
    '---\n# kept\ntitle: A\n---\n\n## One\n\n> [!NOTE]\n> Mind.\n\n<box to="docs/a.md" size="5" open>\n[b](docs/b.md)\n</box>\n',
  );
});

test("a plugin's nodes are written in its own syntax", () => {
  const { reader, markdown } = fromRemark([remarkMath]);
  expect(stringify(parse("So $a_b * \\{c$.\n", { reader }), markdown)).toBe("So $a_b * \\{c$.\n");
});

test("an indented HTML block stays out of the list before it", () => {
  expect(stringify(read(" * a\n\n  <div>\n"))).toBe("- a\n\n<div>\n");
});

function expectSameHtml(source, name) {
  const options = { strict: false, html: "raw" };
  const shown = (text) => toHtml(text, options).value.replace(/^ +</gm, "<");
  expect(shown(stringify(parse(source, options))), name).toBe(shown(source));
}

test("every CommonMark example renders the same after it is written", () => {
  for (const { markdown, number } of spec.tests) expectSameHtml(markdown.replaceAll("→", "\t"), `example ${number}`);
});

const corpus = publicData("corpus");
describe.skipIf(!corpus)("real pages", () => {
  test("every fifth renders the same after it is written", () => {
    const names = readdirSync(corpus, { recursive: true }).filter((name) => name.endsWith(".md"));
    expect(names.length).toBeGreaterThan(500);
    for (const name of names.sort().filter((_, index) => index % 5 === 0))
      expectSameHtml(readFileSync(join(corpus, name), "utf8"), name);
  });
});
