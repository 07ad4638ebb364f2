// Renaming a heading or a file. The edits are planned as `proofmark mv` plans them, and the editor applies them.
import { basename } from "node:path";
import {
  type Position,
  PrepareRenameRequest,
  type RenameFilesParams,
  RenameRequest,
  WillRenameFilesRequest,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Plan } from "../../edit/move/changes.ts";
import { headingTextAt, planHeadingRename } from "../../edit/move/heading.ts";
import { planMove } from "../../edit/move/plan.ts";
import { foldersAround } from "../../edit/move/request.ts";
import { checkProvider } from "../../site/engine/checked-pages.ts";
import { Site } from "../../site/engine/site.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import type { Move } from "../../workspace/moved.ts";
import { failureText } from "../failures.ts";
import { type Feature, onPage } from "../feature.ts";
import { headingsOf } from "../headings.ts";
import type { ProjectState } from "../project-state.ts";
import { headingNamed, pointerAt, targetOf } from "../targets.ts";
import { fileOf, type Text } from "../text.ts";
import { workspaceEdit } from "../workspace-edit.ts";

/** A heading and its text. `start` and `end` are what the editor highlights, in the page that it asked about. */
type Subject = { path: string; line: number; written: string; start: number; end: number };

/** As many as fit into an editor's message. */
const MOST_LEFTOVERS = 5;

/** What `mv` would look through. Beside a file that is in no project, only its neighbours are read. */
function scopeOf(state: ProjectState, move: Move): string[] {
  const { project, workspace, folder } = state;
  if (folder !== undefined || repositoryTop(workspace.cwd)) return foldersAround(project, move);
  const { items } = workspace.list(workspace.cwd);
  return items.filter(({ path, kind }) => kind === "file" && state.isPage(path)).map(({ path }) => path);
}

/** The project's own site will do if it covers the scope. */
async function planned(
  state: ProjectState,
  scope: string[],
  plan: (site: Site) => Promise<Plan>,
): Promise<WorkspaceEdit> {
  const { project, workspace } = state;
  const isServed = scope.length === 1 && scope[0] === state.folder;
  const site = isServed ? state.site : new Site(project, checkProvider(project, scope));
  const { files, leftovers } = await plan(site).finally(() => isServed || site.close());
  const fitting = files.flatMap(({ path, read, edits }) => {
    const text = state.textOf(state.asOpened(path));
    if (text.text === read.text) return { text, edits };
    // The editor has opened the file through a symbolic link, and the plan has read it from the disk by another name.
    leftovers.push({ path: text.path, line: 1, column: 1, message: "its links are left, as it has unsaved changes" });
    return [];
  });
  if (leftovers.length > 0) {
    const lines = leftovers.map(({ path, line, message }) => `${workspace.nameOf(path)}:${line}: ${message}`);
    const more = lines.length > MOST_LEFTOVERS ? [`and ${lines.length - MOST_LEFTOVERS} more`] : [];
    state.warn(["look at these by hand:", ...lines.slice(0, MOST_LEFTOVERS), ...more].join("\n"));
  }
  return workspaceEdit(state, fitting);
}

/** The heading at a position, or that which a link there names. */
async function subjectAt(state: ProjectState, text: Text, position: Position): Promise<Subject | undefined> {
  const line = position.line + 1;
  const own = await headingTextAt(state.site, text.path, line);
  if (own) return { path: text.path, line, written: text.text.slice(own.start, own.end), ...own };
  const pointer = await pointerAt(state, text, text.offsetAt(position));
  const target = pointer?.link && (await targetOf(state, text.path, pointer.link));
  const headings = target && state.isPage(target.path) ? await headingsOf(state, target.path) : [];
  const heading = headingNamed(headings, target?.fragment ?? "");
  const range = heading && (await headingTextAt(state.site, heading.file, heading.line));
  if (!pointer || !heading || !range) return undefined;
  const written = state.textOf(heading.file).text.slice(range.start, range.end);
  return { path: heading.file, line: heading.line, written, ...text.offsetsOf(pointer) };
}

/** An editor renames the files whatever the answer is, so a failure is only a warning. */
async function willRename({ files }: RenameFilesParams, state: ProjectState): Promise<WorkspaceEdit | null> {
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [oldUri, newUri].map((uri) => fileOf(uri)?.replace(/(?<=.)[\\/]$/, ""));
    return from && to ? { from, to } : [];
  });
  const [first] = moves;
  if (!first || (state.folder !== undefined && state.site.selection.groups.length === 0)) return null;
  try {
    const scope = scopeOf(state, first);
    return await planned(state, scope, (site) => planMove(site, scope, moves));
  } catch (error) {
    state.warn(`the links to ${basename(first.from)} are not updated: ${failureText(error)}`);
    return null;
  }
}

const ALL_FILES = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export const rename: Feature = {
  capabilities: {
    renameProvider: { prepareProvider: true },
    workspace: { fileOperations: { willRename: ALL_FILES, didRename: ALL_FILES } },
  },
  handlers: [
    onPage(PrepareRenameRequest.type, async ({ position }, text, state) => {
      const subject = await subjectAt(state, text, position);
      return subject ? { range: text.rangeBetween(subject.start, subject.end), placeholder: subject.written } : null;
    }),
    onPage(RenameRequest.type, async ({ position, newName }, text, state) => {
      const subject = await subjectAt(state, text, position);
      if (!subject) throw new ProofmarkError("only a heading can be renamed, or a link to one");
      const { path, line } = subject;
      const folders = scopeOf(state, { from: path, to: path });
      // A page that git ignores is in no folder's selection.
      const scope = folders.length === 1 && folders[0] === state.folder ? folders : [...folders, path];
      return planned(state, scope, (site) => planHeadingRename(site, scope, { path, line, text: newName }));
    }),
    {
      method: WillRenameFilesRequest.method,
      about: ({ files }: RenameFilesParams) => files[0]?.oldUri,
      answer: willRename,
    },
  ],
};
