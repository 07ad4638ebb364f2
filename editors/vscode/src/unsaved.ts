// The client syncs only the pages of its folder, but a rename may edit any file, such as mkdocs.yml or a README above
// the folder. Syncing those all the time would have the project checked on each keystroke in any file.
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import {
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  type LanguageClient,
} from "vscode-languageclient/node";

type Edit = vscode.WorkspaceEdit | null | undefined;

/** A document that is not dirty differs too, until VS Code has noticed a change on the disk. */
function differsFromDisk(document: vscode.TextDocument): boolean {
  try {
    return document.isDirty || readFileSync(document.uri.fsPath, "utf8") !== document.getText();
  } catch {
    return false;
  }
}

/** Asks for an edit while the server has the text of every open file. A file that changes meanwhile is left and named. */
export async function withUnsavedTexts(
  client: LanguageClient,
  request: () => vscode.ProviderResult<vscode.WorkspaceEdit>,
  warn: (message: string) => void,
): Promise<Edit> {
  const open = (): vscode.TextDocument[] => vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === "file");
  const versions = new Map(open().map((document) => [document, document.version]));
  const sync = client.getFeature(DidOpenTextDocumentNotification.method);
  const unsynced = open().filter((document) => !sync.getProvider(document) && differsFromDisk(document));
  const convert = client.code2ProtocolConverter;
  let edit: Edit;
  try {
    for (const each of unsynced)
      await client.sendNotification(DidOpenTextDocumentNotification.type, convert.asOpenTextDocumentParams(each));
    edit = await request();
  } finally {
    for (const each of unsynced)
      await client.sendNotification(DidCloseTextDocumentNotification.type, convert.asCloseTextDocumentParams(each));
  }

  const stale = open()
    .filter((each) => edit?.has(each.uri) && (versions.has(each) ? versions.get(each) !== each.version : each.isDirty))
    .map(({ uri }) => uri);
  if (!edit || stale.length === 0) return edit;
  const names = stale.map((uri) => vscode.workspace.asRelativePath(uri)).join(", ");
  warn(`Proofmark: these files changed during the rename, so their links are not updated: ${names}`);
  const rest = new vscode.WorkspaceEdit();
  for (const [uri, edits] of edit.entries()) if (!stale.some((each) => `${each}` === `${uri}`)) rest.set(uri, edits);
  return rest;
}
