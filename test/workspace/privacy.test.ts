import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { skipping } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

type Files = Record<string, string>;
const each = (names: string[], content = "x"): Files => Object.fromEntries(names.map((name) => [name, content]));
const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** A source in `src` and a home in `home`. The command runs without a PATH, and so without git. */
function site(files: Files, beside: Files = {}) {
  const space = workspace({ ...under("src", { "index.md": "# Home", ...files }), ...beside });
  const home = { HOME: space.path("home"), GIT_CONFIG_NOSYSTEM: "1" };
  const build = async ({ source = "src", flags = [] as string[], env = {} } = {}) => {
    const args = ["build", source, "--out", "out", "--no-search", "--format", "json", ...flags];
    const { code, stdout, stderr } = await space.run(args, { env: { ...home, PATH: "", ...env } });
    if (!stdout) throw new Error(stderr);
    const { diagnostics, summary } = JSON.parse(stdout);
    const marker = space.path("out/.proofmark");
    const written: string[] = existsSync(marker) ? JSON.parse(readFileSync(marker, "utf8")).files : [];
    const published = written.filter((name) => !/^(?:index|404|all-pages)\.html$|\.(?:css|js)$/.test(name));
    const found = diagnostics.map(({ file, severity, code }) => `${file} ${severity} ${code}`);
    return { code, published, found, diagnostics, summary };
  };
  const git = (folder: string, ...args: string[]) =>
    execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], {
      cwd: space.path(folder),
      env: { ...home, PATH: process.env.PATH },
      stdio: "pipe",
    });
  return { ...space, build, git };
}

describe("what git ignores", () => {
  const excludes = "[core]\nexcludesFile = ~/list\n";
  const list = { "home/list": "no.txt" };
  const including = (condition: string) => ({
    ...list,
    "home/.gitconfig": `[includeIf "${condition}"]\npath = more\n[includeIf "gitdir:/elsewhere/"]\npath = wrong`,
    "home/more": excludes,
    "home/wrong": "[core]\nexcludesFile = /dev/null",
  });
  test.each<[string, Files, Record<string, string>?]>([
    ["info/exclude, with a BOM and CRLF", { "src/.git/info/exclude": "\ufeffno.txt\r\n" }],
    ["the XDG default", { "home/.config/git/ignore": "no.txt" }],
    ["XDG_CONFIG_HOME", { "xdg/git/ignore": "no.txt" }, { XDG_CONFIG_HOME: "../xdg" }],
    ["the user's config, over the default", { ...list, "home/.gitconfig": excludes, "home/.config/git/ignore": "*" }],
    ["the XDG config", { ...list, "home/.config/git/config": excludes }],
    ["the system's config", { ...list, system: excludes }, { GIT_CONFIG_SYSTEM: "system", GIT_CONFIG_NOSYSTEM: "0" }],
    [
      "the environment",
      list,
      { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "core.excludesFile", GIT_CONFIG_VALUE_0: "~/list" },
    ],
    [
      "a quoted value",
      { "home/a #b": "no.txt", "src/.git/config": '\ufeff[CORE] ExcludesFile = "~/a #"\\\r\nb ; c\r\n' },
    ],
    ["a circle of includes", { ...list, "home/.gitconfig": `[include]\npath = .gitconfig\n${excludes}` }],
    ["an include by folder", including("gitdir:src/")],
    ["an include by branch", including("onbranch:ma*")],
    [
      "an include by remote",
      { ...including("hasconfig:remote.*.url:a/**"), "src/.git/config": '[remote "o"]\nurl=a/b/c' },
    ],
    ["core.ignoreCase", { "src/.gitignore": "NO.TXT", "src/.git/config": "[core]\nignorecase" }],
    ["a damaged index", { "src/.git/info/exclude": "no.txt", "src/.git/index": "DIRC\0\0\0\x02\x7f\0\0\0" }],
  ])("stays out: %s", async (_, beside, env) => {
    const { build } = site(
      { ...each(["no.txt", "a/no.txt", "yes.txt"]), ".git/HEAD": "ref: refs/heads/main\n" },
      beside,
    );
    expect((await build({ env })).published).toEqual(["yes.txt"]);
  });

  test("a .gitignore overrules an exclude, a nested repository has its own, and gitignore: false has none", async () => {
    const { build, write } = site({
      ".git/info/exclude": "a*/\n*.log",
      ".gitignore": "!a?1?/",
      "inner/.git/info/exclude": "/no.txt",
      ...each(["a[1]/yes.txt", "a[1]/no.log", "a2/no.txt", "inner/no.txt", "inner/yes.txt"]),
    });
    expect((await build()).published).toEqual(["a[1]/yes.txt", "inner/yes.txt"]);
    write("proofmark.config.mjs", "export default { gitignore: false };");
    expect((await build()).published).toHaveLength(5);
  });

  test("an ignored source is built, and the other patterns still hold in it", async () => {
    const { build } = site(each(["no.txt", "yes.txt"]), { ".git/HEAD": "", ".gitignore": "src/\nno.txt" });
    expect((await build()).published).toEqual(["yes.txt"]);
  });

  const hasGit = spawnSync("git", ["--version"]).status === 0;
  if (!hasGit) skipping("the tests that make repositories with git");

  test.skipIf(!hasGit).each([
    ["sha1", "--index-version=2"],
    ["sha1", "--index-version=4"],
    ["sha1", "--split-index"],
    ["sha256", "--index-version=2"],
  ])("a tracked file is published unless a .gitignore names it: %s %s", async (format, option) => {
    const long = `dl/${"a".repeat(150)}.zip`;
    const tracked = [long, "dl/é.zip", "dropped.zip", "forced.txt", "z.zip"];
    const { build, git, write } = site({
      ...each([...tracked, "dl/no.txt", "no.zip", "later.zip"]),
      ".gitignore": "forced.txt",
    });
    git("src", "init", `--object-format=${format}`);
    git("src", "config", "splitIndex.maxPercentChange", "100");
    git("src", "add", "-f", ...tracked);
    git("src", "update-index", option);
    git("src", "add", "-N", "later.zip");
    git("src", "rm", "--cached", "dropped.zip");
    write("src/.git/info/exclude", "*.zip\ndl/");
    expect((await build()).published).toEqual([long, "dl/é.zip", "later.zip", "z.zip"]);
  });

  test.skipIf(!hasGit)("a worktree and a submodule find their excludes through the file .git", async () => {
    const { build, git, write } = site({});
    git("src", "init");
    git("src", "add", ".");
    git("src", "commit", "-m", "a");
    git("src", "worktree", "add", "../tree");
    write("src/.git/info/exclude", "no.txt");
    write("src/.git/modules/m/info/exclude", "own.txt");
    write("tree/m/.git", "gitdir: ../../src/.git/modules/m\n");
    for (const name of ["no.txt", "own.txt", "m/own.txt"]) write(`tree/${name}`, "x");
    expect((await build({ source: "tree" })).published).toEqual(["own.txt"]);
  });
});

