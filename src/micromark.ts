export { type MicromarkOptions, micromarkReader } from "./parse/micromark/reader.ts";
