import { resolve } from "node:path";
import type { SiteFixer } from "../check/check.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Site } from "../site/engine/site.ts";
import { ProofmarkError } from "../workspace/errors.ts";
import { rewrite } from "../workspace/rewrite.ts";
import { fixOf } from "./apply-fixes.ts";
import { FixedFile } from "./fixed-file.ts";

/** One fix can uncover another. A file that still changes after this many rounds has rules that never come to rest. */
export const MOST_ROUNDS = 20;

interface Draft {
  file: FixedFile;
  /** With those that symbolic links give it. */
  paths: Set<string>;
  rounds: number;
}

/** Applies fixes to unsaved text that lies over the workspace, and writes each file once at the end. */
export class Fixer implements SiteFixer {
  /** The files that were written, or that would be. */
  readonly files: FixedFile[] = [];
  /** Why a file was left as it is. */
  readonly failures: ProofmarkError[] = [];
  readonly #options: { unsafe: boolean; writes: boolean };
  /** By real path. */
  readonly #drafts = new Map<string, Draft>();
  readonly #givenUp = new Set<string>();

  constructor(options: { unsafe: boolean; writes: boolean }) {
    this.#options = options;
  }

  async fix(site: Site, signal: AbortSignal | undefined, others: readonly Diagnostic[] = []): Promise<boolean> {
    let hasChanged = false;
    while (!signal?.aborted && this.#round(site, site.diagnostics().concat(hasChanged ? [] : others))) {
      hasChanged = true;
      await site.refresh(signal);
    }
    return hasChanged;
  }

  async finish(site: Site, signal: AbortSignal | undefined): Promise<boolean> {
    const unwritten: Draft[] = [];
    for (const draft of this.#drafts.values()) {
      const { file } = draft;
      if (file.text === file.read.text) continue;
      const writes = this.#options.writes && !signal?.aborted;
      const isDone = writes ? this.#write(file) : !signal?.aborted;
      if (isDone) this.files.push(file);
      if (!writes || !isDone) unwritten.push(draft);
    }
    for (const draft of unwritten) this.#lift(site, draft);
    if (unwritten.length > 0) await site.refresh(signal);
    return unwritten.length > 0;
  }

  #write(file: FixedFile): boolean {
    try {
      rewrite(file.name, file.read, file.edits());
      return true;
    } catch (error) {
      if (!(error instanceof ProofmarkError)) throw error;
      this.failures.push(error);
      return false;
    }
  }

  #lift({ project }: Site, { paths }: Draft): void {
    for (const path of paths) project.workspace.overlay(path, undefined);
  }

  #round(site: Site, diagnostics: readonly Diagnostic[]): boolean {
    const { workspace } = site.project;
    const { unsafe } = this.#options;
    const byName = new Map<string, Diagnostic[]>();
    for (const each of diagnostics) if (each.file && !byName.get(each.file)?.push(each)) byName.set(each.file, [each]);
    const changed = new Set<string>();
    for (const [name, found] of byName) {
      if (!found.some((each) => fixOf(each, unsafe))) continue;
      const path = resolve(workspace.cwd, name);
      const real = workspace.realPath(path);
      const reading = workspace.read(path);
      if (!reading.decoded || this.#givenUp.has(real) || changed.has(real)) continue;
      const draft = this.#drafts.get(real) ?? {
        file: new FixedFile(name, reading.decoded),
        paths: new Set(),
        rounds: 0,
      };
      this.#drafts.set(real, draft);
      draft.paths.add(path);
      // Under a second name, the diagnostics may be those of a text that has been fixed since.
      const isCurrent = reading.decoded.text === draft.file.text;
      if (isCurrent && !draft.file.fix(found, unsafe)) continue;
      changed.add(real);
      if (++draft.rounds > MOST_ROUNDS) this.#giveUp(site, real, draft);
      else
        for (const each of draft.paths)
          workspace.overlay(each, { ...reading, decoded: { ...reading.decoded, text: draft.file.text } });
    }
    return changed.size > 0;
  }

  #giveUp(site: Site, real: string, draft: Draft): void {
    const { name, fixed } = draft.file;
    this.#lift(site, draft);
    this.#drafts.delete(real);
    this.#givenUp.add(real);
    const hint = `the file is unchanged: look at the fix of ${fixed.at(-1)}, which does not remove its problem`;
    this.failures.push(new ProofmarkError(`the fixes for ${name} never come to an end`, hint));
  }
}
