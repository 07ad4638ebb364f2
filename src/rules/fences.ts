import type { Code } from "mdast";
import { endOf, startOf } from "../diagnostics/locate.ts";
import { htmlTokens, sourceRanges } from "../tags/html/tokens.ts";
import { builtIn } from "./define.ts";

const OPENING = /(`{3,}|~{3,}).*/y;

interface Block {
  start: number;
  /** The first line. */
  opening: string;
  fence: string;
  /** Set when the first line was meant as a fence, and is none. */
  broken?: true;
}

function countLines(text: string): number {
  let count = 1;
  for (const ending = /\r\n?|\n/g; ending.test(text); ) count++;
  return count;
}

function isClosed(node: Code, { opening, fence }: Block, source: string): boolean {
  const lines = (node.position?.end.line ?? 0) - (node.position?.start.line ?? 0);
  const rest = source.slice(startOf(node) + opening.length, endOf(node));
  if (!rest.trimEnd().endsWith(fence)) return false;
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

function holdsShortFence({ value }: Code): boolean {
  return value.includes("``") && /^``[ \t]*$/m.test(value);
}

/** An opening fence with a language, read as part of the code. */
function innerOpening(node: Code, { start, opening, fence }: Block, source: string): [number, number] | undefined {
  if (!node.value.includes(fence)) return undefined;
  const inner = new RegExp(`^ {0,3}(${fence}+ ?[A-Za-z][^\`\\r\\n]*)$`, "m").exec(node.value)?.[1];
  if (!inner) return undefined;
  const index = source.indexOf(inner, start + opening.length);
  return index < 0 ? undefined : [index, index + inner.length];
}

function wording({ fence, broken }: Block, swallowsFence: boolean): { message: string; hint: string } {
  if (broken) {
    const hint = "start a code block with ``` at the beginning of a line";
    return { message: "this opens no code block, so its closing fence opens one", hint };
  }
  const hint = swallowsFence
    ? `add ${fence} where the code ends, or use a longer fence around code that shows fences`
    : `add ${fence} where the code ends, indented like the opening fence`;
  return { message: "this code block is never closed", hint };
}

/**
 * One missing fence turns the bare fences after it inside out, and shows only later: at a block that never ends, or
 * that holds an opening fence. So the first place that looked wrong is remembered, and takes the blame.
 */
export const fences = builtIn({ codes: ["unclosed-fence"], proseWith: /``/ }, ({ source, report }) => {
  let suspect: Block | undefined;
  // After a finding, a bare fence may be a closing one that was cut off, as by the end of a list item.
  let outOfStep = false;
  return {
    prose({ text, start }) {
      const match = /(?<!`)(`{2,})[A-Za-z][\w+-]*$/m.exec(text);
      if (match) suspect ??= { start: start + match.index, opening: match[0], fence: "```", broken: true };
    },
    code(node) {
      const start = startOf(node);
      OPENING.lastIndex = start;
      const [opening, fence] = OPENING.exec(source) ?? [];
      if (!opening || !fence) return;
      const block = { start, opening, fence };
      const inner = innerOpening(node, block, source);
      if (!inner && isClosed(node, block, source)) {
        const shifted = endsLikeAnOpening(node, source) || holdsShortFence(node);
        if (node.lang) outOfStep = false;
        if (node.lang || !suspect) suspect = shifted ? block : undefined;
        return;
      }
      if (outOfStep && !node.lang) {
        outOfStep = false;
      } else {
        const blamed = (!node.lang && suspect) || block;
        const next = blamed === block ? inner : undefined;
        report({
          code: "unclosed-fence",
          ...wording(blamed, next !== undefined),
          at: [blamed.start, blamed.start + blamed.opening.length],
          related: next && [{ message: "this fence is read as part of it", at: next }],
          swallowed: source.slice(blamed.start, endOf(node)),
          garbles: [blamed.start, endOf(node)],
        });
        outOfStep = true;
      }
      suspect = undefined;
    },
  };
});

export const comments = builtIn({ codes: ["unclosed-comment"], proseWith: /<!--/ }, ({ source, report }) => {
  const problem = { code: "unclosed-comment", message: "this comment is never closed" };
  const BLANK_LINE = "add -->, and start a comment that holds blank lines after a blank line";
  return {
    html(node) {
      if (!node.value.includes("<!--")) return;
      const rangeOf = sourceRanges(source, node);
      for (const { kind, start, end } of htmlTokens(node.value)) {
        if (kind !== "comment" || !node.value.startsWith("<!--", start)) continue;
        const text = node.value.slice(start, end);
        // Comments do not nest, so one that holds the start of another has borrowed that one's end.
        const inner = /[\r\n][ \t]*<!--/.exec(text);
        if (!inner && /--!?>$/.test(text)) continue;
        const opener = (index: number): [number, number] => rangeOf({ start: index, end: index + 4 });
        const isBlock = inner || node.value.trimStart() === text;
        const next = inner && opener(start + inner.index + inner[0].length - 4);
        report({
          ...problem,
          hint: isBlock ? "add --> where the comment ends" : BLANK_LINE,
          at: opener(start),
          related: next ? [{ message: "this comment is read as part of it", at: next }] : undefined,
          swallowed: text,
        });
      }
    },
    prose({ text, start }) {
      // `<!---` and `<!-->` are rendered arrows as often as comments.
      const index = text.search(/<!--(?![->])/);
      if (index >= 0) report({ ...problem, hint: BLANK_LINE, at: [start + index, start + index + 4] });
    },
  };
});
