/** Whether the text from an index on is some pieces in order, each after any run of characters, the last at its end. */
function endsInPieces(text: string, from: number, pieces: readonly string[]): boolean {
  const last = pieces.at(-1) as string;
  if (!text.endsWith(last)) return false;
  let index = from;
  // The first place where a piece fits leaves the most room for the others, so nothing is tried twice.
  for (const piece of pieces.slice(0, -1)) {
    const found = text.indexOf(piece, index);
    if (found < 0) return false;
    index = found + piece.length;
  }
  return index <= text.length - last.length;
}

/**
 * A test for patterns that match a whole URL. In a string, `*` stands for any run of characters. Strings are
 * looked up by what stands before their first `*`, since a page may bring thousands.
 */
export function matcher(patterns: readonly (string | RegExp)[] = []): (text: string) => boolean {
  const expressions: RegExp[] = [];
  const exact = new Set<string>();
  const byStart = new Map<string, string[][]>();
  for (const pattern of new Set(patterns)) {
    if (typeof pattern !== "string") expressions.push(pattern);
    else if (!pattern.includes("*")) exact.add(pattern);
    else {
      const [start = "", ...pieces] = pattern.split(/\*+/);
      if (!byStart.get(start)?.push(pieces)) byStart.set(start, [pieces]);
    }
  }
  const lengths = [...new Set(Array.from(byStart.keys(), (start) => start.length))];
  const matchesAfter = (text: string, length: number): boolean =>
    length <= text.length &&
    byStart.get(text.slice(0, length))?.some((pieces) => endsInPieces(text, length, pieces)) === true;
  return (text) =>
    exact.has(text) ||
    lengths.some((length) => matchesAfter(text, length)) ||
    expressions.some((expression) => text.search(expression) >= 0);
}
