export { type MicromarkOptions, micromarkReader } from "./parse/micromark/reader.ts";
export type { Reader } from "./parse/reader.ts";
