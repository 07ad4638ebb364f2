import { parse as parseToml, TomlDate, TomlError } from "smol-toml";
import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { isRecord, type Key, type Schema, type Scope, wantedBy } from "../decode/decoder.ts";
import { asDecoder } from "../decode/standard.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import { messageOf } from "../diagnostics/policy.ts";
import { tomlRange } from "./toml-range.ts";

type Range = [number, number];

export interface FrontMatter {
  /** `undefined` when it could not be read. */
  data: Record<string, unknown> | undefined;
  /** The offset where the Markdown starts. */
  end: number;
  /** Where a key or its value is written. For a path that is absent, the nearest part that is there. */
  rangeOf(keys: readonly Key[], part: "key" | "value"): Range;
}

interface Reading {
  value: unknown;
  errors: { message: string; at: Range }[];
  rangeOf(keys: readonly Key[], part: "key" | "value"): Range | undefined;
}

const CODE = "invalid-front-matter";
const FENCE: Range = [0, 3];

function readYaml(text: string): Reading {
  // A lone CR ends a line in Markdown but not for the YAML parser.
  const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), { prettyErrors: false, logLevel: "silent" });
  const errors = document.errors.slice(0, 1).map(({ message, pos }) => ({ message, at: pos }));
  const rangeOf: Reading["rangeOf"] = (keys, part) => {
    let node: unknown = document.contents;
    let found: Range | undefined;
    for (const [depth, key] of keys.entries()) {
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
        : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const written = isNode(node) && node.range && node.range[1] > node.range[0];
      const shown = written && (!pair || (part === "value" && depth === keys.length - 1)) ? node : pair?.key;
      if (!isNode(shown) || !shown.range) break;
      found = [shown.range[0], shown.range[1]];
    }
    return found;
  };
  try {
    return { value: errors.length > 0 ? undefined : document.toJS(), errors, rangeOf };
  } catch (error) {
    const alias = /\*(?<=[:-] +\*)\S+/.exec(text);
    const at: Range = alias ? [alias.index, alias.index + alias[0].length] : [0, 0];
    return { value: undefined, errors: [{ message: messageOf(error), at }], rangeOf };
  }
}

/** TOML has dates of its own. They become text, as in YAML, so that no time zone shifts them. */
function withPlainDates(value: unknown): unknown {
  if (value instanceof TomlDate) return value.toISOString().replace(".000", "");
  if (Array.isArray(value)) return value.map(withPlainDates);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPlainDates(item)]));
}

function readToml(written: string): Reading {
  const text = written.replace(/\r(?!\n)/g, "\n");
  const rangeOf: Reading["rangeOf"] = (keys, part) => tomlRange(text, keys, part);
  try {
    return { value: withPlainDates(parseToml(text)), errors: [], rangeOf };
  } catch (error) {
    const { line, column } = error instanceof TomlError ? error : { line: 1, column: 1 };
    const offset = text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
    const message = messageOf(error).split("\n")[0]?.replace("Invalid TOML document: ", "") ?? "";
    return { value: undefined, errors: [{ message, at: [offset, offset + 1] }], rangeOf };
  }
}

