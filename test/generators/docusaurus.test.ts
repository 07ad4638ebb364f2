import { describe, expect, test } from "vitest";
import { expectAgreement, hasGenerator, labeller, seededHeadings, seededTexts } from "./agreement.ts";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const page = (head: string, ...blocks: string[]) => `${head && `---\n${head}\n---\n\n`}${blocks.join("\n\n")}\n`;
const post = (head: string, ...blocks: string[]) => page(head, "# Post", "{/* truncate */}", ...blocks);
const category = (label: string, slug?: string) => JSON.stringify({ label, link: { type: "generated-index", slug } });

/** Broken links must not stop the build. */
function config({ markdown = {}, ...settings }): string {
  const hooks = { onBrokenMarkdownLinks: "ignore", onBrokenMarkdownImages: "ignore" };
  const lenient = { onBrokenLinks: "ignore", onBrokenAnchors: "ignore", markdown: { ...markdown, hooks } };
  const future = { faster: true, v4: { removeLegacyPostBuildHeadAttribute: true } };
  const whole = { title: "Tides", url: "https://example.com", baseUrl: "/", future, ...lenient, ...settings };
  return `export default ${JSON.stringify(whole, null, 2)};`;
}

function writers() {
  const label = labeller();
  const each = (write: (url: string, name: string) => string) => (urls: string | string[]) =>
    (typeof urls === "string" ? urls.trim().split(/\s+/) : urls).map((url) => write(url, label())).join("\n\n");
  return {
    links: each((url, name) => `[${name}](${url})`),
    images: each((url, name) => `![${name}](${url})`),
    anchors: each((url, name) => `<a href="${url}">${name}</a>`),
    sources: each((url, name) => `<img src="${url}" alt="${name}" />`),
    components: each((url, name) => `<Link to="${url}">${name}</Link>`),
    label,
  };
}

type Writers = ReturnType<typeof writers>;

/** Docs with every way to a URL, and links to them that are rendered from a seed. */
function docs({ links, images, anchors, sources, components }: Writers, seed: number, top: string) {
  const rendered = (offset: number, count: number) =>
    seededTexts(
      seed + offset,
      count,
      ["", "", "./", "../", "/", top, top, "/docs/", "@site/docs/"],
      ["a", "a", "b", "guide", "guide/setup", "01-guide/02-setup", "setup", "guide/index", "_part", "wip", "gone"],
      ["", "", "", "/", ".md", ".md", ".html"],
      ["", "", "", "#one", "#gone", "?q#one"],
    ).filter((url) => !url.startsWith("@site") || url.includes(".md"));
  const assets = "pot.svg ./pot.svg ../pot.svg /img/cup.svg /pot.svg img/cup.svg gone.svg /img/gone.svg";
  const aliased = "@site/static/img/cup.svg @site/docs/pot.svg pathname:///img/cup.svg pathname:///gone.svg";
  const body = (offset: number) => [
    'import Link from "@docusaurus/Link";',
    "# Title",
    "## One",
    links(rendered(offset, 110)),
    anchors(rendered(offset + 10, 25).filter((url) => !url.startsWith("@"))),
    components(rendered(offset + 20, 25)),
    links(`${assets} ${aliased} #one #title #gone ./ ../ . .. /`),
    images(`${assets} ${aliased}`),
    sources(assets),
  ];
  return {
    "docs/a.md": page("", ...body(0)),
    "docs/01-guide/index.md": page("", ...body(1)),
    "docs/01-guide/02-setup.md": page("", ...body(2)),
    "docs/b.md": page("slug: /else/where", "## One"),
    "docs/wip.md": page("draft: true", "## One"),
    "docs/_part.md": "Text.\n",
    "docs/pot.svg": SVG,
    "static/img/cup.svg": SVG,
  };
}

const command = ["docusaurus", "build", "--no-minify"];
const within = (element) => element.attrs.some(({ name, value }) => name === "class" && /\bmarkdown\b/.test(value));
const isRawAndRelative = (line: string) => /^<(?:a href|img src)="[^/]/.test(line);

