// Starts each workspace folder's own Proofmark. All that the editor then shows comes from that server.
import { resolve, sep } from "node:path";
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { commandFor, usesProofmark } from "./installation.ts";
import { withUnsavedTexts } from "./unsaved.ts";

const LANGUAGES = ["markdown", "mdx"];
/** Pages are also known by name: VS Code has other language ids for skills and prompts, and none for MDX. */
const PAGES = "**/*.{md,markdown,mdx}";
const RESTART = { title: "Restart", command: "proofmark.restart" };

let clients: LanguageClient[] = [];
let lastTurn: Promise<void> = Promise.resolve();

/** A folder inside another is served with it. */
function outermostFolders(): vscode.WorkspaceFolder[] {
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === "file");
  return folders.filter(({ uri }) => !folders.some((outer) => uri.fsPath.startsWith(outer.uri.fsPath + sep)));
}

/** A notification reads `[text](url)` as a link, and a file may have any name. */
function warn(message: string): void {
  void vscode.window.showWarningMessage(message.replaceAll("](", "] ("));
}

function clientFor(folder: vscode.WorkspaceFolder, script: string, log: vscode.LogOutputChannel): LanguageClient {
  const runtime = vscode.workspace.getConfiguration("proofmark", folder).get<string>("node");
  const options = { cwd: folder.uri.fsPath };
  const inFolder = (pattern: string) => ({ scheme: "file", pattern: { baseUri: folder.uri.toString(), pattern } });
  const takesUntitled = folder.index === 0;
  const client: LanguageClient = new LanguageClient(
    "proofmark",
    "Proofmark",
    // The library adds `--stdio` and `--clientProcessId`.
    { module: script, args: ["lsp"], transport: TransportKind.stdio, options, ...(runtime && { runtime }) },
    {
      workspaceFolder: folder,
      outputChannel: log,
      documentSelector: [
        inFolder(PAGES),
        ...LANGUAGES.map((language) => ({ language, ...inFolder("**/*") })),
        ...(takesUntitled ? LANGUAGES.map((language) => ({ language, scheme: "untitled" })) : []),
      ],
      middleware: {
        provideRenameEdits: (document, position, name, token, next) =>
          withUnsavedTexts(client, () => next(document, position, name, token), warn),
        workspace: { willRenameFiles: (event, next) => withUnsavedTexts(client, () => next(event), warn) },
      },
    },
  );
  return client;
}

/** Why a folder is not served. It is `isUrgent` if the folder is meant to have Proofmark. */
interface Problem {
  message: string;
  isUrgent: boolean;
}

async function serve(folder: vscode.WorkspaceFolder, log: vscode.LogOutputChannel): Promise<Problem[]> {
  const given = vscode.workspace.getConfiguration("proofmark", folder).get<string>("path") ?? "";
  const start = resolve(folder.uri.fsPath, given);
  const script = commandFor(start);
  if (!script) {
    const message = `Proofmark is not installed in ${start}. Install it there with npm, or set proofmark.path, and restart it.`;
    return [{ message, isUrgent: given !== "" || usesProofmark(start) }];
  }
  log.info(`Starting ${script}`);
  const client = clientFor(folder, script, log);
  try {
    await client.start();
    clients.push(client);
    return [];
  } catch {
    const message = `${script} did not start. It may be too old to have "proofmark lsp": see Proofmark's output.`;
    return [{ message, isUrgent: true }];
  }
}

async function serveAll(log: vscode.LogOutputChannel): Promise<Problem[]> {
  // The manifest keeps the extension off in such a workspace, but a setting of the user's can override that.
  if (!vscode.workspace.isTrusted)
    return [
      { message: "Proofmark runs the project's code, so it waits until you trust this workspace.", isUrgent: false },
    ];
  const folders = outermostFolders();
  if (folders.length === 0) return [{ message: "Open a folder in which Proofmark is installed.", isUrgent: false }];
  return (await Promise.all(folders.map((folder) => serve(folder, log)))).flat();
}

async function stopAll(): Promise<void> {
  const running = clients;
  clients = [];
  await Promise.allSettled(running.map((client) => client.dispose()));
}

export function activate({ subscriptions }: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Proofmark", { log: true });
  const status = vscode.languages.createLanguageStatusItem("proofmark", [...LANGUAGES, { pattern: PAGES }]);
  status.command = RESTART;

  // Most projects with a README have no Proofmark. There the status says so, and no message pops up unasked.
  const show = (problems: readonly Problem[], wasAsked: boolean): void => {
    status.text = clients.length > 0 ? "Proofmark" : "Proofmark is not running";
    status.detail = problems.map(({ message }) => message).join(" ");
    status.severity = vscode.LanguageStatusSeverity[problems.length > 0 ? "Warning" : "Information"];
    for (const { message, isUrgent } of problems) {
      log.warn(message);
      if (isUrgent || wasAsked) warn(message);
    }
  };
  const restart = (wasAsked = false): Promise<void> => {
    lastTurn = lastTurn
      .then(stopAll)
      .then(async () => show(await serveAll(log), wasAsked))
      .catch((error: unknown) => show([{ message: `Proofmark did not start: ${error}`, isUrgent: true }], wasAsked));
    return lastTurn;
  };

  subscriptions.push(
    log,
    status,
    vscode.commands.registerCommand(RESTART.command, () => restart(true)),
    vscode.workspace.onDidGrantWorkspaceTrust(() => restart()),
    vscode.workspace.onDidChangeWorkspaceFolders(() => restart()),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("proofmark") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastTurn.then(stopAll);
}
