import {
  createConnection,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
  type TextDocumentsConfiguration,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { manifest } from "../workspace/package.ts";
import type { Handler } from "./feature.ts";
import { FEATURES } from "./features/all.ts";
import type { Flags } from "./messages.ts";
import { Projects } from "./projects.ts";
import { fileOf } from "./text.ts";

/** The protocol's error codes for a request before `initialize`, and after `shutdown`. */
const [NOT_INITIALIZED, INVALID_REQUEST] = [-32002, -32600];

function pathsOf(named: readonly { uri: string }[]): string[] {
  return named.flatMap(({ uri }) => fileOf(uri.replace(/(?<=[^/:])\/$/, "")) ?? []);
}

async function answer(projects: Projects, { method, about, join }: Handler, params: unknown): Promise<unknown> {
  const uri = about?.(params as never) ?? (params as { textDocument?: { uri?: string } })?.textDocument?.uri;
  const hosts = join ? projects.hosts : typeof uri === "string" ? [projects.hostOf(uri)] : [];
  const answers = await Promise.all(hosts.map((host) => host?.ask(method, params)));
  const failure = answers.find((each) => each?.failure !== undefined)?.failure;
  if (failure !== undefined) return new ResponseError(LSPErrorCodes.RequestFailed, failure);
  const values = answers.flatMap((each) => (each ? [each.value ?? null] : []));
  return join ? join(values as never[]) : (values[0] ?? null);
}

/** These throw on a malformed notification, which the library then logs and ignores. */
const CHECKED_DOCUMENTS: TextDocumentsConfiguration<TextDocument> = {
  create(uri, languageId, version, text) {
    if (typeof uri !== "string" || typeof text !== "string") throw new TypeError("a document needs a uri and a text");
    return TextDocument.create(uri, languageId, version, text);
  },
  update(document, changes, version) {
    if (changes.some((change) => typeof change?.text !== "string")) throw new TypeError("a change needs a text");
    return TextDocument.update(document, changes, version);
  },
};

/** Serves an editor on standard input and output. The library ends the process when the editor goes, or says so. */
export function serve(flags: Flags, configFile: string | undefined): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(CHECKED_DOCUMENTS);
  let projects: Projects | undefined;
  let isShutDown = false;

  connection.onInitialize(({ capabilities: client, workspaceFolders, rootUri }) => {
    const started = new Projects(connection, documents, { flags, client, configFile });
    projects = started;
    connection.onInitialized(() => {
      if (!client.workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        started.folders = started.folders.filter((path) => !pathsOf(removed).includes(path)).concat(pathsOf(added));
      });
    });
    // Nothing may be published before the answer to this request.
    const folders = pathsOf(workspaceFolders?.length ? workspaceFolders : rootUri ? [{ uri: rootUri }] : []);
    setImmediate(() => {
      started.folders = folders;
    });
    const ofFeatures = FEATURES.map(({ capabilities }) => capabilities);
    const workspace = { workspaceFolders: { supported: true, changeNotifications: true } };
    return {
      serverInfo: { name: "proofmark", version: manifest().version },
      capabilities: {
        ...Object.assign({}, ...ofFeatures),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: Object.assign(workspace, ...ofFeatures.map((each) => each.workspace)),
      },
    };
  });

  for (const handler of FEATURES.flatMap(({ handlers }) => handlers)) {
    connection.onRequest(handler.method, (params: unknown) => {
      if (isShutDown) return new ResponseError(INVALID_REQUEST, "the server has been shut down");
      return projects ? answer(projects, handler, params) : new ResponseError(NOT_INITIALIZED, "send initialize first");
    });
  }

  // Projects watch the disk themselves. What the editor says comes sooner, and also where a disk reports nothing.
  const changedOnDisk = (named: readonly { uri: string }[]): void => {
    for (const host of projects?.hosts ?? []) host.send({ kind: "disk", paths: pathsOf(named) });
  };
  connection.onDidChangeWatchedFiles(({ changes }) => changedOnDisk(changes));
  connection.workspace.onDidRenameFiles(({ files }) =>
    changedOnDisk(files.flatMap(({ oldUri, newUri }) => [{ uri: oldUri }, { uri: newUri }])),
  );
  documents.onDidSave(({ document }) => changedOnDisk([document]));
  documents.onDidChangeContent(({ document }) => projects?.edited(document));
  documents.onDidClose(({ document }) => projects?.closed(document.uri));

  connection.onShutdown(() => {
    isShutDown = true;
    projects?.stop();
  });
  process.once("exit", () => projects?.stop());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  documents.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
