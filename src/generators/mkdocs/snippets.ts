// PyMdown's snippets. They are put in before any Markdown is read, so also inside fenced code.

import { dirname, join, resolve } from "node:path";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { startOf } from "../../diagnostics/locate.ts";
import { suggester } from "../../diagnostics/suggest.ts";
import { brief, counted } from "../../diagnostics/wording.ts";
import { isWebUrl } from "../../links/url.ts";
import type { Document } from "../../tree/document.ts";
import { walkBlocks } from "../../tree/walk.ts";
import type { Files } from "../../workspace/files.ts";
import { isWithin, upwards } from "../../workspace/paths.ts";
import type { Directive, FindIncludes, Range } from "../contract.ts";
import { textsIn } from "../kit/data.ts";
import { linesOf, numbersIn, rangesOf } from "../kit/lines.ts";
import { because } from "../urls/resolution.ts";
import { asList, asOptions, asText, TAGGED } from "./config.ts";
import type { Settings } from "./settings.ts";

type Selection = ReturnType<NonNullable<Directive["select"]>>;

const SCISSORS = /^(;*)-+8<-+(?:[ \t]+(?:"((?:\\"|[^"])+)"|'((?:\\'|[^'])+)'))?$/;
const SECTION_MARK = /(?<![;-])-+8<-+[ \t]+\[[ \t]*(start|end)[ \t]*:[ \t]*([a-z][\w-]*)[ \t]*\]/i;
const DOWNLOADED = because("the page includes a web address");

function markOf(text: string): { isStart: boolean; name: string } | undefined {
  const [, type, name] = (text.includes("8<") && SECTION_MARK.exec(text)) || [];
  return name === undefined ? undefined : { isStart: type === "start", name };
}

function selected(lines: string[], numbers: number[], dedents: boolean): Range[] {
  const indents = dedents
    ? numbers.map((number) => lines[number]?.search(/\S/) ?? -1).filter((indent) => indent >= 0)
    : [];
  return rangesOf(lines, numbers, {
    margin: indents.reduce((least, indent) => Math.min(least, indent), indents[0] ?? 0),
  });
}

function sectionIn(lines: string[], name: string, path: string, dedents: boolean): Selection {
  const marks = lines.map(markOf);
  const first = marks.findIndex((mark) => mark?.name === name);
  if (!marks[first]?.isStart) {
    const meant = suggester(marks.flatMap((mark) => (mark?.isStart && mark.name !== name ? mark.name : [])))(name);
    const hint = meant ? `did you mean "${meant}"?` : `start it with --8<-- [start:${brief(name)}]`;
    return { message: `"${brief(path, 120)}" has no section "${brief(name)}"`, hint };
  }
  const end = marks.findIndex((mark, index) => index > first && mark?.name === name && !mark.isStart);
  return selected(lines, numbersIn([first + 1, end < 0 ? lines.length : end]), dedents);
}

/** `spans` is as in `3:9,12:`. A number below zero counts from the end. */
function linesIn(lines: string[], spans: string, path: string, dedents: boolean): Selection {
  // After a last line end, PyMdown counts one more line.
  const total = lines.length + Number(lines.at(-1)?.endsWith("\n"));
  const all = numbersIn([0, lines.length]);
  const chosen = spans.split(",").flatMap((span) => {
    const [from = 0, to] = span.split(":").map((number) => (number === "" ? undefined : Number(number)));
    const start = from < 0 ? Math.max(0, total + from) : Math.max(0, from - 1);
    return all.slice(start, to !== undefined && to < 0 ? Math.max(0, total + 1 + to) : to);
  });
  if (chosen.length > 0) return selected(lines, chosen, dedents);
  return {
    message: `"${brief(path, 120)}" has no lines ${brief(spans)}`,
    hint: `it has ${counted(lines.length, "line")}`,
  };
}

/** Splits `file.md:3:9` or `file.md:name`. */
function partsOf(written: string): { path: string; spans?: string; section?: string } {
  const [path = "", ...rest] = written.split(":");
  const part = rest.join(":");
  if (/^[a-z][\w-]*$/i.test(part)) return { path: path.trim(), section: part };
  return rest.length > 0 && /^[\d:,-]*$/.test(part) ? { path: path.trim(), spans: part } : { path: written };
}

/** PyMdown leaves a snippet line that ends in a space as text. In code that is a way to show one, and elsewhere a slip. */
export function spacedSnippets({ tree, source }: Document): Problem[] {
  const problems: Problem[] = [];
  if (!source.includes("8<")) return problems;
  walkBlocks(tree, (node) => {
    const line = node.type === "tag" ? node.data.spelling?.open : undefined;
    if (line === undefined || !SCISSORS.test(line)) return;
    const end = startOf(node) + line.length;
    const spaces = /[ \t]+/y;
    spaces.lastIndex = end;
    if (!spaces.test(source)) return;
    problems.push({
      code: "unread-include",
      message: "this snippet is not included, because its line ends in a space",
      hint: "remove the space, or MkDocs shows the line as text",
      at: [startOf(node), spaces.lastIndex],
      fixes: [{ title: "Remove the space", safe: false, edits: [{ at: [end, spaces.lastIndex], text: "" }] }],
    });
  });
  return problems;
}

export function snippetFinder({ home, root, extensions, isAssumed }: Settings, files: Files): FindIncludes {
  const options = extensions.optionsOf("pymdownx.snippets");
  const dedents = options.dedent_subsections === true;
  // Paths start where MkDocs is run, which is beside the config or, with `-f`, above it.
  const above = [...upwards(home)];
  const starts = above.slice(0, above.findIndex((folder) => files.kindOf(join(folder, ".git"))) + 1 || 1);
  const basesOf = (page: string): string[] =>
    asList(options.base_path ?? (isAssumed ? [".", root, dirname(page)] : ".")).flatMap((base) => {
      if (typeof base === "string") return starts.map((start) => resolve(start, base));
      const [, name, rest = ""] =
        /^(\$config_dir|\$docs_dir)?\/?(.*)/.exec(asText(asOptions(base)[TAGGED.relative]) ?? "$config_dir") ?? [];
      return resolve(name === undefined ? dirname(page) : name === "$docs_dir" ? root : home, rest);
    });

  const directiveOf = (written: string, range: Range, indent: string, page: string): Directive => {
    if (isWebUrl(written)) return { range, written, candidates: [], unknown: DOWNLOADED };
    const { path, spans, section } = partsOf(written);
    const places = basesOf(page).map((base) => ({
      base,
      file: resolve(files.kindOf(base) === "file" ? dirname(base) : base, path),
    }));
    const isFree = isAssumed || options.restrict_base_path === false;
    const allowed = places.filter(({ base, file }) => isFree || isWithin(base, file));
    const select = (text: string): Selection => {
      if (allowed.length === 0) {
        const message = `"${brief(path, 120)}" is not included, because it lies outside the base_path of snippets`;
        return { message, hint: "add its folder to base_path, or set restrict_base_path: false" };
      }
      if (section !== undefined) return sectionIn(linesOf(text), section, path, dedents);
      return spans === undefined ? [[0, text.length]] : linesIn(linesOf(text), spans, path, dedents);
    };
    const candidates = (allowed.length > 0 ? allowed : places).map(({ file }) => file);
    const isCode = /\.(?!(?:md|markdown|txt|html|snippet)$)\w+$/.test(path);
    return { range, written: path, candidates, select, indent, isVerbatim: isCode };
  };

  const inText = (source: string, page: string): Directive[] => {
    const directives: Directive[] = [];
    let isInBlock = false;
    let next = 0;
    for (const whole of source.includes("8<") ? linesOf(source) : []) {
      const line = { text: whole.replace(/\r?\n$/, ""), start: next };
      next += whole.length;
      const text = line.text.trimStart();
      const indent = line.text.slice(0, line.text.length - text.length);
      const [scissors, escaped, double, single] = SCISSORS.exec(text) ?? [];
      if (escaped || text === "") continue;
      const quoted = double ?? single;
      const written = (isInBlock ? (scissors ? undefined : text) : quoted)?.trim();
      if (written && !written.startsWith(";"))
        directives.push(
          directiveOf(written, [line.start + indent.length, line.start + line.text.length], indent, page),
        );
      else if (scissors || isInBlock || markOf(text))
        directives.push({ range: [line.start, next], written: text, candidates: [], isDropped: true });
      if (scissors && quoted === undefined) isInBlock = !isInBlock;
    }
    return directives;
  };

  const appended = (end: number, page: string): Directive[] =>
    textsIn(options.auto_append)
      .map((written): Directive => ({ ...directiveOf(written, [end, end], "", page), wrap: () => ["\n\n", ""] }))
      // PyMdown passes over one that is missing, and no line of the page would be to blame for it.
      .filter(({ candidates }) => !candidates.includes(page) && candidates.some(files.kindOf));

  return (text, file, page) => inText(text, page).concat(file === page ? appended(text.length, page) : []);
}
