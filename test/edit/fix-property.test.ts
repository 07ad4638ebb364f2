import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { checkWith } from "../../src/check/check.ts";
import { Names } from "../../src/diagnostics/meant-name.ts";
import { Fixer } from "../../src/edit/fixer.ts";
import { workspace } from "../support/workspace.ts";

function seeded(seed) {
  let state = seed * 2654435761;
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

const PAGES = ["tides.md", "sea/waves.md", "sea/deep/café.md", "land/my hills.md"];
const IDS = ["spring-tide", "set_up", "über-uns"];
const FORMS = [
  (url) => `[text](${url})`,
  (url) => `😀 *[text](<${url}> "a title")*`,
  (url) => `> - <a href='${url}'>text</a>`,
  (url) => `| a |\n| - |\n| [text](${url}) |`,
  (url, n) => `[text][${n}]\n\n[${n}]: ${url}`,
];

/** A site with mistakes, and the same site as it is once those with one reading are fixed. */
function siteOf(seed) {
  const pick = seeded(seed);
  const [broken, right] = [{ ".git/HEAD": "" }, {}];
  let guesses = 0;
  for (const page of PAGES) {
    const pairs = Array.from({ length: 8 }, (_, n) => {
      const target = pick(PAGES.filter((each) => each !== page));
      const path = posix.relative(posix.dirname(page), target).replace(" ", "%20");
      const [id, form] = [pick(IDS), pick(FORMS)];
      const [url, moved] = [`${path}#${id}`, `gone/${posix.basename(path)}`];
      const kind = pick(["fine", "id", "moved", "both", "reversed", "space", "guess", "code"]);
      if (kind === "reversed") return [`(text)[${pick([path, moved])}]`, `[text](${path})`];
      if (kind === "space") return [`[text](${path.replace("%20", " ")})`, `[text](${path})`];
      if (kind === "code") return Array(2).fill(`\`[text](${moved})\``);
      if (kind === "guess" && ++guesses) return Array(2).fill(form(`${path}#sprnig-tide`, n));
      const written = `${kind === "moved" || kind === "both" ? moved : path}#${kind === "id" || kind === "both" ? id.toUpperCase().replace(/[-_]/, ".") : id}`;
      return [form(written, n), form(url, n)];
    });
    const ending = pick(["\n", "\r\n"]);
    const textOf = (side) =>
      `# Page\n\n${[...IDS.map((id) => `## ${id}`), ...pairs.map((pair) => pair[side])].join("\n\n")}\n`.replaceAll(
        "\n",
        ending,
      );
    [broken[page], right[page]] = [textOf(0), textOf(1)];
  }
  return { broken, right, guesses };
}

it.each(Array.from({ length: 20 }, (_, seed) => seed + 1))(
  "fixing removes the problems, adds none, and changes nothing the second time (seed %i)",
  async (seed) => {
    const { broken, right, guesses } = siteOf(seed);
    const site = workspace(broken);
    const before = process.cwd();
    const fix = async (unsafe) => {
      const fixer = new Fixer({ unsafe, writes: true });
      process.chdir(site.folder);
      const { diagnostics } = await checkWith(fixer, ".", { cache: false }).finally(() => process.chdir(before));
      return { left: diagnostics.map(({ code }) => code), files: fixer.files.length };
    };
    const left = Array(guesses).fill("missing-anchor");
    expect((await fix(false)).left).toEqual(left);
    expect(Object.fromEntries(PAGES.map((page) => [page, readFileSync(site.path(page), "utf8")]))).toEqual(right);
    expect(await fix(false)).toEqual({ left, files: 0 });
    expect((await fix(true)).left).toEqual([]);
    expect(await fix(true)).toEqual({ left: [], files: 0 });
  },
);

it("answers a question about many ids as quickly as one about few", () => {
  const word = (n) => n.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const timeFor = (count) => {
    const start = process.cpuUsage();
    const names = new Names(Array.from({ length: count }, (_, n) => `the-common-part-${word(n + 20000)}`));
    for (let n = 0; n < count; n++) names.meant(n % 2 ? "common-part" : `common-${word(n + 90000)}`, "some text");
    return process.cpuUsage(start).user;
  };
  expect(timeFor(8000) / timeFor(1000)).toBeLessThan(30);
});
