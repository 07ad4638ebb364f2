// One budget bounds the memory that a document takes in any command. Its unit is a part: a node of the tree, with
// what renderers make of it. The costs are measured by `test/limits/heap.test.ts`, and stated in `docs/limits.md`.
import { LimitError, limits } from "./limits.ts";

/** What things cost in parts, on top of one for each node. */
export const costs = {
  character: 1 / 64,
  line: 1 / 2,
  /** A character that may become a token, or that grows when it is escaped for HTML or a terminal. */
  sign: 1 / 4,
  /** Ids, contents and link checks keep records of their own, and a build copies the nodes that hold a URL. */
  heading: 1,
  address: 2,
  headingCharacter: 1 / 4,
  /** A mark that stayed text, which a rule may report. */
  strayMark: 1,
  /** A `<` or `=` in raw HTML, and a word there, which may be an attribute. */
  htmlSign: 1,
  htmlWord: 2,
  /** Text and terminals repeat the indentation of a quote, an item or a footnote on each of its lines. */
  indentedLine: 1 / 16,
  indentedCharacter: 1 / 512,
  /** A character that a link reference repeats. */
  repeated: 1 / 8,
} as const;

/** A source this short cannot use up the budget, so it is spared the counting. */
export const SURELY_AFFORDABLE = 100_000;

const SIGN = /[\0-\t\v\f\x0e-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069*_~[&<>"]/g;

export class Budget {
  private spent = 0;

  /** Throws once the budget is used up. `offset` is the place to blame. */
  spend(parts: number, offset: number): void {
    this.spent += parts;
    if (this.spent > limits.parts)
      throw new LimitError(`the document has more than ${limits.parts / 1e6} million parts`, offset);
  }

  /** Pays for the characters of a source, whatever they turn out to mean. */
  spendOnSource(source: string): void {
    if (source.length <= SURELY_AFFORDABLE) return;
    this.spend(source.length * costs.character, 0);
    for (const ending = /\r\n?|\n/g; ending.test(source); ) this.spend(costs.line, ending.lastIndex - 1);
    for (const sign = new RegExp(SIGN); sign.test(source); ) this.spend(costs.sign, sign.lastIndex - 1);
  }
}

/** Whether a source is past a limit before any of it is parsed. */
export function isTooLargeToParse(source: string): boolean {
  if (source.length > limits.sourceLength) return true;
  try {
    new Budget().spendOnSource(source);
    return false;
  } catch (error) {
    if (error instanceof LimitError) return true;
    throw error;
  }
}
