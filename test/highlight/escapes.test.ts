import fc from "fast-check";
import { expect, test } from "vitest";
import { ansiRenderer } from "../../src/ansi.ts";
import { highlight } from "../../src/highlight.ts";
import { htmlRenderer, parse, render, transform } from "../../src/index.ts";

const highlighter = highlight({ store: new Map() });
const fence = (code: string) => transform(parse(`~~~ansi\n${code}\n~~~\n`), [highlighter]);
const tokens = async (code: string) => (await fence(code)).tree.children[0].data.highlighted.lines;
const RED = { light: "#cf222e", dark: "#ff7b72" };

test("an ansi fence has the theme's colours, across lines, in HTML and in a terminal", async () => {
  const code = "\x1b[1;31m<red>\nstill\x1b[m plain";
  expect(await tokens(code)).toEqual([
    [{ text: "<red>", color: RED, bold: true }],
    [{ text: "still", color: RED, bold: true }, { text: " plain" }],
  ]);
  expect(render(await fence(code), htmlRenderer).value).toMatch(/#cf222e[^>]*>&lt;red&gt;</);
  expect(render(await fence(code), ansiRenderer({ color: true })).value).toMatch(/\x1b\[[\d;]+m<red>/);
});

test("text on a background stays readable", async () => {
  expect(await tokens("\x1b[30;41mFAIL\x1b[0m\x1b[7mreversed")).toEqual([
    [{ text: "FAIL", color: RED }, { text: "reversed" }],
  ]);
});

test("other sequences are left out, and take no text with them", async () => {
  const code = "\x1b[2Ksome \x1b]8;;https://a.example\x1b\\more\x1b]8;;\x07\x1b(B\x1b[?25h";
  expect(await tokens(code)).toEqual([[{ text: "some more" }]]);
});

test("nothing but colours and styles reaches a terminal", async () => {
  const parts = "\x1b \x1b[ \x1b] \x1b[31m \x1b[2J \x1b[2;38;5;999m \x1b[38;2m \x1bP \x07 \x9b \b \r \n [ 0 ; m \\ a";
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...parts.split(" ")), { maxLength: 12 }), async (chosen) => {
      const document = await fence(chosen.join(""));
      expect(document.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      const output = render(document, ansiRenderer({ color: true })).value;
      expect(output.replace(/\x1b\[[\d;]*m|\n/g, "")).not.toMatch(/\p{Cc}/u);
    }),
    { seed: 1, numRuns: 500 },
  );
});
