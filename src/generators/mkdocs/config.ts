// Reads mkdocs.yml as MkDocs's loader does, except that Python's objects are named and never made.

import { dirname, resolve } from "node:path";
import { isRecord } from "../../decode/decoder.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import type { Value } from "../kit/script/value.ts";
import { get, itemsOf, stringOf } from "../kit/script/value.ts";
import { merged, objectOf, yamlValue } from "../kit/values.ts";

export type Options = Record<string, unknown>;

/** The keys of the maps that stand for tagged values. */
export const TAGGED = { python: "!python", relative: "!relative", unknown: "!unknown" };

const STANDARD = "tag:yaml.org,2002:";

export interface Config {
  /** With what it inherits. */
  value: Value;
  /** Unset if a file that it inherits is not there, as when that is generated or lies in a submodule. */
  isWhole: boolean;
}

export function asOptions(value: unknown): Options {
  return isRecord(value) ? value : {};
}

export function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** A list, where MkDocs takes a single value too. */
export function asList(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];
}

/** Reads one file. A value that Python would make becomes a map that names it. */
export function readLayer(file: string, text: string): Value {
  const named = (value: string): Value => ({ kind: "string", value, file, range: [0, 0] });
  return yamlValue(file, text, "1.1", (tag, value) => {
    // `!ENV [NAME, OTHER, default]`
    if (tag === "!ENV" && itemsOf(value).length > 1) return itemsOf(value).at(-1);
    if (tag === "!relative") return objectOf([[TAGGED.relative, named(stringOf(value) ?? "")]]);
    if (tag.startsWith(`${STANDARD}python/`))
      return objectOf([
        [TAGGED.python, named(tag.slice(tag.lastIndexOf(":") + 1))],
        ["kwds", get(value, "kwds")],
      ]);
    return tag === "!" || tag.startsWith(STANDARD) ? undefined : objectOf([[TAGGED.unknown, named(tag)]]);
  });
}

/** Throws if a file is not YAML, or inherits itself. */
export function readInherited(file: string, files: Files, heirs: readonly string[] = []): Config {
  const value = readLayer(file, textIn(files, file));
  const inherited = stringOf(get(value, "INHERIT"));
  if (inherited === undefined) return { value, isWhole: true };
  const parent = resolve(dirname(file), inherited);
  if ([...heirs, file].includes(parent)) throw new Error(`INHERIT leads back to ${files.nameOf(parent)}`);
  if (!files.read(parent).decoded) return { value, isWhole: false };
  try {
    const base = readInherited(parent, files, [...heirs, file]);
    return { value: merged(base.value, value), isWhole: base.isWhole };
  } catch (cause) {
    throw new Error(`in ${files.nameOf(parent)}, ${(cause as Error).message}`, { cause });
  }
}
