// An `ansi` fence holds a terminal's output. Its colours and styles become tokens, and no escape stays in its text.
import type { Packed, Style } from "./packed.ts";
import { hex, type Palette } from "./themes.ts";

/** A sequence that sets colours or styles, any other control sequence, a command such as a link, or a short escape. */
const ESCAPE = /\x1b(?:\[([\d;]*)m|\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\r\n]*(?:\x07|\x1b\\)|[()][0-~]|[78=>Mc])?/g;

/** Gives each sequence of colours and styles to `styled`, and drops the others. A broken one shows as `␛`. */
function replaceEscapes(code: string, styled: (parameters: string) => string): string {
  return code
    .replace(/\r\n?/g, "\n")
    .replace(ESCAPE, (whole, parameters?: string) =>
      parameters === undefined ? (whole.length > 1 ? "" : "␛") : styled(parameters),
    );
}

export function withoutEscapes(code: string): string {
  return replaceEscapes(code, () => "");
}

/** Tokens have no background, so text on one takes whichever of its two colours is not a grey. */
function colorOf({ color, bgColor }: { color?: string; bgColor?: string }): string | undefined {
  const hasHue = (each: string | undefined): boolean => {
    const channels = hex(each)
      ?.slice(1, 7)
      .match(/../g)
      ?.map((pair) => Number.parseInt(pair, 16)) ?? [0];
    return Math.max(...channels) - Math.min(...channels) > 40;
  };
  return hex(bgColor ? [color, bgColor].find(hasHue) : color);
}

/** The tokens of `withoutEscapes(code)`. */
export async function tokenizeEscapes(code: string, palette: Palette): Promise<Packed | undefined> {
  const { tokenizeAnsiWithTheme } = await import("shiki/core");
  // Shiki takes everything up to the next "m" for one sequence, and does not know that no parameter means 0.
  const source = replaceEscapes(code, (parameters) => `\x1b[${parameters.replace(/(?<=^|;)(?=;|$)/g, "0")}m`);
  const own = palette.styleOf([]);
  const styles: Style[] = [own];
  const indexes = new Map([[own.join(), 0]]);
  try {
    const [light = [], dark = []] = palette.terminals.map((theme) =>
      tokenizeAnsiWithTheme({ ...theme, name: "", type: "dark", settings: [] }, source),
    );
    const lines = light.map((tokens, line) =>
      tokens.flatMap((token, index) => {
        const style: Style = [
          colorOf(token) ?? own[0],
          colorOf(dark[line]?.[index] ?? {}) ?? own[1],
          token.fontStyle ?? 0,
        ];
        if (!indexes.has(style.join())) indexes.set(style.join(), styles.push(style) - 1);
        return [token.content.length, indexes.get(style.join()) as number];
      }),
    );
    return { language: "ansi", background: palette.background, styles, lines };
  } catch {
    // Shiki throws where it is to dim a colour that does not exist. The block then stays plain.
    return undefined;
  }
}
