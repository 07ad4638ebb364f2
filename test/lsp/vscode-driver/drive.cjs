// An extension that acts as a user inside VS Code, and writes what it saw to the file that PROOFMARK_SEEN names.
const { renameSync, writeFileSync } = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { commands, languages, Position, Uri, window, workspace, WorkspaceEdit } = require("vscode");

const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
const open = (name) => workspace.openTextDocument(uriOf(name));

async function typeAtTop(name, text) {
  await window.showTextDocument(await open(name), { preview: false });
  const edit = new WorkspaceEdit();
  edit.insert(uriOf(name), new Position(0, 0), text);
  if (!(await workspace.applyEdit(edit))) throw new Error(`${name} was not edited`);
}

async function problemsIn(name) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(50)) {
    const found = languages.getDiagnostics(uriOf(name)).filter(({ source }) => source === "proofmark");
    if (found.length > 0) return found.map(({ range, code }) => `${range.start.line + 1} ${code.value ?? code}`);
  }
  throw new Error(`${name} got no diagnostics`);
}

async function drive(seen) {
  const { pages, others } = JSON.parse(process.env.PROOFMARK_FILES);
  const texts = async () =>
    Object.fromEntries(
      await Promise.all([...pages, ...others].map(async (name) => [name, (await open(name)).getText()])),
    );
  seen.problems = {};
  for (const name of pages) {
    await typeAtTop(name, "[x](./nope.md)\n\n");
    seen.problems[name] = await problemsIn(name);
  }
  for (const name of others) await typeAtTop(name, "# unsaved\n\n");

  await open("docs/b.md");
  const heading = [uriOf("docs/b.md"), new Position(2, 4), "Piece"];
  await workspace.applyEdit(await commands.executeCommand("vscode.executeDocumentRenameProvider", ...heading));
  seen.renamed = await texts();

  const move = new WorkspaceEdit();
  move.renameFile(uriOf("docs/b.md"), uriOf("docs/sub/c.md"));
  await workspace.applyEdit(move);
  seen.moved = await texts();
}

exports.activate = () => {
  const seen = {};
  drive(seen)
    .catch((error) => Object.assign(seen, { error: error.stack }))
    .then(() => {
      writeFileSync(`${process.env.PROOFMARK_SEEN}.tmp`, JSON.stringify(seen));
      renameSync(`${process.env.PROOFMARK_SEEN}.tmp`, process.env.PROOFMARK_SEEN);
    });
};
