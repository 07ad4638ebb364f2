import { describe, expect, test } from "vitest";
import { html, htmlRenderer, parse, render, tag, toHtml, toText, transform, v } from "../../src/index.ts";
import { clean, found, htmlOf, outline, placed } from "./found.ts";

const bio = tag("bio", {
  attributes: { name: v.string(), since: v.optional(v.int()) },
  html: ({ name }, children) => html`<figure title="${name}">${children}</figure>`,
});
const tags = [
  bio,
  tag("note"),
  tag("hint"),
  tag("kbd-key", { attributes: { name: v.string() } }),
  tag("tabs", { children: ["tab"] }),
  tag("tab", { parents: ["tabs"], attributes: { title: v.optional(v.string()) } }),
  tag("card", { children: ["hint", "#markdown"] }),
  tag("rule", { children: [] }),
  tag("chart", { raw: true }),
  tag("key", { placement: "inline" }),
  tag("hero", { placement: "block" }),
];
const first = (source, options = { tags }) => parse(source, options).tree.children[0];

describe("the grammar", () => {
  test.each([
    [
      "a block needs no blank lines",
      "a\n<note>\nb\n</note>\nc",
      'paragraph("a") <note>(paragraph("b")) paragraph("c")',
    ],
    ["case does not matter", "<NOTE>\nb\n</Note>", '<note>(paragraph("b"))'],
    ["attributes span lines", '<bio\n  name="a"\n>\nb\n</bio>', '<bio>(paragraph("b"))'],
    ["in a list", "- <note>\n  b\n  </note>", 'list(listItem(<note>(paragraph("b"))))'],
    ["in a quote", '> <bio\n>   name="a">\n> b\n> </bio>', 'blockquote(<bio>(paragraph("b")))'],
    ["a closer ends a list", "<note>\n- a\n</note>", '<note>(list(listItem(paragraph("a"))))'],
    ["an indented closer ends a list", "<note>\n  - a\n    </note>", '<note>(list(listItem(paragraph("a"))))'],
    ["a closer ends a quote", "<note>\n> a\n</note>", '<note>(blockquote(paragraph("a")))'],
    ["a closer ends a table", "<note>\n| a |\n| - |\n</note>", '<note>(table(tableRow(tableCell("a"))))'],
    ["a closer ends raw HTML", "<note>\n<hr>\n</note>", '<note>(html("<hr>"))'],
    ["a tag nests in itself", "<note>\n<note>\na\n</note>\n</note>", '<note>(<note>(paragraph("a")))'],
    [
      "tabs indent",
      "<tabs>\n\t<tab>\n\t\tRinse **rice**\n\t</tab>\n</tabs>",
      '<tabs>(<tab>(paragraph("Rinse " strong("rice"))))',
    ],
    [
      "spaces indent",
      "<tabs>\n    <tab>\n        Rinse **rice**\n    </tab>\n</tabs>",
      '<tabs>(<tab>(paragraph("Rinse " strong("rice"))))',
    ],
    ["indented code is back after a tag", "<note>\n</note>\n\n    a", '<note>() code("a")'],
    [
      "a fence is indented with its tags",
      "<tabs>\n  <tab>\n    ```sh\n    for f; do\n      wc\n    done\n    ```\n  </tab>\n</tabs>",
      '<tabs>(<tab>(code("for f; do\\n  wc\\ndone")))',
    ],
    ["a fence hides tags", "<note>\n```\n</note>\n```\n</note>", '<note>(code("</note>"))'],
    [
      "code, escapes and comments hide tags",
      "`<note>` \\<note> <!-- <note> -->",
      'paragraph(inlineCode("<note>") " <note> " html("<!-- <note> -->"))',
    ],
    ["a tag may start a line of prose", '<kbd-key name="Esc" /> closes it', 'paragraph(<kbd-key>() " closes it")'],
    [
      "inline children are inline",
      "m<sup>3</sup> <hint>*cold* water</hint>",
      'paragraph("m" html("<sup>") "3" html("</sup>") " " <hint>(emphasis("cold") " water"))',
    ],
    ["a lone tag is unwrapped", "<note>a</note>", '<note>("a")'],
    ["unless it is declared inline", "<key>a</key>", 'paragraph(<key>("a"))'],
    ["one-line children", "<tabs>\n<tab>a</tab>\n<tab>b</tab>\n</tabs>", '<tabs>(<tab>("a") <tab>("b"))'],
    ["in a heading", "# a <key>b</key>", 'heading("a " <key>("b"))'],
    [
      "less-than signs are text",
      "<note>\n<5 kg, n<=3, a < b\n</note>\n\nlast <",
      '<note>(paragraph("<5 kg, n<=3, a < b")) paragraph("last <")',
    ],
    ["CRLF", "<note>\r\na\r\n</note>\r\n", '<note>(paragraph("a"))'],
    ["comments may stand among children", "<tabs>\n<!-- x -->\n<tab />\n</tabs>", '<tabs>(html("<!-- x -->") <tab>())'],
    ["#markdown allows prose among children", "<card>\na\n<hint />\n</card>", '<card>(paragraph("a") <hint>())'],
  ])("%s", (_, source, expected) => {
    const { tree, diagnostics } = parse(source, { tags });
    expect(diagnostics).toEqual([]);
    expect(outline(tree)).toBe(expected);
  });

  test("with no tag registered the parse is pure GFM", () => {
    expect(outline(parse("<note>\n*a*\n</note>", { html: "raw" }).tree)).toBe('html("<note>\\n*a*\\n</note>")');
  });

  test("a standard name may be registered", () => {
    const details = tag("details", { html: (_, children) => html`<aside>${children}</aside>` });
    expect(htmlOf("<details>\n*a*\n</details>", { tags: [details] })).toBe("<aside><p><em>a</em></p>\n</aside>\n");
  });

  test("a tag's position runs from its opening to its closing marker", () => {
    expect(first("\n<note>\na\n</note>\n").position).toMatchObject({
      start: { line: 2, column: 1 },
      end: { line: 4, column: 8 },
    });
  });
});

