/**
 * In a run of about a second, Node 20's optimising compiler is still busy when the work is done. Without inlining it
 * is ready much sooner, and a check of a few hundred pages takes a fifth less time. Longer runs gain from inlining,
 * and later versions of V8 have a quicker compiler for the first stretch.
 */
export function tuneForPages(count: number): void {
  if (count < 100 || count > 3000 || !process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--no-regexp-tier-up");
  setFlagsFromString("--no-turbo-loop-peeling");
  // Nearly all of a page's tree dies with the page, so a larger young generation would only cost fresh memory.
  setFlagsFromString("--semi-space-growth-factor=1");
}
