export type { JsxRuntime, JsxView } from "./render/jsx/elements.ts";
export { jsxRenderer, type TagProps } from "./render/jsx/renderer.ts";
