// Python-Markdown's `*[HW]: High water`. The definition shows nothing, and explains the word wherever it stands.
import type { Root, RootContent, Text } from "mdast";
import { endOf, startOf } from "../../diagnostics/locate.ts";
import { codeLines } from "../../tree/code.ts";
import { walk } from "../../tree/walk.ts";

const DEFINITION = /^\*\[([^\]\\]{1,100})\] ?:(.*)$/;
/** Each is tried at every word of the page. */
const MOST_ABBREVIATIONS = 1000;

type Entry = [word: string, meaning: string];

/** Nothing, unless each of a paragraph's lines is a definition. */
function entriesIn(node: RootContent, source: string): Entry[] | undefined {
  if (node.type !== "paragraph" || !source.startsWith("*[", startOf(node))) return undefined;
  const entries: Entry[] = [];
  for (const line of codeLines(source.slice(startOf(node), endOf(node)))) {
    const [, word, meaning = ""] = DEFINITION.exec(line.trim()) ?? [];
    if (!word?.trim()) return undefined;
    entries.push([word.trim(), meaning.trim()]);
  }
  return entries;
}

/** Changes the tree in place. */
export function renderAbbreviations(tree: Root, source: string): void {
  if (!source.includes("*[")) return;
  const meanings = new Map<string, string>();
  tree.children = tree.children.filter((node) => {
    const entries = entriesIn(node, source);
    for (const [word, meaning] of entries ?? []) meanings.set(word, meaning);
    return !entries;
  });
  const words = [...meanings.keys()].filter((word) => meanings.get(word)).slice(0, MOST_ABBREVIATIONS);
  if (words.length === 0) return;
  const longestFirst = words.sort((a, b) => b.length - a.length).map((word) => word.replace(/[$()*+.?[^{|}]/g, "\\$&"));
  const pattern = new RegExp(String.raw`(?<![\p{L}\p{N}_])(${longestFirst.join("|")})(?![\p{L}\p{N}_])`, "u");
  const explained = (node: RootContent): RootContent[] => {
    if (node.type !== "text" || node.data || !pattern.test(node.value)) return [node];
    return node.value.split(pattern).map((value, index): Text => {
      const data = { hName: "abbr", hProperties: { title: meanings.get(value) } };
      return Object.assign({ ...node, value }, index % 2 === 1 && { data });
    });
  };
  walk(tree, (node) => {
    if ("children" in node) (node as Root).children = (node as Root).children.flatMap(explained);
  });
}
