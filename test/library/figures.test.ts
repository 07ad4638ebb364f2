import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import * as runtime from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import temml from "temml";
import { describe, expect, test, vi } from "vitest";
import { ansiRenderer } from "../../src/ansi.ts";
import { figures } from "../../src/figures.ts";
import { htmlRenderer, parse, render, textRenderer, toc, transform } from "../../src/index.ts";
import { jsxRenderer } from "../../src/jsx.ts";

const rendered = (source, options = {}) => transform(parse(source, { syntax: ["math", "emoji"] }), [figures(options)]);
const html = async (source) => render(await rendered(source), htmlRenderer).value;
const terminal = async (source, width = 80) =>
  render(await rendered(source, { to: "ansi" }), ansiRenderer({ color: false, width })).value;
const found = async (source) => (await rendered(source)).diagnostics.map((each) => `${each.line} ${each.code}`);
const mermaid = (...lines) => `~~~mermaid\n${lines.join("\n")}\n~~~\n`;
const labels = (markup) => Array.from(markup.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, text]) => text).sort();

describe("math", () => {
  test("is MathML in HTML and JSX, and unchanged TeX elsewhere", async () => {
    const source = "Volume is $a*b*c$ for $x \\in \\{1, 2\\}$.";
    const markup = await html(source);
    expect(markup).toContain("<mi>a</mi><mo>∗</mo><mi>b</mi>");
    expect(renderToStaticMarkup(render(await rendered(source), jsxRenderer(runtime)).value)).toBe(markup.trim());
    expect(await terminal(source)).toBe(`${source}\n`);
    expect(render(await rendered(source), textRenderer).value).toBe(`${source}\n`);
  });

  test.each(["$$x$$", "~~~math\nx\n~~~", "**Law**\n$$x$$"])("%j is displayed", async (source) => {
    expect(await html(source)).toContain('<span class="formula" tabindex="0"><math display="block"');
  });

  test("a macro holds for the rest of its page only", async () => {
    const store = new Map();
    const source = "$\\newcommand{\\R}{q}\\newcommand{\\tide}{t}$ $\\R\\tide$";
    expect(render(await rendered(source, { store }), htmlRenderer).value).toContain("<mi>q</mi><mi>t</mi>");
    expect((await rendered("$\\R\\tide$", { store })).diagnostics).toMatchObject([{ code: "invalid-math" }]);
  });

  test("several definitions add up, and a reference shows its label", async () => {
    const markup = await html("$\\def\\a{p}$ $\\newcommand{\\b}{q}$ $\\a\\b\\eqref{law}$");
    expect(markup).toContain("<mi>p</mi><mi>q</mi><mtext>(law)</mtext>");
  });

  test("a definition may use an earlier one, also where that came from the store", async () => {
    const store = new Map();
    const start = "$\\def\\a{p}$ $\\let\\b\\a \\a$ $\\def\\a{q} % last$";
    await rendered(start, { store });
    expect(render(await rendered(`${start} $\\a\\b$`, { store }), htmlRenderer).value).toContain(
      "<mi>q</mi><mi>p</mi>",
    );
  });

  test("a definition is not parsed again for each later formula", async () => {
    const spies = [vi.spyOn(temml, "renderToString"), vi.spyOn(temml, "definePreamble")];
    const formulas = Array.from({ length: 80 }, (_, i) => (i < 20 ? `$\\def\\a{${i}}$` : `$\\a_{${i}}$`));
    expect(await html(formulas.join(" "))).toContain("<mn>19</mn><mn>79</mn>");
    expect(spies.flatMap((spy) => spy.mock.calls)).toHaveLength(100);
    vi.restoreAllMocks();
  });

  test("the time limit works in a module that is outside Node's main context, as under Jest", () => {
    const entryPoints = [fileURLToPath(new URL("../../src/figures/outcome.ts", import.meta.url))];
    const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, globalName: "outcome" }).outputFiles;
    const { inTime } = runInNewContext(`${text};outcome`, { process });
    expect(inTime(5, () => "done")).toBe("done");
    const endless = () => {
      for (;;);
    };
    expect(inTime(0.01, endless)).toBeUndefined();
  });

  test("bad TeX is a warning at its line, and is shown", async () => {
    expect(await found("> $$\n> a +\n> \\nothing\n> $$")).toEqual(["3 invalid-math"]);
    expect(await html("$\\frac{a$")).toBe("<p>$\\frac{a$</p>\n");
    for (const tex of ["\\def\\a{\\a\\a}\\a", "{".repeat(4000) + "}".repeat(4000), "x".repeat(10_001)])
      expect(await found(`$$${tex}$$`)).toEqual(["1 invalid-math"]);
  });

  test("text stays text, and a label takes no id", async () => {
    const markup = await html("$$\\text{<img src=x>}\\tag{1}\\label{top}$$ and $\\href{javascript:x}{y}$");
    expect(markup).toContain("&lt;img");
    expect(markup).not.toMatch(/<img|<a | id=|href=/);
  });
});

