// Follows a script's syntax tree in order, with values that may be unknown. Nothing in it is ever run: only the forms
// that are named here have a meaning, and every other one is unknown. A branch that may not be taken is read
// "doubtfully", so that what it assigns is known only as one of several choices.

import type * as js from "@babel/types";
import { callForeign, callOnList } from "./built-ins.ts";
import { childrenOf, doubtfully, inside, lookUp, ownerOf, type Scope, spoil, textAt, wordsIn } from "./scope.ts";
import {
  ABSENT,
  appendTo,
  choicesOf,
  constant,
  type Dictionary,
  get,
  type List,
  oneOf,
  spreadInto,
  truthOf,
  UNKNOWN,
  type Value,
} from "./value.ts";

/** Deeper calls are recursion, which a condition that is not known would never end. */
const DEEPEST_CALL = 12;

/** A value as it would be written in a template or used as a key. */
function printed(value: Value): string | undefined {
  return value.kind === "string" || value.kind === "constant" ? String(value.value) : undefined;
}

function keyOf(key: js.Node, isComputed: boolean, scope: Scope): string | undefined {
  return !isComputed && key.type === "Identifier" ? key.name : printed(evaluate(key, scope));
}

function dottedName(node: js.Node): string {
  if (node.type === "MemberExpression") return `${dottedName(node.object)}.${dottedName(node.property)}`;
  return node.type === "Identifier" ? node.name : "";
}

function listOf(nodes: (js.Node | null)[], scope: Scope): List {
  const list: List = { kind: "array", items: [], isOpen: false };
  for (const node of nodes) {
    if (node?.type === "SpreadElement") appendTo(list, evaluate(node.argument, scope));
    else list.items.push(node ? evaluate(node, scope) : ABSENT);
  }
  scope.script.spend(list.items.length);
  return list;
}

function objectOf(node: js.ObjectExpression, scope: Scope): Value {
  const object: Dictionary = { kind: "object", entries: new Map(), isOpen: false };
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      spreadInto(object, evaluate(property.argument, scope));
      scope.script.spend(object.entries.size);
      continue;
    }
    const key = keyOf(property.key, property.computed, scope);
    if (key === undefined) object.isOpen = true;
    else if (property.type === "ObjectProperty") object.entries.set(key, evaluate(property.value, scope));
    else object.entries.set(key, property.kind === "method" ? functionOf(property, scope) : UNKNOWN);
  }
  return object;
}

function functionOf(node: js.Function, outer: Scope): Value {
  const { progress } = outer.script;
  const call = (given: Value[]): Value => {
    if (progress.calls >= DEEPEST_CALL || node.generator) return UNKNOWN;
    const scope = inside(outer);
    progress.calls++;
    node.params.forEach((parameter, index) => {
      bind(parameter, given[index] ?? ABSENT, scope, true);
    });
    const results: Value[] = [];
    if (node.body.type !== "BlockStatement") results.push(evaluate(node.body, scope));
    else if (!follow(node.body.body, scope, results)) results.push(ABSENT);
    progress.calls--;
    return oneOf(results);
  };
  const mentions = (): Value[] =>
    [...new Set(wordsIn(node.body, "Identifier"))]
      .filter((name) => ownerOf(outer, name))
      .map((name) => lookUp(outer, name));
  return { kind: "function", call, mentions, words: () => wordsIn(node.body) };
}

function resultOf(node: js.CallExpression | js.OptionalCallExpression, scope: Scope): Value {
  const { callee } = node;
  const { items, isOpen } = listOf(node.arguments, scope);
  const given = isOpen ? [UNKNOWN, ...items.map(() => UNKNOWN)] : items;
  const isMethod = callee.type === "MemberExpression" || callee.type === "OptionalMemberExpression";
  const owner = evaluate(isMethod ? callee.object : callee, scope);
  const method = isMethod ? (keyOf(callee.property, callee.computed, scope) ?? "") : undefined;
  if (owner.kind === "array" && method) {
    owner.isOpen ||= isOpen && (method === "push" || method === "unshift");
    return callOnList(owner, method, items, scope);
  }
  if (owner.kind === "unknown" && owner.steps && method) {
    scope.script.spend(owner.steps.length);
    return { kind: "unknown", steps: [...owner.steps, { method, given }] };
  }
  const called = method === undefined ? owner : get(owner, method);
  if (called.kind === "function") return called.call(given);
  // A callback such as that of `forEach` may change what is around it.
  if (method !== undefined) {
    for (const each of given) if (each.kind === "function") doubtfully(scope, () => each.call([UNKNOWN, UNKNOWN]));
  }
  return called.kind === "unknown" ? callForeign(called, dottedName(callee), given, node, scope) : UNKNOWN;
}

