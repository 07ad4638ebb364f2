// The extension against a stand-in for VS Code's API, for the states that code-server.test.ts cannot easily bring about.
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { workspace } from "../support/workspace.ts";

/** The exports of one of the extension's files, with `stubs` in place of some packages. */
function load(name: string, stubs: object) {
  const [bundle] = buildSync({
    entryPoints: [join(import.meta.dirname, "../../editors/vscode/src", name)],
    bundle: true,
    packages: "external",
    platform: "node",
    write: false,
  }).outputFiles;
  const module = { exports: undefined };
  new Function("module", "require", bundle.text)(module, (id) => stubs[id] ?? createRequire(import.meta.url)(id));
  return module.exports;
}

async function activated(folder: string, isTrusted: boolean) {
  const seen = { started: [], warnings: [], status: {} as Record<string, unknown> };
  const listeners = {};
  const on = (name: string) => (listener) => Object.assign(listeners, { [name]: listener });
  const uri = { scheme: "file", fsPath: folder, toString: () => pathToFileURL(folder).href };
  const vscode = {
    workspace: {
      isTrusted,
      workspaceFolders: [{ uri, index: 0 }],
      getConfiguration: () => ({ get: () => "" }),
      onDidGrantWorkspaceTrust: on("trust"),
      onDidChangeWorkspaceFolders: on("folders"),
      onDidChangeConfiguration: on("settings"),
    },
    window: {
      createOutputChannel: () => ({ info() {}, warn() {} }),
      showWarningMessage: (message) => seen.warnings.push(message),
    },
    languages: { createLanguageStatusItem: () => seen.status },
    commands: { registerCommand() {} },
    LanguageStatusSeverity: {},
  };
  class LanguageClient {
    start: () => number;
    constructor(_id, _name, server) {
      this.start = () => seen.started.push([server.module, ...server.args]);
    }
  }
  const stubs = { vscode, "vscode-languageclient/node": { LanguageClient, TransportKind: {} } };
  await load("extension.ts", stubs).activate({ subscriptions: [] });
  const trust = () => {
    vscode.workspace.isTrusted = true;
    return listeners.trust();
  };
  return { ...seen, trust };
}

test("the project's own Proofmark is started, and only once the workspace is trusted", async () => {
  const { path } = workspace({
    "node_modules/proofmark/package.json": '{ "bin": { "proofmark": "cli.cjs" } }',
    "node_modules/proofmark/cli.cjs": "",
    "docs/a.md": "",
  });
  const { started, status, trust } = await activated(path("docs"), false);
  expect([started, status.detail]).toEqual([[], expect.stringContaining("trust")]);
  await trust();
  expect([started, status.text]).toEqual([[[path("node_modules/proofmark/cli.cjs"), "lsp"]], "Proofmark"]);
});

test("a missing Proofmark shows in the status, and pops up where the project expects one", async () => {
  const { path } = workspace({ "plain/a.md": "", "ours/proofmark.config.ts": "" });
  const missing = expect.stringContaining("Proofmark is not installed in");
  expect(await activated(path("plain"), true)).toMatchObject({
    started: [],
    warnings: [],
    status: { detail: missing },
  });
  expect(await activated(path("ours"), true)).toMatchObject({ started: [], warnings: [missing] });
});

test("a file that changes while a rename is worked out is left and named", async () => {
  const documentOf = (name: string) => ({ uri: { scheme: "file", toString: () => name }, version: 1, isDirty: true });
  const [still, typedIn, openedLate] = ["still.md", "typed.md", "late.yml"].map(documentOf);
  const textDocuments = [still, typedIn];
  const { withUnsavedTexts } = load("unsaved.ts", {
    vscode: { workspace: { textDocuments, asRelativePath: String }, WorkspaceEdit: Map },
    "vscode-languageclient/node": { DidOpenTextDocumentNotification: {} },
  });
  const request = () => {
    typedIn.version++;
    textDocuments.push(openedLate);
    return new Map(textDocuments.map(({ uri }) => [uri, ["an edit"]]));
  };
  const warnings = [];
  const client = { getFeature: () => ({ getProvider: () => true }) };
  const edit = await withUnsavedTexts(client, request, (message) => warnings.push(message));
  expect([...edit]).toEqual([[still.uri, ["an edit"]]]);
  expect(warnings).toEqual([expect.stringContaining("typed.md, late.yml")]);
});
