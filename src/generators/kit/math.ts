import type { Document } from "../../tree/document.ts";
import { walk } from "../../tree/walk.ts";
import type { Use } from "../contract.ts";

/** Whether an extension or a plugin may read math, by its name. */
export const mayReadMath = (name: string): boolean => /math|katex|latex|typst/i.test(name);

/** The rules take `$…$` for a formula, and spare the links in it. A generator without math builds them. */
export function forgetMath({ tree, source }: Document, use: Use): void {
  if (!source.includes("$")) return;
  walk(tree, ({ type, data }) => {
    // Proofmark's own pages show the `<b>` of `$a<b>c$` as text.
    if (data?.inMath && (type !== "html" || use === "checking")) delete data.inMath;
  });
}
