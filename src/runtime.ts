export { view } from "./render/contract.ts";
export { foldRenderer } from "./render/fold.ts";
export { jsxRenderer } from "./render/plain/jsx.ts";
export { tagNamed } from "./render/plain/names.ts";
export type { PlainPage } from "./render/plain/page.ts";
export { render } from "./render/plain/render.ts";
export { isTag } from "./tags/definition.ts";
