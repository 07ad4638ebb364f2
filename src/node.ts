export { type BuildOptions, type BuildOutcome, build } from "./site/build/build.ts";
export { type CheckOptions, check } from "./site/check.ts";
export { ProofmarkError } from "./site/errors.ts";
export type { ExternalCounts, Outcome, Summary } from "./site/outcome.ts";
