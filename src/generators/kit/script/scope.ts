import type { Node } from "@babel/types";
import { ABSENT, type Text, UNKNOWN, type Value } from "./value.ts";

/** One script file while it is read. */
export interface Script {
  file: string;
  /** What `require` or `import()` would give. */
  load(specifier: string, by: "require" | "import"): Value;
  /** Takes from the work that one config may cost, and throws when that is spent. */
  spend(steps: number): void;
  /** How many calls are under way, and how many branches that may not be taken. Shared by a config's files. */
  progress: { calls: number; doubts: number };
}

export interface Scope {
  script: Script;
  /** An import is a function, so that its file is read only if it is used. */
  names: Map<string, Value | (() => Value)>;
  outer?: Scope;
}

export const inside = (outer: Scope): Scope => ({ script: outer.script, names: new Map(), outer });

export function ownerOf(scope: Scope, name: string): Scope | undefined {
  let owner: Scope | undefined = scope;
  while (owner && !owner.names.has(name)) owner = owner.outer;
  return owner;
}

export function lookUp(scope: Scope, name: string): Value {
  const found = ownerOf(scope, name)?.names.get(name);
  if (!found) return name === "undefined" ? ABSENT : { kind: "unknown", name };
  return typeof found === "function" ? found() : found;
}

export function textAt(value: string, node: Node, { script }: Scope): Value {
  script.spend(value.length >> 6);
  return { kind: "string", value, file: script.file, range: [node.start ?? 0, node.end ?? 0] } satisfies Text;
}

/** Reads code that may or may not run. What it assigns is then one of two values. */
export function doubtfully<T>({ script }: Scope, read: () => T): T {
  script.progress.doubts++;
  const result = read();
  script.progress.doubts--;
  return result;
}

/** Marks a list or an object as changed in a way that was not followed. */
export function spoil(value: Value): void {
  if (value.kind === "array" || value.kind === "object") value.isOpen = true;
  if (value.kind === "object") for (const key of value.entries.keys()) value.entries.set(key, UNKNOWN);
}

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((child): child is Node => typeof child?.type === "string");
}

/** The names in some code, and its strings too unless `only` names are wanted. */
export function wordsIn(code: Node, only?: "Identifier"): string[] {
  const words: string[] = [];
  const nodes = [code];
  for (const node of nodes) {
    if (node.type === "Identifier") words.push(node.name);
    if (node.type === "StringLiteral" && !only) words.push(node.value);
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return words;
}
