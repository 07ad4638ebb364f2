import type { Code, Root } from "mdast";
import type { Place, Report } from "../diagnostics/diagnostic.ts";
import { limits } from "../diagnostics/limits.ts";
import { endOf, startOf } from "../diagnostics/locate.ts";
import { brief } from "../diagnostics/wording.ts";
import { codeLines, type Highlighted } from "../tree/code.ts";
import type { Transform } from "../tree/document.ts";
import { listed } from "../tree/listing.ts";
import { mapTree } from "../tree/map.ts";
import { type Block, blockOf, codeIn, entriesOf, isTerminalOutput, type Supply } from "./entries.ts";
import { withoutEscapes } from "./escapes.ts";
import { unpack } from "./packed.ts";

/** Keeps tokens between runs. A `Map` will do. Empty a lasting store when Shiki is updated. */
export interface TokenStore {
  get(key: string): string | undefined;
  set(key: string, value: string): unknown;
}

/** What a block turns out to be: tokens, or in an unknown language, with the name that was probably meant. */
type Outcome = Highlighted | { meant: string };

function restore(entry: string | undefined, lines: readonly string[]): Outcome | undefined {
  if (entry === undefined) return undefined;
  try {
    const value = JSON.parse(entry);
    return typeof value.meant === "string" ? { meant: value.meant } : unpack(value, lines);
  } catch {
    return undefined;
  }
}

function placeOfLanguage(node: Code, source: string, language: string): Place {
  const start = startOf(node);
  const [fence = ""] = codeLines(source.slice(start, Math.min(endOf(node), start + 200)));
  const index = fence.toLowerCase().indexOf(language);
  return index < 0 ? node : [start + index, start + index + language.length];
}

/** A tree whose code blocks have their titles, marks and numbers. */
export function annotated(tree: Root): Root {
  return mapTree(tree, (node) => (node.type === "code" ? listed(node) : node));
}

export function highlightWith(supply: Supply, store: TokenStore | undefined): Transform {
  const entries = entriesOf(supply);

  const outcomeOf = async (block: Block, text: string): Promise<Outcome | undefined> => {
    const key = entries.keyOf(block);
    const lines = codeLines(text);
    const stored = restore(store?.get(key), lines);
    if (stored) return stored;
    const entry = await entries.make(block);
    if (!entry) return undefined;
    store?.set(key, JSON.stringify(entry));
    return "meant" in entry ? entry : unpack(entry, lines);
  };

  /** Past the limit, a block stays plain, and a misspelt language is still found. */
  const onlyIfUnknown = async (language: string): Promise<Outcome | undefined> => {
    if (language === "ansi") return undefined;
    const grammar = await supply.findGrammar(language);
    return "meant" in grammar ? grammar : undefined;
  };

  const reportUnknown = (report: Report, language: string, meant: string, at: Place): void =>
    report({
      code: "unknown-language",
      message: `there is no grammar for "${brief(language)}", so this code is not highlighted`,
      hint: meant ? `did you mean "${meant}"?` : 'write "text" for plain code',
      at,
    });

  return async function highlight(tree, { document, report }) {
    const blocks = codeIn(tree);
    const shown = new Map<unknown, Code>();
    let kept = 0;
    for (const written of blocks) {
      let node = listed(written);
      const block = blockOf(node);
      if (isTerminalOutput(node)) node = { ...node, value: withoutEscapes(node.value) };
      shown.set(written, node);
      if (!block) continue;
      const { language } = block;
      const outcome = await (kept < limits.highlighted ? outcomeOf(block, node.value) : onlyIfUnknown(language));
      if (outcome && "meant" in outcome)
        reportUnknown(report, language, outcome.meant, placeOfLanguage(node, document.source, language));
      else if (outcome) {
        shown.set(written, { ...node, data: { ...node.data, highlighted: outcome } });
        for (const line of outcome.lines) kept += line.length + 1;
      }
    }
    return blocks.length > 0 ? mapTree(tree, (node) => shown.get(node)) : tree;
  };
}