/** Declares or assigns what a pattern names. */
export function bind(target: js.Node, value: Value, scope: Scope, isNew: boolean): void {
  const isDoubtful = !isNew && scope.script.progress.doubts > 0;
  if (target.type === "Identifier") {
    const owner = isNew ? scope : ownerOf(scope, target.name);
    owner?.names.set(target.name, isDoubtful ? oneOf([lookUp(scope, target.name), value]) : value);
  } else if (target.type === "MemberExpression") {
    const key = keyOf(target.property, target.computed, scope);
    const owners = choicesOf(evaluate(target.object, scope));
    for (const owner of owners) {
      if (owner.kind !== "object") spoil(owner);
      else if (key === undefined) owner.isOpen = true;
      else owner.entries.set(key, isDoubtful || owners.length > 1 ? oneOf([get(owner, key), value]) : value);
    }
  } else if (target.type === "AssignmentPattern") {
    const choices = choicesOf(value).map((each) => (each.kind === "absent" ? evaluate(target.right, scope) : each));
    bind(target.left, oneOf(choices), scope, isNew);
  } else if (target.type === "ObjectPattern") {
    for (const part of target.properties) {
      const key = part.type === "ObjectProperty" ? keyOf(part.key, part.computed, scope) : undefined;
      bind(part.type === "ObjectProperty" ? part.value : part, key ? get(value, key) : UNKNOWN, scope, isNew);
    }
  } else if (target.type === "ArrayPattern") {
    for (const [index, part] of target.elements.entries()) if (part) bind(part, get(value, `${index}`), scope, isNew);
  } else if (target.type === "RestElement") bind(target.argument, UNKNOWN, scope, isNew);
}

function logical({ operator, left, right }: js.LogicalExpression, scope: Scope): Value {
  const first = choicesOf(evaluate(left, scope));
  const decides = (value: Value): boolean | undefined => {
    if (value.kind === "unknown") return undefined;
    if (operator !== "??") return truthOf(value) === (operator === "||");
    return value.kind !== "absent" && !(value.kind === "constant" && value.value === null);
  };
  if (first.every(decides)) return oneOf(first);
  if (first.every((each) => decides(each) === false)) return evaluate(right, scope);
  // Whatever `a && b` gives in place of `b` is as good as `false`.
  const kept = operator === "&&" ? [constant(false)] : first.filter((each) => decides(each) !== false);
  return oneOf([...kept, doubtfully(scope, () => evaluate(right, scope))]);
}

function binary(node: js.BinaryExpression, scope: Scope): Value {
  const [left, right] = [evaluate(node.left, scope), evaluate(node.right, scope)];
  if (!("value" in left && "value" in right)) return UNKNOWN;
  if (node.operator === "===" || node.operator === "!==") {
    return constant((left.value === right.value) === (node.operator === "==="));
  }
  const isJoined = node.operator === "+" && (left.kind === "string" || right.kind === "string");
  return isJoined ? textAt(`${left.value}${right.value}`, node, scope) : UNKNOWN;
}

