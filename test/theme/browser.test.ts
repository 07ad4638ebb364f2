import axe from "axe-core";
import type { BrowserContextOptions } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve, suiteBrowser } from "../support/browser.ts";
import { chromiumPath } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const alerts = ["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].map((kind) => `> [!${kind}]\n> See [use](use.md).`);
const files = {
  "docs/README.md": "# Tides\n\nWelcome.\n",
  "docs/guide/install.md": [
    "# Install\n\n## Steps\n\n- [x] Download\n- [ ] Run `it`[^a]",
    `\`\`\`js\n// Start here\nconst tide = "high";\n\`\`\`\n\n\`\`\`\n${"wide ".repeat(80)}\n\`\`\``,
    `| a | b |\n| - | - |\n| ${"x".repeat(200)} | 2 |\n\n> Quoted.`,
    ...alerts,
    "[^a]: A note.\n",
  ].join("\n\n"),
  "docs/guide/use.md": "# Use\n\nFirst.\n\n## Moorings\n\nA barnacle is `<img src=x>` here.\n",
  "docs/stray.md": "# Stray\n\n</div></div></section>\n\nAfter.\n\n<div>\n",
};
const phone = { viewport: { width: 375, height: 700 } };
const executablePath = chromiumPath();

describe.skipIf(!executablePath)("a site under a base path, in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  async function open(path: string, options: BrowserContextOptions = {}, more = {}) {
    const space = workspace({ ...files, ...more });
    expect(await space.run(["build", "docs", "--out", "out", "--base", "/manual/"])).toMatchObject({ code: 0 });
    const top = await serve(space.path("out"), "/manual/");
    const context = await browser().newContext({ viewport: { width: 1400, height: 800 }, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("response", (response) => {
      const url = response.url();
      if (!url.endsWith("/favicon.ico") && (!url.startsWith(top) || !response.ok())) faults.push(url);
    });
    await page.goto(top + path);
    return { page, top, faults };
  }

  test("without JavaScript, the sidebar, the pager and the phone's menu lead on", async () => {
    const { page, top, faults } = await open("", { javaScriptEnabled: false });
    await page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name: "Install" }).click();
    await page.getByRole("link", { name: "Next Use" }).click();
    await page.waitForURL(`${top}guide/use.html`);
    expect(await page.getByRole("button").count()).toBe(0);
    await page.setViewportSize(phone.viewport);
    expect(await page.getByRole("link", { name: "Stray" }).isVisible()).toBe(false);
    await page.getByRole("button", { name: "Pages" }).click();
    await page.getByRole("link", { name: "Stray" }).click();
    await page.waitForURL(`${top}stray.html`);
    expect(faults).toEqual([]);
    expect(await page.locator("body > main > article > p").textContent()).toBe("After.");
    expect(await page.locator("body > main > nav").count()).toBe(1);
  });

  test("search finds a section, shows its text as text, and leads there", async () => {
    const { page, top, faults } = await open("guide/install.html");
    await page.keyboard.press("/");
    await page.getByRole("searchbox").fill("barnacle");
    expect(await page.getByRole("dialog").getByRole("link").textContent()).toMatch(/^Use › Moorings.*<img src=x>/);
    await page.keyboard.press("Enter");
    await page.waitForURL(`${top}guide/use.html#moorings`);
    expect(faults).toEqual([]);
  });

  test("code is copied, and a chosen scheme lasts", async () => {
    const { page } = await open("guide/install.html", { permissions: ["clipboard-read", "clipboard-write"] });
    await page.getByRole("button", { name: "Copy" }).first().click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    expect(await page.evaluate("navigator.clipboard.readText()")).toBe('// Start here\nconst tide = "high";');
    await page.getByRole("button", { name: /light and dark/ }).click();
    await page.reload();
    expect(await page.evaluate("getComputedStyle(document.documentElement).colorScheme")).toBe("dark");
  });

  test("a site's styles set the colours and win in the content, and plain selectors leave the frame alone", async () => {
    const own = ":root { --accent: rgb(1, 2, 3) } h2 { font-size: 40px } ul { padding: 77px } .menu { display: flex }";
    const { page } = await open("guide/install.html", {}, { "docs/proofmark.css": own });
    const styleOf = (selector: string, name: string) =>
      page.evaluate(`getComputedStyle(document.querySelector("${selector}")).${name}`);
    expect(await styleOf("article p a", "color")).toBe("rgb(1, 2, 3)");
    expect(await styleOf(".site-pages [aria-current]", "color")).toBe("rgb(1, 2, 3)");
    expect(await styleOf("article h2", "fontSize")).toBe("40px");
    expect(await styleOf(".site-pages ul", "paddingLeft")).toBe("0px");
    expect(await styleOf("header .menu", "display")).toBe("none");
  });

  test("on a phone, the contents lead to a section, close, and mark it", async () => {
    const long = `# Long\n\n${["One", "Two", "Three"].map((name) => `## ${name}\n\n${"Text.\n\n".repeat(30)}`).join("")}`;
    const { page, faults } = await open("long.html", phone, { "docs/long.md": long });
    await page.getByRole("button", { name: "On this page" }).click();
    await page.locator(".site-contents").getByRole("link", { name: "Two" }).click();
    await expect.poll(() => page.locator(".site-contents [aria-current]").allTextContents()).toEqual(["Two"]);
    expect(await page.locator(".site-contents").isVisible()).toBe(false);
    expect(faults).toEqual([]);
  });

  test("search shows ten pages at a time, and is worked by the keyboard", async () => {
    const many = Array.from({ length: 12 }, (_, index) => [`docs/p${index}.md`, `# Page ${index}\n\nA limpet.\n`]);
    const { page, faults } = await open("", {}, Object.fromEntries(many));
    const links = page.getByRole("dialog").getByRole("link");
    await page.keyboard.press("Control+k");
    await page.keyboard.type("limpet");
    await page.getByText("12 pages found").waitFor();
    expect(await links.count()).toBe(10);
    await page.getByRole("button", { name: "Show more" }).click();
    await expect.poll(() => links.count()).toBe(12);
    await page.getByRole("searchbox").focus();
    for (const key of ["ArrowDown", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
    expect(await page.locator("dialog li:first-child a:focus").count()).toBe(1);
    await page.keyboard.press("Escape");
    expect(await page.locator("dialog[open]").count()).toBe(0);
    expect(faults).toEqual([]);
  });

  test("the 404 page works at any depth", async () => {
    const { page, top, faults } = await open("no/such/page.html");
    await page.getByRole("link", { name: "home page" }).click();
    await page.waitForURL(`${top}index.html`);
    expect(faults).toEqual([`${top}no/such/page.html`]);
  });

  test.each([
    ["light on a desktop", { colorScheme: "light" }],
    ["dark on a desktop", { colorScheme: "dark" }],
    ["light on a phone", phone],
  ] as const)("%s: axe finds nothing serious, and the page fits the screen", async (_, options) => {
    const { page } = await open("guide/install.html", options);
    await page.evaluate(axe.source);
    const { violations } = (await page.evaluate("axe.run()")) as axe.AxeResults;
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id} ${html}`))).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth - innerWidth")).toBeLessThanOrEqual(0);
  });
});
