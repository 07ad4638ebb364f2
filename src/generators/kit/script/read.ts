// Reads a config that is a program, with the files that it imports, and runs none of it.

import { dirname, extname, join, resolve } from "node:path";
import { type ParserPlugin, parse, parseExpression } from "@babel/parser";
import type * as js from "@babel/types";
import { type Files, textIn } from "../../../workspace/files.ts";
import { isWithin } from "../../../workspace/paths.ts";
import { evaluate, follow } from "./evaluate.ts";
import { childrenOf, lookUp, type Scope, type Script } from "./scope.ts";
import { type Dictionary, get, spreadInto, UNKNOWN, type Value } from "./value.ts";

/** A sidebar of ten thousand links takes a tenth of this. Functions that call each other could take for ever. */
const MOST_STEPS = 500_000;
const MOST_FILES = 200;
const ENDINGS = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".tsx", ".jsx", ".json"];

/** What a file gives to `import`, and to `require`. */
type Exports = Record<"import" | "require", Value>;

const NOT_KNOWN: Exports = { import: UNKNOWN, require: UNKNOWN };

const objectOf = (entries: Record<string, Value>, isOpen = false): Dictionary => ({
  kind: "object",
  entries: new Map(Object.entries(entries)),
  isOpen,
});

const nameOf = (node: js.Identifier | js.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

function declaredBy(node: js.Node): string[] {
  if (node.type === "Identifier") return [node.name];
  if (node.type === "VariableDeclarator" || node.type === "FunctionDeclaration")
    return node.id ? declaredBy(node.id) : [];
  if (node.type === "ObjectProperty") return declaredBy(node.value);
  if (node.type === "AssignmentPattern") return declaredBy(node.left);
  return /^Variable|Pattern$|^Rest/.test(node.type) ? childrenOf(node).flatMap(declaredBy) : [];
}

function declareImports({ source, specifiers }: js.ImportDeclaration, { names, script }: Scope): void {
  for (const each of specifiers) {
    const keys = each.type === "ImportSpecifier" ? [nameOf(each.imported)] : ["default"];
    const isWhole = each.type === "ImportNamespaceSpecifier";
    names.set(each.local.name, () => get(script.load(source.value, "import"), ...(isWhole ? [] : keys)));
  }
}

function addExports(node: js.Node, exported: Dictionary, scope: Scope): void {
  if (node.type === "ExportDefaultDeclaration") exported.entries.set("default", evaluate(node.declaration, scope));
  if (node.type === "TSExportAssignment") exported.entries.set("default", evaluate(node.expression, scope));
  if (node.type === "ExportAllDeclaration" && node.exportKind !== "type") {
    const all = scope.script.load(node.source.value, "import");
    exported.isOpen ||= all.kind !== "object" || all.isOpen;
    for (const [name, value] of all.kind === "object" ? all.entries : []) {
      if (name !== "default" && !exported.entries.has(name)) exported.entries.set(name, value);
    }
  }
  if (node.type !== "ExportNamedDeclaration" || node.exportKind === "type") return;
  for (const name of node.declaration ? declaredBy(node.declaration) : [])
    exported.entries.set(name, lookUp(scope, name));
  const from = node.source && scope.script.load(node.source.value, "import");
  for (const each of node.specifiers) {
    const local = each.type === "ExportSpecifier" ? [each.local.name] : [];
    exported.entries.set(nameOf(each.exported), from ? get(from, ...local) : lookUp(scope, local.join()));
  }
}

function exportsOf(text: string, script: Script): Exports {
  const { file } = script;
  const path = (value: string): Value => ({ kind: "string", value, file, range: [0, 0] });
  const module = objectOf({ exports: objectOf({}) }, true);
  const names: Scope["names"] = new Map([
    ["module", module],
    ["exports", get(module, "exports")],
    ["__dirname", path(dirname(file))],
    ["import.meta", objectOf({ dirname: path(dirname(file)) }, true)],
  ]);
  const scope: Scope = { script, names };
  if (extname(file) === ".json") {
    const data = evaluate(parseExpression(text), scope);
    return { require: data, import: withDefault(data) };
  }
  // `<T>value` is a cast in a `.ts` file, and a tag in any other.
  const plugins: ParserPlugin[] = /\.[cm]?ts$/.test(file) ? ["typescript"] : ["typescript", "jsx"];
  const { body } = parse(text, {
    sourceType: "unambiguous",
    plugins: [...plugins, "deprecatedImportAssert"],
    allowAwaitOutsideFunction: true,
    attachComment: false,
    createImportExpressions: true,
    errorRecovery: true,
  }).program;
  for (const node of body) if (node.type === "ImportDeclaration") declareImports(node, scope);
  const statements = body.map((node) => ("declaration" in node && node.declaration) || node);
  follow(
    statements.filter(({ type }) => type !== "ThrowStatement"),
    scope,
    [],
  );
  const exported = objectOf({});
  for (const node of body) addExports(node, exported, scope);
  if (exported.entries.size > 0 || exported.isOpen) return { import: exported, require: exported };
  return { require: get(module, "exports"), import: withDefault(get(module, "exports")) };
}

function withDefault(value: Value): Value {
  const namespace = objectOf({});
  spreadInto(namespace, value);
  namespace.entries.set("default", value);
  return namespace;
}

/** The file that a relative import means. TypeScript lets `./a.js` stand for `./a.ts`. */
function fileAt(path: string, files: Files): string | undefined {
  const stems = [path, path.replace(/\.[cm]?jsx?$/, ""), join(path, "index")];
  return [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))].find(
    (each) => ENDINGS.includes(extname(each)) && files.kindOf(each) === "file",
  );
}

