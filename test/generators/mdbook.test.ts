// The last suite runs the real mdBook 0.5. What is particular to 0.4, or to a preprocessor, is held to the source of 0.4.52 and 0.5.4.
import { describe, expect, test } from "vitest";
import { findIncludes } from "../../src/generators/mdbook/includes.ts";
import { workspace } from "../support/workspace.ts";
import { expectAgreement, hasGenerator, labeller, linksToIds, seededHeadings, seededTexts } from "./agreement.ts";

/** Checks a book whose chapter `a.md` ends with some links, and expects exactly the `broken` ones to be errors. */
async function expectVerdicts({ config = "", text = "", files = {}, fine = [], broken = [], unchecked = [] }) {
  const links = [...fine, ...broken, ...unchecked];
  const written = links.map((link) => (/^[<!]/.test(link) ? link : `[a](${link})`));
  const { diagnostics } = await workspace({
    ".git/HEAD": "",
    "proofmark.config.mjs": 'export default { rules: { "unchecked-link": "warning" } };',
    "book.toml": config,
    "src/SUMMARY.md":
      "[A](a.md)\n\n- [B](./b%20c.md)\n  - [G](g/README.md)\n- [Draft]()\n\n<!-- - [Old](unlisted.md) -->\n",
    "src/a.md": `${written.join("\n\n")}\n\n${text}`,
    "src/b c.md": "# B\n",
    "src/g/README.md": "# G\n",
    "src/unlisted.md": "# Unlisted\n",
    "src/map.png": "",
    ...files,
  }).check("src");
  const named = diagnostics.map(({ file, line, severity, message }) =>
    file === "src/a.md" ? `${severity} ${links[(line - 1) / 2] ?? message}` : `${file} ${message}`,
  );
  expect(named).toEqual([...broken.map((link) => `error ${link}`), ...unchecked.map((link) => `warning ${link}`)]);
}

describe("addresses", () => {
  test("are those of the chapters and of the copied files", () =>
    expectVerdicts({
      files: { "NOTES.md": "", "src/x.md.png": "" },
      text: "# A\n",
      fine: [
        ...[
          "b%20c.md#b",
          "b%20c.html",
          "g/",
          "g",
          "g/index.md#g",
          "/g/index.html",
          "index.md#a",
          "./",
          "a.md?x=1#gone",
        ],
        ...["map.png", "print.html", "404.html", '<a href="g/index.md">a</a>', '<img src="x.md.png" alt="a">'],
      ],
      broken: [
        "unlisted.md",
        "SUMMARY.md",
        "g/README.md",
        "a",
        "index.html#b",
        "![a](x.md.png)",
        "../NOTES.md",
        "../a.md",
      ],
      unchecked: ["../std/index.html", "../index.html", "../other/intro.md", "print.html#b"],
    }));

  test("follow the settings", () =>
    expectVerdicts({
      config: `[build]\nuse-default-preprocessors = false\n[output.html]\nsite-url = "/book/"\nadditional-css = ["theme/x.css"]\ninput-404 = ""\nprint.enable = false\n`,
      text: "{{#include gone.md}}\n",
      fine: ["/book/a.html", "/book/", "g/README.md", "theme/x.css"],
      broken: ["/a.html", "/book/gone.html", "g/index.md", "print.html", "404.html"],
      unchecked: ["/", "/blog/"],
    }));

  test.each([
    ["hash-files = true", false],
    ["admonitions = true", false],
    ["admonitions = true\nhash-files = false", true],
    ["copy-fonts = true", true],
    ["", true],
  ])("of styles and icons are known only without a hash, with the config %j", (config, isKnown) =>
    expectVerdicts({
      config: `[output.html]\nadditional-css = ["./x.css"]\n${config}\n`,
      [isKnown ? "fine" : "broken"]: ["x.css", "favicon.svg"],
    }),
  );

  test("follow redirects, with their fragments", () =>
    expectVerdicts({
      config: `[output.html.redirect]
"/old.html" = "g/index.html"
"/old.html#b" = "b c.html#b"
"/x/older.html" = "../old.html"
"/y/index.html" = "../g/"
"/a.html#former" = "#now"
"/web.html" = "https://example.com/"
"/dead.html" = "gone.html"
"/loop.html" = "loop.html"
`,
      text: "# Now\n",
      fine: [
        "old.md",
        "old.html#g",
        "old.html#b",
        "x/older.html#g",
        "y/",
        "y/index.md#g",
        "#former",
        "a.md#former",
        "web.html#x",
      ],
      broken: ["old.html#gone", "dead.html", "loop.html"],
    }));

  test("that a preprocessor may make are unchecked", async () => {
    await expectVerdicts({
      config: "[preprocessor.rules]\n",
      text: "[a][rule.name]\n",
      broken: ["gone.md", "![a](gone.png)"],
      unchecked: ["#r-rule", "rule.name"],
    });
    await expectVerdicts({
      config: "[preprocessor.mermaid]\n[preprocessor.admonish]\n",
      broken: ["#r-rule", "rule.name"],
    });
    await expectVerdicts({ config: "[preprocessor.generate-summary]\n", fine: ["unlisted.md"], broken: ["gone.md"] });
  });
});

