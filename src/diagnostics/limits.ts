/** The limits past which a document gets `limit-exceeded`. `docs/limits.md` states them for users. */
export const limits = {
  /** The tree takes tens of times the size of its source, and has to fit a heap of 2 GB. */
  sourceLength: 64 * 1024 * 1024,
  /** Dense markup would otherwise exhaust the heap well below the size limit. `budget.ts` says what counts. */
  parts: 5_000_000,
  /** The fast reader keeps a token for each mark in running text, whether or not it becomes a node. */
  marks: 5_000_000,
  /** For one file and one stage. Further ones are counted, and not listed. */
  diagnostics: 100_000,
  /** Tokens and lines of highlighted code in one document. The blocks after them stay plain. */
  highlighted: 500_000,
  /** Our own code does not recurse, but plugins and `JSON.stringify` do, and overflow at a few thousand levels. */
  depth: 500,
  /** Short rows are filled up to the header's width, so a small table could otherwise render as a huge one. */
  filledCells: 1_000_000,
  /** Each use of a definition repeats its URL and title. This many characters, or ten times the source. */
  referenceExpansion: 10_000_000,
} as const;

/** Thrown by a reader to give up early. `parse` turns it into a diagnostic. */
export class LimitError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export function tooDeep(offset: number): LimitError {
  return new LimitError(`content is nested more than ${limits.depth} levels deep`, offset);
}

export function tooManyMarks(offset: number): LimitError {
  return new LimitError(`the document has more than ${limits.marks / 1e6} million marks in running text`, offset);
}
