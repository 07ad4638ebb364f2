import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { parseFragment, serialize } from "parse5";
import rehypeStringify from "rehype-stringify";
import remarkDirective from "remark-directive";
import remarkLintNoDuplicateHeadings from "remark-lint-no-duplicate-headings";
import remarkMath from "remark-math";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import remarkSmartypants from "remark-smartypants";
import { unified } from "unified";
import { expect, test } from "vitest";
import { ansiRenderer, toAnsi } from "../../src/ansi.ts";
import { html, htmlRenderer, parse, render, tag, textRenderer, transform, walk } from "../../src/index.ts";
import { fromRemark } from "../../src/remark.ts";
import { workspace } from "../support/workspace.ts";

async function through(plugins, source, options = {}, renderer = htmlRenderer) {
  const remark = fromRemark(plugins);
  return render(
    await transform(parse(source, { headingIds: false, ...options, reader: remark.reader }), [remark.transform]),
    renderer,
  );
}

const normal = (markup) =>
  serialize(parseFragment(markup))
    .replace(/>\n+|\n+(?=<)/g, (gap) => gap.trim())
    .trim();

async function expectAsInRehype(plugins, source) {
  const theirs = await unified().use(remarkParse).use(plugins).use(remarkRehype).use(rehypeStringify).process(source);
  const ours = await through(plugins, source);
  expect(ours.diagnostics).toEqual([]);
  expect(normal(ours.value)).toBe(normal(String(theirs)));
  return ours.value;
}

const directivesAsElements = () => (tree) =>
  walk(tree, (node) => {
    if (node.type.endsWith("Directive")) node.data = { hName: node.name, hProperties: node.attributes };
  });

test("only a plugin that adds syntax brings micromark in", () => {
  expect(fromRemark([remarkSmartypants]).reader).toBeUndefined();
  expect(fromRemark([remarkMath]).reader).toBeTypeOf("function");
});

test("remark-math renders as through remark-rehype, and its formulas raise no finding", async () => {
  expect(await expectAsInRehype([remarkMath], "So $a<b>[i](j)$ holds.\n\n$$\nx[a b](c d\n\ny\n$$\n")).toContain(
    "math-display",
  );
});

test("remark-directive renders as through remark-rehype", async () => {
  const source = ':::aside{.tip #one}\nSee :abbr[HTML]{title="A & B"}.\n\n- a\n:::\n\n::hr{.wide}\n';
  expect(await expectAsInRehype([remarkDirective, directivesAsElements], source)).toContain('title="A &amp; B"');
});

test("remark-smartypants changes the text, with its options", async () => {
  expect(await expectAsInRehype([[remarkSmartypants, { dashes: "oldschool" }]], '"Wait" --- `"no"`...\n')).toContain(
    "“Wait” —",
  );
});

test("hName, hProperties and hChildren on standard nodes render as through remark-rehype", async () => {
  const data = {
    heading: { hProperties: { id: "own", className: ["a", "b"], dataLevel: 2, hidden: true, title: null } },
    link: { hProperties: { href: "other.html", rel: ["nofollow"], title: undefined } },
    emphasis: { hName: "cite" },
    strong: {
      hChildren: [
        {
          type: "element",
          tagName: "svg",
          properties: { viewBox: "0 0 1 1", strokeWidth: 2 },
          children: [{ type: "text", value: "<" }],
        },
      ],
    },
    code: { hProperties: { className: ["x"] } },
    thematicBreak: { hName: "div" },
    image: { hProperties: { loading: "lazy" } },
  };
  const plugin = () => (tree) => walk(tree, (node) => Object.assign(node, { data: data[node.type] }));
  await expectAsInRehype([plugin], '## A\n\n[b](c "t") *d* **e** ![f](g)\n\n```js\nh\n```\n\n---\n');
});

test("a node that nothing can render is an error at that node, in every renderer", async () => {
  for (const renderer of [htmlRenderer, textRenderer, ansiRenderer({ width: 40 })]) {
    const { diagnostics } = await through([remarkDirective], "Text\n\nSee :thing[x].\n", {}, renderer);
    expect(diagnostics).toMatchObject([
      { code: "unknown-node", line: 3, column: 5, message: expect.stringContaining("textDirective") },
    ]);
  }
});

test("plugin nodes keep their text in plain text and in the terminal", async () => {
  const source = "So $a+b$ holds.\n\n$$\nc^2\n$$\n\n:::aside\nOne.\n\nTwo.\n:::\n";
  const plugins = [remarkMath, remarkDirective, directivesAsElements];
  expect((await through(plugins, source, {}, textRenderer)).value).toBe("So a+b holds.\n\nc^2\n\nOne.\n\nTwo.\n");
  const { value } = await through(plugins, source, {}, ansiRenderer({ width: 40 }));
  expect(value).toBe(toAnsi("So `a+b` holds.\n\n```\nc^2\n```\n\nOne.\n\nTwo.\n", { width: 40 }).value);
});

