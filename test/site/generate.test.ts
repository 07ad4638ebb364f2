import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { loadPages } from "proofmark/node";
import { expect, test } from "vitest";
import { eventually, preview } from "../support/dev.ts";
import { workspace } from "../support/workspace.ts";

const WITH_SOURCE = `function withSource(config) { return { ...config, site: { source: "posts", ...config.site } }; }`;

async function built(config: string, files: Record<string, string>, prepare?) {
  const space = workspace({ "proofmark.config.mjs": `export default withSource(${config});${WITH_SOURCE}`, ...files });
  prepare?.(space);
  const build = (...flags: string[]) => space.run(["build", "posts", "--out", "out", "--no-search", ...flags]);
  const { code, stdout, stderr } = await build("--format", "json");
  const diagnostics = stdout ? JSON.parse(stdout).diagnostics : [];
  return {
    ...space,
    build,
    code,
    stderr,
    diagnostics,
    found: diagnostics.map((each) => `${each.file}:${each.line} ${each.code}`),
    read: (name: string) => readFileSync(space.path(`out/${name}`), "utf8"),
    has: (name: string) => existsSync(space.path(`out/${name}`)),
  };
}

const LIST = `{ generate: ({ pages }) => [
  { path: "lists/all.md", markdown: "# All\\n\\n## Posts\\n\\n" + pages.map((p) => "- [" + p.title + "](../" + p.path + ")\\n").join("") },
  { path: "count.txt", content: new TextEncoder().encode(String(pages.length)) },
] }`;
const POSTS = {
  "README.md": "# Repository\n",
  "posts/a.md": "# A\n\n[All](lists/all.md#posts), [count](count.txt)\n",
  "posts/d.md": "---\ndraft: true\n---\n# Secret\n",
};

test("generated pages and files are published and linked to, and never hear of drafts", async () => {
  const site = await built(LIST, POSTS);
  expect(site.found).toEqual([]);
  expect(site.read("a.html")).toContain('<a href="lists/all.html#posts">');
  expect(site.read("lists/all.html")).toContain('<li><a href="../a.html">A</a></li>');
  expect(site.read("count.txt")).toBe("1");
  expect(existsSync(site.path("posts/lists"))).toBe(false);
  for (const path of [".", "posts", "posts/a.md"]) expect((await site.check(path)).found).toEqual([]);
  site.write("posts/b.md", "[x](lists/all.md#gone)\n");
  expect((await site.check(".")).found).toEqual(["posts/b.md:1 missing-anchor"]);
});

test("check finds in a generated page what build finds", async () => {
  const config = (more: string) => `{ site: { url: "https://tides.example/blog/" }, generate: ({ pages, site }) => [
    { path: "all.md", markdown: \`[a](\${pages[0].url}) [b](\${site.base}) [c](a.html) ${more}\` } ] }`;
  const files = { "posts/a.md": "[All](all.md)\n", "posts/index.md": "# Home\n" };
  const site = await built(config(""), files);
  expect([site.found, (await site.check(".")).found]).toEqual([[], []]);
  const broken = await built(config("[d](/blog/gone.html)\\n[e](gone.md)\\n[f](#gone)"), files);
  const wanted = ["posts/all.md:1 missing-file", "posts/all.md:2 missing-file", "posts/all.md:3 missing-anchor"];
  expect([broken.found, (await broken.check(".")).found]).toEqual([wanted, wanted]);
});

test("without site.source, generate is not run, and a link to what it may make is unchecked and gets no fix", async () => {
  const others = [..."abcdefgh"].flatMap((name) => [[`${name}/README.md`, "# Other\n"]]);
  const page = "[Topics](topics.md)\n";
  const { check, run, path } = workspace({
    "proofmark.config.mjs": `export default { generate() { console.log("ran"); return [{ path: "topics.md", markdown: "# T" }]; } };`,
    "www/content/index.md": page,
    "a/topics.md": "# Another\n",
    ...Object.fromEntries(others),
  });
  expect(await check(".")).toMatchObject({ code: 0, found: [], summary: { unchecked: 1 } });
  expect(await run(["check", ".", "--fix"])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("set site.source"),
    stderr: expect.not.stringContaining("ran"),
  });
  expect(readFileSync(path("www/content/index.md"), "utf8")).toBe(page);
  expect(await run(["build", "www/content", "--out", "out", "--no-search"])).toMatchObject({ code: 0 });
});

