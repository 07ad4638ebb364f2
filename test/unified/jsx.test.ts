import { parseFragment, serialize } from "parse5";
import * as preact from "preact/jsx-runtime";
import { render as preactToString } from "preact-render-to-string";
import * as react from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { highlight } from "../../src/highlight.ts";
import { htmlRenderer, parse, render, tag, transform, v } from "../../src/index.ts";
import { jsxRenderer } from "../../src/jsx.ts";

/** The same markup, whatever the order of attributes and the line ends between blocks. */
function normal(markup) {
  const tree = parseFragment(markup.replace(/<link rel="preload"[^>]*>/g, ""));
  for (const stack = [tree]; stack.length > 0; ) {
    const node = stack.pop();
    node.attrs?.sort((a, b) => a.name.localeCompare(b.name));
    stack.push(...(node.childNodes ?? []));
  }
  return serialize(tree).replaceAll("\n", "").replaceAll(';"', '"');
}

const page = `# Title *here*

> [!TIP]
> A [link](a%20b.md "t") and ![alt](i.png) ~~gone~~\\
> next

3. a
4. - [x] done
   - [ ] open

| a | b |
| :- | -: |
| \`1\` | 2 |

<details open class="more">
<summary>More &amp; more</summary>

Press <kbd>*Esc*</kbd><br> now. <!-- hidden -->

</details>

<table><tr><td colspan="2">a<td>b</table>

\`\`\`js title="a.js" {2}
const a = 1;
a < 2;
\`\`\`

---
`;

describe.each([
  ["React", react, renderToStaticMarkup],
  ["Preact", preact, preactToString],
])("%s", (_, runtime, stringify) => {
  test("gives the elements of the HTML renderer, with no warning and no inner HTML", async () => {
    const warned = vi.spyOn(console, "error");
    const props = [];
    const spying = (make) => (type, given) => props.push(...Object.keys(given)) && make(type, given);
    const watched = { Fragment: runtime.Fragment, jsx: spying(runtime.jsx), jsxs: spying(runtime.jsxs) };
    const document = await transform(parse(page), [highlight()]);
    const markup = stringify(render(document, jsxRenderer(watched)).value);
    expect(normal(markup)).toBe(normal(render(document, htmlRenderer).value));
    expect(markup).toMatch(/<span style="color:light-dark\(#\w+,#\w+\);?">const ?<\/span>/);
    expect(props).not.toContain("dangerouslySetInnerHTML");
    expect(warned).not.toHaveBeenCalled();
  });

  test("maps tags to components, with decoded attributes and loaded values", async () => {
    const bio = tag("bio", { attributes: { since: v.int() }, load: async ({ since }) => 2031 - since });
    const Bio = ({ since, loaded, children }) => runtime.jsx("aside", { title: `${since + 1}:${loaded}`, children });
    const document = await transform(parse('<bio since="2019">\nKeeps <b>bees</b>.\n</bio>\n', { tags: [bio] }));
    const { value } = render(
      document,
      jsxRenderer(runtime, (bind) => [bind(bio, Bio)]),
    );
    expect(stringify(value)).toBe('<aside title="2020:12"><p>Keeps <b>bees</b>.</p></aside>');
  });

  test("puts footnotes last, outside an element that is never closed", () => {
    const { value } = render(parse("<div>\n\nA[^n]\n\n[^n]: Note\n", { strict: false }), jsxRenderer(runtime));
    expect(stringify(value)).toMatch(
      /<\/div><section class="footnotes".*<li id="user-content-fn-n"><p>Note <a href="#user-content-fnref-n"/,
    );
  });

  test("keeps raw HTML from setting what the runtime would act on", () => {
    const source = '<p dangerouslySetInnerHTML="x" children="y" onclick="z" style="font-size: 2em; --a: b">a</p>\n';
    expect(stringify(render(parse(source, { html: "raw" }), jsxRenderer(runtime)).value)).toMatch(
      /^<p style="font-size:2em;--a:b;?">a<\/p>$/,
    );
  });
});

test("an overridden handler gets finished elements, and unsafe HTML fails the render", () => {
  const renderer = { ...jsxRenderer(react), paragraph: (_, children) => react.jsxs("section", { children }) };
  expect(renderToStaticMarkup(render(parse("a <b>c</b>"), renderer).value)).toBe("<section>a <b>c</b></section>");
  expect(render(parse("<script>a</script>"), renderer)).toMatchObject({
    ok: false,
    diagnostics: [{ code: "unsafe-html" }],
  });
});

test("an attribute that could never arrive as a prop is refused", () => {
  const press = tag("press", { attributes: { key: v.string() } });
  expect(() => jsxRenderer(react, (bind) => [bind(press, () => null)])).toThrow(/"key" of <press> cannot be a prop/);
});

test("a name that the DOM refuses is left out", () => {
  const { value } = render(parse('<div #title lang="en">a</div>', { html: "gfm" }), jsxRenderer(preact));
  expect(value.props.children.props).toEqual({ lang: "en", children: "a" });
});
