import assert from "node:assert/strict";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "devalue";
import { jsxRenderer, type PlainPage, render } from "proofmark/runtime";
import proofmark from "proofmark/vite";
import * as runtime from "react/jsx-runtime";
import { renderToStaticMarkup } from "react-dom/server";
import { build } from "vite";
import { assertHolds, read } from "./support.ts";

function markupOf(page: PlainPage): string {
  const result = render(page, jsxRenderer(runtime));
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  return renderToStaticMarkup(result.value);
}

const stored: PlainPage = parse(read("stored/page.txt"));
assert.equal(stored.version, 1);
assertHolds(markupOf(stored), '<h2 id="phases">Phases</h2>', "It pulls.", '<a href="../index.html">home</a>', "By sea.");

await build({
  root: "app",
  configFile: false,
  logLevel: "silent",
  plugins: [proofmark({ route: (path) => `/read/${path.replace(/\.md$/, "")}` })],
  build: { ssr: "main.js", outDir: "../server", ssrEmitAssets: true },
});
const app: { page: PlainPage; html: string; title: string } = await import(pathToFileURL(resolve("server/main.js")).href);
assert.equal(app.title, "Home");
for (const markup of [app.html, markupOf(app.page)])
  assertHolds(markup, 'href="/read/guide/moon#phases"', 'href="/read/guide/moon"', 'src="/assets/flag-');
