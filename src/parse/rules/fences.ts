import type { Code } from "mdast";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { htmlTokens, sourceRanges } from "../../tags/html/tokens.ts";
import { builtIn } from "./define.ts";

const OPENING = /(`{3,}|~{3,}).*/y;

function countLines(text: string): number {
  let count = 1;
  for (const ending = /\r\n?|\n/g; ending.test(text); ) count++;
  return count;
}

function isClosed(node: Code, fence: string, source: string): boolean {
  const lines = (node.position?.end.line ?? 0) - (node.position?.start.line ?? 0);
  const end = endOf(node);
  if (lines === 0 || !source.slice(startOf(node), end).trimEnd().endsWith(fence)) return false;
  // A fence that is too short or too far indented is the last line of the content instead.
  return !node.value.trimEnd().endsWith(fence) || lines > countLines(node.value);
}

/** When a closing fence is missing, the next opening fence takes its role: it follows a blank line, and code follows it. */
function endsLikeAnOpening(node: Code, source: string): boolean {
  return (
    /[\r\n]\s*$/.test(node.value.slice(-20)) &&
    /^(?:\r\n?|\n)[ \t>]*[^\s>]/.test(source.slice(endOf(node), endOf(node) + 80))
  );
}

export const fences = builtIn(["unclosed-fence"], ({ source, report }) => {
  let suspect: { node: Code; opening: string; fence: string } | undefined;
  let outOfStep = false;
  const unclosed = (node: Code, opening: string, fence: string, swallowed: string, next?: [number, number]): void =>
    report({
      code: "unclosed-fence",
      message: "this code block is never closed",
      hint: next
        ? `add ${fence} where the code ends, or use a longer fence around code that shows fences`
        : `add ${fence} where the code ends, indented like the opening fence`,
      at: [startOf(node), startOf(node) + opening.length],
      related: next && [{ message: "this fence is read as part of it", at: next }],
      swallowed,
    });
  return {
    code(node) {
      OPENING.lastIndex = startOf(node);
      const [opening, fence] = OPENING.exec(source) ?? [];
      if (!opening || !fence) return;
      const closed = isClosed(node, fence, source);
      const inner =
        node.value.includes(fence) && new RegExp(`^ {0,3}(${fence}+ ?[A-Za-z][^\`\\r\\n]*)$`, "m").exec(node.value);
      if (inner) {
        const start = source.indexOf(inner[1] as string, startOf(node) + opening.length);
        unclosed(node, opening, fence, node.value, [start, start + (inner[1] as string).length]);
        outOfStep = true;
      } else if (closed) {
        const shifted = endsLikeAnOpening(node, source);
        if (shifted && (!suspect || node.lang)) suspect = { node, opening, fence };
        else if (!shifted && node.lang) suspect = undefined;
      } else if (node.lang || !outOfStep) {
        const blamed = (!node.lang && suspect) || { node, opening, fence };
        unclosed(blamed.node, blamed.opening, blamed.fence, source.slice(startOf(blamed.node), endOf(node)));
        // A bare fence after this one is its closing fence, cut off by the end of a list item or a quote.
        outOfStep = true;
      } else {
        outOfStep = false;
      }
    },
  };
});

export const comments = builtIn(
  ["unclosed-comment"],
  ({ source, report }) => {
    const unclosed = (start: number, hint: string, swallowed?: string): void =>
      report({
        code: "unclosed-comment",
        message: "this comment is never closed",
        hint,
        at: [start, start + 4],
        swallowed,
      });
    const BLANK_LINE = "add -->, and start a comment that holds blank lines after a blank line";
    return {
      html(node) {
        if (!node.value.includes("<!--")) return;
        const last = htmlTokens(node.value).at(-1);
        const text = node.value.slice(last?.start);
        if (last?.kind !== "comment" || !text.startsWith("<!--") || /--!?>$/.test(text)) return;
        const isBlock = node.value.trimStart() === text;
        unclosed(sourceRanges(source, node)(last)[0], isBlock ? "add --> where the comment ends" : BLANK_LINE, text);
      },
      prose({ text, start }) {
        // `<!---` and `<!-->` are drawn arrows as often as comments.
        const index = text.search(/<!--(?![->])/);
        if (index >= 0) unclosed(start + index, BLANK_LINE);
      },
    };
  },
  /<!--/,
);
