/** How many colours a terminal has. `"none"` writes no escape byte at all. */
export type ColorDepth = "none" | "16" | "256" | "truecolor";

/** The terminal's background. */
export type Background = "light" | "dark";

/** The colour on a light and on a dark background, and the one of the 16 that stands for it. */
const ROLES = {
  heading: ["#8250df", "#d2a8ff", 35],
  link: ["#0969da", "#58a6ff", 34],
  code: ["#953800", "#ffa657", 33],
  quiet: ["#6e7781", "#8b949e", 90],
  note: ["#0969da", "#58a6ff", 34],
  tip: ["#1a7f37", "#3fb950", 32],
  important: ["#8250df", "#d2a8ff", 35],
  warning: ["#9a6700", "#d29922", 33],
  caution: ["#cf222e", "#ff7b72", 31],
} as const;

export type Role = keyof typeof ROLES;

type Rgb = [red: number, green: number, blue: number];

const CUBE = [0, 95, 135, 175, 215, 255];

/** The nearest in the 6×6×6 cube or on the ramp of greys. */
function among256(rgb: Rgb): number {
  const steps = rgb.map((value) => (value < 48 ? 0 : value < 115 ? 1 : Math.floor((value - 35) / 40))) as Rgb;
  const grey = Math.max(0, Math.min(23, Math.round(((rgb[0] + rgb[1] + rgb[2]) / 3 - 8) / 10)));
  const error = (level: (index: number) => number): number =>
    rgb.reduce((sum, value, index) => sum + (value - level(index)) ** 2, 0);
  const inCube = error((index) => CUBE[steps[index] as number] as number) <= error(() => 8 + grey * 10);
  return inCube ? 16 + 36 * steps[0] + 6 * steps[1] + steps[2] : 232 + grey;
}

/** By hue. By distance, a dark theme's pastels would all be white, and a light theme's inks all black. */
function among16([red, green, blue]: Rgb): number {
  const high = Math.max(red, green, blue);
  const spread = high - Math.min(red, green, blue);
  if (spread < 40) return high > 80 && high < 190 ? 90 : 39;
  const hue =
    high === red
      ? (green - blue) / spread + 6
      : high === green
        ? (blue - red) / spread + 2
        : (red - green) / spread + 4;
  return [31, 33, 32, 36, 34, 35][Math.floor(hue + 0.6) % 6] as number;
}

/** The SGR parameters that give text a colour written as `#rrggbb`. */
export function foreground(hex: string, depth: ColorDepth): string {
  const rgb = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) || 0) as Rgb;
  if (depth === "16") return String(among16(rgb));
  return depth === "256" ? `38;5;${among256(rgb)}` : `38;2;${rgb.join(";")}`;
}

export function roleColors(depth: ColorDepth, background: Background): [Role, string][] {
  return Object.entries(ROLES).map(([role, [light, dark, basic]]) => {
    if (depth !== "16") return [role as Role, foreground(background === "light" ? light : dark, depth)];
    // Plain blue is too dark to read on black.
    return [role as Role, String(basic === 34 && background === "dark" ? 94 : basic)];
  });
}
