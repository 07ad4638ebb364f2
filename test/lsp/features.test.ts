import { readFileSync, renameSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { editor } from "./client.ts";

const MKDOCS = { "mkdocs.yml": "site_name: x\nmarkdown_extensions:\n  - pymdownx.snippets\n" };
const place = (client, { uri, range }) => `${client.nameOf(uri)}:${range.start.line + 1}`;

describe("code actions", () => {
  const actionsAt = (client, name, piece, context = {}) => {
    const { textDocument, position } = client.at(name, piece);
    const range = { start: position, end: position };
    return client.request("textDocument/codeAction", { textDocument, range, context: { diagnostics: [], ...context } });
  };

  test("a quick fix lands in place after astral characters, under CRLF and a byte order mark", async () => {
    const client = await editor({ "a.md": "", "guide.md": "# Install\n" });
    await client.open("a.md", "\ufeff😀 [a](guide.md#instal)\r\n\r\n😀😀 [b](gide.md)\r\n");
    await client.settled();
    const marked = client.diagnostics.get("a.md").map(({ range }) => client.textAt({ uri: client.uri("a.md"), range }));
    expect(marked).toEqual(["[a](guide.md#instal)", "[b](gide.md)"]);
    for (const piece of ["#in|stal", "gi|de.md)"]) await client.apply((await actionsAt(client, "a.md", piece))[0].edit);
    expect(client.text("a.md")).toBe("\ufeff😀 [a](guide.md#install)\r\n\r\n😀😀 [b](guide.md)\r\n");
    expect(await client.found()).toEqual([]);
  });

  test("fix-all does what check --fix does, and publishes nothing meanwhile", async () => {
    const text = "#Title\n\n(text)[b.md] and [c](B.md) and [d](gone.md)\n\n[e](#Title)\n";
    const client = await editor({ "a.md": text, "b.md": "# B\n" });
    await client.open("a.md");
    await client.settled();
    const count = client.published.length;
    const actions = await actionsAt(client, "a.md", "#Title", { only: ["source.fixAll"] });
    await client.settled();
    expect(client.published.length).toBe(count);
    expect(actions.map(({ kind }) => kind)).toEqual(["source.fixAll.proofmark"]);
    await client.apply(actions[0].edit);
    await client.run(["check", "--fix"]);
    expect(client.text("a.md")).not.toBe(text);
    expect(client.text("a.md")).toBe(readFileSync(client.path("a.md"), "utf8"));
  });

  test("a disable comment silences the problem, and leaves the page's structure alone", async () => {
    const client = await editor({ "a.md": "" });
    await client.open("a.md");
    const next = "<!-- proofmark-disable-next-line missing-file -->";
    const around = (block) =>
      `<!-- proofmark-disable missing-file -->\n${block}\n\n<!-- proofmark-enable missing-file -->\n`;
    for (const [before, after] of [
      ["[x](no.md)\r\n", `${next}\r\n[x](no.md)\r\n`],
      ["> [x](no.md)\n", `> ${next}\n> [x](no.md)\n`],
      ["- one\n- [x](no.md)\n", `- one\n  ${next}\n- [x](no.md)\n`],
      ["one\n[x](no.md)\n", around("one\n[x](no.md)")],
      ["| a |\n| - |\n| [x](no.md) |\n", around("| a |\n| - |\n| [x](no.md) |")],
    ]) {
      await client.change("a.md", before);
      const actions = await actionsAt(client, "a.md", "no|.md");
      await client.apply(actions.find(({ title }) => title.startsWith("Disable")).edit);
      expect(client.text("a.md")).toBe(after);
      expect(await client.found()).toEqual([]);
    }
  });
});

describe("disable comments in MDX", () => {
  test.each([
    ["docs/a.mdx", { "docusaurus.config.js": "export default { presets: [['classic', { docs: {} }]] };" }],
    ["docs/a.md", { "docusaurus.config.js": "export default { presets: [['classic', { docs: {} }]] };" }],
    ["a.mdx", {}],
  ])("one for %s is an MDX comment, which check obeys", async (name, config) => {
    const client = await editor({ ...config, [name]: "" });
    await client.open(name);
    const comment = (action) => `{/* proofmark-${action} missing-file */}`;
    for (const [before, after] of [
      ["[x](./no.md)\n", `${comment("disable-next-line")}\n[x](./no.md)\n`],
      ["one\n[x](./no.md)\n", `${comment("disable")}\none\n[x](./no.md)\n\n${comment("enable")}\n`],
    ]) {
      await client.change(name, before);
      const { textDocument, position } = client.at(name, "no|.md");
      const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
      const actions = await client.request("textDocument/codeAction", params);
      await client.apply(actions.find(({ title }) => title.startsWith("Disable")).edit);
      expect(client.text(name)).toBe(after);
      expect(await client.found()).toEqual([]);
    }
  });
});

describe("navigation", () => {
  const files = {
    "a.md": [
      "# A",
      "[one](b.md#use) [two](b.md#use-1) [id](b.md#spot) [code](x.js#L2) [folder](sub) [lost](no.md)",
      "[ref][r] <https://example.com/> [run](command:x) note[^n]",
      "[r]: b.md#use",
      "[^n]: A note.",
    ].join("\n\n"),
    "b.md": '# B\n\n## Use\n\ntext\n\n### Deep\n\n## Use\n\n<a id="spot"></a> [self](#use)\n',
    "x.js": "1\n2\n",
    "sub/README.md": "# Sub\n",
  };

  test("a link leads to its heading, id, line or folder's page", async () => {
    const client = await editor(files);
    await client.open("a.md");
    const found = [];
    for (const piece of ["one", "two", "id]", "code", "folder", "lost", "ref]", "^n]"]) {
      const location = await client.request("textDocument/definition", client.at("a.md", piece));
      found.push(location && place(client, location));
    }
    expect(found).toEqual(["b.md:3", "b.md:9", "b.md:11", "x.js:2", "sub/README.md:1", null, "b.md:3", "a.md:9"]);
    const links = await client.request("textDocument/documentLink", client.at("a.md", ""));
    const shown = links.map(({ range, target }) => [client.textAt({ uri: client.uri("a.md"), range }), target]);
    expect(shown).toContainEqual(["b.md#use-1", `${client.uri("b.md")}#L9`]);
    expect(shown).toContainEqual(["https://example.com/", "https://example.com/"]);
    expect(shown.join()).not.toMatch(/command:|no\.md/);
  });

  test("references are those to the heading, to the link's target, or to the file", async () => {
    const client = await editor(files);
    const references = async (name, piece, includeDeclaration = false) => {
      const params = { ...client.at(name, piece), context: { includeDeclaration } };
      return (await client.request("textDocument/references", params)).map(client.textAt);
    };
    const toUse = ["[one](b.md#use)", "[r]: b.md#use", "[self](#use)"];
    expect(await references("b.md", "## U|se")).toEqual(toUse);
    expect(await references("a.md", "one", true)).toEqual(["## Use", ...toUse]);
    expect(await references("b.md", "text")).toHaveLength(5);
  });

  test("a generator's URLs and includes are followed", async () => {
    const client = await editor({
      ...MKDOCS,
      "docs/index.md": '# Home\n\n<a href="guide/#shared">go</a>\n',
      "docs/guide.md": '# Guide\n\n--8<-- "parts/p.md"\n',
      "parts/p.md": "text\n\n## Shared\n",
    });
    const go = async (name, piece) =>
      place(client, await client.request("textDocument/definition", client.at(name, piece)));
    expect(await go("docs/index.md", "guide/")).toBe("parts/p.md:3");
    expect(await go("docs/guide.md", "parts")).toBe("parts/p.md:1");
    const references = async (piece) =>
      (await client.request("textDocument/references", client.at("parts/p.md", piece))).map((each) =>
        place(client, each),
      );
    expect(await references("Shared")).toEqual(["docs/index.md:3"]);
    expect(await references("text")).toEqual(["docs/guide.md:3"]);
  });

  test("the outline nests sections, and headings are found across the workspace", async () => {
    const client = await editor(files);
    const outline = await client.request("textDocument/documentSymbol", client.at("b.md", ""));
    const flat = ({ name, range, children }) => [name, range.start.line, range.end.line, ...children.map(flat)];
    expect(outline.map(flat)).toEqual([["B", 0, 11, ["Use", 2, 7, ["Deep", 6, 7]], ["Use", 8, 11]]]);
    await client.open("a.md", "# Unsaved deeds\n");
    const found = await client.request("workspace/symbol", { query: "dee" });
    expect(found.map(({ location }) => place(client, location))).toEqual(["a.md:1", "b.md:7"]);
  });
});

describe("renaming", () => {
  const files = {
    "a.md": "# 😀 A\r\n\r\n## Use\r\n\r\n## Use\r\n\r\n😀 [second](#use-1)\r\n",
    "docs/b.md": "[first](../a.md#use) [second](../a.md#use-1)\n",
  };

  test.each([true, false])("a heading takes its links along, and those of its namesake", async (documentChanges) => {
    const client = await editor(files, { capabilities: { workspace: { workspaceEdit: { documentChanges } } } });
    await client.open("a.md", `new\r\n\r\n${files["a.md"]}`);
    const at = client.at("a.md", "## U|se");
    expect((await client.request("textDocument/prepareRename", at)).placeholder).toBe("Use");
    const edit = await client.request("textDocument/rename", { ...at, newName: "Set up" });
    expect(Object.keys(edit)).toEqual([documentChanges ? "documentChanges" : "changes"]);
    await client.apply(edit);
    expect(client.text("a.md")).toBe("new\r\n\r\n# 😀 A\r\n\r\n## Set up\r\n\r\n## Use\r\n\r\n😀 [second](#use)\r\n");
    expect(client.text("docs/b.md")).toBe("[first](../a.md#set-up) [second](../a.md#use)\n");
  });

  test("a heading is renamed from a link to it, and other text is refused", async () => {
    const client = await editor(files);
    await client.apply(
      await client.request("textDocument/rename", { ...client.at("docs/b.md", "second"), newName: "Two" }),
    );
    expect(client.text("a.md")).toContain("## Use\r\n\r\n## Two\r\n\r\n😀 [second](#two)");
    const at = client.at("a.md", "😀 [");
    expect(await client.request("textDocument/prepareRename", at)).toBeNull();
    await expect(client.request("textDocument/rename", { ...at, newName: "x" })).rejects.toThrow("only a heading");
  });

  test("contents that were up to date stay so, and others keep their words", async () => {
    const page = (label: string, id: string, heading: string) =>
      `<!-- toc -->\r\n\r\n- [${label}](#${id})\r\n\r\n<!-- /toc -->\r\n\r\n## ${heading}\r\n\r\n[x](#${id})\r\n`;
    const client = await editor({ "a.md": page("One", "one", "One"), "b.md": page("Mine", "one", "One") });
    for (const name of ["a.md", "b.md"])
      await client.apply(
        await client.request("textDocument/rename", { ...client.at(name, "## |One"), newName: "Two" }),
      );
    expect(client.text("a.md")).toBe(page("Two", "two", "Two"));
    expect(client.text("b.md")).toBe(page("Mine", "two", "Two"));
    expect(client.messages).toEqual([]);
  });

  test("a text that leaves a linked heading without an id is refused", async () => {
    const client = await editor({ "a.md": "# One\n\n[x](#one)\n" });
    const renaming = client.request("textDocument/rename", { ...client.at("a.md", "One"), newName: "???" });
    await expect(renaming).rejects.toThrow("no id");
  });

  test("links from outside the editor's folder are updated, as mv updates them", async () => {
    const all = { ".git/HEAD": "", "README.md": "[b](docs/b.md#b)\n", "docs/b.md": "# B\n" };
    const client = await editor(all, { folders: ["docs"] });
    await client.apply(await client.request("textDocument/rename", { ...client.at("docs/b.md", "B"), newName: "C" }));
    expect(client.text("README.md")).toBe("[b](docs/b.md#c)\n");
  });

  test("unsaved text under a symbolic link's name gets no edit that was made for the text on the disk", async () => {
    const client = await editor({ "a.md": "[b](b.md)\n", "b.md": "# B\n" });
    symlinkSync("a.md", client.path("z.md"));
    await client.open("z.md", "unsaved words\n\n[b](b.md)\n");
    const moves = { files: [{ oldUri: client.uri("b.md"), newUri: client.uri("c.md") }] };
    await client.apply(await client.request("workspace/willRenameFiles", moves));
    expect(client.text("z.md")).toBe("unsaved words\n\n[b](b.md)\n");
    expect(client.messages.join()).toContain("z.md:1: its links are left");
  });

  test.each([".", "alias"])("a file takes the links into it and out of it along, in the folder %s", async (top) => {
    const client = await editor({ "real/a.md": files["a.md"], "real/docs/b.md": files["docs/b.md"] }, { folders: [] });
    symlinkSync(client.path("real"), client.path("alias"));
    const folder = top === "." ? "real" : top;
    const event = { added: [{ name: folder, uri: client.uri(folder) }], removed: [] };
    await client.notify("workspace/didChangeWorkspaceFolders", { event });
    await client.open(`${folder}/a.md`, `${files["a.md"]}\r\n[b](docs/b.md)\r\n`);
    const moves = { files: [{ oldUri: client.uri(`${folder}/docs/b.md`), newUri: client.uri(`${folder}/c.md`) }] };
    await client.apply(await client.request("workspace/willRenameFiles", moves));
    renameSync(client.path("real/docs/b.md"), client.path("real/c.md"));
    await client.notify("workspace/didRenameFiles", moves);
    expect(client.text(`${folder}/a.md`)).toContain("[b](c.md)");
    expect(client.text("real/c.md")).toBe("[first](a.md#use) [second](a.md#use-1)\n");
    expect(await client.found()).toEqual([]);
    expect(client.messages).toEqual([]);
  });
});
