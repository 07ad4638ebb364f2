import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { parse } from "../../src/api/parse.ts";
import { asAlert } from "../../src/tree/alerts.ts";
import { walk } from "../../src/tree/walk.ts";
import { publicData } from "../support/shared.ts";
import { bleeding, show, strip, tooWide } from "./screen.ts";

const WIDTHS = Array.from({ length: 101 }, (_, index) => 20 + index);
const lettersOf = (text) => text.replace(/[^\p{L}\p{N}]+/gu, "");
/** In a block of code, these comments are rendered as a sign beside the line. */
const LINE_MARKS = /\[!code [^\]\n]+\]|\bhighlight-(?:next-line|start|end)\b/g;

/** The document's text outside tables in order, the text of its cells, and its URLs. */
function contentOf({ tree }) {
  const content = { prose: "", cells: "", addresses: [] };
  const visit = (node, ancestors) => {
    if (node.url) content.addresses.push(node.url.replaceAll(" ", "%20"));
    if (node.type === "html")
      content.addresses.push(...Array.from(node.value.matchAll(/(?:href|src)=["']([^"']+)/g), (match) => match[1]));
    if (node.type === "blockquote" && asAlert(node) !== node) {
      walk(asAlert(node), visit);
      return "skip";
    }
    if (!/^(?:text|inlineCode|code)$/.test(node.type) || ancestors.some(({ type }) => type === "footnoteDefinition"))
      return undefined;
    const header = ancestors.find(({ type }) => type === "table")?.children[0];
    const row = ancestors.find(({ type }) => type === "tableRow");
    if (!row) content.prose += lettersOf(node.type === "code" ? node.value.replace(LINE_MARKS, "") : node.value);
    else if (row.children.indexOf(ancestors[ancestors.indexOf(row) + 1]) < header.children.length)
      content.cells += lettersOf(node.value);
    return undefined;
  };
  walk(tree, visit);
  return content;
}

/** Only a line that is one URL, after its indent and with the punctuation around it, may be too wide. */
function overflowing(output, width, { addresses }) {
  return tooWide(output, width).filter((line) => {
    const last = line.split(" ").at(-1);
    const isAddress =
      /https?:\/\//.test(last) || addresses.some((url) => last.includes(url.replace(/^(?:mailto:|http:\/\/)/, "")));
    return !isAddress || !/^(?:[ │┃•◦▪#]|\d+\.|\[[\dx ]+\])*$/.test(line.slice(0, -last.length));
  });
}

/** Prose has to come in order. The lines of cells are interleaved, so their letters are counted in what is left. */
function lost(output, { prose, cells }) {
  const shown = lettersOf(output);
  const spare = new Map();
  let next = 0;
  for (let at = 0; at < shown.length; at++) {
    if (shown[at] === prose[next]) next++;
    else if (cells) spare.set(shown[at], (spare.get(shown[at]) ?? 0) + 1);
  }
  const missing = cells.split("").filter((letter) => spare.set(letter, (spare.get(letter) ?? 0) - 1).get(letter) < 0);
  return prose.slice(next, next + 60) + missing.join("");
}

const word = fc.oneof(
  { weight: 6, arbitrary: fc.stringMatching(/^[a-z]{1,9}[,.]?$/) },
  fc.stringMatching(/^[a-z][a-z/.-]{25,70}$/),
  fc.constantFrom(
    "市場まで、自転車でゆっくり運びます。",
    "한국어",
    "👩‍👩‍👧🇳🇴",
    "nai\u0308ve",
    "ภาษาไทยไม่มีช่องว่างระหว่างคำในประโยค",
    "«да»",
    "<br>x",
  ),
);
const words = fc.array(word, { minLength: 1, maxLength: 6 }).map((each) => each.join(" "));
const forms = [
  "$",
  "$",
  "*$*",
  "**$**",
  "`$`",
  "~~$~~",
  "[$](https://a.example/a/rather/long/address)",
  "![$](b.png)",
  "<kbd>$</kbd>",
  "<br><b> $ <br></b>",
];
const span = fc.tuple(fc.constantFrom(...forms), words).map(([form, text]) => form.replace("$", text));
const text = fc.array(span, { minLength: 1, maxLength: 3 }).map((each) => `a ${each.join(" ")}`);
const nest = (first, rest) => (body) => first + body.replaceAll("\n", `\n${rest}`);
const { blocks } = fc.letrec((tie) => ({
  blocks: fc.array(tie("block"), { minLength: 1, maxLength: 3 }).map((each) => each.join("\n\n")),
  block: fc.oneof(
    { maxDepth: 5 },
    text,
    fc.tuple(fc.integer({ min: 1, max: 6 }), text).map(([depth, title]) => `${"#".repeat(depth)} ${title}`),
    fc.array(words, { maxLength: 3 }).map((lines) => `~~~\n${lines.join("\n\t")}\n~~~`),
    fc.integer({ min: 1, max: 4 }).chain((count) =>
      fc.array(fc.array(span, { minLength: count, maxLength: count }), { minLength: 1, maxLength: 3 }).map((rows) =>
        rows
          .toSpliced(1, 0, Array(count).fill(":-:"))
          .map((row) => `| ${row.join(" | ")} |`)
          .join("\n"),
      ),
    ),
    tie("blocks").map(nest("> ", "> ")),
    tie("blocks").map(nest("- ", "  ")),
    tie("blocks").map(nest("123. [x] a\n     ", "     ")),
  ),
}));

describe("generated documents", () => {
  it("fit every width and lose nothing", () => {
    const property = fc.property(blocks, (source) => {
      const document = parse(source);
      const content = contentOf(document);
      for (const width of WIDTHS) {
        const output = show(document, { width });
        expect([width, overflowing(output, width, content), lost(output, content)]).toEqual([width, [], ""]);
      }
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.PROOFMARK_RUNS ?? 25), endOnFailure: true });
  }, 600_000);

  it("have one layout with and without colour, and no style that outlives its line", () => {
    const property = fc.property(blocks, fc.constantFrom(...WIDTHS), (source, width) => {
      const document = parse(source);
      expect(strip(show(document, { width, color: "truecolor" }))).toBe(show(document, { width }));
      const linked = show(document, { width, color: true, hyperlinks: true });
      expect(bleeding(linked)).toEqual([]);
      expect(tooWide(linked, width).filter((line) => stringWidth(line) > width && !line.includes("b.png"))).toEqual([]);
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.PROOFMARK_RUNS ?? 25) * 6, endOnFailure: true });
  }, 600_000);
});

const corpus = publicData("corpus");

// Each page gets one width, so that every width meets some pages. PROOFMARK_ALL_WIDTHS gives each page all of them.
describe.skipIf(!corpus)("real pages", () => {
  it("fit the width and lose nothing", () => {
    const faults = [];
    const pages = readdirSync(corpus, { recursive: true }).filter((path) => path.endsWith(".md"));
    for (const [index, path] of pages.sort().entries()) {
      const document = parse(readFileSync(join(corpus, path), "utf8"), { strict: false });
      const content = contentOf(document);
      for (const width of process.env.PROOFMARK_ALL_WIDTHS ? WIDTHS : [WIDTHS[index % 101]]) {
        const output = show(document, { width });
        const fault = overflowing(output, width, content)[0] ?? lost(output, content);
        if (fault) faults.push(`${path} at ${width}: ${fault}`);
      }
    }
    expect(pages.length).toBeGreaterThan(0);
    expect(faults).toEqual([]);
  }, 1_800_000);
});
