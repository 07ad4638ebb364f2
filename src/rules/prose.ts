import type { Nodes, Parents } from "mdast";
import { endOf, startOf } from "../diagnostics/locate.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import { walk } from "../tree/walk.ts";

/** Running text as it was written. `text[i]` stands at `start + i` in the source. */
export interface Prose {
  node: Parents;
  start: number;
  /** Code, escapes, HTML, math, links and emphasis marks are control characters here, so no rule sees them. */
  text: string;
}

/** Masks code, HTML, images, math and escapes. */
export const OPAQUE = "\x01";
/** Masks a link. */
export const LINK = "\x02";
/** Masks the marks around emphasis, and around any other span whose text is prose. */
export const MARK = "\x03";

/** A regular expression that names the masks. */
export function pattern(parts: TemplateStringsArray, ...masks: string[]): RegExp {
  return new RegExp(parts.raw.map((part, index) => part + (masks[index] ?? "")).join(""), "u");
}

/** Equal signs in a row, with a few words of the text on each side. */
export interface Run {
  signs: string;
  before: string;
  after: string;
  at: readonly [number, number];
}

export function* runsOf({ text, start }: Prose, runs: RegExp): Generator<Run> {
  for (const { 0: signs, index } of text.matchAll(runs)) {
    const end = index + signs.length;
    const before = text.slice(Math.max(0, index - 30), index);
    yield { signs, before, after: text.slice(end, end + 80), at: [start + index, start + end] };
  }
}

/** `$…$` by Pandoc's rule, which leaves "$5 or $10" alone, and `$$…$$`, which may run on past a blank line. */
const MATH = /\$\$[^$]*(?:\$\$|$)|\$(?![\s$])[^$]*(?<!\s)\$(?!\d)/g;

/** How far the end of such a formula is looked for. */
const LONGEST_MATH = 2000;

function holdsProse(node: Nodes, source: string): node is Parents {
  // A link is masked in the text around it, so its own text is prose of its own.
  if (node.type === "link" || node.type === "linkReference") return source[startOf(node)] === "[" && !node.data?.inMath;
  if (node.type === "tag") return node.data.placement === "block" && node.data.content === "inline";
  return (
    node.type === "paragraph" || node.type === "heading" || node.type === "tableCell" || node.type === "defListTerm"
  );
}

/** After a defined `[label]`, this is the URL of a link that failed, and no remark. */
const FILE_IN_PARENTHESES = /^\([^()]*\.(?:mdx?|html|pdf|png|jpe?g|gif|svg)(?:#[^()]*)?\)/;

function hasText(node: Parents, wanted: RegExp): boolean {
  let nested: Parents[] | undefined;
  for (let parent: Parents | undefined = node; parent; parent = nested?.pop()) {
    let previous: Nodes | undefined;
    for (const child of parent.children) {
      const followsLabel = previous?.type === "linkReference" && previous.referenceType === "shortcut";
      previous = child;
      if (child.type === "text") {
        if (wanted.test(child.value) || (followsLabel && FILE_IN_PARENTHESES.test(child.value))) return true;
      } else if ("children" in child) {
        nested ??= [];
        nested.push(child);
      }
    }
  }
  return false;
}

function masked(node: Parents, source: string, start: number, end: number): string {
  let text = "";
  const fill = (until: number, mask: string): void => {
    text += mask.repeat(Math.max(0, until - start - text.length));
  };
  walk(node, (child) => {
    const from = startOf(child);
    const to = endOf(child);
    if (child === node || from < start + text.length) return;
    fill(from, MARK);
    if (child.type === "text") {
      text += source.slice(from, to).replace(/\\[!-/:-@[-`{-~]/g, OPAQUE + OPAQUE);
    } else if (child.type === "emoji") {
      text += child.value;
    } else if (child.type === "mdxJsxTextElement") {
      // Its tags are masked like HTML, and not like the marks of emphasis.
      fill(child.children[0] ? startOf(child.children[0]) : to, OPAQUE);
    } else if (child.type === "break") {
      text += `${" ".repeat(to - from - 1)}\n`;
    } else if (child.type === "link" && source[from] !== "[" && source[from] !== "<") {
      // A literal URL stays legible, because it may be the inside of a broken link.
      text += source.slice(from, to).replace(/[*_`$]/g, "x");
    } else if (child.type === "linkReference" && child.referenceType === "shortcut") {
      text += `[${LINK.repeat(to - from - 2)}]`;
    } else if (child.type === "link" || child.type === "linkReference") {
      fill(to, LINK);
    } else if (!("children" in child)) {
      fill(to, OPAQUE);
    }
  });
  fill(end, MARK);
  return text;
}

/** Masks math, and marks the nodes that GFM found inside it, such as the link in `$f[x](y)$`. */
function withoutMath(text: string, node: Parents, start: number): string {
  const ranges: [number, number][] = [];
  const result = text.replace(MATH, (math, index: number) => {
    ranges.push([start + index, start + index + math.length]);
    return OPAQUE.repeat(math.length);
  });
  let next = 0;
  walk(node, (child) => {
    while ((ranges[next]?.[1] ?? Infinity) <= startOf(child)) next++;
    const range = ranges[next];
    if (child.type !== "link" && child.type !== "linkReference" && child.type !== "html" && child.type !== "image")
      return;
    if (range && range[0] < startOf(child) && endOf(child) < range[1]) child.data = { ...child.data, inMath: true };
  });
  return result;
}

/** Gives the prose of each node in turn, if it holds running text with any of the `signs`. A missing one is any text. */
export function proseReader(
  source: string,
  signs: (RegExp | undefined)[],
  syntax: readonly SyntaxName[],
): (node: Nodes) => Prose | undefined {
  // Math is always read, because it changes the text after it and the links inside it.
  const wanted = new RegExp([/\$/, ...signs].map((each) => each?.source ?? "^").join("|"));
  // Where the display math ends that an earlier paragraph left open.
  let mathEnd = 0;
  return (node) => {
    if (!holdsProse(node, source)) return undefined;
    if (!hasText(node, wanted) && (mathEnd === 0 || startOf(node.children[0] ?? node) >= mathEnd)) return undefined;
    const start = startOf(node.children[0] ?? node);
    const text = masked(node, source, start, endOf(node.children.at(-1) ?? node));
    if (syntax.includes("math")) return { node, start, text };
    if (start < mathEnd && node.type === "paragraph") {
      // The opening signs are put back, so that the rest is read like math in one paragraph.
      return { node, start, text: withoutMath(`$$${text}`, node, start - 2).slice(2) };
    }
    if (text.startsWith("$$") && !text.includes("$$", 2)) {
      const end = start + text.length;
      const closing = /\$\$(?=[ \t]*[\r\n]|$)/.exec(source.slice(end, end + LONGEST_MATH));
      if (closing) mathEnd = end + closing.index + 2;
    }
    return { node, start, text: text.includes("$") ? withoutMath(text, node, start) : text };
  };
}
