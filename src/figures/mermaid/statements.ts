// beautiful-mermaid skips whatever it does not understand. Each statement is therefore read here first, both to hand it
// on in a form that the library knows, and to learn what the result has to show.
import { decodeHTML } from "entities/decode";
import { brief } from "../../diagnostics/wording.ts";
import type { Outcome } from "../outcome.ts";

export interface Statement {
  text: string;
  /** From 0. */
  line: number;
}

/** What a diagram says, and so what its rendering has to show. Texts are in Mermaid's syntax for labels. */
export interface Contents {
  /** The text in each box, by its id. */
  nodes: Map<string, string>;
  /** The title of each subgraph or composite state, by its id. */
  groups: Map<string, string>;
  /** For each subgraph, the ids of the nodes in it. */
  members: string[][];
  links: { from: string; to: string; hasHead?: boolean }[];
  /** Every other text: on links, in notes, and at the top of blocks. */
  labels: string[];
}

export function noContents(): Contents {
  return { nodes: new Map(), groups: new Map(), members: [], links: [], labels: [] };
}

/** The lines for the library with what they say, or why there is no drawing. */
export type Reading = { lines: string[]; contents: Contents } | Outcome;

/** Mermaid that the library cannot render. */
export const STAYS_CODE: Outcome = {};

export function unreadable({ text, line }: Statement, kind: string): Outcome {
  return { fault: { message: `"${brief(text)}" is not a statement of a ${kind}`, line } };
}

/** Characters of a label that the library would take for syntax travel in the private use area. */
const SHIELD = 0xe000;

export function shielded(label: string): string {
  const text = decodeHTML(label.replace(/#(\d+|[a-z]+);/g, (_, name) => `&${/^\d/.test(name) ? "#" : ""}${name};`));
  return text
    .replace(/\s+/g, " ")
    .replace(/[()[\]{}|&;"]/g, (character) => String.fromCharCode(SHIELD + character.charCodeAt(0)));
}

export function unshielded(text: string, escaped: (character: string) => string = String): string {
  return text.replace(/[\ue022-\ue07d]/g, (character) =>
    escaped(String.fromCharCode(character.charCodeAt(0) - SHIELD)),
  );
}
