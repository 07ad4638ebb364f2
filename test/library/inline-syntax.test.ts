import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  html,
  htmlRenderer,
  parse,
  render,
  rewriteLinks,
  tag,
  textOf,
  textRenderer,
  transform,
} from "../../src/index.ts";
import { collectLinks } from "../../src/links/collect.ts";
import { stringify } from "../../src/markdown.ts";

const shown = (document) => render(document, htmlRenderer).value.replace(/\r?\n/g, "");
const read = (text, syntax) => parse(text, { syntax, html: "raw" });

const cases = [
  [
    "attributes",
    ["# A {#__init__}", '<h1 id="__init__">A</h1>'],
    ["# *A*{: #b .c }", '<h1 id="b" class="c"><em>A</em></h1>'],
    ["# A {b}", '<h1 id="a-b">A {b}</h1>'],
    ['[a](b){#c onclick="d" href=e style=f} g', '<p><a href="b" id="c">a</a> g</p>'],
    ["`a`{.b} **c**{.d} e", '<p><code class="b">a</code> <strong class="d">c</strong> e</p>'],
    ["a [](){#b} c", '<p>a <a id="b"></a> c</p>'],
    ["a {#b} c {d} {...e}", "<p>a {#b} c {d} {...e}</p>"],
    ["a\n{: #b}", '<p id="b">a</p>'],
    ["- a {#b}", '<ul><li id="b">a</li></ul>'],
    ["- a\n\n{.b}", '<ul class="b"><li>a</li></ul>'],
    ["# A\n{: #b}", '<h1 id="b">A</h1>'],
    ["```sh {#a}\nb\n```", '<pre><code class="language-sh" id="a">b</code></pre>'],
  ],
  [
    "attributes python-markdown",
    ["# A {b}", '<h1 id="a">A</h1>'],
    ["a {#b}", "<p>a {#b}</p>"],
    ["# *A*{#b}", '<h1 id="a"><em id="b">A</em></h1>'],
    ["![a](b){ width=3 data-c }", '<p><img src="b" alt="a" width="3" /></p>'],
  ],
  [
    "templates",
    ["{{ a*b*c <d> }} {% e `f %} {# _g_ #}", "<p>{{ a*b*c &lt;d&gt; }} {% e `f %} {# _g_ #}</p>"],
    ["[a]({% link b.md %})", '<p><a href="%7B%25%20link%20b.md%20%25%7D">a</a></p>'],
    ['[a]\n\n[a]: {{< b "c" >}}', '<p><a href="%7B%7B%3C%20b%20%22c%22%20%3E%7D%7D">a</a></p>'],
    ["# A {{ b }}", '<h1 id="a--b-">A {{ b }}</h1>'],
    ["{% a\n\n# b\n%}", "<p>{% a# b%}</p>"],
    ['a <a href="{{ "b" }}">c</a>', '<p>a <a href="{{ "b" }}">c</a></p>'],
    ["| {{ a | b }} |\n| ----------- |", "<table><thead><tr><th>{{ a | b }}</th></tr></thead></table>"],
  ],
  [
    "vue",
    ['a <b @click="c" v-on:[d]>e</b>', '<p>a <b @click="c" v-on:[d]>e</b></p>'],
    ["<Tide\n  #a\n/>", ""],
    ["<Tide />\n\n*a*", "<p><em>a</em></p>"],
  ],
  [
    "math",
    ["$a*b*c$ and $`\\{$\\}`$ and $$ d_e $$", "<p>$a*b*c$ and $`\\{$\\}`$ and $$ d_e $$</p>"],
    ["$5 *or* $10", "<p>$5 <em>or</em> $10</p>"],
    ["$$\na\n- b\n$$", '<pre><code class="language-math">a- b</code></pre>'],
    ["> $$ a\n> b $$", '<blockquote><pre><code class="language-math">ab</code></pre></blockquote>'],
    ["```math\na\n```", '<pre><code class="language-math">a</code></pre>'],
  ],
  ["emoji", ["# :+1::a_b: 10:30:15", '<h1 id="1a_b-103015">:+1::a_b: 10:30:15</h1>']],
  [
    "mdx",
    ['import A from "a"\n\n<A b={{ c: "}" }}>\n# D\n</A>', '<h1 id="d">D</h1>'],
    ["export const a = {\n\n  b: 1,\n}\n\nimport the file", "<p>import the file</p>"],
    ['a{" "}<B {...c}>*d*</B>{e} <br>', "<p>a <em>d</em> <br></p>"],
    ["<details>\n<summary>a</summary>\n\nb\n</details>", "<details><summary>a</summary><p>b</p></details>"],
    ["<img src='a' className=\"b\" style={{ c: 1 }} />", '<img src="a" class="b">'],
    ["# A {#b}\n\n# C {/* #d */}\n\n# E <!-- #f -->", '<h1 id="b">A</h1><h1 id="d">C</h1><h1 id="f">E</h1>'],
    ["```mdx-code-block\n<A>\n```\n\nb\n\n```mdx-code-block\n</A>\n```", "<p>b</p>"],
    ["<!-- a -->\n\n<https://b.c>", '<!-- a --><p><a href="https://b.c">https://b.c</a></p>'],
  ],
];