test("tags work beside a plugin's syntax", async () => {
  const tags = [tag("note", { html: (_, children) => html`<aside>${children}</aside>` })];
  const { value } = await through([remarkMath], "<note>\n    So $x$.\n</note>\n", { tags });
  expect(value).toBe('<aside><p>So <code class="language-math math-inline">x</code>.</p>\n</aside>\n');
});

test("a lint rule's messages are diagnostics, at the level of the plugin or of the config", async () => {
  const source = "# A\n\n# A\n";
  const found = async (plugin, options) => (await through([plugin], source, options)).diagnostics;
  expect(await found(remarkLintNoDuplicateHeadings)).toMatchObject([
    { code: "no-duplicate-headings", severity: "warning", line: 3, endColumn: 4 },
  ]);
  expect(await found([remarkLintNoDuplicateHeadings, ["error"]])).toMatchObject([{ severity: "error" }]);
  expect(await found(remarkLintNoDuplicateHeadings, { rules: { "no-duplicate-headings": "off" } })).toEqual([]);
});

test("a plugin that fails or throws gives one error", async () => {
  const failing = () => (tree, file) => file.fail("no title", tree.children[1], "house:title");
  expect((await through([failing], "a\n\nb\n")).diagnostics).toMatchObject([
    { code: "title", severity: "error", line: 3 },
  ]);
  const throwing = () => () => JSON.parse("{");
  expect((await through([throwing], "a\n")).diagnostics).toMatchObject([{ code: "transform-failed" }]);
});

test("presets, pairs that switch a plugin off, and plugins with a callback work as in unified", async () => {
  const later = () => (_, file, next) => void setTimeout(() => next(null, void file.message("late", "house:late")));
  const preset = { plugins: [remarkMath, remarkSmartypants, { plugins: [later] }], settings: { bullet: "*" } };
  expect(await through([preset, [remarkSmartypants, false]], '"$x$"\n')).toMatchObject({
    value: expect.stringMatching(/^<p>&quot;<code/),
    diagnostics: [{ code: "late", severity: "warning" }],
  });
});

test("a plugin can parse more Markdown, in the syntax of the others", async () => {
  function including() {
    return (tree) => void tree.children.push(...this.parse("~~$x$~~").children);
  }
  expect((await through([including], "")).value).toBe("<p><del>$x$</del></p>\n");
  expect((await through([remarkMath, including], "")).value).toContain("math-inline");
});

test("HTML that a plugin adds is never filtered in silence", async () => {
  const embedding = (value) => () => (tree) => void Object.assign(tree.children[1], { type: "html", value });
  const found = async (value, options = {}) =>
    (await through([embedding(value)], "<b>a</b>\n\n```\nb\n```\n", options)).diagnostics.map(
      ({ line, code }) => `${line} ${code}`,
    );
  expect(await found('<div><iframe src="a"></iframe></div>')).toEqual(["3 unsafe-html"]);
  expect(await found('<pre style="color:red">b</pre>')).toEqual(["3 dropped-html"]);
  expect(await found('<pre class="a">b</pre><!-- c -->')).toEqual([]);
  expect(await found("<iframe></iframe>", { html: "raw" })).toEqual([]);
});

test("the command runs the config's plugins", async () => {
  const { check, run, path } = workspace({
    "proofmark.config.mjs": `import math from "remark-math";
      import rule from "remark-lint-no-duplicate-headings";
      export default { plugins: [math, rule], rules: { "no-duplicate-headings": "error" } };`,
    "a.md": "# A\n\n# A\n",
    "b.md": "$x$\n",
  });
  symlinkSync(join(import.meta.dirname, "../../node_modules"), path("node_modules"), "junction");
  expect((await check()).found).toEqual(["a.md:3 no-duplicate-headings"]);
  expect((await run(["render", "b.md"])).stdout).toContain("math-inline");
});

test("check fails on a node that the build could not render, and a bad plugin is a bad config", async () => {
  const { check, run, write } = workspace({
    "proofmark.config.mjs": 'export default { plugins: [() => (tree) => { tree.children[0].type = "poem"; }] };',
    "a.md": "Text\n",
  });
  expect((await check()).found).toEqual(["a.md:1 unknown-node"]);
  write("proofmark.config.mjs", 'export default { plugins: ["remark-math"] };');
  expect(await run(["check"])).toMatchObject({ code: 2, stderr: expect.stringContaining("plugins[0]") });
});
