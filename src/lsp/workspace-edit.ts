import type { WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../workspace/edits.ts";
import type { ProjectState } from "./project-state.ts";
import type { Text } from "./text.ts";

/** Where the editor takes versions, it refuses edits for a text that has changed since. */
export function workspaceEdit(
  { client }: ProjectState,
  files: readonly { text: Text; edits: Edit[] }[],
): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges)
    return { changes: Object.fromEntries(files.map(({ text, edits }) => [text.uri, text.editsOf(edits)])) };
  return {
    documentChanges: files.map(({ text, edits }) => ({
      textDocument: { uri: text.uri, version: text.version },
      edits: text.editsOf(edits),
    })),
  };
}