describe.each(cases)("%s", (names, ...examples) => {
  test.each(examples)("%j is rendered, and written back as it was spelt", (text, expected) => {
    const syntax = names.split(" ");
    const document = read(text, syntax);
    expect(shown(document)).toBe(expected);
    expect(document.diagnostics).toEqual([]);
    expect(stringify(document).replaceAll("\\{", "{").replaceAll("\\$", "$").replaceAll("\n\n", "\n")).toBe(
      `${text.replaceAll("\\{", "{").replaceAll("\n\n", "\n")}\n`,
    );
    expect(shown(read(stringify(document), syntax))).toBe(expected);
    expect(shown(read(text.replaceAll("\n", "\r\n"), syntax))).toBe(expected);
  });
});

test.each([
  ["mdx", "    a {b <> c", "<p>a {b &lt;&gt; c</p>"],
  ["mdx", "import A from 'a';\n# B", '<h1 id="b">B</h1>'],
  ["mdx", "<div>a\n\nb</div>", "<p><div>a</p><p>b</div></p>"],
  ["math", "$$ is the id\n\n*a*", "<p>$$ is the id</p><p><em>a</em></p>"],
  ["attributes", "_a b*{#c} d", "<p>_a b*{#c} d</p>"],
  ["vue", "a\n<Tide /> *b*\n*c*", "<p>a</p><p><em>b</em></p><p><em>c</em></p>"],
])("under %s, %j loses no text", (name, text, expected) => {
  expect(shown(read(text, [name]))).toBe(expected);
});

test("a shortcode is a node only outside words and URLs", () => {
  const { tree } = read("a::b:: 1:100:2 :30: ftp://a.b/:c:/d https://a.b/:c: (:tada:)", ["emoji"]);
  expect(tree.children[0].children.filter(({ type }) => type === "emoji").map(({ name }) => name)).toEqual(["tada"]);
});

test("with math on, a link between two prices is a link", () => {
  const { links } = collectLinks(read("US$5 [a](b) US$", ["math"]));
  expect(links.map(({ url }) => url)).toEqual(["b"]);
});

test("the html mode applies to MDX's elements", () => {
  const text = '<a href="javascript:a()" onClick="b()">c</a> <script>d</script>';
  expect(shown(parse(text, { syntax: ["mdx"] }))).not.toMatch(/script|onclick/i);
});

test("imports and expressions are no text, and registered tags are still tags", () => {
  const tags = [tag("note", { html: (_, children) => html`<aside>${children}</aside>` })];
  const document = parse('import "a"\n\n<B>\n  <note>\n    c{d}\n  </note>\n</B>', { syntax: ["mdx"], tags });
  expect(document.diagnostics).toEqual([]);
  expect(shown(document)).toBe("<aside><p>c</p></aside>");
  expect(textOf(document.tree)).toBe("c");
  expect(render(document, textRenderer).value).toBe("c\n");
});

test("URLs in MDX's elements are found at their place, and rewritten", async () => {
  const document = read("> <Link\n>   to='a' id=\"b\" />\n\n<img src={'c'} srcSet={d} />", ["mdx"]);
  const { links, anchors } = collectLinks(document);
  expect(links).toMatchObject([
    { url: "a", origin: "component", line: 2, column: 5 },
    { url: "c", origin: "html-source", line: 4, column: 6 },
  ]);
  expect(anchors).toEqual(["b"]);
  const moved = await transform(document, [rewriteLinks((url) => `/${url}`)]);
  expect(stringify(moved)).toBe('> <Link\n>   to="/a" id="b" />\n\n<img src="/c" srcSet={d} />\n');
});

test("no mix of these constructs throws, or leaves a node without its place", () => {
  const pieces = `{ } {{ }} {% %} {#a} {:.b} <A> </A> <a <> </> /> > b= " ' \` \`\`\` $ $$ :a: * _ [ ]( ) [](){#c} | - # // /* \\`;
  const piece = fc.constantFrom(...pieces.split(" "), " ", "\t", "\n", "\n", "\r\n", "\n\n", "a", "import {");
  const names = fc.subarray(["attributes", "templates", "vue", "math", "emoji", "mdx", "python-markdown"]);
  const holds = (parts, syntax) => {
    const document = parse(parts.join(""), { syntax });
    const check = ({ position: { start, end }, children = [] }) => {
      expect(start.offset).toBeLessThanOrEqual(end.offset);
      children.forEach(check);
    };
    check(document.tree);
    const { diagnostics } = render({ ...document, diagnostics: [] }, htmlRenderer);
    expect([...document.diagnostics, ...diagnostics].filter(({ code }) => /failed|unknown-node/.test(code))).toEqual(
      [],
    );
    stringify(document);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 25, size: "max" }), names, holds), {
    seed: 1,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 1500),
  });
});
