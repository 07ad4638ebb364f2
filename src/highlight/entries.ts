// What a store keeps of a block of code, and how that is made. It is pure work on text, which any thread can do.
import type { Code, Root } from "mdast";
import { codeLines, languageOf } from "../tree/code.ts";
import { figureOf } from "../tree/figure.ts";
import { walkBlocks } from "../tree/walk.ts";
import { tokenizeEscapes } from "./escapes.ts";
import type { FindGrammar, Language } from "./grammars.ts";
import { isPlain } from "./languages.ts";
import type { Packed } from "./packed.ts";
import type { Palette, ThemeData } from "./themes.ts";
import { tokenize } from "./tokenize.ts";

/** Where a highlighter gets its grammars and colours. */
export interface Supply {
  findGrammar: FindGrammar;
  palette(): Promise<Palette>;
  /** What they follow from, which tells their entries in a store from others. */
  choice: { languages?: readonly Language[] | undefined; light?: string | ThemeData; dark?: string | ThemeData };
}

export interface Block {
  language: string;
  code: string;
}

/** Tokens, or for an unknown language, the name that was probably meant. */
export type Entry = Packed | { meant: string };

export interface Entries {
  keyOf(block: Block): string;
  /** Gives nothing if time ran out. */
  make(block: Block): Promise<Entry | undefined>;
}

/** Raise it when the same code would get other tokens, or they are packed in another way. */
const FORMAT = 3;
/** A few thousand lines, or about a second of work. */
const LARGEST_BLOCK = 100_000;

export function codeIn(tree: Root): Code[] {
  const blocks: Code[] = [];
  walkBlocks(tree, (node) => {
    if (node.type === "code") blocks.push(node);
  });
  return blocks;
}

export function isTerminalOutput(node: Code): boolean {
  return node.value.includes("\x1b") && languageOf(node) === "ansi";
}

/** Gives nothing for code that stays plain. */
export function blockOf(node: Code): Block | undefined {
  const language = languageOf(node);
  const staysPlain =
    !language ||
    (isPlain(language) && !isTerminalOutput(node)) ||
    figureOf(node)?.element ||
    node.value.length > LARGEST_BLOCK;
  return staysPlain ? undefined : { language, code: node.value };
}

/** A theme that was imported may have been changed since, so its name alone does not tell it. */
function themeKey(theme: string | ThemeData = "default"): string {
  if (typeof theme === "string") return theme;
  let hash = 0;
  for (const character of JSON.stringify(theme)) hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return `${theme.name}:${hash}`;
}

export function entriesOf({ findGrammar, palette: load, choice }: Supply): Entries {
  const among = choice.languages ? ` [${choice.languages.map((parts) => parts.at(-1)?.name)}]` : "";
  const prefix = `${FORMAT} ${themeKey(choice.light)} ${themeKey(choice.dark)}${among}`;
  let palette: Promise<Palette> | undefined;
  return {
    keyOf: ({ language, code }) => `${prefix} ${language}\n${code}`,
    async make({ language, code }) {
      const grammar = language === "ansi" ? undefined : await findGrammar(language);
      if (grammar && "meant" in grammar) return grammar;
      palette ??= load();
      return grammar ? tokenize(codeLines(code), grammar, await palette) : tokenizeEscapes(code, await palette);
    },
  };
}