describe("one mistake is one error, at its place", () => {
  test.each([
    ["<bio>\nx\n</bio>", "1:1 missing-attribute"],
    ['<bio nmae="a" />', "1:6 unknown-attribute"],
    ['<bio name="a" NAME="b" />', "1:15 duplicate-attribute"],
    ["<bio name />", "1:6 invalid-attribute"],
    ['> <bio name="a"\n>   since="soon" />', "2:5 invalid-attribute"],
    ['<bio name="a">\nx\n</bio>\n\n<boi name="b">\ny\n</boi>', "5:1 unknown-tag"],
    ['<boi\n  name="a"\n>\nx\n</boi>', "1:1 unknown-tag"],
    ['<boi\n  name="a"\n/>', "1:1 unknown-tag"],
    ['<boi name="a">\n`Vec<T>`\n</bio>', "1:1 unknown-tag"],
    ['<bio name="a">\nx\n</boi>', "3:1 unknown-tag"],
    ["<tbas>\n<tab>\nx\n</tab>\n\n<tab>\ny\n</tab>\n</tbas>", "1:1 unknown-tag"],
    ["<note>\nx", "1:1 unclosed-tag"],
    ["a <hint>b", "1:3 unclosed-tag"],
    ['<bio name="a">\nx\n<bio>', "3:1 unclosed-tag"],
    ["a <hint>b<hint> c", "1:10 unclosed-tag"],
    ["<tabs>\n<tab>\nx\n<tab>\ny\n</tab>\n</tabs>", "2:1 unclosed-tag"],
    ["<note>\n<chart>\nx\n</note>", "2:1 unclosed-tag"],
    ["<chart>\nx\n\ntext\n\n<chart>\ny\n</chart>", "1:1 unclosed-tag"],
    ["<note>\n```js\nx\n</note>", "2:1 unclosed-fence"],
    ["x\n</note>", "2:1 unexpected-closing-tag"],
    ["<note>Mind the step.\n</note>", "1:1 misplaced-tag"],
    ["<note>\nMind the step.</note>", "1:1 misplaced-tag"],
    ["> <note>\n> x\n\n</note>", "1:3 misplaced-tag"],
    ["<tabs>\n<tab>\nx\n</tabs>\n</tab>", "2:1 misplaced-tag"],
    ["<div>\n<note>\nx\n</note>\n</div>", "2:1 misplaced-tag"],
    ["<tab>\nx\n</tab>", "1:1 misplaced-tag"],
    ["a <hero /> b", "1:3 misplaced-tag"],
    ["<key>\n\nx\n\n</key>", "1:1 misplaced-tag"],
    ["<tabs>\nx\n\ny\n</tabs>", "2:1 invalid-child"],
    ["<tabs>\n<note />\n</tabs>", "2:1 invalid-child"],
    ["<card>\n<tab />\n</card>", "2:1 invalid-child"],
    ["<rule>\nx\n</rule>", "2:1 invalid-child"],
    ['<bio name="a>\nx\n</bio>', "1:1 malformed-tag"],
    ["<bio name=“a b”>\nx\n</bio>", "1:1 malformed-tag"],
    ["<note>\nx\n</note", "3:1 malformed-tag"],
  ])("%j gives %s", (source, expected) => {
    for (const ending of ["\n", "\r\n", "\r"])
      expect(found(source.replaceAll("\n", ending), { tags })).toEqual([expected]);
  });

  test.each([
    ['<boi\n  name="a"\n/>', "did you mean <bio>?"],
    ['<bio nmae="a" />', 'did you mean "name"?'],
    ['<bio name="a" colour="b" />', "it takes name and since"],
    ["<bio />", 'add name="…" (text)'],
  ])("%j hints: %s", (source, hint) => expect(parse(source, { tags }).diagnostics[0].hint).toBe(hint));

  test("opening one way and closing the other shows both places", () => {
    expect(parse("<note>\nMind.</note>", { tags }).diagnostics).toMatchObject([
      { hint: expect.stringContaining("put each tag on its own line"), related: [{ line: 2, column: 6 }] },
    ]);
  });

  test.each(["safe", "gfm", "raw"] as const)("a tag in an HTML block is refused when html is %s", (mode) => {
    expect(found("<div>\n<note />\n</div>", { tags, html: mode })).toEqual(["2:1 misplaced-tag"]);
  });

  test("every wrong attribute is reported in one pass", () => {
    expect(found('<bio since="x" hue="y" />', { tags })).toEqual([
      "1:1 missing-attribute",
      "1:6 invalid-attribute",
      "1:16 unknown-attribute",
    ]);
  });
});

