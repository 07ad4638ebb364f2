// Shiki runs the grammar once for each theme. Here it runs once, and the scopes that it gives are looked up in both
// themes. A path of scopes is resolved the first time that it is seen, and is a walk down a trie after that.
import type { IRawTheme, Theme } from "shiki/textmate";
import type { Style } from "./packed.ts";

/** What a module of `shiki/themes/*` exports. */
export interface ThemeData {
  name?: string;
  type?: string;
  colors?: Record<string, string>;
  settings?: readonly object[];
  tokenColors?: readonly object[];
}

export interface Palette {
  background: [light: string, dark: string];
  /** The light and the dark theme, as far as terminal output needs them. */
  terminals: { fg: string; bg: string; colors: Record<string, string> }[];
  /** Equal styles are the same array. No scopes give the block's own style. */
  styleOf(scopes: readonly string[]): Style;
}

interface ScopePath {
  parent: ScopePath | null;
  scopeName: string;
}

interface Branch {
  path: ScopePath | null;
  looks: { color: string; font: number }[];
  style: Style;
  next: Map<string, Branch>;
}

interface LoadedTheme {
  rules: Theme;
  colors: (string | undefined)[];
  foreground: string;
  background: string;
}

/** Themes also write `#abc`, `#ABCDEF`, and now and then a name. */
export function hex(color: string | undefined): string | undefined {
  if (!color || !/^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(color)) return undefined;
  return (color.length > 5 ? color : color.replace(/\w/g, "$&$&")).toLowerCase();
}

async function loadTheme(theme: ThemeData): Promise<LoadedTheme> {
  const { Theme } = await import("shiki/textmate");
  const settings = (theme.settings ?? theme.tokenColors ?? []) as IRawTheme["settings"];
  const general = settings.find((rule) => !rule.scope)?.settings;
  const [ink, paper] = theme.type === "light" ? ["#333333", "#ffffff"] : ["#bbbbbb", "#1e1e1e"];
  const rules = Theme.createFromRawTheme({ settings });
  return {
    rules,
    colors: rules.getColorMap().map(hex),
    foreground: hex(general?.foreground) ?? hex(theme.colors?.["editor.foreground"]) ?? ink,
    background: hex(general?.background) ?? hex(theme.colors?.["editor.background"]) ?? paper,
  };
}

export async function loadPalette(lightTheme: ThemeData, darkTheme: ThemeData): Promise<Palette> {
  const themes = await Promise.all([loadTheme(lightTheme), loadTheme(darkTheme)]);
  const styles = new Map<string, Style>();
  const branch = (path: ScopePath | null, looks: Branch["looks"]): Branch => {
    const [light, dark] = looks as [Branch["looks"][0], Branch["looks"][0]];
    const fresh: Style = [light.color, dark.color, light.font | dark.font];
    const style = styles.get(fresh.join()) ?? fresh;
    styles.set(fresh.join(), style);
    return { path, looks, style, next: new Map() };
  };
  const grow = (from: Branch, scopeName: string): Branch => {
    const path = { parent: from.path, scopeName };
    const looks = from.looks.map(({ color, font }, index) => {
      const { rules, colors } = themes[index] as LoadedTheme;
      // `match` reads only these two fields, and the class that it names is not exported.
      const { foregroundId = 0, fontStyle = -1 } = rules.match(path as Parameters<Theme["match"]>[0]) ?? {};
      return { color: colors[foregroundId] ?? color, font: fontStyle < 0 ? font : fontStyle };
    });
    const grown = branch(path, looks);
    from.next.set(scopeName, grown);
    return grown;
  };
  const root = branch(
    null,
    themes.map(({ foreground }) => ({ color: foreground, font: 0 })),
  );
  return {
    background: [themes[0].background, themes[1].background],
    terminals: themes.map(({ foreground, background }, index) => ({
      fg: foreground,
      bg: background,
      colors: [lightTheme, darkTheme][index]?.colors ?? {},
    })),
    styleOf(scopes) {
      let at = root;
      for (const scope of scopes) at = at.next.get(scope) ?? grow(at, scope);
      return at.style;
    },
  };
}