test.each([
  ["", ["src/SUMMARY.md:2 missing-file", "src/SUMMARY.md:3 missing-file"]],
  [
    "build.create-missing = false",
    ["src/SUMMARY.md:2 missing-file", "src/SUMMARY.md:3 missing-file", "src/a.md:3 missing-file"],
  ],
])("a chapter without a file is an error, with the config %j", async (config, found) => {
  const files = { "src/SUMMARY.md": "- [A](a.md)\n- [B](b.md)\n- [C](a.md#a)\n", "src/a.md": "# A\n\n[b](b.md)\n" };
  expect((await workspace({ "book.toml": config, ...files }).check()).found.sort()).toEqual(found);
});

describe("ids", () => {
  const text = [
    ...[
      "# Tea -- `a--b`",
      "# Émile",
      "# ::",
      "# Own { #mine .wide }",
      "# Wide {.wide}",
      "# Same",
      "# Same",
      "# Same 1",
    ],
    ...["<h2>Raw</h2>", "Term\n  : Meaning[^Note]", "[^Note]: Text.\n"],
  ].join("\n\n");
  const inBoth = ["#mine", "#wide", "#same-1", "#footnote-Note", "#fr-Note-1"];
  const inNeither = ["#own", "#same-2", "#fr-Note-2", "#footnote-other"];
  const only04 = ["#tea----a--b", "#Émile", "#raw"];
  const only05 = ["#tea--a--b", "#émile", "#section", "#same-1-1", "#term"];

  test.each([
    ["either version", "", [...only04, ...only05], []],
    ["0.4", "book.multilingual = false", only04, only05],
    ["0.5", "output.html.admonitions = true", only05, only04],
    ["smart punctuation", "output.html.smart-punctuation = true", ["#tea--a--b"], ["#tea----a--b"]],
    ["plain punctuation", "output.html.smart-punctuation = false", ["#tea----a--b"], ["#tea--a--b"]],
    ["no definition lists", "output.html.definition-lists = false", [], ["#term"]],
  ])("under %s", (_, config, fine, broken) =>
    expectVerdicts({ config, text, fine: [...inBoth, ...fine], broken: [...inNeither, ...broken] }),
  );
});

