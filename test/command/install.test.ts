import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { skipping } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const repository = join(import.meta.dirname, "../..");
const wanted = Boolean(process.env.PROOFMARK_REQUIRE_DATA || process.env.PROOFMARK_TEST_INSTALL);
if (!wanted) skipping("installing the package, which needs the npm registry (set PROOFMARK_TEST_INSTALL=1)");

async function shell(cwd: string, program: string, ...args: string[]) {
  // What `npm test` says of its own project must not reach the npm that installs into another.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?:package|lifecycle|config_local)|GIT_|NODE_ENV)/.test(name),
    ),
  );
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/** The working tree without what git ignores. Packing rebuilds `dist`, so it must not happen where tests run. */
async function freshCopy() {
  const { folder, path } = workspace();
  const names = await shell(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const name of names.split("\0")) {
    if (name && existsSync(join(repository, name))) cpSync(join(repository, name), path(name));
  }
  return folder;
}

async function installAndBuild(specifier: string) {
  const { folder, path } = workspace({
    "package.json": "{}",
    "docs/README.md": '---\ntitle: Home\n---\n\n<hello name="Robin" />\n\n```js\nlet a;\n```\n',
    "proofmark.config.ts": `import { defineConfig, html, tag, v } from "proofmark";
      const hello = tag("hello", { attributes: { name: v.string() }, html: ({ name }) => html\`<p>Hello, \${name}</p>\` });
      export default defineConfig({ tags: [hello] });`,
    "use.mjs": `import { toHtml } from "proofmark";
      import { check } from "proofmark/node";
      console.log(toHtml("*a*").value, typeof check);`,
  });
  await shell(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", specifier);
  await shell(folder, path("node_modules/.bin/proofmark"), "build", "docs", "--out", "dist", "--no-cache");
  expect(readFileSync(path("dist/index.html"), "utf8")).toContain("<p>Hello, Robin</p>");
  expect(await shell(folder, process.execPath, "use.mjs")).toBe("<p><em>a</em></p>\n function\n");
}

describe.skipIf(!wanted)("installed into an empty folder, the package builds a site", { timeout: 900_000 }, () => {
  test("from npm pack", async () => {
    const copy = await freshCopy();
    await shell(copy, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts");
    const archive = (await shell(copy, "npm", "pack", "--silent")).trim().split("\n").at(-1);
    await installAndBuild(join(copy, String(archive)));
  });

  test("from a git URL", async () => {
    const copy = await freshCopy();
    await shell(copy, "git", "init", "-q");
    await shell(copy, "git", "add", "-A");
    await shell(copy, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
    await installAndBuild(`git+file://${copy}`);
  });
});
