import { expect } from "vitest";
import { type ParseOptions, parse, type Result, toHtml } from "../../src/index.ts";

/** Each diagnostic of a document as `line:column code`. */
export function found(source: string, options?: ParseOptions) {
  return placed(parse(source, options));
}

export function placed({ diagnostics }: Pick<Result<unknown>, "diagnostics">) {
  return diagnostics.map(({ line, column, code }) => `${line}:${column} ${code}`);
}

/** The value of a result that has no diagnostics at all. */
export function clean<T>(result: Result<T>): T {
  expect(result.diagnostics).toEqual([]);
  return (result as { value: T }).value;
}

export function htmlOf(source: string, options?: ParseOptions) {
  return clean(toHtml(source, options));
}

/** A tree on one line: `type(children)`, with tags as `<name>` and values in quotes. */
export function outline(node): string {
  if (node.type === "text") return JSON.stringify(node.value);
  const inside = node.children?.map(outline).join(" ") ?? ("value" in node ? JSON.stringify(node.value) : "");
  if (node.type === "root") return inside;
  return `${node.type === "tag" ? `<${node.name}>` : node.type}(${inside})`;
}