describe("helpers", () => {
  const FILE = "one\n// ANCHOR: all\ntwo\n// ANCHOR: in\nthree\n// ANCHOR_END: in\n// ANCHOR_END: all\nfour\n";
  const taken = (part) => {
    const ranges = findIncludes(`{{#include a.rs${part}}}`, "/a.md", "/a.md")[0].select(FILE);
    return ranges.message ?? ranges.map((range) => FILE.slice(...range)).join("");
  };

  test.each([
    ["", FILE.trimEnd()],
    [":", FILE.trimEnd()],
    [":3", "two"],
    [":0", "one"],
    ["::1", "one"],
    [":8:", "four"],
    [":8:99", "four"],
    [":2:3:9", "// ANCHOR: all\ntwo"],
    [":all", "two\nthree"],
    [":in other", "three"],
    [":al", '"a.rs" has no anchor "al"'],
    [":9", '"a.rs" has no line 9'],
    [":3:2", 'lines 3 to 2 of "a.rs" are no lines'],
  ])("take the part %j", (part, text) => expect(taken(part)).toBe(text));

  test.each([
    ["{{ #include a }} {{#rustdoc_include\nb:c}}", ["a", "b"]],
    ["\\{{#include a}} {{#include b}}\n\\{{#include c}}\n{{#include d}}", ["d"]],
    ["\\{{ #include a}}", ["a"]],
    ["{{#include}} {{#include a} }} {{#other b}} {{include c}}", []],
  ])("are found in %j", (text, paths) =>
    expect(findIncludes(text, "/a.md", "/a.md").map(({ written }) => written)).toEqual(paths),
  );

  test("are shown as mdBook shows them", async () => {
    const { run } = workspace({
      "book.toml": "",
      "src/a.rs": FILE,
      "src/a.md": "{{#title Tides}}\n\n{{#playground a.rs editable}}\n\n```\n{{#rustdoc_include a.rs:in}}\n```\n",
    });
    expect((await run(["render", "src/a.md", "--to", "text"])).stdout).toBe(`${FILE}\nthree\n`);
  });
});

/** A step up from the top leaves the book. A browser forgives it only where the book is the whole host, and we never do. */
const STARTS_AT_TOP = ["", "", "", "./", "/", "/sub/", "guide/"];
const STARTS = [...STARTS_AT_TOP, "../", "../guide/"];
const TARGETS = [
  ...["index.md", "index.html", "README.md", "a.md", "a", "a/", "a.html", "guide", "guide/", "b.md", "b.html", "A.md"],
  ...["p.png", "x.md.png", "with%20space.md", "café.md", "unlisted.md", "SUMMARY.md", "gone.md", "plain.html"],
  ...[
    "print.html",
    "404.html",
    "toc.html",
    "favicon.svg",
    "book.js",
    "css/general.css",
    "extra.css",
    "old.md",
    ".hidden.txt",
    "",
  ],
];
const ENDS = ["", "", "", "#here", "#gone", "?q=1"];

