import { expect, test } from "vitest";
import { check } from "../../src/node.ts";
import { workspace } from "../support/workspace.ts";

const files = { "a.md": "[a](gone.md) [b](b.md#b) [c](https://example.com)", "b.md": "# B\n\n[a](gone.md)" };

test("progress is told for each page", async () => {
  const told: string[] = [];
  await check(workspace(files).folder, { onProgress: ({ done, total }) => told.push(`${done}/${total}`) });
  expect(told).toEqual(["1/2", "2/2"]);
});

test("a run that is stopped while reading reports only on the pages that it read", async () => {
  const stopper = new AbortController();
  const outcome = await check(workspace(files).folder, { signal: stopper.signal, onProgress: () => stopper.abort() });
  expect(outcome).toMatchObject({
    ok: false,
    diagnostics: [{ code: "missing-file" }],
    summary: { files: 1, interrupted: true },
  });
});
