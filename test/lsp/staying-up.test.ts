import { spawn } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { workspace } from "../support/workspace.ts";
import { editor, eventually } from "./client.ts";

const CONFIG = "proofmark.config.mjs";
const withRules = (rules: object) => `export default { rules: ${JSON.stringify(rules)} };\n`;
const LENIENT = withRules({ "missing-file": "off" });
const BROKEN_LINK = "[x](no.md)\n";

test("a config is loaded anew when it, or a module of it, changes, comes or goes", async () => {
  const { write, path, open, shown, found } = await editor({ "a.md": "", "rules.mjs": LENIENT });
  await open("a.md", BROKEN_LINK);
  expect(await found()).toEqual(["a.md:1 missing-file"]);
  write(CONFIG, 'export { default } from "./rules.mjs";\n');
  await eventually(() => expect(shown()).toEqual([]));
  expect(await found()).toEqual([]);
  write("rules.mjs", withRules({}));
  await eventually(() => expect(shown()).toEqual(["a.md:1 missing-file"]));
  write("rules.mjs", LENIENT);
  await eventually(() => expect(shown()).toEqual([]));
  rmSync(path(CONFIG));
  await eventually(() => expect(shown()).toEqual(["a.md:1 missing-file"]));
});

test("the last good config stays while a new one throws, exits or never ends", async () => {
  const { write, open, change, shown, found, messages, log } = await editor({ [CONFIG]: LENIENT, "a.md": BROKEN_LINK });
  await open("a.md");
  expect(await found()).toEqual([]);
  write(CONFIG, '\nthrow new Error("oh no");\n');
  await eventually(() => expect(shown()).toEqual([`${CONFIG}:2 load-failed`]));
  expect(messages.join()).toContain("oh no");
  write(CONFIG, "process.exit(3);\n");
  await eventually(() => expect(shown()).toEqual([`${CONFIG}:1 load-failed`]));
  write(CONFIG, 'import { writeSync } from "node:fs";\nwriteSync(1, "looping\\n");\nfor (;;);\n');
  await eventually(() => expect(log).toContain("looping"));
  await change("a.md", `${BROKEN_LINK}[y](#no)\n`);
  expect(await found()).toEqual(["a.md:2 missing-anchor", `${CONFIG}:1 load-failed`]);
  write(CONFIG, withRules({}));
  await eventually(() => expect(shown()).toEqual(["a.md:1 missing-file", "a.md:2 missing-anchor"]));
});

test("a config that is broken from the start leaves the links checked, and its tags alone", async () => {
  const { write, shown, found } = await editor({
    [CONFIG]: "export default {",
    "a.md": `${BROKEN_LINK}\n<my-tag />\n`,
  });
  expect(await found()).toEqual(["a.md:1 missing-file", `${CONFIG}:1 load-failed`]);
  write(CONFIG, LENIENT);
  await eventually(() => expect(shown()).toEqual(["a.md:3 unknown-tag"]));
});

test("what a config prints goes to the log, and never into the stream", async () => {
  const config = `console.log("one"); process.stdout.write("two\\n"); console.error("three");
    export default { transforms: [() => void process.stdout.write("four\\n")] };`;
  const { found, log, output } = await editor({ [CONFIG]: config, "a.md": BROKEN_LINK });
  expect(await found()).toEqual(["a.md:1 missing-file"]);
  await eventually(() => expect([...new Set(log)].sort()).toEqual(["four", "one", "three", "two"]));
  for (const body of output.stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1)) JSON.parse(body);
  expect(output.stdout).toMatch(/^Content-Length/);
});

test("a project whose process ends is served again after the next edit", async () => {
  const config =
    'export default { transforms: [(_, { document }) => void (document.source === "end" && process.exit())] };';
  const { open, change, found, messages } = await editor({ [CONFIG]: config, "a.md": "" });
  await found();
  await open("a.md", "end");
  await eventually(() => expect(messages.join()).toContain("has ended"));
  await change("a.md", BROKEN_LINK);
  expect(await found()).toEqual(["a.md:1 missing-file"]);
});

