// What is newer than MkDocs 1.4 and PyMdown 9.5 is held to their source, in fixtures/check/mkdocs.
import { describe, expect, test } from "vitest";
import { expectAgreement, hasGenerator, labeller, linksToIds, seededHeadings, seededTexts } from "./agreement.ts";

const STARTS = ["", "", "./", "../", "../../", "/", "/sub/", "guide/", "../guide/"];
const TARGETS = [
  ...["index.md", "README.md", "a.md", "a", "a/", "a.html", "a/index.html", "guide", "guide/", "b.md", "b/", "b.html"],
  ...["p.png", "with%20space.md", "with%20space/", "café.md", "long.markdown", "gone.md", "A.md", ".hidden.md"],
  ...["templates/t.md", "logo.svg", "main.html", "plain.html", "sitemap.xml", "img/favicon.ico", ""],
];
const ENDS = ["", "", "", "#here", "#gone", "?q=1"];

function linksOn(seed: number, label: () => string): string {
  const forms = [
    (url) => `[${label()}](${url})`,
    (url) => `[${label()}](${url})`,
    (url) => `See <a href="${url}">${label()}</a>`,
    (url) => `![${label()}](${url.replace(/#.*/, "")})`,
  ];
  const urls = seededTexts(seed, 500, STARTS, TARGETS, ENDS).filter(
    (url) => /^[^#]/.test(url) && !/\.(?:xml|ico)#/.test(url),
  );
  return `# Links\n\n## Here\n\n${urls.map((url, index) => forms[index % forms.length](url)).join("\n\n")}\n`;
}

function addressedSite(config: string): Record<string, string> {
  const label = labeller();
  const plain = "# Page\n\n## Here\n";
  const others = ["README.md", "b.md", "with space.md", "café.md", "long.markdown", ".hidden.md", "templates/t.md"];
  return {
    "mkdocs.yml": `site_name: t\ntheme: { name: mkdocs, custom_dir: overrides }\n${config}`,
    "overrides/logo.svg": "<svg/>",
    "overrides/main.html": '{% extends "base.html" %}',
    ...Object.fromEntries(others.map((name) => [`docs/${name}`, plain])),
    "docs/plain.html": '<p id="here">x</p>',
    "docs/p.png": "x",
    "docs/guide/p.png": "x",
    "docs/index.md": linksOn(1, label),
    "docs/a.md": linksOn(2, label),
    "docs/guide/README.md": linksOn(3, label),
    "docs/guide/b.md": linksOn(4, label),
  };
}

const EXTENSIONS = `
  - admonition
  - attr_list
  - def_list
  - footnotes
  - md_in_html
  - pymdownx.details
  - pymdownx.snippets: { base_path: [parts], auto_append: [links.txt] }
  - pymdownx.superfences
  - pymdownx.tabbed: { alternate_style: true }
`;

const SYNTAX = `#Tight

## Brew

## Other {#brew}

## Spot

Text
{ #spot }

## Count_1

## Count_1

## 潮

## 汐

!!! note "Title"

    [@](gone.md)

    ## Inside

    === "One"

        [@](gone.md)

    === "Two"

            [@](gone.md)

??? tip

    [@](gone.md)

Term

:   [@](gone.md)

<div markdown>
[@](gone.md)
</div>

<div>
[@](gone.md)
</div>

<details>
<summary>Summary</summary>

## Raw

[@](gone.md)

See <a href="gone.html">@</a>

<div markdown>

[@](gone.md)

</div>

</details>

<div
  class="grid"
  markdown>
## Marked

[@](gone.md)

<div>

[@](gone.md)

</div>

</div>

 ## Indented

two
lines
===

<!-- comment --> [@](gone.md)

Use $HOME, see [@](gone.md), or US$.

## Price[^tide]

\`\`\` { .sh #listing }
[@](gone.md)
\`\`\`

A note[^tide].

[^tide]: Text.

--8<-- "part.md"

--8<--
listed.md
; skipped.md
--8<--

[@][appended]

[@][twice]

[twice]: gone.md
[twice]: index.md

${linksToIds("raw marked indented two-lines lines price1 pricetide tight brew brew_1 spot spot_1 count_2 count_1_1 _1 _2 _3 inside listing fn:tide fnref:tide fnref2:tide fnref3:tide __tabbed_1_2 __tabbed_1_3 part listed skipped")}
`;

describe.skipIf(!hasGenerator("mkdocs"))("the real MkDocs", { timeout: 180_000 }, () => {
  const built = { command: ["mkdocs", "build", "--quiet"], out: "site", cleanUrls: false };

  test.each([
    ["folders", "site_url: https://example.com/\n", "/"],
    [
      "files under a base",
      "site_url: https://example.com/sub/\nuse_directory_urls: !ENV [PROOFMARK_UNSET, no]\n",
      "/sub/",
    ],
  ])("serves the same URLs as %s", async (_, config, base) => {
    const { alive, dead } = await expectAgreement({ ...built, base, files: addressedSite(config) });
    expect(Math.min(alive, dead)).toBeGreaterThan(100);
  });

  test("reads its extensions' syntax in the same way", async () => {
    const label = labeller();
    const files = {
      "mkdocs.yml": `site_name: t\ntheme: material\nmarkdown_extensions:${EXTENSIONS}`,
      "parts/part.md": `## Part\n\n[${label()}](index.md#part)\n\n[${label()}](listed.md)\n`,
      "parts/listed.md": "## Listed\n",
      "parts/skipped.md": "## Skipped\n",
      "parts/links.txt": "[appended]: index.md\n",
      "docs/index.md": SYNTAX.replaceAll("@", label),
    };
    const { alive, dead } = await expectAgreement({ ...built, files });
    expect([alive > 15, dead > 8]).toEqual([true, true]);
  });

  test.each([
    ["its own rule", "{}"],
    ["Unicode and a separator", "{ slugify: !!python/name:markdown.extensions.toc.slugify_unicode '', separator: _ }"],
    ["PyMdown's rule", "{ slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } } }"],
  ])("gives headings the same ids with %s", async (name, options) => {
    // Before 3.6, Python-Markdown left entities out of a heading's text, and kept runs of spaces in it.
    const isAsToday = (heading: string) => !name.startsWith("PyMdown") || !/&\w+;|<T>| {2}/.test(heading);
    const files = {
      "mkdocs.yml": `site_name: t\nmarkdown_extensions:\n  - toc: ${options}\n`,
      "docs/index.md": `# Top\n\n${seededHeadings(7, 300).filter(isAsToday).join("\n\n")}\n`,
    };
    const within = (element) => element.attrs.some(({ name, value }) => name === "role" && value === "main");
    await expectAgreement({ ...built, files, headings: { pages: { "docs/index.md": "index.html" }, within } });
  });
});
