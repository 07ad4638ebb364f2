import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { ansiRenderer, toAnsi } from "../../src/ansi.ts";
import { parse } from "../../src/api/parse.ts";
import { transform } from "../../src/api/transform.ts";
import { COMPLEX } from "../../src/diagnostics/wording.ts";
import { highlight } from "../../src/highlight.ts";
import { tag, v } from "../../src/index.ts";
import { render } from "../../src/render/render.ts";
import { bleeding, show, strip, tooWide } from "./screen.ts";

const lines = (...each) => `${each.join("\n")}\n`;

describe("layout", () => {
  it.each([
    [
      "headings",
      "# One\n## Two\n### Three is a long one",
      lines("One", "═".repeat(20), "", "Two", "───", "", "### Three is a long", "    one"),
    ],
    ["nested lists", "- one two three four five\n  - six", lines("• one two three four", "  five", "  ◦ six")],
    ["numbers", "9. a\n10. b\n\n    c", lines(" 9. a", "", "10. b", "", "    c")],
    ["tasks", "- [x] one two three four\n- [ ] b", lines("[x] one two three", "    four", "[ ] b")],
    ["alerts", "> [!TIP]\n> a\n>\n> b", lines("┃ Tip", "┃ a", "┃", "┃ b")],
    [
      "footnotes",
      "a[^x]\n\n[^x]: one two three four",
      lines("a[1]", "", "─".repeat(20), "[1] one two three", "    four"),
    ],
    ["images", "![A cat](c.png)\\\n[![CI](b.svg)](ci)", lines("[image: A cat]", "(c.png)", "[image: CI] (ci)")],
    ["deletions", "is ~~not~~ so", lines("is ~~not~~ so")],
    [
      "code",
      '```x title="a.x" {2}\n\ta\n  one two three four\n```',
      lines("  a.x", "      a", "▌   one two three", "▌   ↪ four"),
    ],
    ["alignment", "a|bbb|ccc\n-|-:|:-:\n1|2|3", lines("a │ bbb │ ccc", "──┼─────┼────", "1 │   2 │  3")],
    [
      "records",
      "Name|Kind|Size\n-|-|-\nbowline|friction|small\nb||c",
      lines("Name: bowline", "Kind: friction", "Size: small", "─".repeat(20), "Name: b", "Size: c"),
    ],
    [
      "inline HTML",
      '<kbd>Q</kbd> x<sup>2</sup><br><a href="u">a</a> <img alt="b" src="c">',
      lines("[Q] x^2", "a (u) [image: b] (c)"),
    ],
    ["details", "<details>\n<summary>More</summary>\n\nText\n\n</details>", lines("▾ More", "", "Text")],
    [
      "HTML blocks",
      "<h2>A</h2>\n<ol>\n<li>b &lt;</li>\n<li>c</li>\n</ol>\n<pre>d\n e</pre>",
      lines("A", "─", "", "1. b <", "2. c", "", "  d", "   e"),
    ],
    ["containers of site generators", "::: tip\na\nb\n:::", lines("::: tip", "a b", ":::")],
    ["nothing", "<!-- a -->", ""],
  ])("renders %s", (_, source, expected) => expect(show(source, { width: 20 })).toBe(expected));

  it("keeps the bar on every line of a quote", () => {
    for (let width = 20; width <= 80; width++) {
      const output = show(
        "> The ferry leaves the north pier at dawn and calls at every island on its way to the cape.",
        { width },
      );
      expect(output).toMatch(/^(?:│ \S.*\n)+$/);
      expect(tooWide(output, width)).toEqual([]);
    }
  });

  it("wraps Japanese, and starts no line with a comma or a full stop", () => {
    const text = "朝の畑で野菜を収穫してから、町の市場まで自転車でゆっくり運びます。";
    for (let width = 20; width <= 66; width++) {
      const output = show(text, { width });
      expect([tooWide(output, width), output.replaceAll("\n", "")]).toEqual([[], text]);
      expect(output).not.toMatch(/^[、。]/m);
    }
  });

  it.each([
    ["👩‍👩‍👧", 10],
    ["🇳🇴", 10],
    ["e\u0301", 20],
  ])("never splits %s", (grapheme, count) => {
    expect(show(grapheme.repeat(count * 30), { width: 20 })).toBe(`${grapheme.repeat(count)}\n`.repeat(30));
  });

  it("skips Unicode's tables only for characters of one column", () => {
    const simple = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).filter(
      (each) => !COMPLEX.test(each),
    );
    expect(simple.filter((each) => stringWidth(`a${each}`) !== 2)).toEqual(["\n"]);
  });

  it("wraps a long cell inside its column", () => {
    const use = "makes a fixed loop that will not slip and is still easy to untie after a heavy load";
    const output = show(`| Knot | Use |\n| - | - |\n| bowline | ${use} |`, { width: 40 });
    const rows = output.trimEnd().split("\n").slice(2);
    expect(rows.map((row) => row.split(" │ ")[1]).join(" ")).toBe(use);
    expect(tooWide(output, 40)).toEqual([]);
  });

  it("resolves entities and escapes in cells, and adds none", () => {
    const output = show("| Command |\n| - |\n| `copy <from> && sync` |\n| \\[fish &amp; chips\\] |");
    expect(output).toContain("\ncopy <from> && sync\n[fish & chips]\n");
  });

  it.each([
    ["> ", 490],
    ["- ", 240],
    ["1. > ", 160],
  ])("stays in the width when %j is nested %i deep", (marker, depth) => {
    const output = show(`${marker.repeat(depth)}deep down`, { width: 30 });
    expect(output).toMatch(/deep[\s│]+down/);
    expect(tooWide(output, 30)).toEqual([]);
  });
});