test("a notification without its text is ignored", async () => {
  const { open, uri, notify, found, messages } = await editor({ "a.md": "", "b.md": "" });
  await open("a.md", BROKEN_LINK);
  await found();
  await notify("textDocument/didOpen", { textDocument: { uri: uri("b.md"), languageId: "markdown", version: 1 } });
  await notify("textDocument/didOpen", { textDocument: { languageId: "markdown", version: 1, text: "" } });
  const textDocument = { uri: uri("a.md"), version: 2 };
  await notify("textDocument/didChange", { textDocument, contentChanges: [{ text: "" }, { text: 5 }] });
  await open("b.md", BROKEN_LINK);
  expect(await found()).toEqual(["a.md:1 missing-file", "b.md:1 missing-file"]);
  expect(messages).toEqual([]);
});

test("each folder has its own config, and so has a project inside one", async () => {
  const files = {
    "one/a.md": BROKEN_LINK,
    [`one/inner/${CONFIG}`]: withRules({ "missing-file": "off" }),
    "one/inner/a.md": `${BROKEN_LINK}[y](#no)\n`,
    [`two/${CONFIG}`]: withRules({ "missing-file": "warning" }),
    "two/a.md": BROKEN_LINK,
  };
  const { open, found, diagnostics, notify, uri } = await editor(files, { folders: ["one", "two"] });
  await open("one/inner/a.md");
  expect(await found()).toEqual([
    "one/a.md:1 missing-file",
    "one/inner/a.md:2 missing-anchor",
    "two/a.md:1 missing-file",
  ]);
  expect(["one/a.md", "two/a.md"].map((name) => diagnostics.get(name)[0].severity)).toEqual([1, 2]);
  await notify("workspace/didChangeWorkspaceFolders", {
    event: { added: [], removed: [{ name: "", uri: uri("two") }] },
  });
  expect(await found()).toEqual(["one/a.md:1 missing-file", "one/inner/a.md:2 missing-anchor"]);
});

test("a file outside the folders is checked by itself, and the config beside it is not run", async () => {
  const files = {
    "in/x.txt": "",
    "out/a.md": "[b](b.md#no)\n",
    "out/b.md": BROKEN_LINK,
    [`out/${CONFIG}`]: 'console.log("ran")',
  };
  const { open, close, found, log, messages } = await editor(files, { folders: ["in"] });
  await open("out/a.md");
  expect(await found()).toEqual(["out/a.md:1 missing-anchor"]);
  await close("out/a.md");
  expect(await found()).toEqual([]);
  expect([...log, ...messages]).toEqual([]);
});

test("a folder without Markdown serves untitled documents and new files", async () => {
  const { open, close, write, found, shown, request, at, messages } = await editor({ "x.txt": "" });
  await open("untitled:Untitled-1", "# Top\n\n[x](x.txt) [y](#no)\n");
  expect(await found()).toEqual(["untitled:Untitled-1:3 missing-anchor"]);
  expect(await request("textDocument/documentSymbol", at("untitled:Untitled-1", ""))).toMatchObject([{ name: "Top" }]);
  await close("untitled:Untitled-1");
  await open("not/yet/saved.md", BROKEN_LINK);
  expect(await found()).toEqual(["not/yet/saved.md:1 missing-file"]);
  await close("not/yet/saved.md");
  write("a.md", BROKEN_LINK);
  await eventually(() => expect(shown()).toEqual(["a.md:1 missing-file"]));
  expect(messages).toEqual([]);
});

test("an open file that git ignores is checked, and one that the config ignores is only navigated", async () => {
  const page = `${BROKEN_LINK}[a](a.md)\n`;
  const files = { ".git/HEAD": "", ".gitignore": "git.md\n", [CONFIG]: 'export default { ignore: ["own.md"] };' };
  const client = await editor({ ...files, "a.md": "", "git.md": page, "own.md": page });
  expect(await client.found()).toEqual([]);
  await client.open("git.md");
  await client.open("own.md");
  expect(await client.found()).toEqual(["git.md:1 missing-file"]);
  expect((await client.request("textDocument/definition", client.at("own.md", "[a]"))).uri).toBe(client.uri("a.md"));
  await client.close("git.md");
  expect(await client.found()).toEqual([]);
});

