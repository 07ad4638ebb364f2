// What can be known of a value in a program that is never run. "Unknown" is never taken for "absent".

import type { Range } from "../../contract.ts";

export interface Text {
  kind: "string";
  value: string;
  /** Absolute. */
  file: string;
  /** The expression that made it. That of a literal includes its quotes. */
  range: Range;
}

export interface List {
  kind: "array";
  items: Value[];
  /** Set if it may have more items, anywhere. */
  isOpen: boolean;
}

export interface Dictionary {
  kind: "object";
  entries: Map<string, Value>;
  /** Set if it may have more keys. */
  isOpen: boolean;
  /** The packages whose `defineConfig(…)`, `extendConfig(…)` or `withSomething(…)` it went through. */
  wrappers?: string[];
}

export interface Callable {
  kind: "function";
  /** What it would return. */
  call(given: Value[]): Value;
  /** The values of the outer names that its body mentions. */
  mentions(): Value[];
  /** The names and the strings in its body. */
  words(): string[];
}

export interface Unknown {
  kind: "unknown";
  /** The module that it comes from, and the export or the global that it is, such as `default` or `process.env`. */
  module?: string | undefined;
  name?: string | undefined;
  /** Set if it is the result of calling that. */
  given?: Value[];
  /** Set if it is one of these, by a condition that is not known. */
  choices?: Value[];
  /** Set if it is a text that is followed through a function, with the methods that have been called on it. */
  steps?: { method: string; given: Value[] }[];
}

export type Value =
  | Text
  | List
  | Dictionary
  | Callable
  | Unknown
  | { kind: "constant"; value: number | boolean | null }
  | { kind: "regexp"; source: string; flags: string }
  | { kind: "absent" };

export const ABSENT: Value = { kind: "absent" };
export const UNKNOWN: Value = { kind: "unknown" };

/** Each condition doubles the choices, so a row of them must be cut off. */
const MOST_CHOICES = 16;

export const constant = (value: number | boolean | null): Value => ({ kind: "constant", value });

/** Each thing that a value may be. One that is known is its own only choice. */
export function choicesOf(value: Value): Value[] {
  return (value.kind === "unknown" && value.choices) || [value];
}

export function oneOf(values: Value[]): Value {
  const byIdentity = new Map(
    values.flatMap(choicesOf).map((each) => [each.kind === "constant" ? each.value : each, each]),
  );
  const choices = [...byIdentity.values()];
  if (choices.length > MOST_CHOICES) return UNKNOWN;
  return choices.length > 1 ? { kind: "unknown", choices } : (choices[0] ?? UNKNOWN);
}

function member(value: Value, key: string): Value {
  if (value.kind === "object") return value.entries.get(key) ?? (value.isOpen ? UNKNOWN : ABSENT);
  if (value.kind === "array" && !value.isOpen && key === "length") return constant(value.items.length);
  if (value.kind === "array") return value.isOpen || !/^\d+$/.test(key) ? UNKNOWN : (value.items[+key] ?? ABSENT);
  if (value.kind === "absent" || value.kind === "constant") return ABSENT;
  if (value.kind !== "unknown" || value.given) return UNKNOWN;
  if (value.choices) return oneOf(value.choices.map((each) => member(each, key)));
  if (!value.module && !value.name) return UNKNOWN;
  const isWholeModule = value.module !== undefined && (value.name ?? "default") === "default";
  return { kind: "unknown", module: value.module, name: isWholeModule ? key : `${value.name}.${key}` };
}

/** The value at some keys. Whatever is inside an unknown value is unknown, and inside an absent one, absent. */
export function get(value: Value, ...keys: string[]): Value {
  return keys.reduce(member, value);
}

export function stringOf(value: Value): string | undefined {
  return value.kind === "string" ? value.value : undefined;
}

/** Whether a condition would take it for true, if that is known. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "string" || value.kind === "constant") return Boolean(value.value);
  if (value.kind !== "unknown") return value.kind !== "absent";
  const truths = new Set(value.choices?.map(truthOf));
  return truths.size === 1 ? [...truths][0] : undefined;
}

/** The items that a list has or may have. */
export function itemsOf(value: Value): Value[] {
  return choicesOf(value).flatMap((each) => (each.kind === "array" ? each.items : []));
}

/** The entries that an object has or may have. */
export function entriesOf(value: Value): [string, Value][] {
  return choicesOf(value).flatMap((each) => (each.kind === "object" ? [...each.entries] : []));
}

/** The strings of a list, if it is known to hold those and nothing else. */
export function stringsOf(value: Value): string[] | undefined {
  if (value.kind !== "array" || value.isOpen) return undefined;
  const strings = value.items.flatMap((item) => stringOf(item) ?? []);
  return strings.length === value.items.length ? strings : undefined;
}

/** Does what `{ ...target, ...source }` does, in place. */
export function spreadInto(target: Dictionary, source: Value): void {
  const choices = choicesOf(source);
  const isOpen = choices.some((each) => each.kind === "unknown" || (each.kind === "object" && each.isOpen));
  const keys = [...(isOpen ? target.entries.keys() : []), ...entriesOf(source).map(([key]) => key)];
  for (const key of new Set(keys)) {
    const before = get(target, key);
    const after = choices.flatMap((each) => {
      const given = each.kind === "string" ? ABSENT : get(each, key);
      if (each.kind === "object" && each.entries.has(key)) return [given];
      return given.kind === "absent" ? [before] : [before, UNKNOWN];
    });
    target.entries.set(key, oneOf(after));
  }
  target.isOpen ||= isOpen;
}

/** Does what `[...target, ...source]` does, in place. */
export function appendTo(target: List, source: Value): void {
  for (const item of itemsOf(source)) target.items.push(item);
  target.isOpen ||= source.kind !== "array" || source.isOpen;
}
