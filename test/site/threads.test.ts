import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { writePages } from "../../bench/scratch.js";
import { openProject } from "../../src/config/project.ts";
import { tag, v } from "../../src/index.ts";
import { inspectTogether } from "../../src/site/engine/threads/share.ts";
import { Owners } from "../../src/site/ownership.ts";
import { openWorkspace } from "../../src/workspace/workspace.ts";
import { workspace } from "../support/workspace.ts";

const page = (index) => `# Page ${index} {#own}\n\nA <b>tag, [a link](gone-${index}.md) and a *star that is alone.\n`;
const names = Array.from({ length: 180 }, (_, index) => `docs/${index}.md`);

/** Reads the pages with some threads. The main thread stands still after its first page until `meanwhile` is done. */
async function read({ folder, path }, config, threads, meanwhile = (worker) => once(worker, "exit")) {
  const files = openWorkspace(folder);
  let onMainThread = 0;
  const read = (file) => {
    onMainThread++;
    return files.read(file);
  };
  const owner = await new Owners(await openProject(config, { ...files, read }), files).ownerOf(path("docs/a.md"));
  const waits = [];
  const watch = (worker) => waits.push(meanwhile(worker));
  process.on("worker", watch);
  const pages = [];
  for await (const each of inspectTogether(owner, names.map(path), { threads, cores: 4 })) {
    pages.push(each);
    await new Promise(setImmediate);
    await Promise.all(waits);
  }
  process.off("worker", watch);
  return { pages: pages.sort(([a], [b]) => a.localeCompare(b)), onMainThread, started: waits.length };
}

const pagesWith = (files = {}) =>
  workspace({ ...Object.fromEntries(names.map((name, index) => [name, page(index)])), ...files });

describe("further threads", () => {
  test.each([
    ["no config", {}, {}],
    ["levels and an HTML mode", { rules: { "unmatched-emphasis": "off" }, html: "none", onProgress() {} }, {}],
    ["overrides", { overrides: [{ files: "*1.md", rules: { "unmatched-emphasis": "error" } }] }, {}],
    ["a generator that was detected", {}, { "mkdocs.yml": "site_name: A\nmarkdown_extensions: [attr_list]\n" }],
  ])("find what the main thread finds, with %s", async (_, config, files) => {
    const space = pagesWith(files);
    const shared = await read(space, config, 2);
    expect(shared.started).toBe(2);
    expect(shared.onMainThread).toBeLessThanOrEqual(50);
    expect(shared.pages).toHaveLength(names.length);
    expect(shared.pages).toEqual((await read(space, config, 0)).pages);
  });

  test.each([
    ["tags", { tags: [tag("box")] }],
    ["transforms", { transforms: [(tree) => tree] }],
    ["a schema", { frontMatter: v.object({}) }],
    ["messages", { messages: { "unpaired-html": () => "unpaired" } }],
    ["a slug rule", { profile: { slug: (text) => text } }],
  ])("are not started for a config with %s", async (_, config) => {
    expect(await read(pagesWith(), config, 2)).toMatchObject({ started: 0, onMainThread: names.length });
  });

  test("leave the pages that they took to the main thread when their answers are lost", async () => {
    const space = pagesWith();
    const shared = await read(space, {}, 1, (worker) => once(worker.removeAllListeners("message"), "exit"));
    expect(shared).toMatchObject({ started: 1, onMainThread: names.length });
    expect(shared.pages).toEqual((await read(space, {}, 0)).pages);
  });
});

test("a check of 10,000 pages reports each mistake once and in order", async () => {
  const { folder, write, check } = workspace();
  writePages(folder, 10_000);
  for (const part of [0, 50, 99]) write(`part-${part}/wrong.md`, "[a](../part-7/page-700.md#nope) [b](gone.md)\n");
  const { found, summary } = await check();
  expect(found).toEqual(
    [0, 50, 99].flatMap((part) => ["anchor", "file"].map((what) => `part-${part}/wrong.md:1 missing-${what}`)),
  );
  expect(summary).toMatchObject({ files: 10_003, links: 50_006 });
});
