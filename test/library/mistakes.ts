// The kinds of mistake that planted.test.ts plants. Each damages one thing in a correct page, as an author would.
import type { Nodes, Parents } from "mdast";
import { tag, v } from "../../src/index.ts";

export const tags = [
  tag("callout", { attributes: { kind: v.oneOf(["tip", "danger"]), level: v.optional(v.int()) } }),
  tag("steps", { children: ["step"] }),
  tag("step", { parents: ["steps"], attributes: { title: v.string() } }),
];

export interface Spot {
  node: Nodes;
  ancestors: readonly Parents[];
  /** The node's source. */
  text: string;
}

export interface Mistake {
  name: string;
  code: string;
  /** What takes the node's place, with `§` on the line that has to be reported. Falsy if the node does not suit. */
  plant(spot: Spot): string | false | undefined;
}

type Plant = Mistake["plant"];

const link =
  (damage: (label: string, url: string) => string): Plant =>
  ({ node, text }) => {
    const [, label, url] = (node.type === "link" && /^\[([^[\]\n]+)\]\(([^\s()]+)\)$/.exec(text)) || [];
    return label && url && `§${damage(label, url)}`;
  };

const span =
  (type: string, damage: (text: string) => string | false): Plant =>
  ({ node, text }) => {
    const damaged = node.type === type && !text.includes("\n") && damage(text);
    return damaged && `§${damaged}`;
  };

/** Damages a block at the top level, given as lines. */
const block =
  (type: string, damage: (lines: string[]) => string[] | false): Plant =>
  ({ node, text, ancestors }) => {
    const lines = node.type === type && ancestors.length === 1 && damage(text.split("\n"));
    return lines ? lines.join("\n") : false;
  };

const fence = (damage: (open: string, code: string[]) => string[]): Plant =>
  block("code", ([open = "", ...rest]) => /^```(?!`)/.test(open) && damage(open, rest.slice(0, -1)));

const table = (damage: (head: string, dashes: string, rows: string[]) => string[]): Plant =>
  block(
    "table",
    ([head = "", dashes = "", ...rows]) => /^\|.*\|.*\|$/.test(head) && rows.length > 0 && damage(head, dashes, rows),
  );

/** Puts a paragraph of the page where `…` stands. */
const around = (template: string): Plant =>
  block("paragraph", (lines) => [template.replace("…", () => lines.join("\n"))]);

const STEP = '<step title="Second">\nDone.\n</step>';

const kinds: [string, string, Plant][] = [
  ["link without )", "unclosed-link", link((label, url) => `[${label}](${url}`)],
  ["link without ]", "unclosed-link", link((label, url) => `[${label}(${url})`)],
  ["link without [", "unclosed-link", link((label, url) => `${label}](${url})`)],
  ["link without (", "unclosed-link", link((label, url) => `[${label}]${url})`)],
  ["open title", "unclosed-link", link((label, url) => `[${label}](${url} "More)`)],
  ["space in URL", "space-in-link", link((label, url) => `[${label}](${url.slice(0, -3)} ${url.slice(-3)})`)],
  ["space before URL", "space-in-link", link((label, url) => `[${label}] (${url})`)],
  ["reversed link", "reversed-link", link((label, url) => `(${label})[${url}]`)],
  ["no URL", "empty-link", link((label) => `[${label}]()`)],
  [
    "misspelt label",
    "undefined-reference",
    span("linkReference", (text) => /\]\[[^\]]{4,}\]$/.test(text) && `${text.slice(0, -2)}]`),
  ],
  ["label never defined", "undefined-reference", link((label) => `[${label}][further-reading]`)],
  [
    "footnote never defined",
    "undefined-footnote",
    block("paragraph", (lines) => [...lines.slice(0, -1), `§${lines.at(-1)}[^aside]`]),
  ],
  ["second definition", "duplicate-definition", block("definition", (lines) => [...lines, `§${lines.join("\n")}`])],
  [
    "heading without space",
    "heading-no-space",
    block("heading", ([line = ""]) => /^#+ /.test(line) && [`§${line.replace(" ", "")}`]),
  ],
  ["bold never closed", "unmatched-emphasis", span("strong", (text) => text.startsWith("**") && text.slice(0, -2))],
  [
    "bold closed with one star",
    "unmatched-emphasis",
    span("strong", (text) => text.startsWith("**") && text.slice(0, -1)),
  ],
  ["code span never closed", "unmatched-backtick", span("inlineCode", (text) => text.slice(0, -1))],
  ["fence never closed", "unclosed-fence", fence((open, code) => [`§${open}`, ...code])],
  ["short closing fence", "unclosed-fence", fence((open, code) => [`§${open}`, ...code, "``"])],
  ["comment never closed", "unclosed-comment", around("§<!-- check this\n\n…")],
  [
    "extra cell",
    "table-extra-cells",
    table((head, dashes, [row, ...rest]) => [head, dashes, `§${row} more |`, ...rest]),
  ],
  ["extra dashes", "malformed-table", table((head, dashes, rows) => [head, `§${dashes} --- |`, ...rows])],
  ["no dashes", "malformed-table", table((head, _, rows) => [`§${head}`, ...rows])],
  [
    "front matter below the top",
    "misplaced-front-matter",
    ({ node, text }) => node.type === "root" && `\n§---\ntitle: Notes\n---\n\n${text}`,
  ],
  [
    "front matter never closed",
    "invalid-front-matter",
    ({ node, text }) => node.type === "root" && `§---\ntitle: Notes\n\n${text}`,
  ],
  ["misspelt tag", "unknown-tag", around('§<calout kind="tip">\n…\n</calout>')],
  ["misspelt tag on several lines", "unknown-tag", around('§<calout\n  kind="tip"\n>\n…\n</calout>')],
  ["misspelt closing tag", "unknown-tag", around('<callout kind="tip">\n…\n§</calout>')],
  ["tag never closed", "unclosed-tag", around('§<callout kind="tip">\n…')],
  ["closing tag without slash", "unclosed-tag", around('<callout kind="tip">\n…\n§<callout>')],
  ["nested tag never closed", "unclosed-tag", around(`<steps>\n§<step title="First">\n…\n${STEP}\n</steps>`)],
  ["tag never opened", "unexpected-closing-tag", around("…\n§</callout>")],
  ["closed in running text", "misplaced-tag", around('§<callout kind="tip">\n…</callout>')],
  ["outside its parent", "misplaced-tag", around('§<step title="First">\n…\n</step>')],
  ["text between children", "invalid-child", around(`<steps>\n§…\n${STEP}\n</steps>`)],
  ["open quote", "malformed-tag", around('§<callout kind="tip>\n…\n</callout>')],
  ["no attribute", "missing-attribute", around("§<callout>\n…\n</callout>")],
  ["misspelt attribute", "unknown-attribute", around('<callout\n§  knid="tip">\n…\n</callout>')],
  ["attribute twice", "duplicate-attribute", around('<callout kind="tip"\n§  kind="danger">\n…\n</callout>')],
  ["wrong value", "invalid-attribute", around('<callout kind="tip"\n§  level="high">\n…\n</callout>')],
  ["event handler", "unsafe-html", around('§<div onclick="go()">\n\n…\n\n</div>')],
  ["HTML never closed", "unpaired-html", around("§<details>\n\n…")],
];

export const mistakes: Mistake[] = kinds.map(([name, code, plant]) => ({ name, code, plant }));