export function evaluate(node: js.Node, scope: Scope): Value {
  scope.script.spend(1);
  switch (node.type) {
    case "StringLiteral":
      return textAt(node.value, node, scope);
    case "NumericLiteral":
    case "BooleanLiteral":
      return constant(node.value);
    case "NullLiteral":
      return constant(null);
    case "RegExpLiteral":
      return { kind: "regexp", source: node.pattern, flags: node.flags };
    case "TemplateLiteral": {
      const parts = node.expressions.map((part) => printed(evaluate(part, scope)));
      if (parts.includes(undefined)) return UNKNOWN;
      return textAt(node.quasis.map(({ value }, index) => value.cooked + (parts[index] ?? "")).join(""), node, scope);
    }
    case "ArrayExpression":
      return listOf(node.elements, scope);
    case "ObjectExpression":
      return objectOf(node, scope);
    case "Identifier":
      return lookUp(scope, node.name);
    case "MetaProperty":
      return lookUp(scope, "import.meta");
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const key = keyOf(node.property, node.computed, scope);
      return key === undefined ? UNKNOWN : get(evaluate(node.object, scope), key);
    }
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
      return evaluate(node.expression, scope);
    case "AwaitExpression":
      return evaluate(node.argument, scope);
    case "ImportExpression": {
      const specifier = printed(evaluate(node.source, scope));
      return specifier === undefined ? UNKNOWN : scope.script.load(specifier, "import");
    }
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
      return functionOf(node, scope);
    case "CallExpression":
    case "OptionalCallExpression":
      return resultOf(node, scope);
    case "ConditionalExpression": {
      const truth = truthOf(evaluate(node.test, scope));
      if (truth !== undefined) return evaluate(truth ? node.consequent : node.alternate, scope);
      return doubtfully(scope, () => oneOf([evaluate(node.consequent, scope), evaluate(node.alternate, scope)]));
    }
    case "LogicalExpression":
      return logical(node, scope);
    case "BinaryExpression":
      return binary(node, scope);
    case "UnaryExpression": {
      if (node.operator === "delete") bind(node.argument, ABSENT, scope, false);
      const truth = node.operator === "!" ? truthOf(evaluate(node.argument, scope)) : undefined;
      return truth === undefined ? UNKNOWN : constant(!truth);
    }
    case "UpdateExpression":
      bind(node.argument, UNKNOWN, scope, false);
      return UNKNOWN;
    case "AssignmentExpression": {
      const value = node.operator === "=" ? evaluate(node.right, scope) : UNKNOWN;
      bind(node.left, value, scope, false);
      return value;
    }
    default:
      return UNKNOWN;
  }
}

/** Follows one statement. Says whether the function around it has surely ended. */
function step(node: js.Node, scope: Scope, results: Value[]): boolean {
  scope.script.spend(1);
  if (node.type === "ThrowStatement") return true;
  if (node.type === "ReturnStatement") return results.push(node.argument ? evaluate(node.argument, scope) : ABSENT) > 0;
  if (node.type === "BlockStatement") return follow(node.body, inside(scope), results);
  if (node.type === "IfStatement") {
    const truth = truthOf(evaluate(node.test, scope));
    const take = (branch: js.Node | null | undefined): boolean => (branch ? step(branch, scope, results) : false);
    if (truth !== undefined) return take(truth ? node.consequent : node.alternate);
    return doubtfully(scope, () => [take(node.consequent), take(node.alternate)].every(Boolean));
  }
  if (node.type === "VariableDeclaration") {
    for (const { id, init } of node.declarations) bind(id, init ? evaluate(init, scope) : ABSENT, scope, true);
  } else if (node.type === "ExpressionStatement") evaluate(node.expression, scope);
  else if (/^(?:For|While|DoWhile|Try|Catch|Switch|Labeled)/.test(node.type)) {
    const within = inside(scope);
    for (const part of childrenOf(node)) {
      // The variable of a loop has another value each time round.
      if (part.type === "VariableDeclaration") for (const { id } of part.declarations) bind(id, UNKNOWN, within, true);
      else doubtfully(scope, () => step(part, within, results));
    }
  }
  return false;
}

/** Follows statements, and adds what they may return to `results`. Says whether they surely return. */
export function follow(statements: js.Node[], scope: Scope, results: Value[]): boolean {
  for (const node of statements) {
    if (node.type === "FunctionDeclaration" && node.id) bind(node.id, functionOf(node, scope), scope, true);
  }
  const before = results.length;
  // After a `return` that may have been taken, the rest may not be reached.
  return statements.some((node) =>
    results.length > before ? doubtfully(scope, () => step(node, scope, results)) : step(node, scope, results),
  );
}