describe("definitions", () => {
  test("attributes are decoded, defaulted, and named as they were declared", () => {
    const attributes = {
      maxWidth: v.int(),
      open: v.boolean(),
      size: v.default(v.oneOf(["s", "l"]), "s"),
      ids: v.list(v.int()),
      title: v.string(),
    };
    const node = first("<box maxwidth=3 open ids='1, 2' title=\"a &amp; b\" />", {
      tags: [tag("box", { attributes })],
    });
    expect(node.attributes).toEqual({ maxWidth: 3, open: true, size: "s", ids: [1, 2], title: "a & b" });
  });

  test("names of the prototype are ordinary unknown names", () => {
    expect(found('<note __proto__="a" constructor="b" />\n\n<constructor />', { tags })).toEqual([
      "1:7 unknown-attribute",
      "1:21 unknown-attribute",
      "3:1 unknown-tag",
    ]);
  });

  const span = (check) => ({ tags: [tag("years", { attributes: { from: v.int(), to: v.int() }, check })] });
  test("a check across attributes blames one of them, or the tag", () => {
    const blaming = span(({ from, to }) => (from > to ? { attribute: "to", message: "is before from" } : undefined));
    expect(found("<years from=2 to=1 />", blaming)).toEqual(["1:15 invalid-attribute"]);
    expect(found("<years from=1 to=2 />", blaming)).toEqual([]);
    expect(
      found(
        "<years from=2 to=1 />",
        span(() => "no"),
      ),
    ).toEqual(["1:1 invalid-attribute"]);
    expect(
      found(
        "<years from=x to=1 />",
        span(() => "no"),
      ),
    ).toEqual(["1:8 invalid-attribute"]);
  });

  test("an async check is refused in words", () => {
    expect(
      parse(
        "<years from=1 to=2 />",
        span(async () => undefined),
      ).diagnostics[0].message,
    ).toContain("cannot be async");
  });

  test("a custom message for an absent attribute is the hint", () => {
    const asked = tag("by", { attributes: { name: v.message(v.string(), "who wrote it") } });
    expect(parse("<by />", { tags: [asked] }).diagnostics[0].hint).toBe('add name="…" (who wrote it)');
  });

  test("a raw body is text without its shared indentation, and no rule reads it", () => {
    const source = "<chart>\n  [a](b c.md) <note>\n\n    *b\n</chart>";
    expect(first(source).data.body).toBe("[a](b c.md) <note>\n\n  *b");
    expect(htmlOf(source, { tags })).toBe("<pre>[a](b c.md) &lt;note&gt;\n\n  *b</pre>\n");
    expect(htmlOf("a <chart>*x*</chart>", { tags })).toBe("<p>a *x*</p>\n");
  });

  test("without a view the children are rendered", () => {
    expect(htmlOf("<note>\n*a*\n</note>", { tags })).toBe("<p><em>a</em></p>\n");
    expect(clean(toText('<bio name="a">\nb\n</bio>', { tags }))).toBe("b\n");
  });

  test.each([
    [() => tag("my tag"), "cannot be a tag's name"],
    [() => tag("a", { parent: ["b"] } as never), 'did you mean "parents"?'],
    [() => tag("a", { attributes: { b: v.string as never } }), 'attribute "b" of tag "a": expected a decoder'],
  ])("a wrong definition throws at once (%#)", (define, message) => expect(define).toThrow(message));
});

