// The includes of a site: PyMdown's snippets, the plugin include-markdown, and Jinja's under the plugin macros.
import { dirname, resolve } from "node:path";
import { brief } from "../../diagnostics/wording.ts";
import { isWebUrl } from "../../links/url.ts";
import { readFrontMatter } from "../../parse/front-matter.ts";
import type { Files } from "../../workspace/files.ts";
import type { Directive, FindIncludes, Range } from "../contract.ts";
import { because } from "../urls/resolution.ts";
import { asText } from "./config.ts";
import type { Settings } from "./settings.ts";
import { snippetFinder } from "./snippets.ts";

const QUOTED = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const INCLUDE = new RegExp(
  String.raw`\{%-?\s*(include(?:-markdown)?)\s+(${QUOTED})((?:\s+[\w-]+(?:=(?:${QUOTED}|[\w-]+))?)*)\s*-?%\}`,
  "g",
);
const ARGUMENT = new RegExp(String.raw`([\w-]+)=(${QUOTED}|[\w-]+)`, "g");
const RAW = /\{%-?\s*(end)?raw\s*-?%\}/g;
const NO_CONFIG = because("the page includes a file, and no config says where from");
const UNLISTED = because("the page includes a web address or a pattern of files");

function unquoted(text: string): string {
  const inner = /^["']/.test(text) ? text.slice(1, -1) : text;
  return inner.replace(/\\(["'\\nt])/g, (_, sign: string) => (sign === "n" ? "\n" : sign === "t" ? "\t" : sign));
}

/** Each part of a text that follows `start` and runs up to `end`. */
function between(text: string, path: string, start = "", end = ""): ReturnType<NonNullable<Directive["select"]>> {
  const lacking = [start, end].find((mark) => !text.includes(mark));
  if (lacking)
    return { message: `"${brief(path, 120)}" does not hold "${brief(lacking)}"`, hint: "add it, or fix this include" };
  const ranges: Range[] = [];
  let found = text.indexOf(start);
  while (found >= 0) {
    const from = found + start.length;
    const to = end ? text.indexOf(end, from) : -1;
    ranges.push([from, to < 0 ? text.length : to]);
    found = start && to >= 0 ? text.indexOf(start, to + end.length) : -1;
  }
  return ranges;
}

/** Gives a test for places in rising order, of whether they stand between `{% raw %}` and `{% endraw %}`. */
function rawTest(text: string): (offset: number) => boolean {
  const marks = [...text.matchAll(RAW)];
  let passed = 0;
  return (offset) => {
    while ((marks[passed]?.index ?? offset) < offset) passed++;
    return passed > 0 && marks[passed - 1]?.[1] === undefined;
  };
}

function templateFinder({ home, root, plugins, isAssumed }: Settings): FindIncludes {
  const hasPlugin = plugins.has("include-markdown");
  const folder = asText(plugins.optionsOf("macros").include_dir);
  return (text, file) => {
    const isRaw = rawTest(text);
    return [...text.matchAll(INCLUDE)].flatMap(
      ({ 0: whole, 1: name, 2: quoted = "", 3: rest = "", index }): Directive[] => {
        const written = unquoted(quoted);
        // Without the plugin or the config, it may as well be an example of a theme's template.
        const isMeant = hasPlugin || (!isRaw(index) && (isAssumed ? written.endsWith(".md") : name === "include"));
        if (!isMeant) return [];
        const range: Range = [index, index + whole.length];
        if (isWebUrl(written) || /[*?[]/.test(written) || rest.includes("ignore missing"))
          return [{ range, written, candidates: [], unknown: UNLISTED }];
        const given = new Map(Array.from(rest.matchAll(ARGUMENT), ([, key, value = ""]) => [key, unquoted(value)]));
        const [start, end] = [given.get("start"), given.get("end")];
        const bases = [
          ...(hasPlugin || isAssumed ? [dirname(file)] : []),
          ...(folder ? [resolve(home, folder)] : []),
          root,
        ];
        const before = text.slice(text.lastIndexOf("\n", index) + 1, index);
        const select: Directive["select"] = (part) => {
          const head = name === "include-markdown" && !start ? (readFrontMatter(part, () => undefined)?.end ?? 0) : 0;
          const ranges = between(part, written, start, end);
          return Array.isArray(ranges)
            ? ranges.map(([from, to]): Range => [Math.min(Math.max(from, head), to), to])
            : ranges;
        };
        const candidates = (/^\.\.?\//.test(written) ? bases : bases.toReversed()).map((base) =>
          resolve(base, written),
        );
        return [{ range, written, candidates, select, indent: hasPlugin && /^[ \t]*$/.test(before) ? before : "" }];
      },
    );
  };
}

/** Gives nothing for a site that has no way to include a file. */
export function includeFinder(settings: Settings, files: Files): FindIncludes | undefined {
  const { extensions, plugins, isAssumed } = settings;
  const finders = [
    ...(extensions.has("pymdownx.snippets") ? [snippetFinder(settings, files)] : []),
    ...(isAssumed || plugins.has("include-markdown") || plugins.has("macros") ? [templateFinder(settings)] : []),
  ];
  if (finders.length === 0) return undefined;
  const excused = (directive: Directive): Directive =>
    isAssumed && !directive.candidates.some(files.kindOf) ? { ...directive, unknown: NO_CONFIG } : directive;
  return (...place) => finders.flatMap((find) => find(...place).map(excused)).sort((a, b) => a.range[0] - b.range[0]);
}
