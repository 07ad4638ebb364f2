import { LineBreaker } from "linebreak";
import stringWidth from "string-width";
import type { Unicode } from "./measure.ts";

/** `Intl.Segmenter` copies its whole input for each segment, so a long text is given to it in parts. */
const PART = 256;

export function unicode(): Unicode {
  const segmenter = new Intl.Segmenter();
  const widths = new Map<string, number>();
  return {
    graphemes(text) {
      const found: string[] = [];
      for (let start = 0; start < text.length; ) {
        const end = start + PART + (/[\ud800-\udbff]/.test(text.charAt(start + PART - 1)) ? 1 : 0);
        const part = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
        // The last one may go on in the next part.
        if (end < text.length && part.length > 1) part.pop();
        for (const grapheme of part) {
          found.push(grapheme);
          start += grapheme.length;
        }
      }
      return found;
    },
    width(grapheme) {
      const width = widths.get(grapheme) ?? stringWidth(grapheme);
      if (widths.size < 20_000) widths.set(grapheme, width);
      return width;
    },
    breaks(text) {
      const breaker = new LineBreaker(text);
      const offsets: number[] = [];
      for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) offsets.push(next.position);
      return offsets;
    },
  };
}