describe("the fallback", () => {
  const any = tag("*", {
    html: (attributes, children, { node }) =>
      html`<i title="${node.name} ${JSON.stringify(attributes)}">${children}</i>`,
  });
  const options = { tags: [any, bio] };

  test("takes unregistered names with their attributes as written, and leaves HTML alone", () => {
    expect(htmlOf("<b>a</b> <Badge n=1 on>c</Badge>", options)).toBe(
      '<p><b>a</b> <i title="Badge {&quot;n&quot;:&quot;1&quot;,&quot;on&quot;:true}">c</i></p>\n',
    );
  });

  test("never swallows a registered tag's errors", () => {
    expect(found("<other>\n<bio />\n</other>", options)).toEqual(["2:1 missing-attribute"]);
  });

  test("does not let scripts through, and still needs a closing tag", () => {
    expect(found("<script>x</script>\n\n<other>", options)).toEqual(["1:1 unsafe-html", "3:1 unclosed-tag"]);
  });
});

describe("load and views", () => {
  const stars = (load) => ({
    tags: [tag("stars", { attributes: { repo: v.string() }, load, html: (_, __, { loaded }) => html`${loaded}` })],
  });
  const source = '<stars repo="a" />\n<stars repo="b" />';

  test("loads run concurrently, and views get their values", async () => {
    let release: () => void;
    const second = new Promise<void>((resolve) => {
      release = resolve;
    });
    // The first load ends only once the second has started.
    const load = async ({ repo }, { file }) => {
      if (repo === "a") await second;
      else release();
      return `${repo} in ${file}`;
    };
    const document = await transform(parse(source, { ...stars(load), file: "x.md" }));
    expect(clean(render(document, htmlRenderer))).toBe("a in x.md\nb in x.md\n");
  });

  test("a load that throws is one diagnostic at its tag", async () => {
    const document = await transform(
      parse(
        source,
        stars(async ({ repo }) => (repo === "b" ? Promise.reject(new Error("gone")) : 1)),
      ),
    );
    expect(render(document, htmlRenderer)).toMatchObject({
      ok: false,
      diagnostics: [{ code: "load-failed", line: 2, message: "<stars> could not be loaded: gone" }],
    });
  });

  test("a tag with refused attributes is neither loaded nor rendered", async () => {
    const document = await transform(
      parse(
        "<stars />",
        stars(() => expect.unreachable()),
      ),
    );
    expect(placed(render(document, htmlRenderer))).toEqual(["1:1 missing-attribute"]);
  });

  test("rendering before loading is an error", () => {
    expect(
      placed(
        toHtml(
          '<stars repo="a" />',
          stars(() => 1),
        ),
      ),
    ).toEqual(["1:1 load-failed"]);
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["is async", async () => "a"],
    ["returns an object", () => ({})],
  ])("a view that %s is a diagnostic at its tag", (_, view) => {
    const options = { tags: [tag("odd", { html: view as never, text: view as never })] };
    expect(placed(toHtml("a <odd />", options))).toEqual(["1:3 render-failed"]);
    expect(placed(toText("a <odd />", options))).toEqual(["1:3 render-failed"]);
  });

  test("a plain string from an html view is text", () => {
    expect(htmlOf("<odd />", { tags: [tag("odd", { html: () => "<b>" })] })).toBe("&lt;b&gt;\n");
  });

  test("a view may report", () => {
    const old = tag("old", {
      html: (_, children, { report }) => [
        void report({ code: "old-tag", message: "old", severity: "warning" }),
        children,
      ],
    });
    expect(toHtml("a <old>b</old>", { tags: [old] })).toMatchObject({
      ok: true,
      value: "<p>a b</p>\n",
      diagnostics: [{ code: "old-tag", column: 3 }],
    });
  });
});
