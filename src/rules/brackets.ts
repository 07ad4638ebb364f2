import { OPAQUE, pattern } from "./prose.ts";

/** For each bracket and parenthesis of a text, the index of its partner. */
export interface Partners {
  get(index: number): number | undefined;
  has(index: number): boolean;
}

export function partners(text: string): Partners {
  // The partner's index plus one, or zero. A typed array keeps a flood of brackets away from the garbage collector.
  const found = text.length > 2000 ? new Int32Array(text.length) : ([] as number[]);
  const squares: number[] = [];
  const rounds: number[] = [];
  for (const pattern = /[[\]()]/g; pattern.test(text); ) {
    const index = pattern.lastIndex - 1;
    const character = text[index];
    const stack = character === "[" || character === "]" ? squares : rounds;
    const open = character === "[" || character === "(" ? void stack.push(index) : stack.pop();
    if (open === undefined) continue;
    found[open] = index + 1;
    found[index] = open + 1;
  }
  return { get: (index) => (found[index] ? found[index] - 1 : undefined), has: (index) => Boolean(found[index]) };
}

const OPERAND = pattern`[\w\])&#${OPAQUE}]$|\w!$`;

/** Whether a bracket hangs on to what is before it, as in `grid[i][j]`, `f(x)[0]` and `vec![1]`. */
export function isSubscript(text: string, open: number): boolean {
  return OPERAND.test(text.slice(Math.max(0, open - 2), open));
}

/** Whether text reads as a URL rather than as prose or a formula. */
export function isUrlLike(text: string): boolean {
  const startsLikeOne = /^<?(?:[a-z][a-z\d+.-]*:\/\/|mailto:|www\.|\.{0,2}\/\w|#[\p{L}\d])/iu.test(text);
  const hasExtension = /[\p{L}\d)]\.[a-z][a-z\d]{1,7}(?:$|[#?/]|\s+["'])/iu.test(text);
  return startsLikeOne || hasExtension;
}

/** Labels and URLs are cut here, so that nested brackets cost linear time. */
export const LONGEST_PART = 1000;
