// PyMdown's keys, highlights and insertions. They change no link and no id, so they are found in the finished text.
// One that holds other Markdown is not found, and stays as it is written.
import type { Root, RootContent, Text } from "mdast";
import { walk } from "../../tree/walk.ts";
import { renderAbbreviations } from "./abbreviations.ts";
import type { Settings } from "./settings.ts";

type Piece = { value: string; element?: string };

interface Mark {
  extension: string;
  /** Its one group is the content. The length is bounded, so that many openings do not each search the whole text. */
  pattern: RegExp;
  pieces(content: string): Piece[];
}

function keyName(key: string): string {
  return key.startsWith('"')
    ? key.slice(1, -1)
    : key.replaceAll("-", " ").replace(/\b[a-z]/g, (first) => first.toUpperCase());
}

function keys(content: string): Piece[] {
  return (content.match(/"[^"]*"|[\w-]+/g) ?? []).flatMap((key, index) => [
    ...(index > 0 ? [{ value: "+" }] : []),
    { value: keyName(key), element: "kbd" },
  ]);
}

const KEY = String.raw`(?:[\w-]{1,40}|"[^"]{1,40}")`;

const MARKS: Mark[] = [
  { extension: "pymdownx.keys", pattern: new RegExp(String.raw`\+\+(${KEY}(?:\+${KEY}){0,9})\+\+`), pieces: keys },
  {
    extension: "pymdownx.mark",
    pattern: /(?<![\w=])==(?!\s)([^=]{1,500})(?<!\s)==(?![\w=])/,
    pieces: (value) => [{ value, element: "mark" }],
  },
  {
    extension: "pymdownx.caret",
    pattern: /(?<![\w^])\^\^(?!\s)([^^]{1,500})(?<!\s)\^\^(?![\w^])/,
    pieces: (value) => [{ value, element: "ins" }],
  },
];

function split(node: RootContent, { pattern, pieces }: Mark): RootContent[] {
  if (node.type !== "text" || node.data || !pattern.test(node.value)) return [node];
  return node.value
    .split(pattern)
    .flatMap((part, index): Piece[] => (index % 2 === 1 ? pieces(part) : part ? [{ value: part }] : []))
    .map(({ value, element }): Text => Object.assign({ ...node, value }, element && { data: { hName: element } }));
}

/** InlineHilite's `#!python x` names a language. A heading keeps it, so that its id is the one that `check` knows. */
function dropInlineLanguages(tree: Root): void {
  walk(tree, (node, ancestors) => {
    if (node.type === "inlineCode" && !ancestors.some(({ type }) => type === "heading"))
      node.value = node.value.replace(/^(?:#!|:::)[\w#.+-]+\s+(?=\S)/, "");
  });
}

/** Changes the tree in place, for the extensions that the site has. */
export function renderMarks(tree: Root, source: string, { extensions }: Settings): void {
  if (extensions.has("abbr")) renderAbbreviations(tree, source);
  if (extensions.has("pymdownx.inlinehilite")) dropInlineLanguages(tree);
  const marks = MARKS.filter(({ extension, pattern }) => extensions.has(extension) && pattern.test(source));
  if (marks.length === 0) return;
  walk(tree, (node) => {
    if (!("children" in node)) return;
    for (const mark of marks) (node as Root).children = (node as Root).children.flatMap((child) => split(child, mark));
  });
}