/** The top of the repository. Outside one, it is the working directory, or else the folder above the file's own. */
function boundaryOf(file: string, files: Files): string {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (files.kindOf(join(folder, ".git"))) return folder;
  }
  const above = dirname(dirname(file));
  return isWithin(files.cwd, above) ? files.cwd : above;
}

/**
 * What a script exports, by name. It is unknown if the script does not parse, or takes too much work.
 * `text` stands in for the file's own.
 */
export function readExports(file: string, files: Files, text: string = textIn(files, file)): Value {
  const boundary = files.realPath(boundaryOf(file, files));
  const known = new Map<string, Exports>();
  const progress = { calls: 0, doubts: 0 };
  let steps = 0;
  const spend = (more: number): void => {
    steps += more;
    if (steps > MOST_STEPS) throw new RangeError("too much work");
  };
  const open = (path: string, source: string): Exports => {
    const load: Script["load"] = (specifier, by) => {
      if (!specifier.startsWith(".")) return { kind: "unknown", module: specifier };
      const found = fileAt(resolve(dirname(path), specifier), files);
      if (!found || !isWithin(boundary, files.realPath(found))) return UNKNOWN;
      return (known.get(found) ?? (known.size < MOST_FILES ? open(found, textIn(files, found)) : NOT_KNOWN))[by];
    };
    // A file that is imported while it is being read is not known yet.
    known.set(path, NOT_KNOWN);
    const around = { ...progress };
    progress.doubts = 0;
    const exports = orElse(NOT_KNOWN, () => exportsOf(source, { file: path, load, spend, progress }));
    Object.assign(progress, around);
    known.set(path, exports);
    return exports;
  };
  return open(file, text).import;
}

/** Bad syntax, too much work and too deep a nesting are no reasons to stop a check. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return fallback;
    throw error;
  }
}

/** What a function of a script would return. Any other value is its own result. */
export function resultOf(value: Value, given: Value[] = [UNKNOWN]): Value {
  return value.kind === "function" ? orElse(UNKNOWN, () => value.call(given)) : value;
}

/** A script's default export, or what that returns if it is a function. */
export function readConfig(file: string, files: Files, text?: string): Value {
  return resultOf(get(readExports(file, files, text), "default"));
}