test.each(["src", "alias"])("a symbolic link publishes only what is published anyway, in %s", async (source) => {
  const { build, path } = site(
    {
      ".gitignore": "no.txt\n/hidden/\n/part/b.txt",
      "draft.md": "---\ndraft: true\n---\n",
      "proofmark.config.txt~": "x",
      ...each(["no.txt", "hidden/a.txt", "part/a.txt", "part/b.txt", "own.txt", "node_modules/a.txt"]),
    },
    { "proofmark.config.mjs": 'export default { ignore: ["src/own.txt"] };' },
  );
  const links = {
    file: "no.txt",
    chain: "file",
    folder: "hidden",
    inside: "hidden/a.txt",
    other: "part",
    configured: "own.txt",
    module: "node_modules/a.txt",
    text: "draft.md",
    backup: "proofmark.config.txt~",
    yes: "other/a.txt",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, path(`src/${name}`));
  symlinkSync("src", path("alias"));
  expect((await build({ source })).published).toEqual(["other/a.txt", "part/a.txt", "yes"]);
});

describe("files that are no pages", () => {
  const header = ["-----BEGIN RSA", "PRIVATE KEY-----"].join(" ");

  test("leftovers stay out in silence, and the rest is copied and counted", async () => {
    const kept = {
      ...each(["CNAME", "example.env", "id_rsa.pub", "robots.txt", "tool.zip"]),
      "apt.key": "-----BEGIN PGP PUBLIC KEY BLOCK-----",
      "ca.pem": "-----BEGIN CERTIFICATE-----",
      "pem.mjs": `const start = "${header}";`,
    };
    const { build, run } = site({
      ...kept,
      ...each(["d.md~", "d.md.swp", "#d.md#", "d.md.BAK", "d.md.orig", "d.md.~1~"]),
    });
    expect(await build()).toMatchObject({ published: Object.keys(kept).sort(), found: [], summary: { copied: 8 } });
    expect((await run(["build", "src", "--out", "out", "--no-search"])).stdout).toContain("\nCopied 8 other files.\n");
  });

  test("a secret stays out with a warning, unless a published page links to it", async () => {
    const secrets = {
      ...each(["id_rsa", "prod.env", "site.key", "store.p12"]),
      "notes.txt": `Bag Attributes\n${header}\nMIIE`,
      "robot.json": JSON.stringify({ key: `${header}\nMIIE` }),
    };
    const { build } = site({
      ...secrets,
      ...each(["demo.env", "file.orig"]),
      "index.md": '[a](demo.env) <a href="file.orig">b</a>',
      "draft.md": "---\ndraft: true\n---\n[a](id_rsa)",
    });
    const found = Object.keys(secrets)
      .sort()
      .map((name) => `src/${name} warning private-file`);
    expect(await build()).toMatchObject({ code: 0, published: ["demo.env", "file.orig"], found });
  });

  test.each([
    ["", "github"],
    ["public/", "github"],
    ["public/", "vitepress"],
  ])("%s.well-known and .nojekyll are published under %s, and no other dotfile", async (top, profile) => {
    const wanted = [".nojekyll", ".well-known/a.md", ".well-known/security.txt"];
    const others = [".env", ".well-known/.env", "a/.well-known/b", "a/.nojekyll"];
    const config = { "proofmark.config.mjs": `export default { profile: "${profile}" };` };
    const { build } = site(each([".nojekyll", ...[...wanted, ...others].map((name) => top + name)]), config);
    expect(await build()).toMatchObject({ published: wanted, found: [] });
  });
});

