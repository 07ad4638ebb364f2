// JavaScript's regular expressions backtrack, so one from a config is used only if its worst case is known to be small.

const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\.|\((?:\?(?:<?[=!]|:|<\w+>))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const BACKREFERENCE = /^\\[1-9k]/;

/** The ways in which a group may match: by its earlier alternatives, and by the present one so far. */
interface Ways {
  earlier: number;
  present: number;
}

/**
 * At most how many steps a valid pattern takes at one place of a text of some `length`. A repeated group, which may take
 * exponential time, and whatever else is not understood, give `Infinity`.
 */
export function costOf(source: string, flags: string, length: number): number {
  if (flags.includes("v")) return Infinity;
  const tokens = source.match(TOKEN) ?? [];
  const outer: Ways[] = [];
  let ways: Ways = { earlier: 0, present: 1 };
  for (const [index, token] of tokens.entries()) {
    if (BACKREFERENCE.test(token)) return Infinity;
    if (token.startsWith("(")) {
      outer.push(ways);
      ways = { earlier: 0, present: 1 };
    } else if (token === ")") {
      const inner = ways.earlier + ways.present;
      ways = outer.pop() ?? ways;
      ways.present *= inner;
    } else if (token === "|") ways = { earlier: ways.earlier + ways.present, present: 1 };
    else if (token.startsWith("?")) ways.present *= 2;
    else if (QUANTIFIER.test(token)) ways.present *= tokens[index - 1] === ")" ? Infinity : length;
  }
  return (ways.earlier + ways.present) * tokens.length;
}
