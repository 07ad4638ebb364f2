import { printable } from "../../diagnostics/wording.ts";
import { type Background, type ColorDepth, foreground, type Role, roleColors } from "./colors.ts";
import { createRuler, type Ruler, type Unicode } from "./measure.ts";

/** What a terminal can show. */
export interface AnsiOptions {
  /** In columns, and at least 10. Defaults to 80. */
  width?: number | undefined;
  /** Defaults to `"256"`. `true` is that too, and `false` is `"none"`. So is `undefined`, which `isTTY` is in a pipe. */
  color?: ColorDepth | boolean | undefined;
  /** The terminal's background. Defaults to `"dark"`. */
  theme?: Background | undefined;
  /** Writes links as OSC 8 instead of printing their URLs. It needs colour. Defaults to `false`. */
  hyperlinks?: boolean | undefined;
}

const FONTS = { bold: [1, 22], italic: [3, 23], underline: [4, 24], strikethrough: [9, 29] } as const;

export type Look = Role | keyof typeof FONTS;

/** The options, made ready for rendering. Without colour every escape is the empty string. */
export interface Pen {
  width: number;
  theme: Background;
  colored: boolean;
  hyperlinks: boolean;
  ruler: Ruler;
  open: Record<Look, string>;
  close: Record<Look, string>;
  /** Where the same kind of style ends inside the text, this one resumes. */
  paint(look: Look, text: string): string;
  /** Text in a colour written as `#rrggbb`. */
  tint(hex: string, text: string): string;
}

export function createPen(options: AnsiOptions, unicode: () => Unicode): Pen {
  const { width = 80, theme = "dark", hyperlinks = false } = options;
  const color = "color" in options ? (options.color ?? false) : true;
  if (!Number.isInteger(width) || width < 10)
    throw new RangeError(`width must be a whole number of at least 10, not ${width}`);
  const depth = color === true ? "256" : color === false ? "none" : color;
  if (!["none", "16", "256", "truecolor"].includes(depth))
    throw new RangeError(`color must be "none", "16", "256", "truecolor" or a boolean, not ${JSON.stringify(color)}`);
  const colored = depth !== "none";
  const sgr = (parameters: string | number): string => (colored ? `\x1b[${parameters}m` : "");
  const looks = [
    ...Object.entries(FONTS).map(([name, [on, off]]) => [name, on, off] as const),
    ...roleColors(depth, theme).map(([name, on]) => [name, on, 39] as const),
  ];
  const open = Object.fromEntries(looks.map(([name, on]) => [name, sgr(on)])) as Pen["open"];
  const close = Object.fromEntries(looks.map(([name, , off]) => [name, sgr(off)])) as Pen["close"];
  const tints = new Map<string, string>();
  return {
    width,
    theme,
    colored,
    hyperlinks: hyperlinks && colored,
    ruler: createRuler(unicode),
    open,
    close,
    paint: (look, text) =>
      colored && text ? open[look] + text.replaceAll(close[look], open[look]) + close[look] : text,
    tint(hex, text) {
      if (!colored) return text;
      if (!tints.has(hex)) tints.set(hex, sgr(foreground(hex, depth)));
      return `${tints.get(hex)}${text}\x1b[39m`;
    },
  };
}

const JOINED = /(?<=[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef])\n(?=[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef])/g;

/** A document's text as it flows: no controls, and single spaces. A line end in Chinese or Japanese is no space. */
export function flowing(text: string): string {
  if (!/[^\n\x20-\x7e]|[ \n]{2}/.test(text)) return text.includes("\n") ? text.replaceAll("\n", " ") : text;
  return printable(
    text
      .replace(/\r\n?/g, "\n")
      .replace(JOINED, "")
      // In parts, since `replace` keeps a record of every match until it has found the last.
      .replace(/.{1,50000}[ \t\n]*/gs, (part) => part.split(/[ \t\n]+/).join(" ")),
  );
}
