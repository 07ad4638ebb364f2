import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parse, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { balanced } from "../../src/render/html/balance.ts";
import { workspace } from "../support/workspace.ts";

const PAGER = '<nav><a href="next.html">Next</a></nav>';

function framed(content: string) {
  return `<!doctype html><body><div><main><article>${content}</article>${PAGER}</main>end</div>`;
}

function elements(node, name: string) {
  return (node.childNodes ?? []).flatMap((child) => [
    ...(child.tagName === name ? [child] : []),
    ...elements(child, name),
  ]);
}

/** A document as a browser reads it, without the content of its article. */
function surroundings(page: string, scriptingEnabled = true) {
  const document = parse(page, { scriptingEnabled });
  elements(document, "article")[0].childNodes = [];
  return serialize(document);
}

describe("balanced markup", () => {
  const names =
    `a b small nobr font span p div main article nav h1 h2 ul li dd dt pre button form table caption colgroup
    col tbody tr td th select option optgroup input textarea template object marquee video details summary dialog svg
    math mi mtext mglyph annotation-xml foreignObject desc g title style script noscript iframe xmp plaintext ruby rt
    rtc br hr img image body html frameset command x-y`.split(/\s+/);
  const scraps = [
    ...["text", " ", "<", "</", "<!--", "-->", "<![CDATA[", "]]>", "<?", ">", '"', '<i title="', '</i a=">', "<b "],
    ...['<a href="a">', "<div hidden>", '<font color="red">', '<annotation-xml encoding="text/html">', "<body hidden>"],
  ];
  const tagsOf = (name: string) => [`<${name}>`, `<${name}>`, `</${name}>`, `<${name}/>`];

  test("never reaches what stands around it, as a browser reads it", () => {
    // Few names at a time, so that they meet each other.
    const content = fc
      .tuple(fc.subarray(names, { minLength: 2, maxLength: 7 }), fc.subarray(scraps, { maxLength: 4 }))
      .chain(([some, more]) =>
        fc.array(fc.constantFrom(...some.flatMap(tagsOf), ...more), { maxLength: 24, size: "max" }),
      );
    const untouched = surroundings(framed(""));
    fc.assert(
      fc.property(content, fc.boolean(), (parts, scripting) => {
        expect(surroundings(framed(balanced(parts.join(""))), scripting)).toBe(untouched);
      }),
      { seed: 1, numRuns: 2000, examples: [[["<table><noscript><article><table></noscript><dd>"], false]] },
    );
  });

  test.each([
    "<ul><li>a<li hidden>b<ul><li>c</ul><li>d</ul><dl><dt>a<dd>b</dl>",
    "<table><col><tr><td>a<td><p>b</span><tr><th>c</table>",
    "<p><b>one</p><p>two</b> three</p>",
    '<a href="a"><p>one</a> two</p>',
    '<a href="a"/>one</a>',
    "<b>a<i>b</b>c</i>d",
    '<svg><title>a</title><style><![CDATA[a>b{}]]></style><path d=""/><foreignObject><p>a</p></foreignObject></svg>',
    '<script>if (a<b) write("<div>")</script><textarea></div></textarea><!-- <b> --><noscript><img></noscript>',
    "<select><optgroup><option>a<option>b<optgroup><option>c</select><ruby>a<rt>b</ruby>",
    "<video><source>No <b>video</b></video><template><tr><td>a</td></tr></template>",
  ])("means the same as %j", (markup) => {
    expect(serialize(parse(framed(balanced(markup))))).toBe(serialize(parse(framed(markup))));
  });

  test.each([
    ...["audio", "canvas", "dialog", "iframe", "noscript", "object", "script", "svg", "template", "textarea"].map(
      (name) => [`<${name}>`, `<${name}></${name}>`],
    ),
    ["<video><source>", "<video><source></video>"],
    ["<details><summary>a</summary>", "<details><summary>a</summary></details>"],
    ["<select><option>a", "<select><option>a</option></select>"],
    ["<div hidden>", "<div hidden></div>"],
    ['<a name="a">', '<a name="a"></a>'],
    ["<iframe><iframe></iframe>", "<iframe></iframe><iframe></iframe>"],
    ["<!-- a", "&lt;!-- a"],
  ])("shows what follows %j", (markup, closed) =>
    expect(balanced(`${markup}<p>rest</p>`)).toBe(`${closed}<p>rest</p>`),
  );
});

test.each(["safe", "gfm", "raw"])("a built page leaves the pager alone, with html: %j", async (html) => {
  const starts = ["<small>", "<table><tr><td>", '<video src="a.md">', "</article></main></div>", "a <s>b"];
  const { run, path } = workspace({
    ...Object.fromEntries(starts.map((start, index) => [`docs/${index}.md`, `# Page\n\n${start}\n\nRest.\n`])),
    "docs/a.md": "# Last\n",
    "proofmark.config.mjs": `export default { html: "${html}", site: { search: false } };`,
  });
  expect(await run(["build", "docs", "--out", "out"])).toMatchObject({ code: 0 });
  for (const index of starts.keys()) {
    const page = readFileSync(path(`out/${index}.html`), "utf8");
    expect(surroundings(page)).toBe(surroundings(page.replace(/(?<=<article>).*(?=<\/article>)/s, "")));
    expect(elements(parse(page), "video").flatMap((video) => elements(video, "p"))).toEqual([]);
    expect(page).toMatch(/Rest\..*<\/article>\n<nav aria-label="Previous and next">/s);
  }
});
