import { describe, expect, onTestFinished, test } from "vitest";
import { serve, suiteBrowser } from "../support/browser.ts";
import { preview } from "../support/dev.ts";
import { chromiumPath } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const names = `querySelectorAll querySelector getElementById createElement body documentElement currentScript hidden
  addEventListener matchMedia localStorage navigator location URL Document Element DOMParser EventSource setTimeout
  closest matches getAttribute removeAttribute getBoundingClientRect site:pages site:main`.split(/\s+/);
const each = (markup: (name: string) => string) => names.map(markup).join("");
const hostile = [
  `<div>${each((name) => `<img alt="" name="${name}"><img alt="" name="a" id="${name}"><object id="${name}"></object>`)}</div>`,
  `<form id="steps" name="body" tabindex="0">${each((name) => `<input type="hidden" name="${name}">`)}</form>`,
  '<div class="copy">Mine</div><div class="permalink">Mine</div><a name="title"></a>',
  "## Steps\n\n```\ncode\n```\n\nA barnacle.\n",
].join("\n\n");
const config = { "proofmark.config.mjs": 'export default { html: "raw" };' };
const executablePath = chromiumPath();

describe.skipIf(!executablePath)("a page whose names are those of the DOM, in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  async function open(address: string) {
    const page = await browser().newPage({ viewport: { width: 1400, height: 800 } });
    onTestFinished(() => page.close());
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(address);
    return { page, faults };
  }

  test("keeps the theme's script, its anchors and its content", async () => {
    const space = workspace({ ...config, "docs/README.md": `# Home\n\n${hostile}` });
    expect(await space.run(["build", "docs", "--out", "out"])).toMatchObject({ code: 0 });
    const { page, faults } = await open(`${await serve(space.path("out"))}#title`);
    expect(faults).toEqual([]);
    // The form's fields stop Playwright's own search by role or by ancestor.
    expect(await page.locator("a[name=title]:target").count()).toBe(1);
    expect(await page.locator("button.copy").count()).toBe(1);
    const opacities =
      '[...document.querySelectorAll("div.copy, div.permalink")].map((e) => getComputedStyle(e).opacity)';
    expect(await page.evaluate(opacities)).toEqual(["1", "1"]);
    await page.locator("button.scheme").click();
    await page.evaluate("document.forms[0].focus()");
    await page.keyboard.press("/");
    await page.keyboard.type("barnacle");
    await page.waitForFunction('document.querySelector("dialog[open] a")');
    expect(faults).toEqual([]);
  });

  test("keeps the preview's client, under a layout without the theme's script", async () => {
    const { top, write } = await preview({
      "proofmark.config.mjs": 'export default { html: "raw", layout: ({ page }) => "<!doctype html>" + page.html };',
      "docs/README.md": `# Home\n\n${hostile}`,
    });
    const { page, faults } = await open(top);
    expect(faults).toEqual([]);
    write("docs/README.md", `# Edited\n\n[a](gone.md)\n\n${hostile}`);
    const shown = 'Document.prototype.querySelector.call(document, "proofmark-overlay")?.shadowRoot.textContent ?? ""';
    await expect.poll(() => page.evaluate(shown).catch(() => ""), { timeout: 10_000 }).toContain("gone.md");
    expect(faults).toEqual([]);
  });
});
