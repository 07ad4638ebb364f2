// A crash inside V8 depends on the number of pages, on their order and on the version of Node, and shows only in
// the command as it is shipped. So this runs the installed command on folders of many sizes.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { installed, nodeOfVersion, shell, usesRegistry } from "../support/installed.ts";
import { publicData } from "../support/shared.ts";
import { workspace } from "../support/workspace.ts";

const corpus = publicData("corpus");
const wanted = corpus !== undefined && usesRegistry("running the installed command on the corpora");

const PROFILES = ["github", "vitepress", "docusaurus", "mkdocs", "mdbook"];
/** The largest samples are rendered from pages up to this many bytes, which keeps the suite near a minute. */
const SMALL_PAGE = 6000;

interface Sample {
  size: number;
  seed: number;
  /** Whether the first page is only a heading, so that most code first runs on a later one. */
  startsShort: boolean;
}

const sample = (size: number, seed: number, startsShort: boolean): Sample => ({ size, seed, startsShort });
const LONG_FORM = [
  sample(1, 1, false),
  sample(2, 2, true),
  sample(30, 3, false),
  sample(101, 4, true),
  sample(150, 5, false),
  sample(400, 6, true),
  sample(1000, 7, true),
  sample(3000, 8, false),
];
const SHORT_FORM = [sample(1, 9, false), sample(120, 10, true)];

let pages: Buffer[] | undefined;

/** Pages rendered with replacement, by file name. The names sort in the order of rendering. */
function filesOf({ size, seed, startsShort }: Sample) {
  pages ??= readdirSync(String(corpus), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .sort()
    .map((name) => readFileSync(join(String(corpus), name)));
  const pool = size >= 1000 ? pages.filter(({ length }) => length <= SMALL_PAGE) : pages;
  const rendered = fc.sample(fc.noBias(fc.nat(pool.length - 1)), { seed, numRuns: size }).map((index) => pool[index]);
  if (startsShort) rendered[0] = Buffer.from("# Home\n");
  return Object.fromEntries(rendered.map((page, index) => [`${String(index).padStart(4, "0")}.md`, page]));
}

async function expectReports(node: string, sample: Sample) {
  const { command } = await installed();
  const { folder, cache } = workspace(filesOf(sample));
  for (const profile of PROFILES) {
    const { status, signal, stdout, stderr } = spawnSync(node, [command, "check", ".", "--profile", profile], {
      cwd: folder,
      env: { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: cache },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 120_000,
    });
    const summary = stdout.split("\n").findLast((line) => line.startsWith("Checked "));
    expect.soft({ profile, signal, status, stderr, summary }).toEqual({
      profile,
      signal: null,
      status: expect.toBeOneOf([0, 1]),
      stderr: "",
      summary: expect.stringMatching(
        `^Checked ${sample.size.toLocaleString("en")} files? and [\\d,]+ links? with the ${profile} profile: `,
      ),
    });
  }
}

describe.skipIf(!wanted)("the installed command ends with a report under every profile", { timeout: 600_000 }, () => {
  test.each(LONG_FORM)("on $size pages", (sample) => expectReports(process.execPath, sample));

  test.each([22, 24])("on Node %i", async (major) => {
    const node = await nodeOfVersion(major);
    expect(await shell(".", node, "--version")).toMatch(`v${major}.`);
    for (const sample of SHORT_FORM) await expectReports(node, sample);
  });
});
