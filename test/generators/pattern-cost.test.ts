import { expect, test } from "vitest";
import { costOf } from "../../src/generators/kit/script/pattern-cost.ts";

const cost = ({ source, flags }: RegExp) => costOf(source, flags, 100);

test.each([/\s+/g, /^-+|-+$/g, /(^-+|-+$)/, /[(+*\]]+/, /\(+\)/, /^(\d)/, /-{2,}/, /[^\p{L}]+/u])(
  "%s costs as much as the text is long",
  (pattern) => expect(cost(pattern)).toBeLessThan(2500),
);

test.each([/(a+)+$/, /(?:a|a)*b/, /(a|aa){2,}b/, /(a)\1/, /a*a*a*a*b/, new RegExp(`${"a?".repeat(30)}b`)])(
  "%s may cost too much",
  (pattern) => expect(cost(pattern)).toBeGreaterThan(1e8),
);
