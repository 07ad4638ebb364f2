// The outline of a page, and the headings of all pages.
import {
  type DocumentSymbol,
  DocumentSymbolRequest,
  type SymbolInformation,
  SymbolKind,
  WorkspaceSymbolRequest,
} from "vscode-languageserver";
import { type Feature, onEveryProject, onPage } from "../feature.ts";
import { headingsOf, type PlacedHeading } from "../headings.ts";
import type { ProjectState } from "../project-state.ts";
import type { Text } from "../text.ts";

/** More than anyone scrolls through. An editor asks again as the query grows. */
const MOST_FOUND = 1000;

/** The protocol forbids an empty name. */
const nameOf = ({ text, depth }: PlacedHeading): string => text || "#".repeat(depth);

/** A heading's range is its whole section. */
function outline(text: Text, headings: readonly PlacedHeading[]): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { depth: number; symbol: DocumentSymbol & { children: DocumentSymbol[] } }[] = [];
  const { end } = text.rangeBetween(text.text.length, text.text.length);
  for (const heading of headings) {
    const selectionRange = text.rangeOf(heading);
    const above = text.offsetAt({ line: heading.line - 2, character: Infinity });
    for (let last = open.at(-1); last && last.depth >= heading.depth; last = open.at(-1)) {
      const { range, selectionRange: own } = last.symbol;
      range.end = own.end.line < selectionRange.start.line ? text.rangeBetween(above, above).end : own.end;
      open.pop();
    }
    const range = { start: selectionRange.start, end };
    const symbol = { name: nameOf(heading), kind: SymbolKind.String, range, selectionRange, children: [] };
    (open.at(-1)?.symbol.children ?? top).push(symbol);
    open.push({ depth: heading.depth, symbol });
  }
  return top;
}

function informationOn(state: ProjectState, heading: PlacedHeading): SymbolInformation {
  return {
    name: nameOf(heading),
    kind: SymbolKind.String,
    location: state.locationOf(heading.file, heading),
    containerName: state.workspace.nameOf(heading.file),
  };
}

/** The protocol asks for a loose match: the query's letters in their order. */
function holdsInOrder(text: string, letters: readonly string[]): boolean {
  let from = 0;
  return letters.every((letter) => {
    from = text.indexOf(letter, from) + 1;
    return from > 0;
  });
}

async function search(query: string, state: ProjectState): Promise<SymbolInformation[]> {
  const wanted = query.toLowerCase().trim();
  const letters = [...wanted.replace(/\s/g, "")];
  const close: PlacedHeading[] = [];
  const loose: PlacedHeading[] = [];
  for (const [path] of state.site.pages()) {
    if (close.length >= MOST_FOUND) break;
    for (const heading of await headingsOf(state, path)) {
      const text = heading.text.toLowerCase();
      if (text.includes(wanted)) close.push(heading);
      else if (holdsInOrder(text, letters)) loose.push(heading);
    }
  }
  const best = close.concat(loose).slice(0, MOST_FOUND);
  return best.map((heading) => informationOn(state, heading));
}

/** Several pages may include one heading, and one project may lie in another. */
function withoutRepeats(found: SymbolInformation[][]): SymbolInformation[] {
  return [...new Map(found.flat().map((each) => [JSON.stringify(each.location), each])).values()];
}

export const symbols: Feature = {
  capabilities: { documentSymbolProvider: true, workspaceSymbolProvider: true },
  handlers: [
    onPage(DocumentSymbolRequest.type, async (_, text, state) => {
      const own = (await headingsOf(state, text.path)).filter(({ file }) => file === text.path);
      const takesTree = state.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTree ? outline(text, own) : own.map((heading) => informationOn(state, heading));
    }),
    onEveryProject(WorkspaceSymbolRequest.type, ({ query }, state) => search(query, state), withoutRepeats),
  ],
};
