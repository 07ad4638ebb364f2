/** The limits past which a document gets `limit-exceeded`. `docs/limits.md` states them for users. */
export const limits = {
  /** The tree takes tens of times the size of its source, and has to fit Node's default heap. */
  sourceLength: 64 * 1024 * 1024,
  /** Blocks, and marks in running text. Dense markup would otherwise exhaust the heap well below the size limit. */
  parts: 5_000_000,
  /** Our own code does not recurse, but plugins and `JSON.stringify` do, and overflow at a few thousand levels. */
  depth: 500,
  /** Short rows are filled up to the header's width, so a small table could otherwise render as a huge one. */
  filledCells: 1_000_000,
  /** Each use of a definition repeats its address and title. This many characters, or ten times the source. */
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

export function tooMany(what: string, offset: number): LimitError {
  return new LimitError(`the document has more than ${limits.parts / 1e6} million ${what}`, offset);
}
