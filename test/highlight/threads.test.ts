import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openProject } from "../../src/config/project.ts";
import { bundledSupply } from "../../src/highlight/bundled.ts";
import { entriesOf } from "../../src/highlight/entries.ts";
import { tokenizeAhead } from "../../src/site/engine/threads/tokens-ahead.ts";
import { Owners } from "../../src/site/ownership.ts";
import { expectedCode } from "../../src/site/page/expected-code.ts";
import { sourceOf } from "../../src/site/page/source.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { workspace } from "../support/workspace.ts";

const LANGUAGES = ["rust", "json", "toml", "python", "yaml", "pyhton"];
const codeOf = (page: number) => `name = "page ${page}" // [1, 2]\n`.repeat(100);
const pages = Array.from({ length: 12 }, (_, page) => LANGUAGES.map((language) => ({ language, code: codeOf(page) })));

async function ahead(share, cores: number, onThread = (_) => undefined) {
  const kept = new Map();
  const threads = [];
  const watch = (worker) => threads.push(onThread(worker));
  process.on("worker", watch);
  const tokens = tokenizeAhead(share, (block, entry) => kept.set(block, entry), cores);
  const whenReady = [];
  for (const [index, blocks] of share.pages.entries()) {
    await tokens.ready(index);
    whenReady.push(blocks.map((block) => kept.get(block)));
  }
  await tokens.stop();
  process.off("worker", watch);
  return { whenReady, threads: threads.length };
}

describe("further threads", () => {
  test("give the entries that the main thread would make, by the time a page is ready", async () => {
    const themes = { light: "min-light", dark: "nord" };
    const { make } = entriesOf(bundledSupply({ themes }));
    const own = await Promise.all(pages.map((blocks) => Promise.all(blocks.map(make))));
    expect(await ahead({ themes, pages }, 3)).toEqual({
      whenReady: own.map((entries) => entries.map((entry) => JSON.stringify(entry))),
      threads: 2,
    });
  });

  test("that die hold up no page", async () => {
    const { whenReady } = await ahead({ pages }, 2, (worker) => void worker.terminate());
    expect(whenReady.at(-1)).toEqual(LANGUAGES.map(() => undefined));
  });

  test("are not started on one core, or for little code", async () => {
    expect((await ahead({ pages }, 1)).threads).toBe(0);
    expect((await ahead({ pages: [pages[0].slice(0, 2)] }, 8)).threads).toBe(0);
  });
});

test("the code that is expected of a page is what its generator shows", async () => {
  const { folder, path } = workspace({
    "book.toml": "",
    "src/part.rs": "# hidden();\nshown();",
    "src/a.md": [
      "```rust\n{{#include part.rs}}\n```",
      "> - ~~~js\n>   a(); // [!code ++]\n>   ~~~",
      "```text\nplain\n```",
      "```mermaid\ngraph TD\n```",
    ].join("\n\n"),
  });
  const files = openWorkspace(folder);
  const owner = await new Owners(await openProject({}, files), files).ownerOf(path("src/a.md"));
  expect(expectedCode(sourceOf(owner, path("src/a.md")))).toEqual([
    { language: "rust", code: "shown();" },
    { language: "js", code: "a();" },
  ]);
});

test("a build with much code runs the user's code page by page, and highlights what that has changed", async () => {
  const fenced = (blocks) => blocks.map(({ language, code }) => `\`\`\`${language}\n${code}\`\`\`\n`).join("\n");
  const { run, path } = workspace({
    ...Object.fromEntries(pages.map((blocks, page) => [`docs/p${page}.md`, `# A\n\n<file />\n\n${fenced(blocks)}`])),
    "proofmark.config.mjs": `import { tag } from "proofmark";
      let current;
      const note = (tree, { file }) => {
        current = file;
        tree.children.find(({ lang }) => lang === "rust").value = "fn changed() {}";
      };
      export default { tags: [tag("file", { html: () => current })], transforms: [note] };`,
  });
  expect(await run(["build", "docs", "--out", "out", "--no-search"])).toMatchObject({ code: 0 });
  for (const page of pages.keys()) {
    const html = readFileSync(path(`out/p${page}.html`), "utf8");
    expect(html).toContain(`docs/p${page}.md`);
    expect(html).toMatch(/<span style="[^"]+">changed<\/span>/);
    expect(html).toMatch(new RegExp(`<span style="[^"]+">&quot;page ${page}&quot;`));
  }
});
