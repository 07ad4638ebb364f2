// Configs that are data, read into the same values as those that are programs, so that each string keeps its place.

import { isAlias, isMap, isScalar, isSeq, parseDocument, type Node as YamlNode } from "yaml";
import { isRecord } from "../../decode/decoder.ts";
import { readToml } from "../../parse/read-toml.ts";
import type { Files } from "../../workspace/files.ts";
import { textIn } from "../../workspace/files.ts";
import type { Dictionary, Value } from "./script/value.ts";
import { ABSENT, constant, entriesOf, itemsOf, UNKNOWN } from "./script/value.ts";

/** Gives the value of a node with a tag such as `!ENV`, or nothing to read it as if it had none. */
type OnTag = (tag: string, value: Value) => Value | undefined;

export const objectOf = (entries: Iterable<[string, Value]>): Dictionary => ({
  kind: "object",
  entries: new Map(entries),
  isOpen: false,
});

/** Reads YAML, or JSON. It throws if the text is not valid. */
export function yamlValue(file: string, text: string, version: "1.1" | "1.2" = "1.2", onTag?: OnTag): Value {
  const document = parseDocument(text, { version, logLevel: "error", uniqueKeys: false, merge: true });
  if (document.errors[0]) throw document.errors[0];
  // An alias shares its anchor's value. One inside that value, which would make a circle, is unknown.
  const anchors = new Map<string, Value>();
  const untagged = (node: YamlNode): Value => {
    if (isSeq(node)) return { kind: "array", items: node.items.map(read), isOpen: false };
    if (isMap(node)) {
      const pairs = node.items.map(({ key, value }): [unknown, Value] => [
        isScalar(key) ? key.value : key,
        read(value),
      ]);
      const isMerge = ([key]: [unknown, Value]): boolean => typeof key === "symbol" || key === "<<";
      const merged = pairs
        .filter(isMerge)
        .flatMap(([, value]) => [value, ...itemsOf(value).toReversed()].flatMap(entriesOf));
      return objectOf([
        ...merged,
        ...pairs.filter((pair) => !isMerge(pair)).map(([key, value]): [string, Value] => [String(key), value]),
      ]);
    }
    const { value, source = "" } = node as { value?: unknown; source?: string };
    if (value === null || typeof value === "number" || typeof value === "boolean") return constant(value);
    return {
      kind: "string",
      value: typeof value === "string" ? value : source,
      file,
      range: [node.range?.[0] ?? 0, node.range?.[1] ?? 0],
    };
  };
  function read(node: unknown): Value {
    if (isAlias(node)) return anchors.get(node.source) ?? UNKNOWN;
    if (!isSeq(node) && !isMap(node) && !isScalar(node)) return constant(null);
    const plain = untagged(node);
    const value = (node.tag && onTag?.(node.tag, plain)) || plain;
    if (node.anchor) anchors.set(node.anchor, value);
    return value;
  }
  return read(document.contents);
}

function tomlValue(file: string, text: string): Value {
  const { value: data, error, root } = readToml(text);
  if (error) throw new SyntaxError(error.message);
  const read = (value: unknown, place: typeof root | undefined): Value => {
    const child = (key: string | number): typeof place => place?.children?.get(String(key));
    if (Array.isArray(value))
      return { kind: "array", items: value.map((item, at) => read(item, child(at))), isOpen: false };
    if (typeof value === "number" || typeof value === "boolean") return constant(value);
    if (isRecord(value) && !(value instanceof Date))
      return objectOf(Object.entries(value).map(([key, each]) => [key, read(each, child(key))]));
    return { kind: "string", value: String(value), file, range: [place?.value?.[0] ?? 0, place?.value?.[1] ?? 0] };
  };
  return read(data, root);
}

/** A YAML, JSON or TOML file. It throws if the file is not valid. */
export function readValue(files: Files, file: string): Value {
  return (file.endsWith(".toml") ? tomlValue : yamlValue)(file, textIn(files, file));
}

/** A value as plain data. What a program computes is left out. */
export function plainOf(value: Value, known = new Map<Value, unknown>()): unknown {
  if ("value" in value) return value.value;
  if (value.kind === "array" && !known.has(value))
    known.set(
      value,
      value.items.map((item) => plainOf(item, known)),
    );
  if (value.kind === "object" && !known.has(value))
    known.set(value, Object.fromEntries(Array.from(value.entries, ([key, each]) => [key, plainOf(each, known)])));
  return known.get(value);
}

/** The settings in a YAML, JSON or TOML file. One that is absent or not valid has none: its generator will say why. */
export function dataIn(files: Files, file: string): unknown {
  try {
    return files.kindOf(file) === "file" ? plainOf(readValue(files, file)) : undefined;
  } catch {
    return undefined;
  }
}

/** One config laid over another, key by key. A list replaces the one below it, unless it `appends`. */
export function merged(under: Value, over: Value, appends = false, depth = 0): Value {
  if (over.kind === "absent") return under;
  if (appends && under.kind === "array" && over.kind === "array")
    return { ...over, items: [...under.items, ...over.items], isOpen: under.isOpen || over.isOpen };
  if (under.kind !== "object" || over.kind !== "object" || depth > 4) return over;
  const entries = new Map(under.entries);
  for (const [key, value] of over.entries)
    entries.set(key, merged(under.entries.get(key) ?? ABSENT, value, appends, depth + 1));
  return { ...over, entries, isOpen: under.isOpen || over.isOpen };
}
