import { readFileSync } from "node:fs";
import axe from "axe-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve, suiteBrowser } from "../support/browser.ts";
import { chromiumPath } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const diagram =
  "```mermaid\ngraph LR\n  Ebb-->Slack-->Flood-->High[High water at the harbour]\n  style Ebb fill:#ff9\n```";
const change = '```js showLineNumbers\n// Old\nlet a = "x"; // [!code --]\nlet a = f(1); // [!code ++]\n```';
const page = `# Tides :ocean:\n\nIt is $a*b$ for $5.\n\n$$\\frac{1}{2}${" + x".repeat(40)}$$\n\n${diagram}\n\n${change}\n`;

/** An environment in which importing any of these packages fails as if it were not installed. */
function without(space, ...names) {
  space.write(
    "hooks.mjs",
    `export const resolve = (name, context, next) => next(${JSON.stringify(names)}.includes(name) ? "./absent.js" : name, context);`,
  );
  space.write("absent.mjs", 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);');
  return { env: { NODE_OPTIONS: "--import ./absent.mjs" } };
}

test("a library is loaded only for what is not in the cache, and a diagram stays code without its own", async () => {
  const space = workspace({ "a.md": `$x$\n\n${diagram}`, "plain.md": "It costs $5." });
  const absent = await space.run(["render", "a.md"], without(space, "beautiful-mermaid"));
  expect(absent).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("language-mermaid") });
  const first = await space.run(["render", "a.md"]);
  expect(first.stdout).toContain("<svg");
  const none = without(space, "beautiful-mermaid", "temml", "gemoji");
  expect(await space.run(["render", "a.md"], none)).toEqual(first);
  expect(await space.run(["render", "plain.md"], none)).toMatchObject({ code: 0, stdout: "<p>It costs $5.</p>\n" });
});

test("build warns of bad TeX, and view renders without colour", async () => {
  const space = workspace({ "docs/README.md": `${page}\n$\\nothing$\n` });
  const built = await space.run(["build", "docs", "--out", "out", "--no-search"]);
  expect([built.code, built.stdout + built.stderr]).toEqual([0, expect.stringContaining("invalid-math")]);
  expect(readFileSync(space.path("out/index.html"), "utf8")).toContain("<title>Tides 🌊");
  expect((await space.run(["view", "docs/README.md"])).stdout).toMatch(/Tides 🌊.*\$a\*b\$.*│ Ebb ├/s);
});

test("Material's icons become signs, or are left out", async () => {
  const space = workspace({ "a.md": ":material-check: Yes :fontawesome-brands-github: [:material-download:](a.md)" });
  const { stdout } = await space.run(["render", "a.md", "--to", "text", "--profile", "mkdocs"]);
  expect(stdout).toBe("✓ Yes  download\n");
});

test("a config's transforms get shortcodes as text and math fences as code, and what they leave is rendered", async () => {
  const space = workspace({
    "proofmark.config.mjs": `import { mapTree } from "proofmark";
      const own = (node) => node.type === "text" ? { ...node, value: node.value.replace("a :ship:", "ours") }
        : node.lang === "math" && node.value === "x" ? { ...node, lang: "text" } : node;
      export default { transforms: [(tree) => mapTree(tree, own)] };`,
    "a.md": "a :ship: :anchor:\n\n~~~math\nx\n~~~\n\n~~~math\ny\n~~~",
  });
  expect((await space.run(["render", "a.md"])).stdout).toMatch(/^<p>ours ⚓<\/p>\n<pre>.*<mi>y<\/mi>/s);
});

const executablePath = chromiumPath();

describe.skipIf(!executablePath)("math, a diagram and a change, in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  test.each([
    ["light", 1400],
    ["dark", 375],
  ] as const)("%s, %i wide: they are rendered and legible, fetch nothing, and pass axe", async (colorScheme, width) => {
    const space = workspace({ "docs/README.md": page });
    await space.run(["build", "docs", "--out", "out", "--no-search"]);
    const top = await serve(space.path("out"));
    const context = await browser().newContext({ colorScheme, viewport: { width, height: 900 } });
    onTestFinished(() => context.close());
    const tab = await context.newPage();
    const elsewhere: string[] = [];
    await tab.route("**", (route) =>
      route.request().url().startsWith(top) ? route.continue() : elsewhere.push(route.request().url()) && route.abort(),
    );
    await tab.goto(top);
    const [above, below] = await Promise.all([0, 1].map((index) => tab.locator("mfrac > *").nth(index).boundingBox()));
    expect(above.y).toBeLessThan(below.y);
    const drawing = tab.getByRole("img", { name: /Ebb, Slack, Flood/ });
    const fillOf = (text) => drawing.getByText(text).evaluate((node) => getComputedStyle(node).fill);
    expect(await fillOf("Ebb")).toBe("lch(0 0 0)");
    const red = Number(/srgb ([\d.]+)/.exec(await fillOf("Slack"))[1]);
    expect(red > 0.5).toBe(colorScheme === "dark");
    expect(await tab.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
    await tab.evaluate(axe.source);
    const { violations } = (await tab.evaluate("axe.run()")) as axe.AxeResults;
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.html}`))).toEqual([]);
    expect(elsewhere).toEqual([]);
  });
});