describe("drafts", () => {
  const pages = (heads: string[]): Files =>
    Object.fromEntries(heads.map((head, at) => [`p${at}.md`, `---\n${head}\n---\n\nText\n`]));
  const values = (all: string[]) => pages(all.map((value) => `draft: ${value}`));

  test("any way to say yes makes one, and any way to say no does not", async () => {
    const yes = { ...values(['"true"', "yes", "On", "1", "'YES'", "tRuE"]), "key.md": "+++\nDraft = 1\n+++\n" };
    const { build } = site({ ...yes, ...under("no", values(['"false"', "No", "off", "0"])) });
    expect(await build()).toMatchObject({ found: [], published: [0, 1, 2, 3].map((at) => `no/p${at}.html`) });
  });

  test("a value in doubt is named, also from the cache, and only an empty one is published", async () => {
    const { build } = site(values(["maybe", "2", "[true]", ""]));
    expect((await build()).code).toBe(1);
    const { published, diagnostics } = await build({ flags: ["--allow-errors"] });
    expect(published).toEqual(["p3.html"]);
    expect(diagnostics).toMatchObject([
      { severity: "error", line: 2, column: 8, message: expect.stringContaining('is "maybe"') },
      { severity: "error", message: expect.stringContaining('is "2"') },
      { severity: "error", message: expect.stringContaining("is a list") },
      { severity: "warning", message: expect.stringContaining("is empty") },
    ]);
  });

  test("front matter that does not parse is reported, and still keeps a draft back", async () => {
    const drafts = {
      ...pages(["title: a: b\ndraft: true", "draft:true", "draft: false\ndraft: yes", "{a: [, draft: true}"]),
      "open.md": "---\ndraft: true\n\nText\n",
      "late.md": "\n---\ndraft: true\n---\n",
      "toml.md": "+++\ndraft = yes\n+++\n",
    };
    const { build } = site({
      ...drafts,
      "final.md": "---\ntitle: a: b\ndraft: false\n---\n",
      "prose.md": "---\n\nSome text.\n\nDraft: the third one\n",
    });
    const { published, diagnostics } = await build({ flags: ["--allow-errors"] });
    expect(published).toEqual(["final.html", "prose.html"]);
    expect(diagnostics.map(({ file }) => file)).toEqual(expect.arrayContaining(Object.keys(under("src", drafts))));
  });
});

test("a draft stays out as MDX and under any longer name, and so do the other spellings of an env file", async () => {
  const drafts = ["a.mdx", "d.md_bak", "d.md.1", "d.md copy"].map((name) => [
    name,
    "---\ndraft: true\n---\n# Secret\n",
  ]);
  const secrets = ["env.production", "prod.env.txt"].map((name) => [name, "KEY=1\n"]);
  const wanted = [
    ["index.md", "# Home\n"],
    ["env.js", ""],
    ["env", ""],
    ["data.yml", "---\ndraft: true\n"],
  ];
  const files = [...drafts, ...secrets, ...wanted].map(([name, text]) => [`docs/${name}`, text]);
  const { run, path } = workspace(Object.fromEntries(files));
  await run(["build", "docs", "--out", "out", "--no-search"]);
  const copied = readdirSync(path("out")).filter((name) => !/html$|proofmark/.test(name));
  expect(copied.sort()).toEqual(["data.yml", "env", "env.js"]);
});
