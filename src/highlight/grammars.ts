import type { IGrammar, IOnigLib, IRawGrammar } from "shiki/textmate";
import { nearest } from "../diagnostics/suggest.ts";
import { EXTRA_ALIASES, plainNames } from "./languages.ts";

export interface Grammar {
  language: string;
  rules: IGrammar;
}

/** Several times what a site in dozens of languages needs. It bounds the memory of a process that runs for long. */
const MOST_SCANNERS = 5000;

let engine: Promise<IOnigLib> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

/** Oniguruma gives up on a pattern that backtracks too long. JavaScript's own expressions would never return. */
async function loadEngine(): Promise<IOnigLib> {
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const { createScanner, createString } = await createOnigurumaEngine(import("shiki/wasm"));
  // TextMate asks for the same patterns again for each kind of anchor, and whenever a block's end refers to its start.
  const scanners = new Map<string, ReturnType<IOnigLib["createOnigScanner"]>>();
  const createOnigScanner: IOnigLib["createOnigScanner"] = (patterns) => {
    const key = patterns.join("\0");
    const known = scanners.get(key);
    if (known) return known;
    const scanner = createScanner(patterns);
    if (scanners.size >= MOST_SCANNERS) return scanner;
    // A shared scanner has no `dispose`, since another rule may still be using it.
    const shared = { findNextMatchSync: scanner.findNextMatchSync.bind(scanner) };
    scanners.set(key, shared);
    return shared;
  };
  return { createOnigScanner, createOnigString: createString };
}

/** Each language has a registry of its own, so that its tokens never depend on which others were loaded before it. */
async function load(language: string): Promise<Grammar> {
  engine ??= loadEngine();
  const [{ bundledLanguages }, { Registry }, onigLib] = await Promise.all([
    import("shiki/langs"),
    import("shiki/textmate"),
    engine,
  ]);
  const { default: parts } = await bundledLanguages[language as keyof typeof bundledLanguages]();
  const registry = new Registry({
    onigLib,
    loadGrammar: (scope) => parts.find(({ scopeName }) => scopeName === scope) as IRawGrammar | undefined,
    getInjections: (scope) =>
      parts
        .filter(({ injectTo }) => injectTo?.some((target) => `${scope}.`.startsWith(`${target}.`)))
        .map(({ scopeName }) => scopeName),
  });
  // The registry does not find a grammar that is included only in a capture, as the shell's is in a shell session.
  for (const { scopeName } of parts) registry.loadGrammar(scopeName);
  const main = parts.find(({ name }) => name === language) ?? parts.at(-1);
  const rules = main && registry.loadGrammar(main.scopeName);
  if (!rules) throw new Error(`Shiki's grammar for ${language} cannot be loaded`);
  return { language, rules };
}

/** The grammar for a name in lower case, or else the name that was probably meant. */
export async function findGrammar(name: string): Promise<Grammar | { meant: string }> {
  const { bundledLanguagesInfo, bundledLanguages } = await import("shiki/langs");
  const known = bundledLanguagesInfo.find(({ id, aliases }) => id === name || aliases?.includes(name));
  const language = known?.id ?? EXTRA_ALIASES.get(name);
  if (!language) {
    // Among hundreds of short names, one is near almost any short word.
    const most = name.length < 4 ? 0 : name.length < 8 ? 1 : 2;
    const names = [...Object.keys(bundledLanguages), ...plainNames()].filter(({ length }) => length > 3);
    return { meant: nearest(name, names, most) ?? "" };
  }
  const grammar = grammars.get(language) ?? load(language);
  grammars.set(language, grammar);
  return grammar;
}
