import axe from "axe-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { serve, suiteBrowser } from "../support/browser.ts";
import { builtSite } from "../support/built-site.ts";
import { chromiumPath } from "../support/shared.ts";

const executablePath = chromiumPath();
const square = '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600"/>';

describe.skipIf(!executablePath)("how pages show in Chromium", () => {
  const browser = suiteBrowser(executablePath);

  async function open(files: Record<string, string>, site: object = {}, flags?: string[]) {
    const built = await builtSite(files, site, flags);
    expect([built.code, built.found], built.stderr).toEqual([0, []]);
    const top = await serve(built.path("out"));
    const context = await browser().newContext({ viewport: { width: 1400, height: 800 } });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(top);
    return { page, top };
  }

  test.each(["en", "zh-CN"])("search finds words without spaces around them, in a site in %s", async (lang) => {
    const { page } = await open(
      {
        "docs/index.md": "# 首页\n\n港口的潮汐表每天早上更新，船长可以提前查看天气预报。用Pinia管理。\n",
        "docs/ja.md": "---\nlang: ja\n---\n# 案内\n\n灯台の管理者は毎朝データベースで天気予報を確認します。\n",
        "docs/th.md": "# คู่มือ\n\nชาวประมงตรวจสอบสภาพอากาศทุกเช้า\n",
        "docs/ko.md": "# 안내\n\n선장은 매일 날씨를 확인합니다.\n",
      },
      { lang, cleanUrls: true, labels: { oneResult: "<1>" } },
      [],
    );
    await page.keyboard.press("/");
    const first = page.getByRole("dialog").getByRole("link").first();
    const wanted = {
      天气: "/",
      管理者: "/ja",
      潮汐: "/",
      อากาศ: "/th",
      预报: "/",
      データベース: "/ja",
      날씨: "/ko",
      Pinia: "/",
    };
    for (const [word, path] of Object.entries(wanted)) {
      await page.getByRole("searchbox").fill(word);
      await expect
        .poll(async () => (await first.getAttribute("href"))?.replace(/#.*/, ""), { message: word, timeout: 5000 })
        .toBe(path);
      expect(await first.textContent()).toContain(word);
    }
    expect(await page.getByRole("status").textContent()).toBe("<1>");
  });

  test("a title in the frame of a right-to-left page reads its own way, and keeps the page's side", async () => {
    const { page } = await open({ "docs/index.md": "# בית\n", "docs/c.md": "# C++\n" }, { lang: "he", title: "C++" });
    const titles = await page.$$eval('header .home, a[href="c.html"]', (all) =>
      all.map((link) => {
        const [first, last] = [-3, -1].map((place) => {
          const range = new Range();
          range.setStart(link.lastChild, link.lastChild.length + place);
          range.setEnd(link.lastChild, link.lastChild.length + place + 1);
          return range.getBoundingClientRect().x;
        });
        const { x, width } = link.getBoundingClientRect();
        return { isInOrder: first < last, isOnRight: last > x + width / 2 };
      }),
    );
    expect(titles.map(({ isInOrder }) => isInOrder)).toEqual([true, true, true]);
    // The link to the next page is at the far side.
    expect(titles.slice(1).map(({ isOnRight }) => isOnRight)).toEqual([true, false]);
  });

  test("images keep their given sizes, and follow the scheme", async () => {
    const { page } = await open({
      "docs/index.md": [
        '# Home\n\n<img src="l.svg" height="40" alt="a"> <img src="l.svg" width="40" alt="a">',
        '<img src="l.svg" width="80" height="20" alt="a"> <img src="l.svg" width="4000" height="40" alt="wide">',
        "![b](d.svg#gh-dark-mode-only) ![b](l.svg#gh-light-mode-only)",
        '<picture><source media="(prefers-color-scheme: dark)" srcset="d.svg"><img src="l.svg" alt="b"></picture>',
      ].join("\n\n"),
      "docs/l.svg": square,
      "docs/d.svg": square,
    });
    const sizes = await page.$$eval("[alt=a]", (all) => all.map((each) => `${each.clientWidth}x${each.clientHeight}`));
    expect(sizes).toEqual(["40x40", "40x40", "80x20"]);
    expect(await page.$eval("[alt=wide]", (image) => image.clientHeight)).toBeLessThan(10);
    const shown = () =>
      page.$$eval("[alt=b]", (all) =>
        all.filter((each) => each.offsetParent).map((each) => /\w\.svg/.exec(each.currentSrc)?.[0]),
      );
    expect(await shown()).toEqual(["l.svg", "l.svg"]);
    await page.locator(".scheme").click();
    await expect.poll(shown).toEqual(["d.svg", "d.svg"]);
    await page.emulateMedia({ media: "print" });
    await expect.poll(shown).toEqual(["l.svg", "l.svg"]);
  });

  test("print is light, and holds all of a wide table and of what is folded", async () => {
    const row = (cell: string) => `|${`${cell}|`.repeat(9)}\n`;
    const table = row("measurement_1") + row("-") + row("v");
    const { page } = await open({
      "docs/index.md": `# Home\n\n${table}\n<details><summary>More</summary>\n\nHidden.\n\n</details>\n`,
    });
    await page.locator(".scheme").click();
    await page.setViewportSize({ width: 700, height: 900 });
    await page.emulateMedia({ media: "print" });
    expect(await page.$eval("h1", (heading) => getComputedStyle(heading).color)).toBe("rgb(36, 41, 47)");
    expect(await page.$eval("td:last-child", (cell) => cell.getBoundingClientRect().right)).toBeLessThanOrEqual(700);
    expect(await page.$eval("details p", (text) => text.checkVisibility())).toBe(true);
  });

  test("code reads from the left in a right-to-left page with a lower title, and axe-core finds nothing", async () => {
    const { page } = await open(
      { "docs/index.md": '## בית\n\nהריצו `--force`.\n\n### עוד\n\n```sh title="./run.sh"\nls\n```\n' },
      { lang: "he", editUrl: "https://example.com/" },
    );
    const styles = await page.$$eval("p > code, figcaption", (all) =>
      all.map((each) => getComputedStyle(each).direction),
    );
    expect(styles).toEqual(["ltr", "ltr"]);
    await page.evaluate(axe.source);
    expect(await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))")).toEqual([]);
  });

  test("a redirect keeps the reader's fragment", async () => {
    const { page, top } = await open(
      { "docs/index.md": "# Home", "docs/a.md": "# A" },
      { redirects: { "old/": "a.md" } },
    );
    await page.goto(`${top}old/#a`, { waitUntil: "commit" });
    await expect.poll(() => page.url()).toBe(`${top}a.html#a`);
  });
});
