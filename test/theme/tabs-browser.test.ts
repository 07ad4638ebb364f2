import { createRequire } from "node:module";
import { describe, expect, onTestFinished, test } from "vitest";
import { KINDS } from "../../src/tags/standard/kinds.ts";
import { serve, suiteBrowser } from "../support/browser.ts";
import { chromiumPath } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const source = `# Tabs

[Deep](#deep) and [folded](#folded)

=== "Linux"
    apt
=== "macOS"
    brew
=== "Windows"
    ## Deep

Between.

=== "macOS"
    open
===+ "Linux"
    xdg

??? tip "More"
    ## Folded

${KINDS.map((kind) => `!!! ${kind}\n    A [link](#tabs).`).join("\n\n")}
`;
const executablePath = chromiumPath();

describe.skipIf(!executablePath)("tabs and callouts, in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  async function open(hash = "", options = {}) {
    const space = workspace({ "docs/index.md": source });
    const args = ["build", "docs", "--out", "out", "--no-search", "--profile", "mkdocs"];
    expect(await space.run(args)).toMatchObject({ code: 0 });
    const page = await browser().newPage(options);
    onTestFinished(() => page.close());
    await page.goto((await serve(space.path("out"))) + hash);
    const shown = () => page.locator(".tab-panel > p:not(.tab-title):visible").allTextContents();
    return { page, shown };
  }

  test("work from the keyboard, in step, and pass axe-core in both schemes", async () => {
    const { page, shown } = await open();
    expect(await shown()).toEqual(["apt", "xdg"]);
    await page.getByRole("tab", { name: "Linux" }).first().focus();
    await page.keyboard.press("ArrowRight");
    expect(await shown()).toEqual(["brew", "open"]);
    await page.keyboard.press("End");
    expect(await page.locator("[role=tab][aria-selected=true]:focus").textContent()).toBe("Windows");
    await page.keyboard.press("ArrowRight");
    expect(await shown()).toEqual(["apt", "xdg"]);
    await page.keyboard.press("Tab");
    expect(await page.locator("[role=tabpanel]:focus").innerText()).toBe("apt");

    await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      expect(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))")).toEqual([]);
    }

    await page.emulateMedia({ media: "print" });
    expect(await shown()).toEqual(["apt", "brew", "open", "xdg"]);
    expect(await page.locator(".tab-title:visible").count()).toBe(5);
    expect(await page.evaluate('document.getElementById("folded").checkVisibility()')).toBe(true);
  });

  test("open for a link to what they hide", async () => {
    const { page } = await open("#deep");
    expect(await page.locator("#deep").isVisible()).toBe(true);
    await page.getByRole("tab", { name: "macOS" }).first().click();
    expect(await page.locator("#deep").isVisible()).toBe(false);
    await page.locator("article p").getByRole("link", { name: "Deep" }).click();
    expect(await page.locator("#deep").isVisible()).toBe(true);
    await page.locator("article p").getByRole("link", { name: "folded" }).click();
    await page.locator("details[open] #folded").waitFor();
  });

  test("are all readable with no script", async () => {
    const { page, shown } = await open("", { javaScriptEnabled: false });
    expect(await shown()).toEqual(["apt", "brew", "open", "xdg"]);
    expect(await page.locator(".tab-title:visible").count()).toBe(5);
  });
});
