import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse, walk } from "../../src/index.ts";
import { publicData } from "../support/shared.ts";
import { mistakes, type Spot, tags } from "./mistakes.ts";

const SEED = Number(process.env.PLANTED_SEED ?? 1);
const EACH = Number(process.env.PLANTED_EACH ?? 25);
const LONGEST_PAGE = 9000;

function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Every node of the pages that have no finding to begin with. */
function spotsOf(pages: string[]) {
  const spots: (Spot & { page: string; start: number })[] = [];
  for (const page of pages) {
    const { tree, diagnostics, frontMatter } = parse(page, { tags });
    if (diagnostics.length > 0) continue;
    walk(tree, (node, ancestors) => {
      if (node.type === "text" || (node.type === "root" && frontMatter)) return;
      const start = node.position?.start.offset ?? 0;
      spots.push({ node, ancestors: [...ancestors], text: page.slice(start, node.position?.end.offset), page, start });
    });
  }
  return spots;
}

/** A mistake counts as found if the page then has exactly one diagnostic, of the right code, on the right line. */
function plant(pages: string[], each: number) {
  const random = seeded(SEED);
  const spots = spotsOf(pages);
  const misses: string[] = [];
  for (const { name, code, plant } of mistakes) {
    const suitable = spots.filter(plant);
    expect(suitable.length, `places for "${name}"`).toBeGreaterThan(0);
    for (let count = 0; count < each; count++) {
      const spot = suitable[random(suitable.length)];
      const [before, after] = (plant(spot) as string).split("§");
      const head = spot.page.slice(0, spot.start) + before;
      const tail = after + spot.page.slice(spot.start + spot.text.length);
      const got = parse(head + tail, { tags }).diagnostics.map((each) => `${each.line} ${each.code}`);
      const wanted = `${head.split("\n").length} ${code}`;
      if (got.join() !== wanted)
        misses.push(`${name}: ${wanted}, got [${got}] ${JSON.stringify(`${head.slice(-25)}§${tail.slice(0, 110)}`)}`);
    }
  }
  const total = mistakes.length * each;
  if (process.env.PLANTED_EACH) console.log(`${misses.join("\n")}\n${total - misses.length} of ${total}`);
  expect(1 - misses.length / total, misses.join("\n")).toBeGreaterThanOrEqual(0.98);
}

test("at least 98% of the mistakes planted in a guide are found on their line, once each", () => {
  plant([readFileSync(join(import.meta.dirname, "guide.md"), "utf8")], 5);
});

const corpus = publicData("corpus");

describe.skipIf(!corpus)("in published documentation", () => {
  test("at least 98% of planted mistakes are found on their line, once each", () => {
    const names = readdirSync(corpus, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
    const pages = names
      .map((name) => name.replaceAll("\\", "/"))
      .sort()
      .map((name) => readFileSync(join(corpus, name), "utf8"));
    plant(
      pages.filter((page) => page.length <= LONGEST_PAGE && !/[§\r]/.test(page)),
      EACH,
    );
  });
});
