import { describe, expect, it } from "vitest";
import { applyFixes } from "../../src/edit/apply-fixes.ts";
import { parse } from "../../src/index.ts";

/** The diagnostics of a rule that reports one problem for each list of fixes. */
function reported(source, ...lists) {
  const rule = {
    codes: { mine: "error" },
    create: ({ report }) => ({
      done: () => {
        for (const [index, fixes] of lists.entries()) report({ code: "mine", message: `${index}`, fixes });
      },
    }),
  };
  return parse(source, { customRules: [rule] }).diagnostics;
}
const fix = (safe, ...edits) => ({
  title: "Mend",
  safe,
  edits: edits.map(([start, end, text]) => ({ at: [start, end], text })),
});

describe("fixes on a problem", () => {
  it("places edits by offsets, or by lines and columns", () => {
    const edit = { line: 1, column: 1, endLine: 1, endColumn: 2, text: "O" };
    const [{ fixes }] = reported("one\ntwo\n", [{ title: "Mend", edits: [{ at: [4, 7], text: "2" }, edit] }]);
    expect(fixes).toEqual([
      { title: "Mend", safe: false, edits: [edit, { line: 2, column: 1, endLine: 2, endColumn: 4, text: "2" }] },
    ]);
  });

  it.each([
    ["a node without a position", [{ title: "Mend", edits: [{ at: { type: "text" }, text: "x" }] }]],
    ["edits that overlap", [fix(true, [0, 2, "a"], [1, 3, "b"])]],
    ["a backward range", [fix(true, [2, 1, "a"])]],
    ["no text", [fix(true, [0, 1])]],
    ["no list", { title: "Mend" }],
    ["nothing in the list", [null, { edits: [null] }]],
  ])("keeps the problem, and drops a fix with %s", (_, fixes) => {
    expect(reported("one\n", fixes).map((each) => [each.code, each.fixes])).toEqual([["mine", undefined]]);
  });
});

describe("applyFixes", () => {
  it("applies a guess only when asked to", () => {
    const found = reported("a b\n", [fix(true, [0, 1, "A"])], [fix(false, [2, 3, "B"])]);
    expect(applyFixes("a b\n", found).text).toBe("A b\n");
    expect(applyFixes("a b\n", found, true).text).toBe("A B\n");
  });

  it("leaves the whole of a fix that overlaps an earlier one, and applies a repeated fix once", () => {
    const first = [fix(true, [0, 2, "X"])];
    const found = reported("abcdef\n", first, [fix(true, [1, 2, "Y"], [5, 6, "Z"])], first);
    const { text, fixed } = applyFixes("abcdef\n", found);
    expect([text, fixed.map(({ message }) => message)]).toEqual(["Xcdef\n", ["0", "2"]]);
  });

  it("writes the file's own line endings", () => {
    expect(applyFixes("a\r\n", reported("a\r\n", [fix(true, [0, 1, "b\r\nc\nd"])])).text).toBe("b\r\nc\r\nd\r\n");
  });

  it("leaves a fix that lies outside the text", () => {
    expect(applyFixes("a\n", reported("a\n", [fix(true, [0, 9, ""])])).text).toBe("a\n");
  });
});
