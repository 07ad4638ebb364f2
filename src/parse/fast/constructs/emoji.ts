// `:rocket:`. Whether a name is that of an emoji is left to whoever shows it, so that the reader needs no table.
import type { InlineConstruct } from "../inline/construct.ts";
import type { InlineState } from "../inline/state.ts";

const SHORTCODE = /:([+-]1|[a-z\d](?:[a-z\d_+-]{0,78}[a-z\d])?):(?![A-Za-z\d])/y;
/** Any other number between colons is a part of a time or a URL. */
const NUMBERS = new Set(["100", "1234"]);
const URL_SO_FAR = /(?::\/\/|www\.)\S*$/i;
/** How far back the start of a URL is looked for. */
const LONGEST_URL = 200;

/** `10:30:15` and `std::fs::` are words, and a URL may still be found in the finished text. */
function isInWord({ text, tokens, done, mayHoldUrl }: InlineState, start: number): boolean {
  if (done === start && tokens.at(-1)?.node?.type === "emoji") return false;
  if (/[A-Za-z\d:]/.test(text.charAt(start - 1))) return true;
  return mayHoldUrl && URL_SO_FAR.test(text.slice(Math.max(done, start - LONGEST_URL), start));
}

export const emoji: InlineConstruct = {
  syntax: "emoji",
  starts: ":",
  scan(state, start) {
    SHORTCODE.lastIndex = start;
    const [value, name = ""] = SHORTCODE.exec(state.text) ?? [];
    if (!value || (/^\d+$/.test(name) && !NUMBERS.has(name)) || isInWord(state, start)) return -1;
    return state.leaf({ type: "emoji", name, value, position: undefined }, start, start + value.length);
  },
};
