import { describe, expect, test } from "vitest";
import { htmlRenderer, parse, render, tag, textRenderer, toHtml, toText, transform, v, view } from "../../src/index.ts";
import { clean, htmlOf, placed } from "./found.ts";

/** A renderer with one handler for every type. */
const uniform = (handler) => Object.fromEntries(Object.keys(textRenderer).map((type) => [type, handler]));

describe("the contract", () => {
  test("a renderer may give data, and gets references as links", () => {
    const data = uniform((node, children) => node.value ?? [node.url ?? node.type, ...children]);
    expect(clean(render(parse("*a* [b]\n\n[b]: /c"), data))).toEqual([
      "root",
      ["paragraph", ["emphasis", "a"], " ", ["/c", "b"]],
    ]);
  });

  test("a renderer may give a function of a model, with typed views of tags", () => {
    const greet = tag("greet", { attributes: { word: v.string() } });
    const renderer = {
      ...uniform((node, children) => (model) => node.value ?? children.map((child) => child(model)).join("")),
      views: [
        view(
          greet,
          ({ word }) =>
            (model) =>
              `${word}, ${model.name}`,
        ),
      ],
    };
    const page = clean(render(parse('<greet word="Hi" />!', { tags: [greet] }), renderer));
    expect([page({ name: "Ann" }), page({ name: "Bo" })]).toEqual(["Hi, Ann!", "Hi, Bo!"]);
  });

  const secure = {
    ...htmlRenderer,
    link(node, children, context) {
      if (node.url.startsWith("http:")) context.report({ code: "insecure-link", message: "use https" });
      return htmlRenderer.link(node, children, context);
    },
  };

  test("a renderer fails on each link that it rejects", () => {
    const result = render(parse("[a](http://a.example)\n[b](https://a.example) [c](http://c.example)"), secure);
    expect([result.ok, "value" in result, placed(result)]).toEqual([
      false,
      false,
      ["1:1 insecure-link", "2:24 insecure-link"],
    ]);
  });

  test("levels and disable comments apply to a renderer's problems", () => {
    expect(render(parse("[a](http://a.example)", { rules: { "insecure-link": "warning" } }), secure).ok).toBe(true);
    expect(
      render(parse("<!-- proofmark-disable-next-line insecure-link -->\n[a](http://a.example)"), secure).diagnostics,
    ).toEqual([]);
  });

  test("a document's error fails the render, and its warning does not", () => {
    expect([toHtml("[a](b c.md)").ok, toHtml("##a").ok]).toEqual([false, true]);
  });

  test("a handler that throws is a diagnostic at each node", () => {
    expect(placed(render(parse("*a* *b*"), { ...htmlRenderer, emphasis: () => JSON.parse("{") }))).toEqual([
      "1:1 render-failed",
      "1:5 render-failed",
    ]);
  });

  test("a node of another type is an error unless the renderer takes it", async () => {
    const document = await transform(parse("a"), [(tree) => void Object.assign(tree.children[0], { type: "spoiler" })]);
    expect(placed(render(document, textRenderer))).toEqual(["1:1 unknown-node"]);
    expect(clean(render(document, { ...textRenderer, unknown: (_, children) => `(${children})` }))).toBe("(a)\n");
  });

  test("state lasts for one render", () => {
    const counter = () => ({ count: 0 });
    const renderer = { ...textRenderer, heading: (_, __, context) => `${++context.state(counter).count}` };
    const document = parse("# a\n# b");
    expect([clean(render(document, renderer)), clean(render(document, renderer))]).toEqual(["1\n\n2\n", "1\n\n2\n"]);
  });
});

describe("HTML", () => {
  test("a URL in angle brackets is one link", () => {
    expect(htmlOf("[the map](<https://maps.example/trail>)")).toBe(
      '<p><a href="https://maps.example/trail">the map</a></p>\n',
    );
  });

  test("headingIds: false", () => expect(htmlOf("# a", { headingIds: false })).toBe("<h1>a</h1>\n"));

  test("footnotes are numbered by first use, and every link between them has its target", () => {
    const output = htmlOf("a[^y] b[^x] c[^y]\n\n[^x]: X\n[^y]: Y\n[^unused]: Z");
    expect(output.match(/(?<=data-footnote-ref>)\d/g)).toEqual(["1", "2", "1"]);
    expect(new Set(output.match(/(?<=href="#)[^"]+/g))).toEqual(new Set(output.match(/(?<= id=")[^"]+/g)));
    expect(output).not.toContain("Z");
  });
});

describe("text", () => {
  test.each([
    ["", ""],
    ["# a\n\n*b* `c` [d](e) ![f](g) &amp;  \nh", "a\n\nb c d f &\nh\n"],
    ["3. a\n   - [x] b\n4. c", "3. a\n   - [x] b\n4. c\n"],
    ["- a\n\n  b\n- c", "- a\n\n  b\n\n- c\n"],
    ["| a | b |\n|-|-|\n| c |", "a\tb\nc\t\n"],
    ["> [!NOTE]\n> a\n\n---\n\n```\nb\r\nc\n```", "Note: a\n\n---\n\nb\nc\n"],
    ["a[^n]\n\n[^n]: b", "a[1]\n\n[1] b\n"],
    ['<div>a &lt; b<br><img alt="c" src="d"></div>\n\n<!-- e -->', "a < b\nc\n"],
  ])("%j", (source, expected) => expect(clean(toText(source))).toBe(expected));

  test("uses a tag's text view, and leaves scripts out", () => {
    const loud = tag("loud", { text: (_, children) => children.toUpperCase() });
    expect(clean(toText("<loud>a</loud> b\n\n<script>c</script>", { tags: [loud], html: "raw" }))).toBe("A b\n");
  });
});
