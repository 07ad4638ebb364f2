import { compareText } from "./diagnostic.ts";

/** Names longer than this are not compared: the distance costs the product of the lengths. */
const LONGEST = 200;
/** How many neighbours on each side are compared in a large set. */
const WINDOW = 12;

/** Edits between two names, with a swap of neighbours as one edit. Anything above `most` is `most + 1`. */
function distance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const change = (last[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(change, (last[j] as number) + 1, (row[j - 1] as number) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (older[j - 2] as number) + 1);
      }
      row.push(cost);
      if (cost < least) least = cost;
    }
    if (least > most) return most + 1;
    older = last;
    last = row;
  }
  return last[b.length] as number;
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>, most?: number): string | undefined {
  if (name.length > LONGEST) return undefined;
  const wanted = name.toLowerCase();
  let allowed = most ?? (name.length < 3 ? 0 : Math.min(6, Math.max(1, Math.floor(name.length / 3))));
  let best: string | undefined;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.toLowerCase(), allowed);
    if (edits > allowed) continue;
    best = candidate;
    allowed = edits - 1;
    if (allowed < 0) break;
  }
  return best;
}

export type Suggest = (name: string, most?: number) => string | undefined;

/**
 * `nearest` for many questions about one set. A typo leaves either the start or the end of a name intact, so
 * in a large set only the neighbours in forward and in backward order are compared. That keeps thousands of
 * broken links against thousands of headings from being quadratic.
 */
export function suggester(candidates: Iterable<string>): Suggest {
  const all = [...candidates];
  if (all.length <= WINDOW * 8) return (name, most) => nearest(name, all, most);
  const forward = (name: string): string => name.toLowerCase();
  const backward = (name: string): string => [...name.toLowerCase()].reverse().join("");
  const orders = [forward, backward].map((keyOf) => ({
    keyOf,
    entries: all.map((name) => ({ name, key: keyOf(name) })).sort((a, b) => compareText(a.key, b.key)),
  }));
  return (name, most) => {
    const neighbours = orders.flatMap(({ keyOf, entries }) => {
      const key = keyOf(name);
      let low = 0;
      let high = entries.length;
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((entries[middle]?.key ?? "") < key) low = middle + 1;
        else high = middle;
      }
      return entries.slice(Math.max(0, low - WINDOW), low + WINDOW).map((entry) => entry.name);
    });
    return nearest(name, neighbours, most);
  };
}
