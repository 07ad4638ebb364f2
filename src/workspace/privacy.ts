// The one rule for what may be published. Builds, includes, the Vite plugin, suggestions and moves all ask it.
import { basename, join, relative } from "node:path";
import { draftStatusOfText } from "./drafts.ts";
import { type Discovery, type Exclusion, type ExclusionTest, exclusionTest } from "./exclusions.ts";
import { type Files, textIn } from "./files.ts";
import { sparing } from "./ignore-rules.ts";
import { isWithin, upwards } from "./paths.ts";
import { isLeftover, isSecret } from "./secrets.ts";

/** Why a file is private. A `secret` or a `leftover` is published only if a page's author links to it. */
export type Privacy = "outside" | Exclusion | "config" | "draft" | "secret" | "leftover";

/** Each reason as a clause that follows "because". */
export const PRIVACY_REASONS: Record<Privacy, string> = {
  outside: "it lies outside the repository",
  hidden: "it is a dotfile, or lies in a dot folder or in node_modules",
  "git-ignored": "git ignores it",
  "config-ignored": "the config ignores it",
  skipped: "it belongs to a build, not to its source",
  config: "it is a file of Proofmark's own",
  draft: "it is a draft",
  secret: "it looks like a secret",
  leftover: "it looks like an editor's backup",
};

/** A config may hold tokens, and a baseline names drafts and the URLs in them. */
const OWN_FILE = /^proofmark(?:\.config\.[cm]?[jt]sx?|-baseline\.json)$/;

/** A page, or a copy of one under a longer name, such as `a.md.1` or `a.md copy`. */
const PAGE_OR_COPY = /\.(?:mdx?|markdown)(?![a-z])/i;

/** Where a file is wanted. */
export interface Request {
  /** The source folder, or the folder of the page that names the file. Patterns that ignore it do not count. */
  from: string;
  /** The folder that nothing may come from outside of. */
  boundary: string | undefined;
}

/** Says why a file is private. Its answers hold until a file is added, removed or moved, or an ignore file changes. */
export class PrivacyRule {
  readonly #files: Files;
  readonly #options: Discovery;
  readonly #isDraft: ((page: string) => boolean) | undefined;
  readonly #tests = new Map<string, ExclusionTest>();
  readonly #realFolders = new Map<string, string>();

  /** `isDraft` knows the pages that a generator's own files make drafts. */
  constructor(files: Files, options: Discovery, isDraft?: (page: string) => boolean) {
    this.#isDraft = isDraft;
    this.#files = files;
    this.#options = { forPublishing: { dotPaths: [] }, ...options };
  }

  of(file: string, request: Request): Privacy | undefined {
    return this.ofPath(file, request) ?? this.ofContent(file);
  }

  /** By where a file lies, under its own name and under the one that symbolic links lead to. It need not exist. */
  ofPath(path: string, { from, boundary }: Request, isFolder = false): Privacy | undefined {
    if (boundary !== undefined && !isWithin(boundary, path)) return "outside";
    const exclusion = this.#exclusionOf(path, from, isFolder);
    const real = exclusion ? path : this.#files.realPath(path);
    if (real === path) return exclusion;
    if (boundary !== undefined && !isWithin(this.#real(boundary), real)) return "outside";
    // If `from` is itself reached through a link, the target has a name on either side of that link.
    const near = [...upwards(from)].find((folder) => isWithin(this.#real(folder), real));
    const alias = near === undefined ? real : join(near, relative(this.#real(near), real));
    return this.#exclusionOf(alias, from, isFolder) ?? this.#exclusionOf(real, this.#real(from), isFolder);
  }

  /** By a file's name, the name of what it links to, and how it starts. `newName` is one that it is about to get. */
  ofContent(file: string, newName?: string): Privacy | undefined {
    const files = this.#files;
    const real = files.realPath(file);
    const isLink = basename(real) !== basename(file);
    const names = [newName ?? basename(file), ...(isLink ? [basename(real)] : [])];
    if (names.some((name) => PAGE_OR_COPY.test(name)) && draftStatusOfText(textIn(files, file)).isDraft) return "draft";
    if (this.#isDraft?.(file)) return "draft";
    if (names.some((name) => OWN_FILE.test(name))) return "config";
    if (isSecret(file, names)) return "secret";
    return names.some(isLeftover) ? "leftover" : undefined;
  }

  /** The folders that a path shares with `from` hide nothing, since `from` was asked for by name. */
  #exclusionOf(path: string, from: string, isFolder: boolean): Privacy | undefined {
    const shared = isWithin(from, path) ? from : [...upwards(from)].find((folder) => isWithin(folder, path));
    if (shared === undefined) return "outside";
    if (shared === path) return undefined;
    const { ignore } = this.#options;
    const test =
      this.#tests.get(shared) ??
      exclusionTest(this.#files, shared, { ...this.#options, ignore: ignore && sparing(shared, ignore) });
    this.#tests.set(shared, test);
    return test(path, isFolder);
  }

  #real(folder: string): string {
    if (!this.#realFolders.has(folder)) this.#realFolders.set(folder, this.#files.realPath(folder));
    return this.#realFolders.get(folder) as string;
  }
}
