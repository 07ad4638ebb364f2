// The few functions of JavaScript and Node that configs compute their settings with.

import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Node } from "@babel/types";
import { doubtfully, type Scope, spoil, textAt } from "./scope.ts";
import {
  appendTo,
  constant,
  get,
  type List,
  spreadInto,
  stringOf,
  stringsOf,
  truthOf,
  UNKNOWN,
  type Unknown,
  type Value,
} from "./value.ts";

const listOf = (items: Value[], isOpen = false): List => ({ kind: "array", items, isOpen });

/** By custom, a function of such a name gives back the config that it is handed, with at most some additions. */
const WRAPPER = /^(?:define|extend|with)[A-Z]/;

function pathCall(name: string | undefined, parts: string[]): string | undefined {
  if (name === "join") return join(...parts);
  if (name === "dirname") return dirname(parts[0] ?? "");
  // Otherwise it starts from the folder that the generator is run in.
  return name === "resolve" && parts.some(isAbsolute) ? resolve(...parts) : undefined;
}

/** The result of calling a global, or something from a package. `calledAs` is its name in the script. */
export function callForeign(callee: Unknown, calledAs: string, given: Value[], node: Node, scope: Scope): Value {
  const { name } = callee;
  const module = callee.module?.replace(/^node:/, "");
  const [first = UNKNOWN, ...others] = given;
  const text = stringOf(first);
  if (calledAs === "require" && text !== undefined) return scope.script.load(text, "require");
  if (calledAs === "require.resolve" && text !== undefined) {
    return text.startsWith(".") ? textAt(resolve(dirname(scope.script.file), text), node, scope) : first;
  }
  const parts = module === "path" ? stringsOf(listOf(given)) : undefined;
  const path = parts && pathCall(name, parts);
  if (path !== undefined) return textAt(path, node, scope);
  if (name === "Object.freeze" || name === "Promise.resolve") return first;
  if (name === "Object.assign" && first.kind === "object") {
    if (scope.script.progress.doubts > 0) spoil(first);
    else for (const other of others) spreadInto(first, other);
    return first;
  }
  if (WRAPPER.test(calledAs) || WRAPPER.test(name ?? "")) {
    if (first.kind === "object") return { ...first, wrappers: [...(first.wrappers ?? []), callee.module ?? calledAs] };
    if (first.kind === "function" || first.kind === "array") return first;
  }
  return { kind: "unknown", module: callee.module, name, given };
}

function filtered(list: List, test: Value): Value {
  const isBoolean = test.kind === "unknown" && test.name === "Boolean";
  const checkedLinks = list.items.map((item) =>
    truthOf(isBoolean ? item : test.kind === "function" ? test.call([item, UNKNOWN]) : UNKNOWN),
  );
  // An item that `Boolean` may drop is unknown itself, so it can stay.
  const kept = list.items.filter((_, index) => checkedLinks[index] ?? isBoolean);
  return listOf(kept, list.isOpen || checkedLinks.includes(undefined));
}

export function callOnList(list: List, method: string, given: Value[], scope: Scope): Value {
  const [first = UNKNOWN] = given;
  scope.script.spend(list.items.length);
  if (method === "push" || method === "unshift") {
    list.items = method === "push" ? [...list.items, ...given] : [...given, ...list.items];
    list.isOpen ||= scope.script.progress.doubts > 0;
    return UNKNOWN;
  }
  if (method === "filter") return filtered(list, first);
  if (method === "concat") {
    const joined = listOf([...list.items], list.isOpen);
    for (const each of given)
      appendTo(joined, each.kind === "array" || each.kind === "unknown" ? each : listOf([each]));
    scope.script.spend(joined.items.length);
    return joined;
  }
  if ((method === "map" || method === "forEach") && first.kind === "function") {
    const results = list.items.map((item, index) => first.call([item, list.isOpen ? UNKNOWN : constant(index), list]));
    if (list.isOpen) doubtfully(scope, () => first.call([UNKNOWN, UNKNOWN, list]));
    return listOf(results, get(list, "length").kind === "unknown");
  }
  if (["pop", "shift", "splice", "sort", "reverse", "fill"].includes(method)) spoil(list);
  return UNKNOWN;
}
