export { type HighlightOptions, highlight, type TokenStore } from "./highlight/transform.ts";
export { highlightCss } from "./render/html/code-css.ts";
export type { CodeToken, Highlighted } from "./tree/code.ts";
