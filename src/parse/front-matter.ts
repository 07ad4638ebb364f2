import { isRecord, type Key, type Schema, type Scope, wantedBy } from "../decode/decoder.ts";
import { asDecoder } from "../decode/standard.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { Locator } from "../diagnostics/locate.ts";
import type { SubjectProblem } from "../diagnostics/subject.ts";
import { rememberPlaces } from "./as-written.ts";
import { type Range, rangeAt } from "./places.ts";
import { readToml } from "./read-toml.ts";
import { readYaml } from "./read-yaml.ts";
import { firstUnusualSpace, UNUSUAL_SPACES } from "./unusual-spaces.ts";

export interface FrontMatter {
  /** `undefined` when it could not be read. */
  data: Record<string, unknown> | undefined;
  /** The offset where the Markdown starts. */
  end: number;
  /** Where a key or its value is written. For a path that is absent, the nearest part that is there. */
  rangeOf(keys: readonly Key[], part: "key" | "value"): Range;
}

const CODE = "invalid-front-matter";
const FENCE: Range = [0, 3];

/** A closing fence or a key, and then a space that does not count as one. */
const UNUSUALLY_SPACED = new RegExp(
  String.raw`^(?:(?:---|\.\.\.|\+\+\+)[ \t]*|[ \t]*[\w-]+(?::| ?= ?)?)[${UNUSUAL_SPACES}]`,
  "m",
);

/** The fix for front matter that cannot be read, if an unusual space is the likely cause. */
function spaceHint(source: string, start: number, end: number | undefined): string | undefined {
  const match = UNUSUALLY_SPACED.exec(source.slice(start, end));
  const space = match && firstUnusualSpace(match[0], start + match.index);
  if (!space) return undefined;
  return `replace ${space.name} in line ${new Locator(source).span(space.at).line} with a plain space`;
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
    const hint = spaceHint(source, start, closing?.index) ?? `add a ${opening[1]} line after the last key`;
    report({ code: CODE, message: "the front matter is never closed", hint, at: FENCE });
  };
  if (!closing) return startsWithKey ? neverClosed() : undefined;
  // A lone CR ends a line in Markdown, but not for the two parsers.
  const { value, error, warnings, root } = (toml ? readToml : readYaml)(text.replace(/\r(?!\n)/g, "\n"));
  if (!toml && startsWithKey && error && reachesProse(text, error.at[0])) return neverClosed();
  const readable = !error && (value === null || isRecord(value));
  // A document may open with a thematic break. What follows one is a blank line or prose, and never keys.
  const hasKeys = /^[ \t{]*["']?[\w-]+["']?:/m.test(text);
  if (!toml && !isRecord(value) && !startsWithKey && (/^[ \t]*[\r\n]\s*\S/.test(text) || (!readable && !hasKeys)))
    return undefined;
  const inSource = ([from, to]: Range): Range => [start + from, start + to];
  for (const warning of warnings) report({ ...warning, at: inSource(warning.at) });
  if (error) {
    report({
      code: CODE,
      message: `the front matter is not valid ${toml ? "TOML" : "YAML"}: ${error.message}`,
      hint: error.hint ?? spaceHint(source, start, closing.index),
      at: inSource(error.at),
    });
  }
  if (!readable && !error) {
    report({
      code: CODE,
      message: "the front matter must be keys with values",
      hint: spaceHint(source, start, closing.index) ?? "write key: value, with a space",
      at: [start, closing.index],
    });
  }
  const data = readable ? ((value ?? {}) as Record<string, unknown>) : undefined;
  if (data) rememberPlaces(data, root);
  return {
    data,
    end: closer.lastIndex,
    rangeOf(keys, part) {
      const range = rangeAt(root, keys, part);
      return range ? inSource(range) : FENCE;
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
  report: (problem: SubjectProblem) => void,
  cleanUrl: (url: string) => string,
): DecodedFrontMatter {
  if (found && !found.data) return { value: undefined, links: [] };
  const links: NonNullable<Scope["links"]> = [];
  const result = asDecoder(schema)["~run"](found?.data ?? {}, { keys: [], links, cleanUrl });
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
      report({ code: CODE, message: `the front matter needs "${path}"`, hint: add, at, subject: path });
    } else {
      const subject = path && code !== "unknown-key" ? `"${path}" in the front matter` : "the front matter";
      report({ code: CODE, message: `${subject}: ${message}`, hint, at, subject: path });
    }
  }
  return { value: undefined, links: [] };
}

/** Spaces in place of the front matter, so that a reader's positions count in the whole file. */
export function withoutFrontMatter(source: string, frontMatter: FrontMatter | undefined): string {
  if (!frontMatter) return source;
  return source.slice(0, frontMatter.end).replace(/[^\r\n]/g, " ") + source.slice(frontMatter.end);
}
