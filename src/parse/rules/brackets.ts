/** For each bracket and parenthesis of a text, the index of its partner. */
export function partners(text: string): Map<number, number> {
  const found = new Map<number, number>();
  const squares: number[] = [];
  const rounds: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[[\]()]/g)) {
    const stack = character === "[" || character === "]" ? squares : rounds;
    if (character === "[" || character === "(") {
      stack.push(index);
      continue;
    }
    const open = stack.pop();
    if (open !== undefined) found.set(open, index).set(index, open);
  }
  return found;
}

/** Whether a bracket hangs on to what is before it, as in `grid[i][j]`, `f(x)[0]` and `vec![1]`. */
export function isSubscript(text: string, open: number): boolean {
  return /[\w\])\x01&#]$|\w!$/.test(text.slice(Math.max(0, open - 2), open));
}

/** Whether text reads as an address rather than as prose or a formula. */
export function isAddressLike(text: string): boolean {
  return /^<?(?:[a-z][a-z\d+.-]*:\/\/|mailto:|www\.|\.{0,2}\/\w|#[\p{L}\d])|[\p{L}\d)]\.[a-z][a-z\d]{1,7}(?:$|[#?/]|\s+["'])/iu.test(
    text,
  );
}

/** Labels and addresses are cut here, so that nested brackets cost linear time. */
export const LONGEST_PART = 1000;