test.each([
  ["mkdocs.yml", "site_name: x\n", "site_name: [x\n"],
  ["book.toml", '[book]\nsrc = "docs"\n', "[book\n"],
])("pages are still checked while %s is broken", async (name, good, bad) => {
  const client = await editor({ [name]: bad, "docs/SUMMARY.md": "- [A](a.md)\n", "docs/a.md": "# A\n" });
  await client.open("docs/a.md", "# A\n\n[x][nowhere]\n");
  expect(await client.found()).toContain("docs/a.md:3 undefined-reference");
  client.write(name, good);
  await eventually(() => expect(client.shown()).toEqual(["docs/a.md:3 undefined-reference"]));
});

test("it exits with 0 after shutdown, and takes its projects' processes along", async () => {
  const config = "console.log(process.pid); setInterval(() => {}, 1000); export default {};";
  const { request, notify, exited, log, settled } = await editor({ [CONFIG]: config });
  await eventually(() => expect(log).toHaveLength(1));
  await request("shutdown");
  await expect(settled()).rejects.toThrow("shut down");
  await notify("exit");
  expect(await exited).toBe(0);
  await eventually(() => expect(() => process.kill(Number(log[0]), 0)).toThrow());
});

test("it exits when its input ends, or its editor's process does", async () => {
  const first = await editor();
  first.child.stdin.end();
  expect(await first.exited).toBe(1);
  const parent = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const second = await editor({}, { processId: parent.pid });
  parent.stdin.end();
  expect(await second.exited).toBe(1);
});

test("a config in an endless loop does not outlive a server that is killed", async () => {
  const config = 'import { writeSync } from "node:fs";\nwriteSync(1, process.pid + "\\n");\nfor (;;);\n';
  const { child, log } = await editor({ [CONFIG]: config });
  await eventually(() => expect(log).toHaveLength(1));
  const pid = Number(log[0]);
  // An orphan that has ended stays a zombie where nothing reaps it.
  const isRunning = () => {
    try {
      return existsSync("/proc/self")
        ? !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z")
        : process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  onTestFinished(() => void (isRunning() && process.kill(pid, "SIGKILL")));
  expect(isRunning()).toBe(true);
  child.kill("SIGKILL");
  await eventually(() => expect(isRunning()).toBe(false));
});

test("a document that is no file, but names a path, has its links checked from there", async () => {
  const client = await editor({ "a.md": "# A\n", "my docs/b.md": "# B\n" });
  const uri = client.uri("my docs/new.md").replace("file://", "untitled:");
  await client.open(uri, "[a](../a.md#a) [b](b.md)\n\n[c](a.md)\n");
  expect(await client.found()).toEqual([`${uri}:3 missing-file`]);
});

test("a config that never loads is given up, and the pages are served without it", async () => {
  const config = "await new Promise(() => {});\nexport default {};\n";
  const { found, messages } = await editor({ [CONFIG]: config, "a.md": BROKEN_LINK });
  expect(await found()).toEqual(["a.md:1 missing-file", `${CONFIG}:1 load-failed`]);
  expect(messages.join()).toContain("has not loaded");
});

test("only this command loads the protocol's library", async () => {
  const spy = 'process.on("exit", () => console.error(Object.keys(require.cache).join()));';
  const { run } = workspace({ "a.md": "# A\n", "spy.cjs": spy });
  const loaded = async (...args: string[]) => (await run(args, { env: { NODE_OPTIONS: "-r ./spy.cjs" } })).stderr;
  expect(await loaded("lsp", "--stdio")).toContain("vscode-languageserver");
  for (const command of ["check", "toc"]) expect(await loaded(command, "a.md")).not.toContain("vscode-");
});
