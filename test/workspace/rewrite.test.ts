import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, linkSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { editedBytes, editedText } from "../../src/workspace/edits.ts";
import { decodeText, encodeText } from "../../src/workspace/encoding.ts";
import { cli, workspace } from "../support/workspace.ts";

const markers = "<!-- toc -->\n<!-- /toc -->\n\n";
const before = `${markers}# A\n`;
const after = "<!-- toc -->\n\n- [A](#a)\n\n<!-- /toc -->\n\n# A\n";
const bytes = (...parts: (string | number[])[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const write = ["toc", "a.md", "--write"];

describe("encodings", () => {
  const shiftJis = [0x95, 0x5c, 0x8e, 0xa6, 0x83, 0x65, 0x83, 0x58, 0x83, 0x67];

  test.each([
    ["Shift-JIS", shiftJis],
    ["GBK", [0xd6, 0xd0, 0xce, 0xc4]],
    ["UTF-8 with a stray byte", [0xc3, 0xa9, 0x20, 0xff]],
  ])("a heading in %s is refused", async (_, heading) => {
    const content = bytes(markers, "# ", heading, "\n");
    const { run, path } = workspace({ "a.md": content });
    expect(await run(write)).toMatchObject({ code: 2, stderr: expect.stringContaining("save it as UTF-8") });
    expect(readFileSync(path("a.md"))).toEqual(content);
  });

  test("ASCII is written into such a file, whose other bytes stay", async () => {
    const { run, path } = workspace({ "a.md": bytes(before, shiftJis) });
    expect((await run(write)).code).toBe(0);
    expect(readFileSync(path("a.md"))).toEqual(bytes(after, shiftJis));
  });

  test("UTF-16 keeps half a pair and an odd last byte", async () => {
    const utf16 = (text: string) => Buffer.concat([Buffer.from(`\ufeff${text}\ud800x`, "utf16le"), Buffer.from([65])]);
    const { run, path } = workspace({ "a.md": utf16(before) });
    await run(write);
    expect(readFileSync(path("a.md"))).toEqual(utf16(after));
  });

  test("edited bytes decode to the edited text, with the line ending of each place", () => {
    const piece = fc.constantFrom("a", "é ", "😀", "\n", "\r\n", "語");
    const text = fc.array(piece, { maxLength: 6 }).map((pieces) => `.${pieces.join("")}`);
    const parts = fc.array(fc.tuple(text, text, text), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom("utf-8", "utf-16le", "utf-16be"), parts, (encoding, rows) => {
        let source = "";
        const edits = rows.map(([kept, old, added]) => {
          source += kept + old;
          return { start: source.length - old.length, end: source.length, text: added.replaceAll("\r", "") };
        });
        const file = encodeText(`\ufeff${source}`, encoding);
        const edited = decodeText(editedBytes(file, decodeText(file), edits.toReversed()));
        expect(edited).toEqual({ text: editedText(source, edits), encoding, bom: true });
        expect(edited.text.replaceAll("\r", "")).toBe(
          rows.map(([kept, , added]) => (kept + added).replaceAll("\r", "")).join(""),
        );
      }),
      { seed: 1 },
    );
    expect(editedText("a\nb\r\nc", [{ start: 2, end: 3, text: "x\ny" }])).toBe("a\nx\r\ny\r\nc");
  });
});

test.each([
  "<pre>\n<!-- toc -->\nkeep\n<!-- /toc -->\n</pre>",
  "<div><code>\n\n<!-- toc -->\n\nkeep\n\n<!-- /toc -->\n\n</code></div>",
  "<textarea>\n<!-- toc -->\nkeep\n<!-- /toc -->\n</textarea>",
  '<div title="<!-- toc --> keep <!-- /toc -->"></div>',
])("the markers in %j are an example", async (example) => {
  const { run, path } = workspace({ "a.md": `${example}\n\n${before}` });
  expect((await run(write)).code).toBe(0);
  expect(readFileSync(path("a.md"), "utf8")).toBe(`${example}\n\n${after}`);
});

test("a read-only file is refused", async () => {
  const { run, path } = workspace({ "a.md": before });
  chmodSync(path("a.md"), 0o444);
  expect(await run(write)).toMatchObject({ code: 2, stderr: expect.stringContaining("a.md is read-only") });
  expect(readFileSync(path("a.md"), "utf8")).toBe(before);
});

test("hard links stay one file", async () => {
  const { run, path, folder } = workspace({ "a.md": before.replace("\n", `\n${"old ".repeat(50)}\n`) });
  linkSync(path("a.md"), path("b.md"));
  await run(write);
  expect([readFileSync(path("b.md"), "utf8"), statSync(path("a.md")).nlink]).toEqual([after, 2]);
  expect(readdirSync(folder)).toEqual(["a.md", "b.md"]);
});

test("a file that changes after it was read is refused", async () => {
  const { run, path } = workspace({
    "a.md": before,
    "proofmark.config.mjs": `import { writeFileSync } from "node:fs";
export default { transforms: [() => writeFileSync("a.md", "saved meanwhile")] };`,
  });
  expect(await run(write)).toMatchObject({ code: 2, stderr: expect.stringContaining("changed after it was read") });
  expect(readFileSync(path("a.md"), "utf8")).toBe("saved meanwhile");
});

test.skipIf(process.platform === "win32").each([1, 2])("a full disk leaves a file of %i links whole", (links) => {
  // The old content fits into the 1,024 bytes that a file may have, and the new one does not.
  const content = markers + "## A heading\n".repeat(60);
  const { path, folder } = workspace({ "a.md": content });
  if (links === 2) linkSync(path("a.md"), path("b.md"));
  const script = 'trap "" XFSZ; ulimit -f 1; exec "$@"';
  const { status, stderr } = spawnSync("bash", ["-c", script, "-", process.execPath, cli, ...write, "--no-cache"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining("the file is unchanged")]);
  expect([readFileSync(path("a.md"), "utf8"), readdirSync(folder).length]).toEqual([content, links]);
});

describe.runIf(process.getuid?.() === 0)("owners", () => {
  const ownership = (path: string) => {
    const { uid, gid, mode } = statSync(path);
    return [uid, gid, mode & 0o777, readFileSync(path, "utf8")];
  };

  test("root keeps the owner", async () => {
    const { run, path } = workspace({ "a.md": before });
    chownSync(path("a.md"), 1234, 2345);
    chmodSync(path("a.md"), 0o640);
    await run(write);
    expect(ownership(path("a.md"))).toEqual([1234, 2345, 0o640, after]);
  });

  test.each([
    [0o666, 0, after],
    [0o644, 2, before],
  ])("another user keeps the owner of a file with mode %i, or is refused", (mode, code, content) => {
    const { path, folder } = workspace({ "a.md": before });
    // That user may not be able to read the checkout.
    for (const name of ["proofmark.cjs", "command.cjs"]) cpSync(join(dirname(cli), name), path(`bin/${name}`));
    cpSync(process.execPath, path("bin/node"));
    chmodSync(folder, 0o777);
    chmodSync(path("a.md"), mode);
    const args = ["bin/proofmark.cjs", ...write, "--no-cache"];
    expect(spawnSync(path("bin/node"), args, { cwd: folder, uid: 1234, gid: 1234 }).status).toBe(code);
    expect(ownership(path("a.md"))).toEqual([0, 0, mode, content]);
  });
});
