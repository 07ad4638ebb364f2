import { dirname, join, relative, resolve } from "node:path";
import { BASELINE_NAME, homeOf, type Project } from "../../config/project.ts";
import { FileIndex } from "../../generators/urls/file-index.ts";
import { type Edit, editedText } from "../../workspace/edits.ts";
import type { DecodedText } from "../../workspace/encoding.ts";
import { ProofmarkError, reasonOf } from "../../workspace/errors.ts";
import type { Files } from "../../workspace/files.ts";
import { repositoryTop } from "../../workspace/ignore-rules.ts";
import { isWithin, slashed, upwards } from "../../workspace/paths.ts";
import { rewrite } from "../../workspace/rewrite.ts";
import { writeAtomically } from "../../workspace/write.ts";
import { damaged, type Entry, formatBaseline, parseBaseline, summed } from "./format.ts";

/** The problems that a project has accepted for now. */
export interface Baseline {
  path: string;
  /** The file's text. There is none if it does not exist, or the run is to do without it. */
  read: DecodedText | undefined;
  /** By `keyOf`, with absolute paths as the disk spells them. */
  entries: ReadonlyMap<string, Entry>;
}

/** A function that was handed an imported config does not know where that lies, so the nearest baseline counts. */
function nearestFrom(files: Files, start: string): string | undefined {
  const top = repositoryTop(start);
  return [...upwards(start)].find(
    (folder) => (top === undefined || isWithin(top, folder)) && files.kindOf(join(folder, BASELINE_NAME)),
  );
}

/** Beside the config, or else at the top of the repository that the run is about. */
export function baselinePath({ config, workspace }: Project, given = "."): string {
  const { cwd } = workspace;
  if (config.configFile) return join(homeOf(config, cwd), BASELINE_NAME);
  const target = resolve(cwd, given);
  const start = isWithin(repositoryTop(cwd) ?? cwd, target) ? cwd : target;
  const folder = nearestFrom(workspace, start) ?? repositoryTop(start) ?? nearestFrom(workspace, cwd) ?? cwd;
  return join(folder, BASELINE_NAME);
}

/** Throws if the file is damaged, or from a newer release. `given` is the first path that the run was given. */
export function openBaseline(project: Project, given?: string): Baseline {
  return readBaseline(project, baselinePath(project, given));
}

export function readBaseline({ config, workspace }: Project, path: string): Baseline {
  const kind = config.baseline === false ? undefined : workspace.kindOf(path);
  if (!kind) return { path, read: undefined, entries: new Map() };
  const name = workspace.nameOf(path);
  const { decoded, problem } = workspace.read(path);
  if (!decoded) throw damaged(name, problem?.message ?? "it cannot be read");
  const index = new FileIndex(workspace);
  const onDisk = (file: string): string =>
    (/\P{ASCII}/u.test(file) && index.find(dirname(path), file)?.path) || resolve(dirname(path), file);
  const entries = parseBaseline(decoded.text, name).map((entry) => ({ ...entry, file: onDisk(entry.file) }));
  return { path, read: decoded, entries: summed(entries) };
}

/** Names are written in NFC, so that the file is the same on every system. */
function textOf(path: string, entries: readonly Entry[]): string {
  return formatBaseline(
    entries.map((entry) => ({ ...entry, file: slashed(relative(dirname(path), entry.file)).normalize() })),
  );
}

/** The edits, for `rewrite`, after which an existing baseline holds these entries. */
function editsTo(path: string, { text }: DecodedText, entries: readonly Entry[]): Edit[] {
  const edits = [{ start: 0, end: text.length, text: textOf(path, entries) }];
  return editedText(text, edits) === text ? [] : edits;
}

export function writeBaseline({ path, read }: Baseline, entries: readonly Entry[]): void {
  if (read) {
    const edits = editsTo(path, read, entries);
    if (edits.length > 0) rewrite(path, read, edits);
    return;
  }
  try {
    writeAtomically(path, textOf(path, entries));
  } catch (error) {
    throw new ProofmarkError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

/**
 * Plans the change to a baseline for files that move, and writes nothing. `rename` gives an entry's new absolute
 * `file`, and its new `subject` if that is a URL which the move rewrites. It is `undefined` if nothing changes.
 */
export function renamedInBaseline(
  { path, read, entries }: Baseline,
  rename: (entry: Readonly<Entry>) => Partial<Pick<Entry, "file" | "subject">> | undefined,
): { path: string; read: DecodedText; edits: Edit[] } | undefined {
  const before = [...entries.values()];
  const after = before.map((entry) => {
    const { file = entry.file, subject = entry.subject } = rename(entry) ?? {};
    return { ...entry, file, subject };
  });
  if (!read || textOf(path, after) === textOf(path, before)) return undefined;
  return { path, read, edits: editsTo(path, read, after) };
}
