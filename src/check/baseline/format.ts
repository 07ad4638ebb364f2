// The file nests subjects under codes under files, with one count a line. So two branches that fix different pages
// change lines that lie apart, and git merges them.
import { isRecord } from "../../decode/decoder.ts";
import { compareText } from "../../diagnostics/diagnostic.ts";
import { messageOf } from "../../diagnostics/policy.ts";
import { brief } from "../../diagnostics/wording.ts";
import { ProofmarkError } from "../../workspace/errors.ts";

const VERSION = 1;

/** Problems that are alike. */
export interface Entry {
  /** In the file, relative to the baseline. In memory, absolute. */
  file: string;
  code: string;
  /** For a link, its URL as it is written. */
  subject: string;
  count: number;
}

/** Git may check a name out in either Unicode form, so both have one key. */
export function keyOf({ file, code, subject }: Omit<Entry, "count">): string {
  return JSON.stringify([file.normalize(), code, subject]);
}

/** By key, with the counts of like entries added up. */
export function summed(entries: Iterable<Entry>): Map<string, Entry> {
  const sums = new Map<string, Entry>();
  for (const entry of entries) {
    const key = keyOf(entry);
    sums.set(key, { ...entry, count: entry.count + (sums.get(key)?.count ?? 0) });
  }
  return sums;
}

export function damaged(name: string, reason: string): ProofmarkError {
  const hint = "restore it, or delete it and run proofmark check --update-baseline";
  return new ProofmarkError(`the baseline ${name} is damaged: ${reason}`, hint);
}

function jsonOf(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const hasConflict = /^<{7} /m.test(text);
    throw damaged(name, hasConflict ? "it holds a merge conflict" : `it is not JSON (${brief(messageOf(error), 120)})`);
  }
}

/** `name` is what an error calls the file. */
export function parseBaseline(text: string, name: string): Entry[] {
  const json = jsonOf(text, name);
  const { version, files } = isRecord(json) ? json : { version: undefined, files: undefined };
  if (typeof version === "number" && version > VERSION)
    throw new ProofmarkError(`the baseline ${name} has version ${version}, from a newer Proofmark`, "update Proofmark");
  if (version !== VERSION) throw damaged(name, `it has no "version": ${VERSION}`);
  const membersOf = (value: unknown, what: string): [string, unknown][] => {
    if (!isRecord(value)) throw damaged(name, `${what} is not an object`);
    return Object.entries(value);
  };
  return membersOf(files, '"files"').flatMap(([file, codes]) =>
    membersOf(codes, `the entry of ${file}`).flatMap(([code, subjects]) =>
      membersOf(subjects, `${code} in ${file}`).map(([subject, count]) => {
        if (typeof count === "number" && Number.isInteger(count) && count > 0) return { file, code, subject, count };
        throw damaged(name, `the count of "${brief(subject)}" under ${code} in ${file} is not a whole number above 0`);
      }),
    ),
  );
}

/** Written by hand, since `JSON.stringify` puts keys such as `404` first. */
function nested(
  entries: readonly Entry[],
  [field, ...below]: readonly Exclude<keyof Entry, "count">[],
  indent: string,
): string {
  if (!field) return String(entries.reduce((sum, { count }) => sum + count, 0));
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) if (!groups.get(entry[field])?.push(entry)) groups.set(entry[field], [entry]);
  const members = [...groups]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, group]) => `${indent}  ${JSON.stringify(key)}: ${nested(group, below, `${indent}  `)}`);
  return members.length === 0 ? "{}" : `{\n${members.join(",\n")}\n${indent}}`;
}

export function formatBaseline(entries: readonly Entry[]): string {
  return `{\n  "version": ${VERSION},\n  "files": ${nested(entries, ["file", "code", "subject"], "  ")}\n}\n`;
}