describe("links", () => {
  const url = "https://harbour.example/tables/north-pier/spring-tides?month=march&units=metres";

  it.each([
    `See [the tide table](${url}) first.`,
    `See ${url} first.`,
    `\`${url}\``,
    `港の[表](${url})を見る`,
    `a|b\n-|-\nc|<${url}>`,
  ])("prints the URL of %j once, and unbroken", (source) =>
    expect(show(source, { width: 30 }).split(url)).toHaveLength(2),
  );

  it("opens OSC 8 again on each line, and prints no URL", () => {
    const output = show(`[one two three four five six](${url})`, { width: 20, color: true, hyperlinks: true });
    expect(strip(output)).toBe("one two three four\nfive six\n");
    expect(output.split(`\x1b]8;;${url}\x1b\\`)).toHaveLength(3);
    expect(bleeding(output)).toEqual([]);
  });

  it("hides no other scheme behind a label", () => {
    expect(show("[a](ssh://b) [c](d.md)", { color: true, hyperlinks: true })).not.toContain("\x1b]");
  });
});

describe("colour", () => {
  it("leaves a sentence alone when it is off", () => {
    const result = toAnsi("A *light* frost is **likely** by `06:00`.", { color: false, hyperlinks: true });
    expect(result).toMatchObject({ ok: true, value: "A light frost is likely by 06:00.\n" });
  });

  it("resumes the outer style after an inner one", () => {
    expect(show("[a `b` c](#x)", { color: "16" })).toBe("\x1b[94;4ma \x1b[0m\x1b[33;4mb\x1b[0m\x1b[94;4m c\x1b[0m\n");
  });

  it.each([
    ["truecolor", "dark", "38;2;255;123;114"],
    ["truecolor", "light", "38;2;207;34;46"],
    ["256", "dark", "38;5;209"],
    ["16", "dark", "31"],
  ])("renders tokens in %s on %s", async (color, theme, code) => {
    const document = await transform(parse("```rust\nlet a;\n```"), [highlight()]);
    expect(show(document, { color, theme })).toBe(`  \x1b[${code}mlet \x1b[0ma;\n`);
  });

  it("refuses options that mean nothing", () => {
    expect(() => ansiRenderer({ width: Number.NaN })).toThrow("width must be");
    expect(() => ansiRenderer({ color: "red" })).toThrow("color must be");
  });
});

describe("tags", () => {
  const tags = [
    tag("box", { ansi: (_, children) => `\x1b[31m${children.replace(/^/gm, "| ")}\x1b[39m` }),
    tag("say", { attributes: { text: v.string() }, ansi: ({ text }) => text }),
    tag("raw", { raw: true, ansi: (_, __, { body }) => body }),
    tag("bare"),
  ];

  it("leaves a view room for a frame, and closes its styles on each line", () => {
    const source = "<box>\none two three four five\n</box>";
    expect(show(source, { tags, width: 20 })).toBe("| one two three\n| four five\n");
    expect(show(source, { tags, width: 20, color: true })).toBe(
      "\x1b[31m| one two three\x1b[0m\n\x1b[31m| four five\x1b[0m\n",
    );
  });

  it("wraps what a view gives, and renders the children of a tag without one", () => {
    const source = '<say text="one two three four five" />\n\n<bare>\na\n\nb\n</bare>';
    expect(show(source, { tags, width: 20 })).toBe("one two three four\nfive\n\na\n\nb\n");
  });

  it("lets a handler be replaced", () => {
    const renderer = { ...ansiRenderer({ color: false }), strong: (_, children) => children.join("").toUpperCase() };
    expect(render(parse("a **b**"), renderer).value).toBe("a B\n");
  });

  it.each(["\x1b[31m", "&#27;[31m", "\x9b2J", "\x07\x08\x01\x02", "&#13;", "\u202e"])(
    "shows %j as text everywhere",
    (bad) => {
      const source = [
        `# a${bad}\n\n*a${bad}* \`${bad}\` [a${bad}](<https://a.example/${bad}>) ![${bad}](<${bad}>) <say text="${bad}" />`,
        `a|b\n-|-\n${bad}|c\n\n\`\`\`x title="${bad}"\n${bad}\n\`\`\`\n\n<raw>\n${bad}\n</raw>`,
        `<div><a href="https://a.example/${bad}">${bad}</a><img alt="${bad}"><pre>${bad}</pre></div>`,
      ].join("\n\n");
      const controls = /[\0-\x09\x0b-\x1f\x7f-\x9f\u202e]/;
      expect(show(source, { tags })).not.toMatch(controls);
      const colored = show(source, { tags, color: true, hyperlinks: true });
      expect(strip(colored)).not.toMatch(controls);
      expect(colored).not.toContain("\x1b[31m");
    },
  );
});
