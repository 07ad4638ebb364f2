import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { codeOf, ProofmarkError, reasonOf } from "../../workspace/errors.ts";
import { OUTPUT_MARKER } from "../../workspace/exclusions.ts";
import { isWithin } from "../../workspace/paths.ts";
import { WorkArea } from "./work-area.ts";

/** The format of the marker file, which lists what a build wrote. */
const MARKER_VERSION = 1;

/** What a folder may hold and still count as empty. These are kept, like any file that a build did not write. */
const PLACEHOLDERS = [".git", ".gitignore", ".gitkeep", ".nojekyll", ".DS_Store", "Thumbs.db", "lost+found"];

/** The real path of something that may not exist yet, or is a link to something that does not. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT" || path === dirname(path)) throw error;
  }
  const folder = realPath(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPath(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

export function markerText(files: Iterable<string>): string {
  return `${JSON.stringify({ version: MARKER_VERSION, files: [...new Set(files)].sort() })}\n`;
}

/** The files that the last build wrote. Without that list, its pages would pass for the user's and stay for ever. */
export function writtenBefore(out: string): Set<string> {
  const path = join(out, OUTPUT_MARKER);
  if (!existsSync(path)) return new Set();
  const text = readFileSync(path, "utf8");
  try {
    const { version, files } = JSON.parse(text);
    if (version === MARKER_VERSION && files.every((file: unknown) => typeof file === "string")) return new Set(files);
  } catch {
    // It is reported below.
  }
  throw new ProofmarkError(
    `${path} is damaged, or is from a later version`,
    "it lists what the last build wrote: empty the folder, and build again",
  );
}

/** The real path of an output folder that is safe to replace. */
export function claimOutput(given: string, source: string): string {
  try {
    const out = realPath(resolve(given));
    if (isWithin(out, realPath(resolve(source)))) {
      throw new ProofmarkError(
        `the output folder ${given} is or contains the source`,
        "choose another, such as --out dist",
      );
    }
    if (!existsSync(dirname(out))) return out;
    const area = new WorkArea(out);
    return area.alone(() => {
      if (!existsSync(out)) return out;
      if (!statSync(out).isDirectory()) throw new ProofmarkError(`${given} is a file, not a folder`);
      const names = readdirSync(out).filter((name) => !PLACEHOLDERS.includes(name) && !area.owns(name));
      if (names.length === 0 || names.includes(OUTPUT_MARKER)) return out;
      throw new ProofmarkError(
        `${given} holds files that Proofmark did not write`,
        "choose a new or empty folder, or empty this one yourself",
      );
    });
  } catch (error) {
    throw error instanceof ProofmarkError ? error : new ProofmarkError(`cannot use ${given}: ${reasonOf(error)}`);
  }
}
