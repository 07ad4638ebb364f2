// What the terminal can show, as far as flags and the environment tell.
import type { Background, ColorDepth } from "../render/ansi/colors.ts";
import type { AnsiOptions } from "../render/ansi/pen.ts";
import { createAnsiRenderer } from "../render/ansi/renderer.ts";
import type { Renderer } from "../render/contract.ts";
import { wantsColor } from "./terminal.ts";

export interface ScreenFlags {
  width?: number;
  color?: boolean;
  theme?: Background;
  hyperlinks?: boolean;
}

const MODERN = /kitty|alacritty|ghostty|wezterm|foot|contour|^rio|iterm|vscode|hyper/i;

function isModern({ TERM = "", TERM_PROGRAM = "", WT_SESSION }: NodeJS.ProcessEnv): boolean {
  return MODERN.test(TERM) || MODERN.test(TERM_PROGRAM) || WT_SESSION !== undefined;
}

function colorDepth(env: NodeJS.ProcessEnv): ColorDepth {
  const { FORCE_COLOR, COLORTERM = "", TERM = "" } = env;
  if (FORCE_COLOR === "1") return "16";
  if (FORCE_COLOR === "2") return "256";
  if (FORCE_COLOR === "3" || /^(?:truecolor|24bit)$/.test(COLORTERM) || TERM.endsWith("-direct")) return "truecolor";
  return isModern(env) ? "truecolor" : TERM.includes("256") ? "256" : "16";
}

function background({ PROOFMARK_THEME, COLORFGBG = "" }: NodeJS.ProcessEnv): Background {
  if (PROOFMARK_THEME === "light" || PROOFMARK_THEME === "dark") return PROOFMARK_THEME;
  return /;(?:7|15)$/.test(COLORFGBG) ? "light" : "dark";
}

/** A terminal that ignores OSC 8 would lose every URL, so only those that are known to have it get it. */
function hasHyperlinks(env: NodeJS.ProcessEnv): boolean {
  if (!process.stdout.isTTY || env.TMUX || /^(?:screen|tmux)/.test(env.TERM ?? "")) return false;
  return isModern(env) || Number(env.VTE_VERSION) > 5000 || env.DOMTERM !== undefined;
}

/** What the flag or `FORCE_HYPERLINK` says, if either is given. */
export function forcedHyperlinks({ hyperlinks }: ScreenFlags): boolean | undefined {
  const { FORCE_HYPERLINK } = process.env;
  return hyperlinks ?? (FORCE_HYPERLINK ? FORCE_HYPERLINK !== "0" : undefined);
}

/** The options for standard output. `widest` limits the width that is detected, not one that is asked for. */
export function screenOptions(flags: ScreenFlags, widest = 10_000): AnsiOptions & { width: number } {
  const { env, stdout } = process;
  const columns = stdout.columns || Number.parseInt(env.COLUMNS ?? "", 10) || 80;
  return {
    width: flags.width ?? Math.max(10, Math.min(widest, columns)),
    color: wantsColor(stdout, flags.color) ? colorDepth(env) : "none",
    theme: flags.theme ?? background(env),
    hyperlinks: forcedHyperlinks(flags) ?? hasHyperlinks(env),
  };
}

export function screenRenderer(options: AnsiOptions): Renderer<string> {
  // Most pages never need Unicode's tables, and that shows only while rendering, which is synchronous. The command
  // is a CommonJS bundle, in which `require` loads them at that moment.
  return createAnsiRenderer(options, () =>
    (require("../render/ansi/unicode.ts") as typeof import("../render/ansi/unicode.ts")).unicode(),
  );
}
