import type { TocEntry } from "../../tree/toc.ts";

/** An underscore inside a word, as in `read_all`, is no emphasis. */
const MARKS_OF_GFM = /[\\[\]*`<~$]|&(?=#?\w+;)|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;
/** Python-Markdown shows a backslash before one of these. */
const UNESCAPABLE_IN_PYTHON = "$&<~";
/** A template is read before the Markdown or after it, so a backslash does not stop one. */
const TEMPLATE_START = /\{(?=[{%#])/g;

const asReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** A heading's text, such that it is only text in a page with this syntax. */
function escapeText(text: string, syntax: readonly string[]): string {
  const needsReference = (mark: string): boolean =>
    syntax.includes("python-markdown") && UNESCAPABLE_IN_PYTHON.includes(mark);
  const escaped = text.replace(MARKS_OF_GFM, (mark) => (needsReference(mark) ? asReference(mark) : `\\${mark}`));
  if (syntax.includes("mdx")) return escaped.replaceAll("{", "\\{");
  const hasTemplates = syntax.includes("vue") || syntax.includes("templates");
  return hasTemplates ? escaped.replace(TEMPLATE_START, asReference) : escaped;
}

/** For comparing contents. Some extensions of Python-Markdown do know the backslashes, so neither spelling is stale. */
export function withGfmEscapes(lines: string): string {
  return [...UNESCAPABLE_IN_PYTHON].reduce(
    (text, mark) => text.replaceAll(asReference(mark), () => `\\${mark}`),
    lines,
  );
}

/** A table of contents as the lines of a nested Markdown list. */
export function tocLines(entries: readonly TocEntry[], syntax: readonly string[] = [], indent = ""): string[] {
  return entries.flatMap(({ id, text, children }) => {
    const url = id.replace(/[\s()<>\\%]/g, (character) =>
      /[()]/.test(character) ? `\\${character}` : encodeURIComponent(character),
    );
    const line = text ? [`${indent}- [${escapeText(text, syntax)}](#${url})`] : [];
    return [...line, ...tocLines(children, syntax, text ? `${indent}  ` : indent)];
  });
}