test("mv keeps a moved page's links to generated files", async () => {
  const { run, path } = workspace({ "proofmark.config.mjs": `export default ${LIST};`, ...POSTS });
  expect(await run(["mv", "posts/a.md", "posts/2025/a.md"])).toMatchObject({ code: 0 });
  expect(readFileSync(path("posts/2025/a.md"), "utf8")).toContain(
    "[All](../lists/all.md#posts), [count](../count.txt)",
  );
});

test("a problem in a generated page has an excerpt, and no fix", async () => {
  const site = await built('{ generate: () => [{ path: "g.md", markdown: "# G\\n\\nSee [it](tide.md).\\n" }] }', {
    "posts/tides.md": "# A\n",
  });
  expect(site.found).toEqual(["posts/g.md:3 missing-file"]);
  expect(site.diagnostics[0].fixes).toBeUndefined();
  for (const { stdout } of [await site.build(), await site.run(["check", "."])])
    expect(stdout).toMatch(/See \[it\]\(tide\.md\)\..*comes from generate/s);
});

test("paths that leave the site or collide, and other mistakes, are errors in the config", async () => {
  const paths = ["../x.txt", "a\\b.txt", "a.md", "a.md/b.txt", "t.txt", "./t.txt", ".proofmark"];
  const items = JSON.stringify([...paths.map((path) => ({ path, content: "" })), { path: "p", markdown: "" }, null]);
  const site = await built(`{\ngenerate: () => ${items} }`, { "posts/a.md": "# A\n" });
  const times = (count: number, code: string) => Array(count).fill(`proofmark.config.mjs:2 ${code}`);
  expect(site.found.sort()).toEqual([
    ...times(3, "output-conflict"),
    ...times(2, "outside-site"),
    ...times(3, "render-failed"),
  ]);
  const clash = await built('{ generate: () => [{ path: "a.html", content: "" }] }', { "posts/a.md": "# A\n" });
  expect(clash.found).toEqual(["posts/a.md:1 output-conflict"]);
});

test("loadPages gives generated pages, and the content of generated files", async () => {
  const { path } = workspace({ "a.md": "[G](g.md)\n" });
  const generate = () => [
    { path: "g.md", markdown: "# G\n" },
    { path: "g.txt", content: "g" },
  ];
  expect(await loadPages(path("."), { generate, plain: true, cache: false })).toMatchObject({
    pages: [{ path: "a.md" }, { path: "g.md", title: "G" }],
    assets: [{ path: "g.txt", content: "g" }],
  });
});

test("the feed is newest first, with absolute links, and the same on every build", async () => {
  const site = await built('{ site: { url: "https://a.example/b/", title: "R & D", feed: { files: "posts/*.md" } } }', {
    "posts/index.md": "[Feed](feed.xml)\n",
    "posts/old.md": "---\ndate: 2024-01-02\n---\n# 1 < 2\n\n[New](new.md#new) ![i](../images/i.png) \u0001\n",
    "posts/new.md": "---\ndate: 2025-01-02T10:00\n---\n# New\n",
    "posts/undated.md": "# When\n",
    "images/i.png": "png",
  });
  expect(site.found.filter((each) => !each.includes("old.md"))).toEqual(["posts/undated.md:1 ignored-option"]);
  const feed = site.read("feed.xml");
  expect(feed.match(/(?<=<id>https:\/\/a.example).*(?=<)/g)).toEqual(["/b/", "/b/new.html", "/b/old.html"]);
  expect(feed).toContain("<updated>2025-01-02T10:00:00.000Z</updated>");
  expect(feed).toMatch(/href="https:\/\/a.example\/b\/new.html#new".*src="https:\/\/a.example\/b\/images\/i.png"/);
  expect(feed).toContain("<title>R &amp; D</title>");
  expect(feed).not.toContain("\u0001");
  expect(site.read("new.html")).toContain('type="application/atom+xml" title="R &amp; D" href="feed.xml"');
  await site.build();
  expect(site.read("feed.xml")).toBe(feed);
  expect(site.read("images/i.png")).toBe("png");
  expect((await site.check(".")).code).toBe(0);
  expect((await built('{ site: { feed: { files: "*" } } }', POSTS)).stderr).toContain("needs site.url");
});

