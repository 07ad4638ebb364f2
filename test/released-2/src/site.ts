import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { type Diagnostic, html } from "proofmark";
import { build, check } from "proofmark/node";
import config from "./config.ts";
import { assertHolds, read, run } from "./support.ts";

const errorsIn = (diagnostics: readonly Diagnostic[]): string[] =>
  diagnostics.filter(({ severity }) => severity === "error").map(({ file, line, code }) => `${file}:${line} ${code}`);

// The stored baseline hides the one known mistake, in the command and in the function.
assert.equal(JSON.parse(run(0, "check log --format json")).summary.baselined, 1);
const bare = await check(["log"], { ...config, configFile: "proofmark.config.ts", baseline: false });
assert.deepEqual(errorsIn(bare.diagnostics), ["log/posts/ebb.md:9 missing-anchor"]);

run(0, "build log --out site --no-search");
assertHolds(
  read("site/index.html"),
  'href="archive.html"',
  'href="feed.xml"',
  'href="/sea/posts/ebb.html#slack"',
  "Leave at noon.",
  "Oars",
  "Hoist the jib.",
);
assertHolds(read("site/archive.html"), '<a href="posts/ebb.html">Ebb</a>');
assert.equal(read("site/humans.txt"), "Log has 3 pages.\n");
assertHolds(read("site/feed.xml"), "https://log.example/sea/posts/ebb.html", "2025-04-18");
assertHolds(read("site/tides.html"), "posts/ebb.html#slack");

// A custom layout loads Pagefind's own interface.
const searchable = await build({
  source: "typos",
  out: "searchable",
  allowErrors: true,
  site: { search: true },
  layout: ({ page, site }) => html`<!doctype html><title>${page.title}</title>
<script src="${site.base}pagefind/pagefind-ui.js"></script>${page.html}`,
});
assert.ok(searchable.written);
for (const name of ["pagefind.js", "pagefind-ui.js", "pagefind-ui.css", "pagefind-entry.json"])
  assert.ok(existsSync(`searchable/pagefind/${name}`), name);

// A custom rule's fix is data, and --fix applies it beside a built-in one.
const typos = await check(["typos"], { customRules: config.customRules, baseline: false });
assert.deepEqual(errorsIn(typos.diagnostics), ["typos/a.md:1 no-harbor", "typos/a.md:1 missing-file"]);
assert.deepEqual(typos.diagnostics[0]?.fixes?.[0]?.edits, [{ line: 1, column: 10, endLine: 1, endColumn: 16, text: "harbour" }]);
run(0, "check typos --fix --config typos.config.ts");
assert.equal(read("typos/a.md"), "Into the harbour, and [on](b.md).\n");
run(0, "mv typos/b.md typos/c/d.md --config typos.config.ts");
assert.equal(read("typos/a.md"), "Into the harbour, and [on](c/d.md).\n");
