// An asset's URL is known only once the bundler has named the file. Until then a mark stands for it, which passes
// through links, HTML and the decoders of attributes unchanged, and which no author can guess.
import { randomUUID } from "node:crypto";

const PREFIX = `/asset-${randomUUID()}-`;
const MARK = new RegExp(`${PREFIX}(\\d+)-`, "g");
const numbers = new Map<string, number>();
const files: string[] = [];

export function assetMark(file: string): string {
  if (!numbers.has(file)) numbers.set(file, files.push(file) - 1);
  return `${PREFIX}${numbers.get(file)}-`;
}

/** Replaces each mark in a text with what is given for its file. */
export function replaceMarks(text: string, replace: (file: string) => string): string {
  return text.replace(MARK, (_, number: string) => replace(files[Number(number)] as string));
}