const besideSite = {
  why: "pathname:// is how a site links to what it does not build, so a miss is unchecked.",
  covers: (line, checked) => line.includes("(pathname://") && checked === "unchecked",
};
const slashedFile = {
  why: "trailingSlash is added to the name of a bundled file too. Some hosts serve that, so it is unchecked.",
  covers: (line, checked) => /^\[.*(?:\.svg\)|\(@site)/.test(line) && checked === "unchecked",
};
const routedFolder = {
  why: "The router shows the folder's page after a click, though the written URL keeps its slash.",
  covers: (line, checked) => /\(\.\/?\)/.test(line) && checked === "fine",
};

describe.skipIf(!hasGenerator("docusaurus"))("Docusaurus", { timeout: 600_000 }, () => {
  test("the default settings, with a blog, lists and partials", async () => {
    const write = writers();
    const { links, label } = write;
    const tags = ["Spring Tides", "iOS", "v2.0", "XMLHttp", "Café", "C++", "2nd try", "潮 水", "it's", "a_b"];
    const files = {
      "docusaurus.config.js": config({
        presets: [["classic", { blog: { postsPerPage: 2, onInlineTags: "ignore" } }]],
        plugins: [["@docusaurus/plugin-content-docs", { id: "api", path: "api", routeBasePath: "ref/api" }]],
      }),
      ...docs(write, 1, "/docs/"),
      "docs/headings.md": page(
        "",
        "# Tide",
        ...seededHeadings(1, 120),
        ...["## Own {#Tide-1}", "## Comment {/* #noted */}", "## Brew ![beta](/img/cup.svg)", "## Dunder {#__init__}"],
        ...["## pnpm:install", "## a: b", "## 10:30", "## a::b", "## `a:b`", "## a\\:b", "## [Link](a.md) text"],
        ":::tip Title\n\n## Inside\n\n:::",
      ),
      "docs/uses.mdx": page(
        "",
        'import Shared from "./parts/_shared.mdx";\nimport Unused from "./parts/_unused.mdx";\nimport Tabs from "@theme/Tabs";\nimport TabItem from "@theme/TabItem";',
        "## Twice",
        "<Shared />",
        "`<Unused />`",
        links("#shared #twice #twice-1 #unused #in-tab #own"),
        `<Tabs>\n  <TabItem value="a">\n    ## In tab\n\n    ${links("gone.md")}\n  </TabItem>\n</Tabs>`,
        `<div id="own">${links("gone.md")}</div>`,
        `{/* ${links("gone.md")} */}`,
        `<!-- ${links("gone.md")} -->`,
        `\`\`\`mdx-code-block\n${links("gone.md")}\n\`\`\``,
        `[${label()}][page]\n\n[page]: ./a.md`,
      ),
      "docs/parts/_shared.mdx": page("title: T", "## Shared", "## Twice", links("../a.md ./a.md ./a ../a #twice")),
      "docs/parts/_unused.mdx": "## Unused\n",
      "docs/plain.md": page("mdx:\n  format: md", `    ${links("gone.md")}`, write.anchors("a gone /docs/a")),
      "docs/teas/_category_.json": category("Green Teas"),
      "docs/teas/1. one.md": page(`id: first\ntags: ${JSON.stringify([...tags, "defined"])}`, "Text."),
      "docs/teas/2021-11-news.md": page("slug: ../up", "Text."),
      "docs/teas/03-kept.md": page("parse_number_prefixes: false", "Text."),
      "docs/teas/deep/_category_.yml": category("Deep", "/depths"),
      "docs/teas/deep/Deep.md": "Text.\n",
      "docs/tags.yml": "defined:\n  permalink: /own-tag\nunused: {}\n",
      "docs/lists.md": page(
        "",
        links(`
          /docs/category/green-teas /docs/category/teas /docs/depths /docs/category/deep /docs/teas/deep /docs/teas/first
          /docs/teas/one /docs/up /docs/teas/03-kept /docs/teas/kept /docs/tags /docs/tags/own-tag /docs/tags/defined
          /docs/tags/unused /docs/tags/spring-tides /docs/tags/i-os /docs/tags/ios /docs/tags/v-2-0 /docs/tags/xml-http
          /docs/tags/cafe /docs/tags/c /docs/tags/2nd-try /docs/tags/潮-水 /docs/tags/its /docs/tags/a-b /docs /search
          /blog /blog/page/1 /blog/page/2 /blog/page/3 /blog/archive /blog/tags /blog/tags/sea /blog/tags/sea/page/2
          /blog/tags/land /blog/authors /blog/authors/ann-lee /blog/authors/bo /blog/rss.xml /blog/atom.xml /blog/feed.json
          /blog/2024/01/02/launch#one /blog/2024/01/02/launch#gone /blog/2024/01/02/launch#post /blog/2024/02/03/folder
          /blog/own /blog/2024/03/04/slugged /blog/2024/05/06/soon /blog/hidden /sitemap.xml /404.html /about#team /about#gone
          /help /_hidden /ref/api/one#own /ref/api/one#gone /api/one ../api/one.md ../blog/hidden.md ../README.md`),
      ),
      "blog/authors.yml": "annLee: { name: Ann, page: true }\nbo: { name: Bo }\n",
      "blog/2024-01-02-launch.md": post(
        "tags: [sea]\nauthors: annLee",
        "## One",
        "## Post",
        links("hidden.md ./hidden ../../../own /docs/a#one /docs/a#gone ../docs/a.md #post #post-1"),
      ),
      "blog/2024-02-03-folder/index.md": post("tags: [sea]"),
      "blog/2024-03-04-slugged.md": post("slug: own\ntags: [sea]"),
      "blog/2024-05-06-soon.md": post("draft: true\ntags: [land]"),
      "blog/hidden.md": post("unlisted: true\ndate: 2020-01-01"),
      "src/pages/about.md": page("", "## Team", links("help docs/a docs/gone ./other/index.md /docs/a.md")),
      "src/pages/other/index.md": "Text.\n",
      "src/pages/help.js": "export default () => null;\n",
      "src/pages/_hidden.js": "export default () => null;\n",
      "api/one.md": page("", "## Part {#own}", links("/docs/a#one /docs/a#gone #own one.md")),
      "README.md": "# Tides\n",
    };
    const { alive, dead } = await expectAgreement({
      command,
      files,
      out: "build",
      headings: { pages: { "docs/headings.md": "docs/headings/index.html" }, within },
      exceptions: [
        besideSite,
        {
          why: "Without trailingSlash, a page is at docs/a after a click, and at docs/a/ after a reload on most hosts.",
          covers: (line, checked) => isRawAndRelative(line) && checked !== "broken",
        },
      ],
    });
    expect(Math.min(alive, dead)).toBeGreaterThan(100);
  });

  test("a base, trailing slashes, versions and sidebars", async () => {
    const write = writers();
    const options = { sidebarPath: "sidebars.js", lastVersion: "current", versions: { "1.0": { path: "old" } } };
    const blog = { routeBasePath: "news", feedOptions: { type: "json" }, archiveBasePath: null };
    const files = {
      "docusaurus.config.js": config({
        baseUrl: "/site/",
        trailingSlash: true,
        staticDirectories: ["static", "public"],
        markdown: { anchors: { maintainCase: true } },
        presets: [["classic", { docs: { ...options, routeBasePath: "/", exclude: ["**/_*", "private/**"] }, blog }]],
      }),
      ...docs(write, 2, "/site/"),
      "sidebars.js": `const link = { type: "generated-index" };
        export default { main: [{ type: "category", label: "First Steps", link, items: ["a"] }, { More: [{ type: "autogenerated", dirName: "teas" }] }] };`,
      "versions.json": '["2.0", "1.0"]',
      "versioned_docs/version-2.0/a.md": page("", write.links("/a /2.0/a ../b b.md /b.md /docs/b.md /2.0/gone")),
      "versioned_docs/version-1.0/a.md": page("", write.images("/img/cup.svg /img/gone.svg /extra.svg")),
      "docs/headings.md": page("", ...seededHeadings(2, 60)),
      "docs/private/x.md": "Text.\n",
      "docs/teas/_category_.json": category("Teas"),
      "docs/teas/green/_category_.json": category("Green"),
      "docs/teas/green/x.md": "Text.\n",
      "docs/lists.md": page(
        "",
        write.links(`/old/a /1.0/a /2.0/a /next/a /category/first-steps /category/green /category/teas /private/x
          private/x.md /news /blog /news/feed.json /news/rss.xml /news/archive /extra.svg /site/a /site/site/a`),
      ),
      "blog/2024-01-02-launch.md": post(""),
      "public/extra.svg": SVG,
    };
    const headings = { pages: { "docs/headings.md": "headings/index.html" }, within };
    const { alive, dead } = await expectAgreement({
      command,
      files,
      out: "build",
      base: "/site/",
      headings,
      exceptions: [besideSite, slashedFile],
    });
    expect(Math.min(alive, dead)).toBeGreaterThan(30);
  });

  test("no trailing slashes", async () => {
    const write = writers();
    const files = {
      "docusaurus.config.js": config({ trailingSlash: false, presets: ["classic"] }),
      ...docs(write, 3, "/docs/"),
      "docs/lists.md": page("", write.links("/blog /blog/rss.xml")),
    };
    const { alive, dead } = await expectAgreement({
      command,
      files,
      out: "build",
      exceptions: [besideSite, routedFolder],
    });
    expect(Math.min(alive, dead)).toBeGreaterThan(50);
  });

  test("translations, CommonMark and numbers that stay", async () => {
    const { links, anchors } = writers();
    const french = "i18n/fr/docusaurus-plugin-content-docs/current";
    const files = {
      "docusaurus.config.js": config({
        i18n: { defaultLocale: "en", locales: ["en", "fr"] },
        markdown: { format: "detect" },
        presets: [["classic", { docs: { numberPrefixParser: false }, blog: false }]],
      }),
      "docs/a.md": page("", "## One", links("/fr/docs/a#un /fr/docs/a#one /fr/docs/01-c /docs/01-c /docs/c /blog")),
      "docs/b.md": "## Two\n",
      "docs/01-c.md": page("", "## Own {#own}", "## Noted <!-- #noted -->", ...seededHeadings(4, 60)),
      [`${french}/a.md`]: page(
        "",
        "## Un",
        links("./b.md#deux b.md#two ./01-c.md 01-c.md /01-c.md /docs/b#deux /docs/b#two /fr/docs/b b extra.md extra"),
        anchors("/docs/b#deux /docs/gone b"),
      ),
      [`${french}/b.md`]: "## Deux\n",
      [`${french}/extra.md`]: "Texte.\n",
    };
    const headings = { pages: { "docs/01-c.md": "docs/01-c/index.html" }, within };
    const { alive, dead } = await expectAgreement({ command, files, out: "build", headings });
    expect(Math.min(alive, dead)).toBeGreaterThan(5);
  });
});
