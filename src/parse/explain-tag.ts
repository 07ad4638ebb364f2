import { misquoted } from "../tags/misquoted.ts";
import type { LooseEnd } from "./loose-ends.ts";
import { firstUnusualSpace } from "./unusual-spaces.ts";

/** How much of a broken tag is looked at. */
const LONGEST = 1000;
const NAME = /\s+([\w:.-]+)(\s*=\s*)?/y;
const VALUE = /"[^"]*"|'[^']*'|[^\s"'<=>`]+/y;

/** Goes through the attributes of a tag, up to the first that was typed in a way that has a known fix. */
function hintFor(attributes: string): string | undefined {
  NAME.lastIndex = 0;
  for (let match = NAME.exec(attributes); match; match = NAME.exec(attributes)) {
    const [whole, name = "", equals] = match;
    const space = firstUnusualSpace(whole, 0);
    if (space) return `replace ${space.name} beside "${name}" with a plain space`;
    if (!equals) continue;
    const wrong = misquoted(name, attributes.slice(NAME.lastIndex));
    if (wrong) return wrong.hint;
    VALUE.lastIndex = NAME.lastIndex;
    if (!VALUE.test(attributes)) return undefined;
    NAME.lastIndex = VALUE.lastIndex;
  }
  return undefined;
}

/** With a space inside curly quotes or braces, a tag is no tag at all. This gives its error the right spelling. */
export function explained(end: LooseEnd, source: string): LooseEnd {
  const { fault, kind, at, written } = end;
  if (kind === "close" || typeof fault !== "object" || fault.code === "unknown-tag") return end;
  const start = at[0] + 1 + written.length;
  const hint = hintFor(source.slice(start, start + LONGEST));
  if (!hint) return end;
  return { ...end, fault: { ...fault, hint: fault.code === "malformed-tag" ? hint : `${hint}; ${fault.hint}` } };
}
