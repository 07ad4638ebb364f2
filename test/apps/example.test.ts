// The example as a user has it: a copy, beside the package from its tarball.
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve, suiteBrowser } from "../support/browser.ts";
import { installed, shell, usesRegistry } from "../support/installed.ts";
import { chromiumPath } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const repository = join(import.meta.dirname, "../..");
const executablePath = chromiumPath();
const TOOLS = [
  "vite",
  "@vitejs",
  "react",
  "react-dom",
  "typescript",
  "@types/node",
  "@types/react",
  "@types/react-dom",
];

async function example() {
  const project = workspace();
  const isSource = (path: string) => !/react[\\/](?:node_modules|dist)/.test(path);
  cpSync(join(repository, "examples/react"), project.folder, { recursive: true, filter: isSource });
  const { modules } = await installed();
  const link = (from: string, name: string) => symlinkSync(join(from, name), project.path(`node_modules/${name}`));
  // The package is copied, so that it finds Vite as its peer, and so that Vite treats it as a dependency.
  cpSync(join(modules, "proofmark"), project.path("node_modules/proofmark"), { recursive: true });
  mkdirSync(project.path("node_modules/@types"));
  const types = readdirSync(join(modules, "@types")).map((name) => `@types/${name}`);
  for (const name of [...readdirSync(modules), ...types])
    if (![...TOOLS, "proofmark", "@types"].includes(name) && !name.startsWith(".")) link(modules, name);
  for (const name of TOOLS) link(join(repository, "node_modules"), name);
  const edit = (name: string, from: string, to: string) => {
    const text = readFileSync(project.path(name), "utf8");
    expect(text).toContain(from);
    project.write(name, text.replace(from, to));
  };
  const tool = (script: string, ...args: string[]) =>
    shell(
      project.folder,
      "env",
      `PROOFMARK_CACHE_DIR=${project.cache}`,
      process.execPath,
      `node_modules/${script}`,
      ...args,
    );
  const tsc = () => tool("typescript/bin/tsc").catch(({ stdout }) => stdout);
  return { ...project, edit, tsc, build: () => tool("vite/bin/vite.js", "build") };
}

/** Starts `vite` on loopback, and gives its URL. */
function startDev({ folder, cache }) {
  const child = spawn(process.execPath, ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"], {
    cwd: folder,
    env: { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache, NO_COLOR: "1" },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  return new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => {
        output += text;
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
        if (address) resolve(address[0]);
      });
    child.on("exit", () => reject(new Error(output)));
  });
}

describe.skipIf(!usesRegistry("the React example"))("the React example", () => {
  test("compiles strictly without a cast, and a wrong name, prop or key does not", async () => {
    const { path, write, tsc } = await example();
    for (const name of readdirSync(path("src")))
      expect(readFileSync(path(`src/${name}`), "utf8").replace(/^import .*/gm, "")).not.toMatch(/\bas \w|\bany\b|@ts-/);
    expect(await tsc()).toBe("");
    write(
      "src/wrong.tsx",
      [
        'import { jsxRenderer, tagNamed } from "proofmark/runtime";',
        'import * as runtime from "react/jsx-runtime";',
        'import page, { frontMatter } from "../pages/index.md";',
        'import type { ingredients } from "../proofmark.config.ts";',
        'const named = tagNamed<typeof ingredients>("ingredient");',
        "jsxRenderer(runtime, (bind) => [bind(named, ({ serves }: { serves: string }) => serves)]);",
        "jsxRenderer(runtime, (bind) => [bind(named, ({ loaded }) => loaded[0]?.weight)]);",
        "frontMatter.update;",
        "page.frontMatter.updated.trim();",
      ].join("\n"),
    );
    expect((await tsc()).match(/(?<=^src\/wrong\.tsx\()\d+/gm)).toEqual(["5", "6", "7", "8", "9"]);
  });

  describe.skipIf(!executablePath)("in a browser", () => {
    const browser = suiteBrowser(executablePath);

    async function open(address: string) {
      const page = await browser().newPage();
      onTestFinished(() => page.close());
      page.setDefaultTimeout(60_000);
      await page.goto(address);
      return page;
    }

    test("is built without the parser or the config, and a broken link fails the build", async () => {
      const { path, edit, build } = await example();
      await build();
      const [script] = readdirSync(path("dist/assets")).filter((name) => name.endsWith(".js"));
      expect(readFileSync(path(`dist/assets/${script}`), "utf8")).not.toMatch(/\.csv|~run|Tokenizer|onopentagname/);
      const page = await open(await serve(path("dist")));
      expect(
        await page.getByAltText("A blue bowl").evaluate((image) => image.decode().then(() => image.naturalWidth)),
      ).toBe(96);
      expect(await page.getAttribute("main a", "href")).toBe("/porridge#method");

      edit("pages/index.md", "#method", "#metod");
      const { stderr } = await build().catch((error) => error);
      expect(stderr).toMatch(/error\[missing-anchor\].*pages\/index\.md:9:.*porridge\.md#metod/s);
    });

    test("is clicked, edited and broken in development", async () => {
      const project = await example();
      const { edit } = project;
      const page = await open(await startDev(project));
      const overlay = page.locator("vite-error-overlay .message-body");
      await page.getByText("how to cook porridge").click();
      await page.getByRole("button", { name: "One more" }).click();
      await page.getByText("150 g oats").waitFor();

      // An edit keeps the state of components, so the page was not loaded again.
      edit("pages/porridge.md", "five minutes", "six minutes");
      await page.getByText("six minutes").waitFor();
      expect(await page.textContent("output")).toBe("3");

      edit("pages/porridge.md", 'serves="2"', 'serves="two"');
      expect(await overlay.textContent()).toMatch(/error\[invalid-attribute\].*pages\/porridge\.md:7:.*serves="two"/s);
      edit("pages/porridge.md", 'serves="two"', 'serves="40"');
      await page.getByText(/^20[05]0 g oats/).waitFor();
      await overlay.waitFor({ state: "detached" });

      // This breaks the other page, and the app then fails to start until the heading is back.
      edit("pages/porridge.md", "## Method", "## Cooking");
      expect(await overlay.textContent()).toMatch(/error\[missing-anchor\].*pages\/index\.md:9:/s);
      await page.reload();
      await overlay.waitFor();
      edit("pages/porridge.md", "## Cooking", "## Method");
      await page.getByRole("heading", { name: "Method" }).waitFor();

      edit("proofmark.config.ts", "Number(grams)", "Number(grams) * 2");
      await page.getByText("4000 g oats").waitFor();
    });

    test("starts once a page that was broken from the first is fixed", async () => {
      const project = await example();
      project.edit("pages/porridge.md", "## Method", "## Cooking");
      const page = await open(await startDev(project));
      expect(await page.locator("vite-error-overlay .message-body").textContent()).toContain("error[missing-anchor]");
      project.edit("pages/porridge.md", "## Cooking", "## Method");
      await page.getByRole("heading", { name: "The galley" }).waitFor();
    });
  });
});
