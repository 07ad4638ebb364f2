import { describe, expect, onTestFinished, test } from "vitest";
import { suiteBrowser } from "../support/browser.ts";
import { preview } from "../support/dev.ts";
import { chromiumPath } from "../support/shared.ts";

const files = { "docs/README.md": "# Home\n\n[Moorings](use.md#moorings)\n", "docs/use.md": "# Use\n\n## Moorings\n" };
const executablePath = chromiumPath();

describe.skipIf(!executablePath)("the preview, in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  async function open(more = {}) {
    const server = await preview({ ...files, ...more });
    const page = await browser().newPage({ viewport: { width: 1400, height: 800 } });
    onTestFinished(() => page.close());
    await page.goto(server.top);
    const heading = (name: string) => page.getByRole("heading", { name }).waitFor();
    return { ...server, page, heading, overlay: page.locator("proofmark-overlay details") };
  }

  test("an edit reloads the page, and a problem shows with its excerpt until it is fixed", async () => {
    const { page, write, heading, overlay } = await open();
    write("docs/README.md", "# Edited\n\n[Moorings](use.md#moorings) `<img src=x>`\n");
    await heading("Edited");
    expect(await overlay.count()).toBe(0);
    write("docs/use.md", "# Use\n\n## Mooring\n");
    await overlay.getByText("1 error and 0 warnings").waitFor();
    expect(await overlay.locator("pre").innerText()).toMatch(/missing-anchor.*README.md:3:1.*<img src=x>.*\^{5}/s);
    expect(await page.locator("img").count()).toBe(0);
    write("docs/use.md", "# Fixed\n\n## Moorings\n");
    await page.getByRole("link", { name: "Fixed" }).first().waitFor();
    expect(await overlay.count()).toBe(0);
  });

  test("a config that is broken at the start, or breaks later, shows until it is fixed", async () => {
    const { page, write, heading, overlay } = await open({ "proofmark.config.ts": "export default {" });
    await overlay.getByText(/proofmark.config.ts.* could not be loaded/).waitFor();
    write("proofmark.config.ts", "export default {};");
    await heading("Home");
    write("proofmark.config.ts", "export default { sight: {} };");
    await overlay.getByText(/sight/).waitFor();
    write("docs/README.md", "# Still live");
    await heading("Still live");
    await overlay.getByText(/sight/).waitFor();
    write("proofmark.config.ts", 'export default { site: { title: "Tides" } };');
    await page.getByRole("link", { name: "Tides" }).waitFor();
    expect(await overlay.count()).toBe(0);
  });

  test("under a base path, search finds what was just written", async () => {
    const config = 'export default { site: { base: "/manual/" } };';
    const { page, top, write } = await open({ "proofmark.config.mjs": config });
    expect(top).toMatch(/\/manual\/$/);
    for (const word of ["barnacle", "limpet"]) {
      write("docs/use.md", `# Use ${word.length}\n\n## Moorings\n\nA ${word}.\n`);
      await page
        .getByRole("link", { name: `Use ${word.length}` })
        .first()
        .waitFor();
      await page.getByRole("button", { name: "Search" }).click();
      await page.getByRole("searchbox").fill(word);
      await page.getByRole("dialog").getByRole("link", { name: word }).click();
      await page.waitForURL(`${top}use.html#moorings`);
    }
  });
});