/** Whether a fault lies in Markdown that follows the keys: then the closing line is a thematic break in the page. */
function reachesProse(text: string, fault: number): boolean {
  const prose = /(?:\n|\r(?!\n))(?:\r\n?|\n)(?![\s#-]|["']?[\w-]+["']?:)\S/.exec(text);
  return (
    prose !== null && fault >= prose.index && /\S\s+\S/.test(/.*/.exec(text.slice(prose.index).trimStart())?.[0] ?? "")
  );
}

/** Reads YAML between `---` lines, or TOML between `+++` lines, at the very start of a document. */
export function readFrontMatter(source: string, report: Report): FrontMatter | undefined {
  const opening = /^(---|\+\+\+)[ \t]*(?:\r\n?|\n)/.exec(source);
  if (!opening) return undefined;
  const toml = opening[1] === "+++";
  const start = opening[0].length;
  const closer = toml ? /^\+\+\+[ \t]*$/gm : /^(?:---|\.\.\.)[ \t]*$/gm;
  closer.lastIndex = start;
  const closing = closer.exec(source);
  const text = source.slice(start, closing?.index);
  // After a blank line or a comment it may be Markdown below a thematic break, unless the key is in lower case.
  const startsWithKey =
    /^["']?[\w-]+["']?(?::\s| *= *\S)/.test(text) || /^(?:#.*[\r\n]|[\r\n]){1,20}[a-z][\w-]*:\s/.test(text);
  const neverClosed = (): undefined => {
    const hint = `add a ${opening[1]} line after the last key`;
    report({ code: CODE, message: "the front matter is never closed", hint, at: FENCE });
  };
  if (!closing) return startsWithKey ? neverClosed() : undefined;
  const { value, errors, rangeOf } = toml ? readToml(text) : readYaml(text);
  if (!toml && startsWithKey && errors[0] && reachesProse(text, errors[0].at[0])) return neverClosed();
  const readable = errors.length === 0 && (value === null || isRecord(value));
  // A document may open with a thematic break. What follows one is a blank line or prose, and never keys.
  const hasKeys = /^[ \t{]*["']?[\w-]+["']?:/m.test(text);
  if (!toml && !isRecord(value) && !startsWithKey && (/^[ \t]*[\r\n]\s*\S/.test(text) || (!readable && !hasKeys)))
    return undefined;
  for (const { message, at } of errors) {
    const quotable = /Nested mappings|alias|reserved character/.test(message);
    const hint = quotable ? "put the value in quotes" : undefined;
    report({
      code: CODE,
      message: `the front matter is not valid ${toml ? "TOML" : "YAML"}: ${message}`,
      hint,
      at: [start + at[0], start + at[1]],
    });
  }
  if (!readable && errors.length === 0) {
    report({
      code: CODE,
      message: "the front matter must be keys with values",
      hint: "write key: value, with a space",
      at: [start, closing.index],
    });
  }
  return {
    data: readable ? ((value ?? {}) as Record<string, unknown>) : undefined,
    end: closer.lastIndex,
    rangeOf(keys, part) {
      const range = rangeOf(keys, part);
      return range ? [start + range[0], start + range[1]] : FENCE;
    },
  };
}

export interface DecodedFrontMatter {
  value: unknown;
  links: { url: string; range: Range }[];
}

/** Holds front matter to a schema. A document without any is decoded as an empty object. */
export function decodeFrontMatter(
  found: FrontMatter | undefined,
  schema: Schema,
  source: string,
  report: Report,
): DecodedFrontMatter {
  if (found && !found.data) return { value: undefined, links: [] };
  const links: NonNullable<Scope["links"]> = [];
  const result = asDecoder(schema)["~run"](found?.data ?? {}, { keys: [], links });
  const rangeOf = found?.rangeOf ?? ((): Range => [0, new Locator(source).line(1)?.length ?? 0]);
  if (result.ok)
    return { value: result.value, links: links.map(({ keys, url }) => ({ url, range: rangeOf(keys, "value") })) };
  for (const failure of result.failures) {
    const { code, path, keys, message, hint } = failure;
    const at = rangeOf(keys, code === "unknown-key" ? "key" : "value");
    if (code === "missing" && path) {
      const add = found
        ? `add ${keys.at(-1)} (${wantedBy(failure)})`
        : `start the file with front matter that sets ${path} (${wantedBy(failure)})`;
      report({ code: CODE, message: `the front matter needs "${path}"`, hint: add, at });
    } else {
      const subject = path && code !== "unknown-key" ? `"${path}" in the front matter` : "the front matter";
      report({ code: CODE, message: `${subject}: ${message}`, hint, at });
    }
  }
  return { value: undefined, links: [] };
}
