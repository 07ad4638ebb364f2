import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../support/workspace.ts";

const read = (site, name) => readFileSync(site.path(name), "utf8");
const GUIDE = "# Guide\n\n## Set_up\n\n## Install\n";
const RULE = (body) => `export default { customRules: [{
  codes: { mine: "error" },
  create: ({ source, report }) => ({ done() { ${body} } }),
}] };`;

describe("check --fix", () => {
  it("fixes what has one reading, and exits by what is left", async () => {
    const site = workspace({
      "a.md": '[a](guide.md#set-up "T") (b)[guide.md] [c](my file.md)\n\n[d](docs/guide.md#instal) [e](no file.md)\n',
      "docs/guide.md": GUIDE,
      "my file.md": "# Mine\n",
    });
    const { code, stdout } = await site.run(["check", "--fix"]);
    expect(read(site, "a.md")).toBe(
      '[a](docs/guide.md#set_up "T") [b](docs/guide.md) [c](my%20file.md)\n\n[d](docs/guide.md#instal) [e](no file.md)\n',
    );
    expect(stdout).toContain("Fixed 4 problems in 1 file (2 missing-file, 1 reversed-link, 1 space-in-link).");
    expect(stdout).toContain("has a guess for 1 problem");
    expect(code).toBe(1);
    expect(await site.check("--fix", "--unsafe")).toMatchObject({
      found: ["a.md:3 space-in-link"],
      summary: { fixed: 1 },
    });
  });

  it("keeps the encoding, the mark and the line endings", async () => {
    const bytes = (id) => Buffer.from(`\ufeff# Tide\r\n\r\né [a](#${id})\n`, "utf16le");
    const site = workspace({ "a.md": bytes("ti-de") });
    expect((await site.run(["check", "--fix"])).code).toBe(0);
    expect(readFileSync(site.path("a.md"))).toEqual(bytes("tide"));
  });

  it("prints a patch that git applies, and writes nothing", async () => {
    const text = (id) => `# Tide\r\n\r\n[a](#${id})\r\n${"x\r\n".repeat(9)}[a](#${id})\r\n[a](#${id})`;
    const site = workspace({ "a.md": text("ti-de") });
    const { code, stdout, stderr } = await site.run(["check", "--diff"]);
    expect([code, read(site, "a.md")]).toEqual([1, text("ti-de")]);
    expect(stderr).toContain("--fix would fix 3 problems in 1 file");
    execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: site.folder, input: stdout });
    expect(read(site, "a.md")).toBe(text("tide"));
  });

  it("reports a file that cannot be written, and goes on", async () => {
    const site = workspace({ "a.md": "# Tide\n\n[a](#ti-de)\n", "b.md": "# Tide\n\n[a](#ti-de)\n" });
    chmodSync(site.path("a.md"), 0o444);
    const { code, stdout, stderr } = await site.run(["check", "--fix", "--format", "compact"]);
    expect(stderr).toContain("a.md is read-only");
    expect([code, stdout.split(":", 2), read(site, "b.md")]).toEqual([1, ["a.md", "3"], "# Tide\n\n[a](#tide)\n"]);
  });

  it("fixes an included file where it is written, once", async () => {
    const site = workspace({
      "book.toml": "",
      "src/SUMMARY.md": "- [A](a.md)\n- [B](b.md)\n",
      "src/a.md": "# A\n\n{{#include ../part.txt}}\n",
      "src/b.md": "# B\n\nText.\n\n{{#include ../part.txt}}\n",
      "part.txt": "See (this)[a.md] and [that](b.md#B).\n",
    });
    expect(await site.check("--fix")).toMatchObject({ found: [], summary: { fixed: 2 } });
    expect(read(site, "part.txt")).toBe("See [this](a.md) and [that](b.md#b).\n");
  });

  it("does not move a path that is right where a symbolic link leads", async () => {
    const site = workspace({ "docs/a.md": "[b](b.md)\n", "docs/b.md": "# B\n" });
    symlinkSync("docs/a.md", site.path("top.md"));
    await site.run(["check", "top.md", "docs", "--fix"]);
    expect(read(site, "docs/a.md")).toBe("[b](b.md)\n");
  });

  it("applies the fixes of a custom rule, round after round", async () => {
    const site = workspace({
      "proofmark.config.mjs": RULE(`const at = source.indexOf("aa");
        if (at >= 0) report({ code: "mine", message: "twice", fixes: [{ title: "Once", safe: true, edits: [{ at: [at, at + 2], text: "a" }] }] });`),
      "a.md": "baaaad aa\n",
    });
    expect([(await site.run(["check", "--fix"])).code, read(site, "a.md")]).toEqual([0, "bad a\n"]);
  });

  it("leaves a file whose fixes never end", async () => {
    const site = workspace({
      "proofmark.config.mjs": RULE(
        `report({ code: "mine", message: "more", fixes: [{ title: "More", safe: true, edits: [{ at: [0, 0], text: "a" }] }] });`,
      ),
      "a.md": "b\n",
    });
    const { code, stderr } = await site.run(["check", "--fix"]);
    expect([code, read(site, "a.md")]).toEqual([1, "b\n"]);
    expect(stderr).toContain("the fixes for a.md never come to an end");
  });

  it("follows a permanent redirect only with --unsafe", async () => {
    const server = createServer((request, response) =>
      request.url === "/old" ? response.writeHead(301, { location: "/new" }).end() : response.end("here"),
    );
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const text = (path) => `[a](http://127.0.0.1:${server.address().port}/${path})\n`;
    const site = workspace({ "a.md": text("old") });
    expect((await site.check("--fix", "--external", "--allow-private")).found).toEqual(["a.md:1 moved-url"]);
    expect((await site.check("--fix", "--unsafe", "--external", "--allow-private")).found).toEqual([]);
    expect(read(site, "a.md")).toBe(text("new"));
  });

  it("refuses --unsafe by itself", async () => {
    const { code, stderr } = await workspace({ "a.md": "a\n" }).run(["check", "--unsafe"]);
    expect([code, stderr]).toEqual([2, expect.stringContaining("add --fix or --diff")]);
  });

  it("puts fixes into SARIF", async () => {
    const { stdout } = await workspace({ "a.md": "# Tide\n\n[a](#ti-de)\n" }).run(["check", "--format", "sarif"]);
    const deletedRegion = { startLine: 3, startColumn: 8, endLine: 3, endColumn: 9 };
    expect(JSON.parse(stdout).runs[0].results[0].fixes).toEqual([
      {
        description: { text: 'Link to "#tide"' },
        artifactChanges: [
          { artifactLocation: { uri: "a.md" }, replacements: [{ deletedRegion, insertedContent: { text: "" } }] },
        ],
        properties: { safe: true },
      },
    ]);
  });
});
