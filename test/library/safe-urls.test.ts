// No URL that could run a script reaches a handler, a view, a component or a load, whatever has been silenced.
import fc from "fast-check";
import { parseFragment } from "parse5";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { VFile } from "vfile";
import { describe, expect, test } from "vitest";
import {
  foldRenderer,
  html,
  htmlRenderer,
  mapTree,
  parse,
  render,
  tag,
  toHtml,
  transform,
  v,
} from "../../src/index.ts";
import { jsxRenderer } from "../../src/jsx.ts";
import { stringify } from "../../src/markdown.ts";
import { loadPages } from "../../src/node.ts";
import remarkProofmark from "../../src/remark.ts";
import { plainContent } from "../../src/render/plain/make.ts";
import * as runtime from "../../src/runtime.ts";
import { workspace } from "../support/workspace.ts";

const BLOCKED = "about:invalid#blocked";
const DISABLE = "<!-- proofmark-disable -->\n\n";
const codes = ({ diagnostics }) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

/** The referee is the WHATWG URL parser, and not the product's own test. */
function runs(url: string): boolean {
  const { protocol, pathname } = URL.canParse(url) ? new URL(url) : {};
  return protocol === "javascript:" || protocol === "vbscript:" || (protocol === "data:" && !/^image\//.test(pathname));
}

function attributeValues(node): string[] {
  return [...(node.attrs ?? []).map(({ value }) => value), ...(node.childNodes ?? []).flatMap(attributeValues)];
}

/** Every unsafe URL that can be reached from a value: as it is, pasted unescaped into an attribute, or in raw HTML. */
function unsafeIn(value, seen = new Set()): string[] {
  if (value instanceof URL) return unsafeIn(value.href);
  if (typeof value === "string")
    return [value, ...(value.includes("&") ? attributeValues(parseFragment(`<a href="${value}">`)) : [])].filter(runs);
  if (typeof value !== "object" || value === null || seen.has(value)) return [];
  seen.add(value);
  if (value.type === "text") return [];
  if (value.type === "html") return attributeValues(parseFragment(value.value)).filter(runs);
  return Object.values(value).flatMap((each) => unsafeIn(each, seen));
}

describe("whatever a page holds and silences", () => {
  const url = fc.constantFrom(
    "javascript:go",
    "JaVaScRiPt:go",
    "vbscript:go",
    "data:text/html,go",
    "java&#9;script:go",
    "&#32;javascript:go",
    "&#106;avascript&colon;go",
    "&amp;#x6A;avascript:go",
    "javascript&amp;colon;go",
    "safe.md",
  );
  const use = fc.constantFrom<(url: string) => string>(
    (url) => `[a](${url})`,
    (url) => `![a](${url})`,
    (url) => `[![a](${url})](b.md)`,
    (url) => `[a][r] ![b][r]\n\n[r]: ${url}`,
    (url) => `x <${url}>`,
    (url) => `x <a title="t" HREF='${url}'>a</a>`,
    (url) => `<div><img src=${url}><video poster="${url}"></video></div>`,
    (url) => `<card to="${url}" />`,
    (url) => `<card all="a.md, ${url}" />`,
    (url) => `<card mapped="${url}" />`,
    (url) => `<card page="${url}//a.md" />`,
    (url) => `<card href="${url}" />`,
    (url) => `<card to="${url}" unknown mapped />`,
    (url) => `<other-tag src="${url}" />`,
    (url) => `x[^n]\n\n[^n]: [a](${url})`,
    (url) => `| [a](${url}) |\n| - |`,
    (url) => `# [a](${url})`,
  );
  const place = fc.constantFrom<(text: string) => string>(
    (text) => text,
    (text) => text.replace(/^/gm, "> "),
    (text) => `- x\n\n${text.replace(/^/gm, "  ")}`,
    (text) => `<card>\n\n${text}\n\n</card>`,
  );
  const block = fc.tuple(url, use, place).map(([url, use, place]) => place(use(url)));
  const page = fc.record({
    blocks: fc.array(block, { minLength: 1, maxLength: 4 }),
    comment: fc.constantFrom("", DISABLE, "<!-- proofmark-disable unsafe-html -->\n\n"),
    level: fc.constantFrom("error", "warning", "off"),
    mode: fc.constantFrom("safe", "none"),
    cover: url,
  });

  /** Runs a check with tags that put all that they are given into `seen`. */
  function forAllPages(check: (source: string, options, seen: unknown[]) => unknown): Promise<void> {
    let calls = 0;
    const property = fc.asyncProperty(page, async ({ blocks, comment, level, mode, cover }) => {
      const seen: unknown[] = [];
      const look = (attributes, _, context): string => {
        seen.push(attributes, context.node, context.parent, context.loaded, context.childTags(card));
        return "";
      };
      const card = tag("card", {
        attributes: {
          to: v.optional(v.link()),
          all: v.optional(v.list(v.link())),
          mapped: v.optional(v.map(v.link(), (link) => ({ link }))),
          page: v.optional(v.map(v.chain([v.link(), v.pattern(/\.md$/)]), (link) => [link])),
          href: v.optional(v.string()),
        },
        load: (attributes) => seen.push(attributes) && { attributes },
        html: look,
      });
      const options = {
        tags: [card, tag("*", { html: look })],
        html: mode,
        rules: { "unsafe-html": level },
        frontMatter: v.object({ cover: v.link() }),
      };
      await check(`---\ncover: "${cover}"\n---\n\n${comment}${blocks.join("\n\n")}\n`, options, seen);
      calls += seen.length;
      expect(unsafeIn(seen)).toEqual([]);
    });
    return fc.assert(property, { seed: 22, numRuns: 100 }).then(() => expect(calls).toBeGreaterThan(50));
  }

  const spy = (seen: unknown[]) => {
    const handler = (node, _, { ancestors, document }): string => {
      seen.push(node, [...ancestors], document.tree, document.frontMatter);
      return "";
    };
    return {
      ...Object.fromEntries(Object.keys(foldRenderer(() => "")).map((type) => [type, handler])),
      unknown: handler,
    };
  };
  const elements = (seen: unknown[]) => {
    const jsx = (_, { children, ...props }) => seen.push(props);
    return { Fragment: "", jsx, jsxs: jsx };
  };

  test("the handlers, views and components of render get none", () =>
    forAllPages(async (source, options, seen) => {
      const document = await transform(parse(source, options));
      render(document, spy(seen));
      render(document, htmlRenderer);
      render(
        document,
        jsxRenderer(elements(seen), (bind) => options.tags.map((each) => bind(each, () => null))),
      );
    }));

  test("a plain page holds none", () =>
    forAllPages(async (source, options, seen) => {
      seen.push(plainContent(await transform(parse(source, options))).tree);
    }));

  test("the runtime passes none on from a stored page that holds them", () =>
    forAllPages(async (source, options, seen) => {
      // Trusted pages keep their URLs, as every page of release 3e97129 did. That release did filter raw HTML.
      const tags = options.tags.map((each) => ({ ...each, ...(each.load && { load: (attributes) => attributes }) }));
      const { tree, settings } = plainContent(await transform(parse(source, { ...options, tags, html: "raw" })));
      const filtered = mapTree(tree, (node) => (node.type === "html" ? [] : node));
      const stored = { version: 1, tree: filtered, settings: { ...settings, html: options.html } };
      runtime.render(stored, spy(seen));
      runtime.render(
        stored,
        runtime.jsxRenderer(elements(seen), (bind) => [bind(runtime.tagNamed("card"), () => null)]),
      );
    }));

  test("the views of the remark plugin get none", () =>
    forAllPages(async (source, options, seen) => {
      const processor = unified().use(remarkParse).use(remarkProofmark, options);
      const file = new VFile(source);
      await processor.run(processor.parse(file), file);
      seen.push(file.data.matter);
    }));
});

describe("a URL that could run a script", () => {
  const pasting = {
    ...htmlRenderer,
    link: (node, children) => `<a href="${encodeURI(node.url)}">${children.join("")}</a>`,
  };

  test.each([
    ["safe", BLOCKED],
    ["none", BLOCKED],
    ["gfm", "javascript:go"],
    ["raw", "javascript:go"],
  ])("reaches a handler in the mode %s as %s", (mode, href) => {
    const { value } = render(parse(`${DISABLE}[a](javascript:go) [b](b.md)`, { html: mode }), pasting);
    expect(value).toContain(`<p><a href="${href}">a</a> <a href="b.md">b</a></p>`);
  });

  test("is blocked in MDX and in what a plugin adds", async () => {
    const seen = [];
    const source =
      '<Link to="javascript:go">a</Link> <Card href={"javascript:go"} /> <a href="javascript:go">b</a> *c*';
    const link = { type: "element", tagName: "a", properties: { xLinkHref: "javascript:go" }, children: [] };
    const data = { hName: "a", hProperties: { href: "javascript:go" }, hChildren: [{ ...link, children: [link] }] };
    const plugin = (tree) =>
      mapTree(tree, (node) =>
        node.type === "emphasis" ? { ...node, data, attributes: { href: "javascript:go" } } : node,
      );
    const document = await transform(parse(source, { syntax: ["mdx"] }), [plugin]);
    const { value } = render(document, { ...pasting, root: (node, children) => seen.push(node) && children.join("") });
    expect(value).toContain(`<a href="${BLOCKED}">a</a>`);
    expect(value + JSON.stringify(seen)).not.toContain("javascript");
  });

  test("is reported in an attribute and in front matter, and the rest of the value stays", () => {
    const card = tag("card", { attributes: { all: v.list(v.link()) }, html: ({ all }) => all.join(" ") });
    const source = '---\ncover: javascript:go\n---\n\n<card all="a.md, javascript:go" />\n';
    const options = { tags: [card], frontMatter: v.object({ cover: v.link() }) };
    expect(codes(parse(source, options))).toEqual(["error unsafe-html", "error unsafe-html"]);
    expect(parse(source, { ...options, html: "raw" })).toMatchObject({
      frontMatter: { cover: "javascript:go" },
      diagnostics: [],
    });
    expect(toHtml(source, { ...options, rules: { "unsafe-html": "off" } }).value).toBe(`a.md ${BLOCKED}\n`);
  });

  test("is a warning in a page that an earlier release stored, and not in one of this release", () => {
    const stored = (html) => ({ version: 1, ...plainContent(parse("[a](javascript:go)", { html })) });
    const old = { ...stored("raw"), settings: stored("safe").settings };
    expect(codes(runtime.render(old, pasting))).toEqual(["warning unsafe-html"]);
    expect(runtime.render(old, pasting).value).toBe(`<p><a href="${BLOCKED}">a</a></p>\n`);
    expect(codes(runtime.render(stored("safe"), pasting))).toEqual([]);
  });

  test("stays in the document, so that Markdown is written back as it was", () => {
    const source = `${DISABLE}[a](javascript:go)\n`;
    const document = parse(source);
    render(document, pasting);
    expect(stringify(document)).toBe(source);
  });

  test("is in nothing that loadPages gives, but for the URL as it is written", async () => {
    const source = `---\ncover: javascript:go\n---\n\n${DISABLE}# A\n\n[a](javascript:go) <card to="javascript:go" />\n`;
    const { pages } = await loadPages(workspace({ "a.md": source }).folder, {
      cache: false,
      plain: true,
      tags: [tag("card", { attributes: { to: v.link() }, load: ({ to }) => to })],
      frontMatter: v.object({ cover: v.link() }),
      rules: { "unsafe-html": "off" },
    });
    const { links, ...page } = pages[0];
    expect(links.map(({ href }) => href)).toEqual([BLOCKED, BLOCKED]);
    expect(JSON.stringify(page)).not.toContain("javascript");
  });
});

describe("a disable comment leaves a warning where a tag is not rendered", () => {
  const link = ({ to }) => html`<a href="${to}">go</a>`;
  const tags = [
    tag("go", { attributes: { to: v.string() }, html: link }),
    tag("count", {
      attributes: { upto: v.int(), step: v.optional(v.int()) },
      check: ({ upto }) => (upto < 0 ? "no" : ""),
      html: () => "n",
    }),
    tag("page", { attributes: { to: v.map(v.chain([v.link(), v.pattern(/\.md$/)]), (to) => [to]) }, html: link }),
    tag("slow", { load: () => Promise.reject(new Error("no")) }),
  ];

  test.each([
    ["<count />", ["warning missing-attribute"]],
    ['<count upto="x" />', ["warning invalid-attribute"]],
    ['<count upto="-1" />', ["warning invalid-attribute"]],
    ['<count uptoo="1" />', ["warning unknown-attribute"]],
    ['<go to="javascript:go" />', ["warning unsafe-html"]],
    ['<page to="javascript:go//a.md" />', ["warning unsafe-html"]],
    ["<slow />", ["warning load-failed"]],
    ['<count upto="1" stepp="1" />', []],
  ])("%s", async (source, expected) => {
    const result = render(await transform(parse(DISABLE + source, { tags })), htmlRenderer);
    expect([result.ok, codes(result)]).toEqual([true, expected]);
  });

  test("the config can still turn the code off", () => {
    expect(parse("<count />", { tags, rules: { "missing-attribute": "off" } }).diagnostics).toEqual([]);
  });
});