describe("diagrams", () => {
  test("a flowchart keeps every node, link and label, however it is spelt", async () => {
    const markup = await html(
      mermaid("graph LR;", "A-->B; B-- no --->港口", 'B["x[0] <script> & y"] -. or .-> A & c-d'),
    );
    expect(labels(markup)).toEqual(["A", "c-d", "no", "or", "or", "x[0] &lt;script&gt; &amp; y", "港口"]);
    expect(markup.match(/<polyline/g)).toHaveLength(4);
  });

  test("two on a page share no id, bring no style sheet, and have names", async () => {
    const source =
      mermaid("graph TD", "A --> B") + mermaid("graph TD", 'accTitle: "Ebb" <b>', "A --> B", "style A fill:url(x.png)");
    const markup = await html(source);
    const ids = Array.from(markup.matchAll(/ id="(.*?)"/g), ([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(Array.from(markup.matchAll(/url\(#?(.*?)\)/g), ([, id]) => ids.indexOf(id))).toEqual([0, 2]);
    expect(markup).not.toMatch(/<style|@import|googleapis/);
    expect(markup.match(/aria-label=".*?"/g)).toEqual(['aria-label="A, B"', 'aria-label="&quot;Ebb&quot; &lt;b&gt;"']);
    expect(renderToStaticMarkup(render(await rendered(source), jsxRenderer(runtime)).value)).toMatch(
      /<svg[^>]* viewBox=/,
    );
  });

  test.each([
    ["sequenceDiagram", "Ebb->>Flood: turns"],
    ["stateDiagram-v2", "Ebb --> Flood: turns"],
    ["classDiagram", "Ebb <|-- Flood : turns"],
    ["erDiagram", "Ebb ||--o{ Flood : turns"],
  ])("a %s is rendered", async (...lines) => {
    expect(labels(await html(mermaid(...lines)))).toEqual(expect.arrayContaining(["Ebb", "Flood", "turns"]));
    expect(await terminal(mermaid(...lines))).toMatch(/│ +Ebb/);
  });

  test.each([
    ["pie", '"a": 1'],
    ["graph TD", "A --x B"],
    ["stateDiagram-v2", "A --> B", "note left of A: why"],
  ])("what cannot be rendered whole stays code: %s", async (...lines) => {
    expect(await found(mermaid(...lines))).toEqual([]);
    expect(await html(mermaid(...lines))).toMatch(/^<pre>/);
  });

  test.each([
    ["a name given after the first use", "stateDiagram-v2", "A --> B", "A: Anchored"],
    [
      "a link between inner states",
      "stateDiagram-v2",
      "state A {",
      "direction LR",
      "a --> B",
      "}",
      "state B {",
      "direction LR",
      "b --> c",
      "}",
    ],
    ["a participant whose name starts with a keyword", "sequenceDiagram", "B->>A: hail", "parser->>A: reply"],
    ["a member that looks like a link", "classDiagram", "A : count--", "A --> B"],
    ["an attribute's comment", "erDiagram", "A {", 'int depth "in fathoms"', "}"],
    ["a tag that would show as text", "graph TD", "A[<code>x</code>] --> B"],
  ])("what the library would lose or add stays code: %s", async (_, ...lines) => {
    expect(await found(mermaid(...lines))).toEqual([]);
    expect(await html(mermaid(...lines))).toMatch(/^<pre>/);
    expect(await terminal(mermaid(...lines))).toContain(lines[0]);
  });

  test.each([
    ["boxes for subgraphs", "graph TB", "subgraph S[Port]", "a", "end", "subgraph T[Sea]", "b", "end", "S --> T"],
    ["a link without a label lost", "stateDiagram-v2", "state A {", "a --> b", "}", "A --> C"],
    ["a label in place of an arrowhead", "graph TD", "A -->|ebb| B", "B -->|flow| A"],
    ["a label under another", "graph TD", "A -->|ebb| B", "A -->|ebb| B"],
    ["a node in the wrong frame", "graph TD", "subgraph S", "a --> b & c", "end", "subgraph T", "d --> e & f", "end"],
  ])("a terminal shows the code where the drawing would have %s", async (_, ...lines) => {
    expect(await html(mermaid(...lines))).toContain("<svg");
    expect(await terminal(mermaid(...lines), 200)).toContain(lines[0]);
  });

  test("a note is shown where it stands, also before the first message of a diagram or a block", async () => {
    const source = mermaid(
      "sequenceDiagram",
      "Note over P: Tide",
      "P->>Q: Sail",
      "opt calm",
      "Note over Q: Row",
      "Q->>P: Home",
      "end",
    );
    const markup = await html(source);
    expect(labels(markup)).toEqual(["Home", "P", "Q", "Row", "Sail", "Tide", "opt [calm]"]);
    expect(markup.match(/marker-end/g)).toHaveLength(2);
    expect((await terminal(source)).match(/\w{3,}|[◀▶]/g)).toEqual([
      "Tide",
      "Sail",
      "▶",
      "opt",
      "calm",
      "Row",
      "Home",
      "◀",
    ]);
  });

  test("a node that two subgraphs mention is shown once", async () => {
    const source = mermaid("graph TD", "subgraph S", "a[Quay]", "end", "subgraph T", "a --> b", "end");
    expect(labels(await html(source))).toEqual(["Quay", "S", "T", "b"]);
  });

  test("the terminal shows states with wide names, and a method's parameters", async () => {
    expect(await terminal(mermaid("stateDiagram-v2", "Idle --> 満潮"))).toMatch(/▼.*│ 満潮 │/s);
    expect(await terminal(mermaid("classDiagram", "Boat : +moor(quay) bool"))).toContain("+moor(quay): bool");
  });

  test("each way to write a cardinality gives a link", async () => {
    const source = mermaid("erDiagram", "A }o--o{ B : x", "A }|..|{ C : y", "A |o--o| D : z");
    expect(labels(await html(source))).toEqual(["A", "B", "C", "D", "x", "y", "z"]);
  });

  test.each([
    [3, "graph TD", "A[open --> B"],
    [4, "graph TD", "%% note", "subgraph S", "A"],
    [3, "sequenceDiagram", "Ebb turns"],
    [2, "flowchat LR", "A --> B"],
    [2, "graph TD", `${"a & ".repeat(20)}a --> ${"b & ".repeat(20)}b`],
  ])("a mistake is a warning at line %i: %s", async (line, ...lines) => {
    expect(await found(mermaid(...lines))).toEqual([`${line} invalid-diagram`]);
  });

  test("the terminal aligns wide letters, turns a wide chart, and else shows the code", async () => {
    const source = mermaid("graph LR", "A[港口] --> B[Open sea]");
    expect(await terminal(source)).toMatch(/┌──────┐.*\n.*\n {2}│ 港口 ├─+►│ Open sea │/);
    expect(await terminal(source, 18)).toContain("▼");
    expect(await terminal(source, 12)).toContain("graph LR");
  });
});

test("emoji are shown, also in the contents, and ids keep their shortcodes", async () => {
  const source = "# :rocket: Launch\n\n:+1: :flag_no: :constructor: `:ship:`";
  expect(await html(source)).toBe(
    '<h1 id="rocket-launch">🚀 Launch</h1>\n<p>👍 🇳🇴 :constructor: <code>:ship:</code></p>\n',
  );
  expect(toc(await rendered(source))).toMatchObject([{ id: "rocket-launch", text: "🚀 Launch" }]);
});

test("a damaged entry of the store is rendered again", async () => {
  const store = { get: () => '{"figure":{"html":5}}', set: () => undefined };
  expect(render(await rendered("$x$", { store }), htmlRenderer).value).toBe("<p><math><mi>x</mi></math></p>\n");
});

test("reading math changes neither a heading's id nor its text in the contents", () => {
  const source = "# Cost $x_1$\n\n# A $$ b $$ and $`c`$";
  expect(toc(parse(source, { syntax: ["math"] }))).toEqual(toc(parse(source)));
});
