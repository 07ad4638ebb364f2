// A preprocessor is a program that may rewrite any chapter. Only the well-known ones can be reasoned about.

import { brief } from "../../diagnostics/wording.ts";
import type { Cause } from "../../links/collect.ts";
import { because } from "../urls/resolution.ts";

/** These make no ids, links or chapters of their own. Under `gettext`, the source language stays as it is. */
const HARMLESS = new Set(["links", "index", "alerts", "gettext", "katex", "last-changed", "mermaid", "pagetoc", "toc"]);

/** These act only on a chapter that has their mark. */
const MARKS = new Map([
  ["admonish", "admonish"],
  ["cmdrun", "cmdrun"],
  ["quiz", "#quiz"],
  ["svgbob", "bob"],
  ["tabs", "#tab"],
  ["template", "#template"],
  ["variables", "{{"],
]);

function causeOf(name: string, deed: string): Cause {
  return because(`the preprocessor "${brief(name, 60)}" may ${deed}`);
}

/** Set if a preprocessor may put into a chapter what its text does not show. */
export function rewriterOf(preprocessors: readonly string[], text: string): Cause | undefined {
  const name = preprocessors.find((each) => !HARMLESS.has(each) && text.includes(MARKS.get(each) ?? ""));
  return name === undefined ? undefined : causeOf(name, "add ids");
}

/** What is written so is a path. Anything else, such as `std.fmt`, may be a name that a preprocessor looks up. */
const PATH = /(?:\/|\.(?:md|html?|png|jpe?g|gif|svg|webp|avif|mp4|webm|pdf|zip|txt|css|js|json|toml|rs))$/i;

/** Set if a preprocessor may replace a link's path. */
export function resolverOf(preprocessors: readonly string[], path: string): Cause | undefined {
  const name = PATH.test(path) ? undefined : preprocessors.find((each) => !HARMLESS.has(each) && !MARKS.has(each));
  return name === undefined ? undefined : causeOf(name, "replace the URL");
}

/** Set if a preprocessor writes the list of chapters, as `auto-gen-summary` and `generate-summary` do. */
export function summaryWriterOf(preprocessors: readonly string[]): Cause | undefined {
  const name = preprocessors.find((each) => each.includes("summary"));
  return name === undefined ? undefined : causeOf(name, "add chapters");
}
