import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const input = "---\ntitle: T\n---\n\n# Hi\n\nSome *text* & more.\n";

test("writes HTML by default, and text or JSON when asked", async () => {
  const { run } = workspace({ "a.md": input });
  expect((await run(["render", "a.md"])).stdout).toBe('<h1 id="hi">Hi</h1>\n<p>Some <em>text</em> &amp; more.</p>\n');
  expect((await run(["render", "-", "--to", "text"], { input })).stdout).toBe("Hi\n\nSome text & more.\n");
  expect(JSON.parse((await run(["render", "a.md", "--to", "json"])).stdout)).toMatchObject({
    frontMatter: { title: "T" },
    toc: [{ id: "hi" }],
    tree: { type: "root" },
  });
});

test("an error goes to standard error, and nothing is written", async () => {
  const { code, stdout, stderr } = await workspace().run(["render", "-"], { input: "[My link](/home oh wait\n" });
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(stderr).toMatch(/unclosed-link[^\n]*\n.*<stdin>:1:/);
});

test("a warning goes to standard error, and the document is written", async () => {
  expect(await workspace().run(["render", "-"], { input: "(a)[https://example.com/a]\n" })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^<p>/),
    stderr: expect.stringContaining("reversed-link"),
  });
});
