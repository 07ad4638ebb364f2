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
import type { Plan } from "../../check/move/changes.ts";
import { headingTextAt, planHeadingRename } from "../../check/move/heading.ts";
import { planMove } from "../../check/move/plan.ts";
import { foldersAround } from "../../check/move/request.ts";
import { inspection } from "../../site/inspection.ts";
import { Site } from "../../site/site.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import type { Move } from "../../workspace/moved.ts";
import { type Feature, onPage } from "../feature.ts";
import { headingsOf } from "../headings.ts";
import type { Served } from "../served.ts";
import { headingNamed, pointerAt, targetOf } from "../targets.ts";
import { fileOf, type Text } from "../text.ts";
import { failureText } from "../trouble.ts";
import { workspaceEdit } from "../workspace-edit.ts";

/** A heading and its text. `start` and `end` are what the editor highlights, in the page that it asked about. */
type Subject = { path: string; line: number; written: string; start: number; end: number };

/** As many as fit into an editor's message. */
const MOST_LEFTOVERS = 5;

/** What `mv` would look through. Beside a file that is in no project, only its neighbours are read. */
function scopeOf(served: Served, move: Move): string[] {
  const { project, workspace, folder } = served;
  if (folder !== undefined || repositoryTop(workspace.cwd)) return foldersAround(project, move);
  const { items } = workspace.list(workspace.cwd);
  return items.filter(({ path, kind }) => kind === "file" && served.isPage(path)).map(({ path }) => path);
}

/** The project's own site will do if it covers the scope. */
async function planned(served: Served, scope: string[], plan: (site: Site) => Promise<Plan>): Promise<WorkspaceEdit> {
  const { project, workspace } = served;
  const isServed = scope.length === 1 && scope[0] === served.folder;
  const site = isServed ? served.site : new Site(project, inspection(project, scope));
  const { files, leftovers } = await plan(site).finally(() => isServed || site.close());
  const fitting = files.flatMap(({ path, read, edits }) => {
    const text = served.textOf(served.asOpened(path));
    if (text.text === read.text) return { text, edits };
    // The editor has opened the file through a symbolic link, and the plan has read it from the disk by another name.
    leftovers.push({ path: text.path, line: 1, column: 1, message: "its links are left, as it has unsaved changes" });
    return [];
  });
  if (leftovers.length > 0) {
    const lines = leftovers.map(({ path, line, message }) => `${workspace.nameOf(path)}:${line}: ${message}`);
    const more = lines.length > MOST_LEFTOVERS ? [`and ${lines.length - MOST_LEFTOVERS} more`] : [];
    served.warn(["look at these by hand:", ...lines.slice(0, MOST_LEFTOVERS), ...more].join("\n"));
  }
  return workspaceEdit(served, fitting);
}

/** The heading at a position, or that which a link there names. */
async function subjectAt(served: Served, text: Text, position: Position): Promise<Subject | undefined> {
  const line = position.line + 1;
  const own = await headingTextAt(served.site, text.path, line);
  if (own) return { path: text.path, line, written: text.text.slice(own.start, own.end), ...own };
  const pointer = await pointerAt(served, text, text.offsetAt(position));
  const target = pointer?.link && (await targetOf(served, text.path, pointer.link));
  const headings = target && served.isPage(target.path) ? await headingsOf(served, target.path) : [];
  const heading = headingNamed(headings, target?.fragment ?? "");
  const range = heading && (await headingTextAt(served.site, heading.file, heading.line));
  if (!pointer || !heading || !range) return undefined;
  const written = served.textOf(heading.file).text.slice(range.start, range.end);
  return { path: heading.file, line: heading.line, written, ...text.offsetsOf(pointer) };
}

/** An editor renames the files whatever the answer is, so a failure is only a warning. */
async function willRename({ files }: RenameFilesParams, served: Served): Promise<WorkspaceEdit | null> {
  const moves = files.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [oldUri, newUri].map((uri) => fileOf(uri)?.replace(/(?<=.)[\\/]$/, ""));
    return from && to ? { from, to } : [];
  });
  const [first] = moves;
  if (!first || (served.folder !== undefined && served.site.survey.parts.length === 0)) return null;
  try {
    const scope = scopeOf(served, first);
    return await planned(served, scope, (site) => planMove(site, scope, moves));
  } catch (error) {
    served.warn(`the links to ${basename(first.from)} are not updated: ${failureText(error)}`);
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
    onPage(PrepareRenameRequest.type, async ({ position }, text, served) => {
      const subject = await subjectAt(served, text, position);
      return subject ? { range: text.rangeBetween(subject.start, subject.end), placeholder: subject.written } : null;
    }),
    onPage(RenameRequest.type, async ({ position, newName }, text, served) => {
      const subject = await subjectAt(served, text, position);
      if (!subject) throw new ProofmarkError("only a heading can be renamed, or a link to one");
      const { path, line } = subject;
      const folders = scopeOf(served, { from: path, to: path });
      // A page that git ignores is in no folder's survey.
      const scope = folders.length === 1 && folders[0] === served.folder ? folders : [...folders, path];
      return planned(served, scope, (site) => planHeadingRename(site, scope, { path, line, text: newName }));
    }),
    {
      method: WillRenameFilesRequest.method,
      about: ({ files }: RenameFilesParams) => files[0]?.oldUri,
      answer: willRename,
    },
  ],
};
