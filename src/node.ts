export { type BuildOptions, type BuildOutcome, build } from "./site/build/build.ts";
export type { Page } from "./site/build/page-data.ts";
export { type CheckOptions, check } from "./site/check.ts";
export { ProofmarkError } from "./site/errors.ts";
export { loadPages, type PagesOutcome } from "./site/load-pages.ts";
export type { Outcome, Summary } from "./site/outcome.ts";
export type { Setup as PagesOptions } from "./site/project.ts";
