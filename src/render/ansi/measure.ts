// The width of text in columns. Unicode's tables are slow to load and to ask, so they are used only for text with
// a character that is not known here to be one grapheme of one column.

import { COMPLEX } from "../../diagnostics/wording.ts";

/** What needs Unicode's tables. */
export interface Unicode {
  graphemes(text: string): string[];
  /** The columns of one grapheme. */
  width(grapheme: string): number;
  /** The offsets at which a line may start, by the line-breaking algorithm. */
  breaks(text: string): number[];
}

export interface Ruler {
  /** Of text without escapes. */
  width(text: string): number;
  graphemes(text: string): string[];
  breaks(text: string): number[];
}

/** `load` is called when the tables are first needed. */
export function createRuler(load: () => Unicode): Ruler {
  let loaded: Unicode | undefined;
  const unicode = (): Unicode => {
    loaded ??= load();
    return loaded;
  };
  const widths = new Map<string, number>();
  return {
    width(text) {
      if (!COMPLEX.test(text)) return text.length;
      const known = widths.get(text);
      if (known !== undefined) return known;
      let sum = 0;
      for (const grapheme of unicode().graphemes(text)) sum += widths.get(grapheme) ?? unicode().width(grapheme);
      if (text.length <= 16 && widths.size < 20_000) widths.set(text, sum);
      return sum;
    },
    graphemes: (text) => (COMPLEX.test(text) ? unicode().graphemes(text) : text.split("")),
    breaks: (text) => unicode().breaks(text),
  };
}
