import { basename, join } from "node:path";
import { findConfig } from "../../config/load.ts";
import { BASELINE_NAME, openProject } from "../../config/project.ts";
import { counted, oneLine } from "../../diagnostics/wording.ts";
import { JOURNAL_NAME } from "../../edit/move/journal.ts";
import { planMove } from "../../edit/move/plan.ts";
import { recoverMove, relocate } from "../../edit/move/relocate.ts";
import { foldersAround, moveOf, topOf } from "../../edit/move/request.ts";
import { checkProvider } from "../../site/engine/checked-pages.ts";
import { Site } from "../../site/engine/site.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { entryPath, movedPath } from "../../workspace/moved.ts";
import { openWorkspace } from "../../workspace/workspace.ts";
import { printPatch } from "../fix-report.ts";
import { type CommonFlags, setupFrom } from "../setup.ts";
import { progressLine, tell } from "../terminal.ts";

interface Flags extends CommonFlags {
  diff?: boolean;
}

/** Lists what is left to the user, and gives the exit code. */
function report(notes: readonly string[]): number {
  if (notes.length === 0) return 0;
  tell("Look at these by hand:");
  // GitHub Actions takes a line that starts with `::` for a command, even after spaces.
  for (const note of notes) tell(`  ${oneLine(note).replace(/^(?=\s*::)/, "./")}`);
  return 1;
}

async function move(source: string, destination: string, top: string, flags: Flags): Promise<number> {
  const { onProgress, clear } = progressLine();
  const project = await openProject({ ...(await setupFrom(flags)), onProgress });
  const { workspace } = project;
  const { nameOf } = workspace;
  const asked = moveOf(workspace, source, destination);
  const folders = foldersAround(project, asked);
  const site = new Site(project, checkProvider(project, folders));
  const { files, links, leftovers } = await planMove(site, folders, [asked]).finally(clear);
  // A page that is also read through a linked folder is listed once.
  const placeOf = (path: string): string => nameOf(movedPath(flags.diff ? [] : [asked], entryPath(workspace, path)));
  const notes = [...new Set(leftovers.map(({ path, line, message }) => `${placeOf(path)}:${line}: ${message}`))];

  if (flags.diff) {
    const patched = files.map((file) => ({ ...file, name: nameOf(file.path) }));
    printPatch(process.stdout, patched);
  } else {
    // A signal that is listened for waits until the writing is over.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => undefined);
    relocate(workspace, top, asked, files, notes);
  }
  const [moved, rewrote] = flags.diff ? ["Would move", "rewrite"] : ["Moved", "rewrote"];
  const pages = files.filter(({ path }) => basename(path) !== BASELINE_NAME).length;
  const edits = pages > 0 ? `, and ${rewrote} ${counted(links, "link")} in ${counted(pages, "file")}` : "";
  tell(oneLine(`${moved} ${nameOf(asked.from)} to ${nameOf(asked.to)}${edits}.`));
  return report(notes);
}

/** An interrupted move is ended before the config loads, since the config may be among its files. */
async function recoverAndMove(source: string, destination: string, flags: Flags): Promise<number> {
  const files = openWorkspace();
  const top = topOf(files.cwd, findConfig(files, flags.config));
  if (flags.diff && files.kindOf(join(top, JOURNAL_NAME)))
    throw new ProofmarkError("an earlier move did not finish", "run proofmark mv without --diff, which ends it first");
  const earlier = recoverMove(files, top);
  if (!earlier) return move(source, destination, top, flags);
  const names = oneLine(`${files.nameOf(earlier.from)} to ${files.nameOf(earlier.to)}`);
  tell(earlier.isComplete ? `Finished the interrupted move of ${names}.` : `Undid the interrupted move of ${names}.`);
  const code = earlier.isComplete ? report(earlier.notes) : 0;
  const isRepeat = earlier.isComplete && moveOf(files, source, destination).from === earlier.from;
  return isRepeat && !files.kindOf(earlier.from) ? code : Math.max(code, await move(source, destination, top, flags));
}

export async function run([source, destination]: [string, string], flags: Flags): Promise<number> {
  try {
    return await recoverAndMove(source, destination, flags);
  } catch (error) {
    // A file's name may hold a line break.
    if (!(error instanceof ProofmarkError) || error.cause) throw error;
    throw new ProofmarkError(oneLine(error.message), error.hint && oneLine(error.hint));
  }
}