test("a day that the calendar lacks is a warning, and never another day in the feed", async () => {
  const site = await built('{ site: { url: "https://a.example/", feed: { files: "posts/*.md" } } }', {
    "posts/a.md": "---\ndate: 2025-02-30\n---\n# A\n",
    "posts/b.md": "---\ndate: 2025-04-31T10:00\n---\n# B\n",
    "posts/c.md": "---\ndate: 2024-02-29T23:00-05:00\nupdated: 2025-02-29\n---\n# C\n",
  });
  expect(site.found).toEqual(["a", "b", "c"].map((name) => `posts/${name}.md:1 ignored-option`));
  expect(new Set(site.read("feed.xml").match(/\d{4}-\d\d-\d\d/g))).toEqual(new Set(["2024-03-01"]));
});

test("of what lies beside the posts, only images that published pages link to are published", async () => {
  const images = Object.fromEntries(["a", "unused", "draft", "ignored", ".hidden"].map((n) => [`images/${n}.png`, n]));
  const files = { ...images, ".gitignore": "ignored.png\n", "notes.txt": "x", "posts/images/a.png": "own" };
  const draft = { "posts/d.md": "---\ndraft: true\n---\n![d](../images/draft.png)\n" };
  const site = await built("{}", { ...files, ...draft, "posts/a.md": "![a](../images/a.png)\n" }, ({ path }) =>
    symlinkSync("../notes.txt", path("images/alias.png")),
  );
  expect(site.read("a.html")).toContain('src="beside/images/a.png"');
  expect([site.read("beside/images/a.png"), site.read("images/a.png")]).toEqual(["a", "own"]);
  expect([site.has("images/unused.png"), site.has("images/draft.png")]).toEqual([false, false]);
  const refused = ["images/ignored.png", "images/.hidden.png", "images/alias.png", "notes.txt"];
  site.write("posts/a.md", refused.map((name) => `![x](../${name})\n`).join(""));
  const { diagnostics } = JSON.parse((await site.build("--format", "json")).stdout);
  expect(diagnostics.map(({ code }) => code)).toEqual(refused.map(() => "outside-site"));
});

test("the preview generates again after an edit, and serves an image beside the source", async () => {
  const site = await preview({
    "proofmark.config.mjs": `export default ${LIST};`,
    "docs/index.md": "# First\n\n![i](../images/i.png)\n",
    "images/i.png": "png",
  });
  const text = async (path: string) => (await site.get(`/${path}`)).body;
  await eventually(async () =>
    expect(await text("lists/all.html")).toContain('index.html">First</a></li>\n</ul>\n</article>'),
  );
  expect(await text("images/i.png")).toBe("png");
  site.write("docs/index.md", "# Second\n");
  await eventually(async () =>
    expect(await text("lists/all.html")).toContain('index.html">Second</a></li>\n</ul>\n</article>'),
  );
});

test("a draft may link to a page that is generated only once it is published", async () => {
  const config = `{ root: "posts", generate: ({ pages }) =>
    pages.flatMap(({ frontMatter: { topic } }) => (topic ? { path: "topics/" + topic + ".md", markdown: "# Topic" } : [])) }`;
  const post = (isDraft) =>
    `---\ndraft: ${isDraft}\ntopic: terns\n---\n[a](topics/terns.md)\n[b](gone.md)\n[c](a.md#gone)\n`;
  const site = await built(config, { "posts/a.md": "# A\n", "posts/b.md": post(true) });
  expect(site.code).toBe(0);
  expect(await site.check("posts")).toMatchObject({
    found: ["posts/b.md:7 missing-anchor"],
    summary: { unchecked: 2 },
  });
  site.write("posts/b.md", post(false));
  expect((await site.check("posts")).found).toEqual(["posts/b.md:6 missing-file", "posts/b.md:7 missing-anchor"]);
});
