import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

export interface Example {
  number: number;
  /** The extension that the example is about, or empty. */
  extension: string;
  markdown: string;
  html: string;
}

const FENCE = "`".repeat(32);

/** Both specs draw a tab as an arrow. */
function withTabs(text: string): string {
  return text.replaceAll("→", "\t");
}

/** The examples of a `spec.txt`, numbered from 1 as on its web page. */
export function readExamples(path: string): Example[] {
  const example = new RegExp(`^${FENCE} example ?(.*)\\n([^]*?)^\\.\\n([^]*?)^${FENCE}$`, "gm");
  const text = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  return Array.from(text.matchAll(example), ([, extension = "", markdown = "", html = ""], index) => ({
    number: index + 1,
    extension,
    markdown: withTabs(markdown),
    html: withTabs(html),
  }));
}

export function commonmarkExamples(): Example[] {
  return readExamples(createRequire(import.meta.url).resolve("commonmark-spec/spec.txt"));
}
