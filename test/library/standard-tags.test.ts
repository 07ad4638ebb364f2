import * as runtime from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { toAnsi } from "../../src/ansi.ts";
import { html, htmlRenderer, isTag, parse, render, tag, toHtml, toText, v, view } from "../../src/index.ts";
import { jsxRenderer } from "../../src/jsx.ts";
import { callout, standardTags, tab, tabs } from "../../src/tags.ts";

const options = { tags: standardTags, syntax: ["admonitions", "tabs", "containers", "blocks"] };
const htmlOf = (source, more = {}) => toHtml(source, { ...options, ...more }).value;
const jsxOf = (source, components?) =>
  renderToStaticMarkup(render(parse(source, options), jsxRenderer(runtime, components)).value);
const flat = (markup) => markup.replaceAll("\n", "").replaceAll('=""', "");

describe("a view", () => {
  const step = tag("step", {
    attributes: { n: v.int() },
    text: (_, children, { index, parent }) => `${index}/${isTag(parent, steps) && parent.attributes.name}:${children}`,
  });
  const steps = tag("steps", {
    attributes: { name: v.string() },
    text: (_, __, { childTags }) => JSON.stringify(childTags(step).map((each) => [each.attributes.n, each.view])),
  });

  test("reaches its child tags, through Markdown and generators' syntax, and knows its parent and place", () => {
    const source = '<steps name="s">\n<step n="7">a</step>\n\n::: tip\n- x <step n="8">b</step>\n:::\n</steps>';
    expect(toText(source, { tags: [steps, step], syntax: ["containers"] }).value).toBe('[[7,"0/s:a"],[8,"1/s:b"]]\n');
  });

  test("does not reach the children of its children", () => {
    const source = '<steps name="s">\n<step n="1">\n<step n="2">a</step>\n</step>\n</steps>';
    expect(toText(source, { tags: [steps, step] }).value).toBe('[[1,"0/s:0/false:a"]]\n');
  });

  test("in the terminal gets no control character from a child's attributes", () => {
    const item = tag("item", { attributes: { name: v.string() } });
    const all = tag("all", { ansi: (_, __, { childTags }) => childTags(item)[0].attributes.name });
    expect(toAnsi('<all>\n<item name="a\x1b[31mb" />\n</all>', { tags: [all, item] }).value).not.toContain("\x1b");
  });

  test("isTag refuses a tag whose attributes were refused, and a generator's tag of the same name", () => {
    const first = (source) => parse(source, { tags: [step], syntax: ["containers"] }).tree.children[0];
    expect([first('<step n="1" />'), first('<step n="x" />')].map((node) => isTag(node, step))).toEqual([true, false]);
    expect([callout, tag("callout")].map((each) => isTag(first("::: tip\n:::"), each))).toEqual([true, false]);
  });
});

describe("the standard tags", () => {
  const TABS = '<tabs>\n<tab title="A">one</tab>\n<tab title="B" selected>\ntwo\n</tab>\n</tabs>';
  const FOLDED = '<callout kind="bug" title="Leak" foldable open>\nBail.\n</callout>';

  test.each([
    ['<callout kind="tip">Go.</callout>', "::: tip\nGo.\n:::"],
    [FOLDED, '???+ bug "Leak"\n    Bail.'],
    [TABS, '=== "A"\n    one\n===+ "B"\n    two'],
  ])("render %j as they render a generator's syntax, in every output", (written, spelt) => {
    for (const convert of [toHtml, toText, toAnsi]) {
      expect(convert(written, options)).toMatchObject({ ok: true, value: convert(spelt, options).value });
    }
    expect(flat(jsxOf(written))).toBe(flat(htmlOf(written)));
    expect(flat(jsxOf(spelt))).toBe(flat(htmlOf(spelt)));
  });

  test("fold with a summary, and have a bar in the terminal", () => {
    expect(htmlOf(FOLDED)).toBe(
      '<details class="markdown-alert markdown-alert-caution" data-kind="bug" open>\n' +
        '<summary class="markdown-alert-title">Leak</summary>\n<p>Bail.</p>\n</details>\n',
    );
    expect(toAnsi(`${FOLDED}\n\n${TABS}`, { ...options, color: false }).value).toBe(
      "┃ Leak\n┃ Bail.\n\n┌ A\n│ one\n\n┌ B\n│ two\n",
    );
  });

  test("keep a title's Markdown, an empty title empty, and a written title text", () => {
    expect(htmlOf("::: tip Use `a`\n:::")).toContain('title">Use <code>a</code></p>');
    expect(htmlOf('!!! note ""\n    Text')).not.toContain("title");
    expect(jsxOf('<callout title="<!--0--> <b>">x</callout>')).toContain("&lt;!--0--&gt; &lt;b&gt;</p><p>x</p>");
  });

  test.each([
    ['<callout kind="warnign">x</callout>', "invalid-attribute"],
    ["<callout open>x</callout>", "invalid-attribute"],
    ['<tab title="a">x</tab>', "misplaced-tag"],
    ['<include src="a" lines="9-3" />', "invalid-attribute"],
    ['<include src="a" lines="3" region="b" />', "invalid-attribute"],
  ])("refuse %j", (source, code) => {
    expect(parse(source, options).diagnostics).toMatchObject([{ code }]);
  });

  test("give way to a project's own tag and its view, which do not apply to syntax", () => {
    const own = tag("callout", { html: (_, children) => html`<aside>${children}</aside>` });
    const source = "<callout>a</callout>\n\n::: tip\nb\n:::";
    expect(htmlOf(source, { tags: [own, ...standardTags] })).toMatch(/^<aside>a<\/aside>\n<div class="markdown-alert/);
    const renderer = { ...htmlRenderer, views: [view(own, () => "mine")] };
    expect(render(parse(source, { ...options, tags: [own] }), renderer).value).toMatch(
      /^mine<div class="markdown-alert/,
    );
  });

  test("take a JSX renderer's own components", () => {
    const components = (bind) => [
      bind(callout, ({ kind, title, children }) => runtime.jsx("aside", { className: kind, title, children })),
      view(tabs, (_, __, { childTags }) =>
        childTags(tab)
          .map(({ attributes }) => attributes.title)
          .join("|"),
      ),
    ];
    expect(jsxOf('!!! tip "A *b*"\n    c\n\n=== "`x`"\n    1\n=== "y"\n    2', components)).toBe(
      '<aside class="tip" title="A b"><p>c</p></aside>x|y',
    );
  });

  test("render the contents at a marker", () => {
    expect(flat(htmlOf("# Top\n\n[[toc]]\n\n## A\n\n### B"))).toContain(
      '<div class="page-contents"><ul><li><a href="#a">A</a><ul><li><a href="#b">B</a></li></ul></li></ul></div>',
    );
  });
});
