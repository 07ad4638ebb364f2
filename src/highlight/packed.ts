// Tokens in the form that a store keeps: lengths and styles, without text. The text always comes from the document,
// so a damaged entry can never change what the code says.
import type { CodeToken, Highlighted, ThemeColors } from "../tree/code.ts";

/** The light colour, the dark colour, and TextMate's font flags. */
export type Style = [light: string, dark: string, font: number];

export interface Packed {
  language: string;
  background: [light: string, dark: string];
  /** The first is the block's own style. */
  styles: Style[];
  /** For each line, a length and an index into `styles` for each token. */
  lines: number[][];
}

export const FONT = { italic: 1, bold: 2, underline: 4, strikethrough: 8 } as const;

function colors([light, dark]: readonly [string, string, ...unknown[]]): ThemeColors {
  if (!/^#[\da-f]{6,8} #[\da-f]{6,8}$/.test(`${light} ${dark}`)) throw new Error("not a pair of colours");
  return { light, dark };
}

/** Throws if the entry is damaged, or is not for these lines. */
export function unpack(packed: Packed, lines: readonly string[]): Highlighted {
  const foreground = colors(packed.styles[0] as Style);
  const looks = packed.styles.map((style) => {
    const look: Omit<CodeToken, "text"> = {};
    if (style[0] !== foreground.light || style[1] !== foreground.dark) look.color = colors(style);
    for (const name of Object.keys(FONT) as (keyof typeof FONT)[]) if (style[2] & FONT[name]) look[name] = true;
    return look;
  });
  const tokensOf = (line: string, index: number): CodeToken[] => {
    const runs = packed.lines[index] as number[];
    const tokens: CodeToken[] = [];
    let done = 0;
    for (let at = 0; at < runs.length; at += 2) {
      const length = runs[at] as number;
      const look = looks[runs[at + 1] as number];
      if (!look || !Number.isInteger(length) || length < 1) throw new Error("not a token");
      tokens.push({ text: line.slice(done, done + length), ...look });
      done += length;
    }
    if (done !== line.length) throw new Error("the tokens are for other code");
    return tokens;
  };
  const background = colors(packed.background);
  return { language: String(packed.language), foreground, background, lines: lines.map(tokensOf) };
}
