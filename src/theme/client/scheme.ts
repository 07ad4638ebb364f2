// The switch between light and dark. No choice is kept while the reader's is that of the system.
import { all } from "./dom.ts";
import { whenReady } from "./ready.ts";

const KEY = "proofmark-scheme";
const { style, dataset } = document.documentElement;
const SCHEME_QUERY = /\(\s*prefers-color-scheme\s*:\s*(dark|light)\s*\)/gi;

/** The sources of pictures that depend on the scheme, with their queries as they were written. */
const sources = new Map<HTMLSourceElement, string>();

/** An empty choice leaves it to the system. */
function applyScheme(chosen: string): void {
  style.colorScheme = chosen;
  dataset.scheme = style.colorScheme;
  // Paper, which cannot be updated, is always light.
  const dark = chosen === "dark" ? "(update)" : "(max-width: 0)";
  const holds = (scheme: string): string => (scheme === "dark" ? dark : `(not ${dark})`);
  for (const [source, media] of sources)
    source.media = chosen ? media.replace(SCHEME_QUERY, (_, scheme) => holds(scheme.toLowerCase())) : media;
}

function switchScheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const chosen = (style.colorScheme || system) === "dark" ? "light" : "dark";
  applyScheme(chosen === system ? "" : chosen);
  try {
    localStorage.setItem(KEY, style.colorScheme);
  } catch {
    // Without storage, the choice lasts for this page.
  }
}

// This runs before the body is rendered, so that the other scheme never flashes.
try {
  applyScheme(localStorage.getItem(KEY) ?? "");
} catch {
  // Without storage, the system's scheme holds.
}

whenReady(() => {
  for (const source of all<HTMLSourceElement>("picture > source[media]")) sources.set(source, source.media);
  applyScheme(style.colorScheme);
  for (const button of all("body > header .scheme")) {
    button.hidden = false;
    button.onclick = switchScheme;
  }
});
