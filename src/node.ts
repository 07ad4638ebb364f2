export { type CheckOptions, check } from "./check/check.ts";
export type { Outcome, Summary } from "./check/outcome.ts";
export type { Setup as PagesOptions } from "./config/project.ts";
export { type BuildOptions, type BuildOutcome, build } from "./publish/build.ts";
export { loadPages, type PagesOutcome } from "./publish/load-pages.ts";
export type { Page } from "./publish/pages/page-data.ts";
export { ProofmarkError } from "./workspace/errors.ts";
