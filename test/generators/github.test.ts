// GitHub's other rules are in fixtures/check/github.
import { expect, test } from "vitest";
import { listOf } from "../links/server.ts";
import { workspace } from "../support/workspace.ts";

const check = (files, ...args: string[]) => workspace({ ".git/HEAD": "", ...files }).check(...args);

test("composed and decomposed names are the same", async () => {
  const files = { "doc.md": listOf("caf\u00e9.md", "the\u0301.md"), "cafe\u0301.md": "", "th\u00e9.md": "" };
  expect((await check(files)).found).toEqual([]);
});

test("the summary has no more than its usual counts, and no URL is requested, without --external", async () => {
  const { summary } = await check({ "doc.md": listOf("https://example.com", "doc.md") });
  expect(summary).toEqual({ files: 1, links: 2, errors: 0, warnings: 0, unchecked: 0, skipped: 0 });
});
