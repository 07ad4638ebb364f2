import { describe, expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

const broken = { "a.md": "# A\n\nSee [b](b.md#nope).\n", "b.md": "# B\n" };
const warned = { "a.md": "An (odd)[https://example.com/a] link.\n" };

describe("exit codes", () => {
  test("a clean folder gives 0 and a summary", async () => {
    const { code, stdout, stderr } = await workspace({ "a.md": "[b](b.md#b)\n", "b.md": "# B\n" }).run(["check"]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(stdout).toBe("Checked 2 files and 1 link with the github profile: no problems.\n");
  });

  test("an error gives 1, with its place and an excerpt", async () => {
    const { code, stdout } = await workspace(broken).run(["check"]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^error\[missing-anchor\].*\n {2}┌─ a\.md:3:\d+\n3 │ See \[b\]\(b\.md#nope\)\.\n/);
  });

  test("warnings fail only beyond --max-warnings", async () => {
    const { run } = workspace(warned);
    expect((await run(["check"])).code).toBe(0);
    expect((await run(["check", "--max-warnings", "1"])).code).toBe(0);
    expect(await run(["check", "--max-warnings", "0"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("more than --max-warnings 0"),
    });
  });

  test.each([
    [["chekc"], "Did you mean check"],
    [["check", "--formt", "json"], "--format"],
    [["check", "--format", "xml"], "pretty, json, github, sarif"],
    [["check", "--max-warnings", "-1"], "whole number"],
    [["check", "--root", "a.md"], "not a folder"],
    [["check", "nope.md"], "nope.md: no such file"],
    [["check", "notes.txt"], "not a Markdown file"],
    [["check", "a.md", "empty"], "no Markdown in empty"],
    [["build", "."], "--out"],
    [["render", "empty"], "is a folder"],
    [[], "Usage: proofmark"],
  ])("wrong usage gives 2: %j", async (args, words) => {
    const { code, stdout, stderr } = await workspace({ "a.md": "", "notes.txt": "", "empty/x.png": "" }).run(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test("--help and --version give 0", async () => {
    const { run } = workspace();
    expect(await run(["--version"])).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
    expect(await run(["check", "--help"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("--max-warnings"),
    });
  });
});

describe("reports", () => {
  test("JSON is alone on standard output, in the documented shape", async () => {
    const { stdout } = await workspace(broken).run(["check", "--format", "json"]);
    expect(JSON.parse(stdout)).toEqual({
      diagnostics: [
        expect.objectContaining({
          code: "missing-anchor",
          severity: "error",
          message: expect.stringContaining("nope"),
          file: "a.md",
          line: 3,
          column: expect.any(Number),
          endLine: 3,
          endColumn: expect.any(Number),
        }),
      ],
      summary: { files: 2, links: 1, errors: 1, warnings: 0, unchecked: 0, skipped: 0 },
    });
  });

  test("a GitHub annotation escapes the file's name", async () => {
    const { stdout } = await workspace({ "a,50%.md": "[x](#y)\n" }).run(["check", "--format", "github"]);
    expect(stdout).toMatch(/^::error file=a%2C50%25\.md,line=1,.*::.+\nChecked 1 file/);
  });

  test("SARIF names the rule, and the file as a URL", async () => {
    const { code, stdout } = await workspace({ "a b.md": "\n[x](#y)\n" }).run(["check", "--format", "sarif"]);
    const log = JSON.parse(stdout);
    expect([code, log.version]).toEqual([1, "2.1.0"]);
    expect(log.runs[0].results).toMatchObject([
      {
        ruleId: "missing-anchor",
        level: "error",
        locations: [{ physicalLocation: { artifactLocation: { uri: "a%20b.md" }, region: { startLine: 2 } } }],
      },
    ]);
  });

  test("colour follows the flag, then the environment", async () => {
    const { run } = workspace(broken);
    const coloured = async (args: string[], env = {}) =>
      (await run(["check", ...args], { env })).stdout.includes("\x1b[");
    expect(await coloured([])).toBe(false);
    expect(await coloured([], { FORCE_COLOR: "1" })).toBe(true);
    expect(await coloured(["--color"], { NO_COLOR: "1" })).toBe(true);
    expect(await coloured(["--no-color"], { FORCE_COLOR: "1" })).toBe(false);
  });

  test.each(["pretty", "json", "github", "sarif"])("%s passes on no control character of a page", async (format) => {
    const { stdout } = await workspace({ "a.md": "\x1b[2J\x9b [x](<\x1b[1m.md>)\n" }).run([
      "check",
      "--format",
      format,
    ]);
    expect(stdout).toContain("missing-file");
    expect(stdout).not.toMatch(/[\x1b\x9b]/);
  });

  test("a file that is named twice is checked once", async () => {
    const { found, summary } = await workspace(broken).check("a.md", "./a.md", ".");
    expect([found, summary.files]).toEqual([["a.md:3 missing-anchor"], 2]);
  });
});

describe("closed pipes", () => {
  const long = { "a.md": "[x](#y)\n\n".repeat(2000), "b.md": "Some text.\n\n".repeat(20000) };

  test.each([
    [["check", "a.md"], 1],
    [["render", "b.md"], 0],
  ])("%j keeps its exit code and says nothing when its reader goes", async (args, code) => {
    const { child, done } = workspace(long).start(args);
    child.stdout.destroy();
    expect(await done).toMatchObject({ code, stderr: "" });
  });

  test("a closed standard error does not change the exit code", async () => {
    const { child, done } = workspace(warned).start(["render", "a.md"]);
    child.stderr.destroy();
    expect(await done).toMatchObject({ code: 0, stdout: expect.stringContaining("<p>") });
  });
});