function linksOn(seed: number, label: () => string, starts = STARTS): string {
  const forms = [
    (url) => `[${label()}](${url})`,
    (url) => `[${label()}](${url})`,
    (url) => `See <a href="${url}">${label()}</a>`,
    (url) => `![${label()}](${url.replace(/#.*/, "")})`,
  ];
  const urls = seededTexts(seed, 500, starts, TARGETS, ENDS).filter(
    (url) => /^[^#]/.test(url) && !/(?:\.(?:svg|js|css|txt)|(?:print|404|toc)\.html|old\.md)#/.test(url),
  );
  return `# Links\n\n## Here\n\n${urls.map((url, index) => forms[index % forms.length](url)).join("\n\n")}\n`;
}

/** The key tells the version. Without one, a link that works only in 0.4 would pass. */
const IN_05 = "[output.html]\nadmonitions = true\n";

function addressedBook(config: string): Record<string, string> {
  const label = labeller();
  const plain = "# Page\n\n## Here\n";
  return {
    "book.toml": `${IN_05}additional-css = ["extra.css"]\nredirect."/old.html" = "guide/b.html"\n${config}`,
    "extra.css": "",
    "src/SUMMARY.md":
      "[Home](README.md)\n\n- [A](a.md)\n- [B](./b.md)\n- [Guide](guide/README.md)\n  - [B](guide/b.md)\n- [Draft]()\n\n# Part\n\n- [Space](with%20space.md)\n- [Café](café.md)\n\n<!-- - [Old](unlisted.md) -->\n",
    ...Object.fromEntries(
      ["README.md", "b.md", "with space.md", "café.md", "unlisted.md"].map((name) => [`src/${name}`, plain]),
    ),
    ...Object.fromEntries(["p.png", "guide/p.png", "x.md.png", ".hidden.txt"].map((name) => [`src/${name}`, "x"])),
    "src/plain.html": '<p id="here">x</p>',
    "src/a.md": linksOn(1, label, STARTS_AT_TOP),
    "src/guide/README.md": linksOn(2, label),
    "src/guide/b.md": linksOn(3, label),
  };
}

const SYNTAX = `# Top

## Tea -- \`a--b\`

## ::

## ?

## Own { #mine .wide }

## Wide {.wide}

## Same

## Same

## Same 1

## Price[^Note]

<h2>Raw</h2>

<h2 id="given">Raw with an id</h2>

Term
  : Meaning[^Note] [@](gone.md)

[^Note]: Text.

> [!NOTE]
> ## Inside
> [@](gone.md)

<div>
[@](gone.md)
</div>

<!-- [@](gone.md) -->

Use $HOME, see [@](gone.md), or US$.

{{#title Tides}}

{{#include ../parts/whole.md}}

{{#include ../parts/marked.md:kept}}

{{#include ../parts/lines.md:2:3}}

\\{{#include ../parts/escaped.md}}

\`\`\`
{{#include ../parts/escaped.md}}
\`\`\`

[@][brought]

${linksToIds("tea--a--b tea----a--b section -1 -2 mine own wide same-1 same-1-1 same-2 price price1 raw given raw-with-an-id term inside footnote-Note footnote-note fr-Note-1 fr-Note-2 fr-Note-3 whole nested before kept after one two three four escaped")}
`;

describe.skipIf(!hasGenerator("mdbook"))("the real mdBook", { timeout: 180_000 }, () => {
  const built = { command: ["mdbook", "build"], out: "book", cleanUrls: false };
  const ONE_CHAPTER = { "src/SUMMARY.md": "- [Home](index.md)\n" };

  test.each([
    ["by default", "", "/"],
    [
      "with other settings",
      'site-url = "/sub/"\nhash-files = false\ninput-404 = ""\nprint.enable = false\n[build]\nuse-default-preprocessors = false\n',
      "/sub/",
    ],
  ])("serves the same URLs %s", async (_, config, base) => {
    const beside = {
      why: "what lies outside the base may be served beside the book",
      covers: (line, checked) => checked === "unchecked" && /[("]\/(?!sub\/)/.test(line),
    };
    const exceptions = base === "/" ? [] : [beside];
    const { alive, dead } = await expectAgreement({ ...built, base, exceptions, files: addressedBook(config) });
    expect(Math.min(alive, dead)).toBeGreaterThan(100);
  });

  test.each(["", "smart-punctuation = false\ndefinition-lists = false\n"])(
    "reads syntax and helpers in the same way, with the config %j",
    async (config) => {
      const label = labeller();
      const files = {
        ...ONE_CHAPTER,
        "book.toml": IN_05 + config,
        "parts/whole.md": `## Whole\n\n[${label()}](index.md#whole)\n\n[${label()}](lines.md)\n\n{{#include in/nested.md}}\n\n[brought]: index.md\n`,
        "parts/in/nested.md": "## Nested\n",
        "parts/marked.md": "## Before\n<!-- ANCHOR: kept -->\n## Kept\n<!-- ANCHOR_END: kept -->\n## After\n",
        "parts/lines.md": "## One\n## Two\n## Three\n## Four\n",
        "parts/escaped.md": "## Escaped\n",
        "src/index.md": SYNTAX.replaceAll("@", label),
      };
      const exceptions = [
        {
          why: "a heading without letters has an empty id up to 0.5.2 and `section` later, and either passes",
          covers: (line, checked) => checked === "fine" && /\(#(?:section|-1)\)/.test(line),
        },
      ];
      const { alive, dead } = await expectAgreement({ ...built, files, exceptions });
      expect([alive > 15, dead > 8]).toEqual([true, true]);
    },
  );

  test.each([true, false])("gives headings the same ids, with smart-punctuation = %s", async (isSmart) => {
    // The id of a heading without letters changed after 0.5.2.
    const headings = seededHeadings(7, 300).filter((line) => /[\p{L}\p{N}]/u.test(line.replace(/&\w+;/g, "")));
    const files = {
      ...ONE_CHAPTER,
      "book.toml": `${IN_05}smart-punctuation = ${isSmart}\n`,
      "src/index.md": `# Top\n\n${headings.join("\n\n")}\n`,
    };
    const within = (element) => element.tagName === "main";
    await expectAgreement({ ...built, files, headings: { pages: { "src/index.md": "index.html" }, within } });
  });
});
